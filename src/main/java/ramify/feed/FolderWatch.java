package ramify.feed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ramify.format.CameraCheck;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.importer.ImageFolder;
import ramify.io.BadInput;
import ramify.io.Exif;
import ramify.io.Images;
import ramify.io.Video;

/**
 * Finds the images that a camera has finished writing. It polls, since network shares send no
 * events. An image is finished when its size has stopped changing and it is whole.
 */
public final class FolderWatch {
  /** A file of this name ends the capture. */
  static final String FINISH = "finish";

  /** An image that still does not decode when it has not changed for this long is broken. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** A file that has not changed for this long has been written. */
  private static final Duration SETTLING = Duration.ofSeconds(2);

  private record Seen(long size, long modified, Instant since, boolean tried) {}

  private final Path folder;
  private final Rig rig;
  private final Consumer<String> warn;
  private final Set<String> warned = new HashSet<>();
  private final Map<Path, Seen> seen = new HashMap<>();
  private final Set<Path> taken = new HashSet<>();
  private Optional<Capture> capture = Optional.empty();
  private Optional<Capture> latest = Optional.empty();
  private @Nullable Seen described;
  private int frames;
  private Optional<Double> firstTime = Optional.empty();
  private Optional<String> problem = Optional.empty();
  private Instant heardAt = Instant.now();

  /** The folder needs no capture.json. */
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
        Seen now = look(file);
        if (!now.equals(described)) {
          Capture read = CaptureJson.read(file, this::warnOnce).orOn(rig);
          if (capture.isEmpty()) {
            CameraCheck.check(read);
          }
          described = now;
          latest = Optional.of(read);
        }
        // A description that lists no frames and no step may yet be written again with cameras.
        capture =
            latest
                .filter(
                    read ->
                        !read.shots().isEmpty()
                            || read.rig().stepDegrees().isPresent()
                            || hasWaited())
                .or(() -> capture);
      } else if (rig.stepDegrees().isPresent() || hasWaited()) {
        capture = Optional.of(Capture.of(folder, List.of()).on(rig));
      }
    } catch (BadInput e) {
      // Once it has stopped changing, it is broken and not half written.
      if (capture.isEmpty() && isOlder(look(file), SETTLING)) {
        throw e;
      }
      problem = Optional.ofNullable(e.getMessage());
    }
    return capture;
  }

  /** Whether an image has lain there so long that no cameras are coming for it. */
  private boolean hasWaited() {
    return unlisted().stream().limit(1).anyMatch(file -> isOlder(look(file), SETTLING));
  }

  private List<Path> unlisted() {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    List<Path> images = ImageFolder.photographs(folder, this::warnOnce);
    return images.isEmpty() ? ImageFolder.videos(folder) : images;
  }

  private static boolean isOlder(Seen file, Duration time) {
    return Duration.between(file.since(), Instant.now()).compareTo(time) > 0;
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
    List<Shot> ready = new ArrayList<>();
    List<Path> files =
        listed.isEmpty()
            ? unlisted().stream().filter(file -> !taken.contains(file)).toList()
            : List.of();
    // An unlisted image's number is its place, so one that is not ready holds back those after it.
    for (Shot shot :
        ImageFolder.shots(files).stream().sorted(Comparator.comparingInt(Shot::place)).toList()) {
      Path file = shot.image();
      if (!(last || (Video.isVideo(file) ? isOlder(look(file), SETTLING) : isReady(file)))
          || (announced() > 0 && frames >= announced())) {
        break;
      }
      List<Shot> fresh =
          Video.isVideo(file)
              ? ImageFolder.stills(file, frames, warn)
              : List.of(
                  Shot.bare(frames, file).placed(frames, shot.turnDegrees()).at(timeOf(file)));
      ready.addAll(fresh);
      frames += fresh.size();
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

  /** EXIF's time, from the first image's. */
  private Optional<Double> timeOf(Path image) {
    Optional<Double> time = Exif.of(image).time();
    firstTime = frames == 0 ? time : firstTime;
    return time.flatMap(now -> firstTime.map(first -> now - first));
  }

  private boolean isReady(Path file) {
    Seen before = seen.get(file);
    Seen now = look(file);
    if (!now.equals(before)) {
      return false;
    }
    if (now.tried()) {
      return isOlder(now, PATIENCE);
    }
    try {
      Images.checkWhole(file);
      return true;
    } catch (BadInput.Unreadable e) {
      warnOnce(e.getMessage() + "; trying again");
      return false;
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
