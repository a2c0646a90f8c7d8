package ramify.feed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import ramify.format.CameraCheck;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.importer.ImageFolder;
import ramify.io.BadInput;
import ramify.io.Images;

/**
 * Finds the images that a camera has finished writing. It polls, since network shares send no
 * events. An image is finished when its size has stopped changing and it decodes to its end.
 */
public final class FolderWatch {
  /** A file of this name ends the capture. */
  static final String FINISH = "finish";

  /** An image that still does not decode when it has not changed for this long is broken. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private record Seen(long size, long modified, Instant since, boolean tried) {}

  private final Path folder;
  private final Rig rig;
  private final Consumer<String> warn;
  private final Set<String> warned = new HashSet<>();
  private final Map<Path, Seen> seen = new HashMap<>();
  private final Set<Path> taken = new HashSet<>();
  private Optional<Capture> capture = Optional.empty();
  private Optional<String> problem = Optional.empty();
  private Instant heardAt = Instant.now();

  /** With a rig that gives the step, the folder needs no capture.json. */
  public FolderWatch(Path folder, Rig rig, Consumer<String> warn) {
    this.folder = folder;
    this.rig = rig;
    this.warn = warn;
  }

  /** What capture.json last said. A rig may write it late, or again with more frames. */
  public Optional<Capture> capture() {
    Path file = folder.resolve(CaptureJson.FILE);
    try {
      if (Files.exists(file)) {
        Capture read = CaptureJson.read(file, this::warnOnce).orOn(rig);
        if (capture.isEmpty()) {
          CameraCheck.check(read);
        }
        if (!read.shots().isEmpty() || read.rig().isUsable()) {
          capture = Optional.of(read);
        }
      } else if (rig.isUsable()) {
        capture = Optional.of(Capture.of(folder, List.of()).on(rig));
      }
    } catch (BadInput e) {
      // Once it has stopped changing, it is broken and not half written.
      if (capture.isEmpty()
          && Duration.between(look(file).since(), Instant.now()).toSeconds() >= 2) {
        throw e;
      }
      problem = Optional.ofNullable(e.getMessage());
    }
    return capture;
  }

  /** Why capture.json could not be read. */
  public Optional<String> problem() {
    return problem;
  }

  /** How many frames are to come, or 0 if the rig has not said. */
  public int announced() {
    return capture.map(known -> known.rig().views().orElse(known.shots().size())).orElse(0);
  }

  public boolean isComplete() {
    return (announced() > 0 && taken.size() >= announced()) || Files.exists(folder.resolve(FINISH));
  }

  public Duration silence() {
    return Duration.between(heardAt, Instant.now());
  }

  /**
   * The frames that have become ready; at the {@code last} call, all that are there, ready or not.
   */
  public List<Shot> poll(boolean last) {
    List<Shot> listed = capture().orElseThrow().shots();
    List<Path> files =
        listed.isEmpty() && Files.isDirectory(folder) ? ImageFolder.images(folder) : List.of();
    List<Shot> ready = new ArrayList<>();
    // An unlisted image's number is its place, so one that is not ready holds back those after it.
    for (Path file : files.stream().filter(image -> !taken.contains(image)).toList()) {
      if (!(last || isReady(file)) || (announced() > 0 && taken.size() >= announced())) {
        break;
      }
      ready.add(Shot.bare(taken.size(), file));
      taken.add(file);
    }
    for (Shot shot : listed) {
      if (!taken.contains(shot.image())
          && Files.exists(shot.image())
          && (last || (isReady(shot.image()) && shot.mask().map(this::isReady).orElse(true)))) {
        ready.add(shot);
        taken.add(shot.image());
      }
    }
    return ready;
  }

  private boolean isReady(Path file) {
    Seen before = seen.get(file);
    Seen now = look(file);
    if (!now.equals(before)) {
      return false;
    }
    if (now.tried()) {
      return Duration.between(now.since(), Instant.now()).compareTo(PATIENCE) > 0;
    }
    try {
      Images.read(file);
      return true;
    } catch (BadInput e) {
      seen.put(file, new Seen(now.size(), now.modified(), now.since(), true));
      return false;
    }
  }

  private Seen look(Path file) {
    Seen before = seen.get(file);
    Seen now = new Seen(file.toFile().length(), file.toFile().lastModified(), Instant.now(), false);
    if (before != null && before.size() == now.size() && before.modified() == now.modified()) {
      return before;
    }
    seen.put(file, now);
    heardAt = now.since();
    return now;
  }

  private void warnOnce(String warning) {
    if (warned.add(warning)) {
      warn.accept(warning);
    }
  }
}
