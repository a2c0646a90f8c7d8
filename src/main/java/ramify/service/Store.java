package ramify.service;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Rig;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.io.FolderLock;
import ramify.io.Json;

/**
 * A data folder: one {@link Journal} for each capture, and a lock for each so that different
 * captures do not wait for each other.
 */
final class Store implements AutoCloseable {
  private static final int LOCKS = 256;

  private final Path folder;
  private final Rig rig;
  private final FolderLock lock;
  private final Object[] locks = Stream.generate(Object::new).limit(LOCKS).toArray();
  private final Set<String> undeleted = ConcurrentHashMap.newKeySet();

  /** The rig is for frames that come without cameras. */
  Store(Path data, Rig rig) {
    this.rig = rig;
    folder = data.resolve("captures");
    lock = new FolderLock(data.resolve("lock"), "another server. Give each its own --data");
    if (!folder.toFile().mkdir() && !folder.toFile().isDirectory()) {
      lock.close();
      throw new BadInput(data + " cannot be used as a data folder: " + folder + " cannot be made");
    }
  }

  /** The names of all folders that may be captures, in no order. */
  List<String> names() {
    return idsIn(folder);
  }

  static List<String> idsIn(Path folder) {
    return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(Limits::isId)
        .toList();
  }

  Path plants() {
    return folder.resolveSibling("plants");
  }

  Outbox outbox() {
    return new Outbox(this, folder.resolveSibling("outbox"));
  }

  /** A deletion that fails is remembered, for {@link #completeDeletions}. */
  void delete(Journal journal) {
    undeleted.add(journal.id());
    journal.delete();
    undeleted.remove(journal.id());
  }

  void completeDeletions(Consumer<String> log) {
    for (String id : List.copyOf(undeleted)) {
      locking(
          id,
          () -> {
            try {
              if (at(id).isHalfDeleted()) {
                at(id).delete();
              }
              undeleted.remove(id);
            } catch (BadInput | UncheckedIOException e) {
              log.accept(id + ": " + Failures.describe(e));
            }
          });
    }
  }

  /** A journal that need not exist. */
  Journal at(String id) {
    return new Journal(folder.resolve(Limits.id(id)));
  }

  Journal existing(String id) {
    if (!at(id).exists()) {
      throw Refusal.unknown(id);
    }
    return at(id);
  }

  Capture header(Journal journal) {
    return header(journal.header(), journal.id(), warning -> {});
  }

  Capture header(Json header, String id, Consumer<String> warn) {
    return CaptureJson.header(header, id, warn).orOn(rig);
  }

  /** With all its frames. */
  Capture capture(Journal journal) {
    Capture header = header(journal);
    return header.with(
        journal.numbers().stream().map(number -> journal.shot(number, header)).toList());
  }

  long freeBytes() {
    return folder.toFile().getUsableSpace();
  }

  <T> T locked(String id, Supplier<T> job) {
    synchronized (locks[Math.floorMod(id.hashCode(), LOCKS)]) {
      return job.get();
    }
  }

  void locking(String id, Runnable job) {
    locked(
        id,
        () -> {
          job.run();
          return id;
        });
  }

  @Override
  public void close() {
    lock.close();
  }
}
