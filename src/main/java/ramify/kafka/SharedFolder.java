package ramify.kafka;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Limits;

/**
 * The storage that records may refer to images in. It may be away for a while, and that is no fault
 * of a record. Thread-safe.
 */
record SharedFolder(Optional<Path> folder) {
  /** A file may take this long to show on another machine. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  /** A file that is there is given up after failing for so long, if the folder itself answers. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  /** The image that has been wanted {@code since} some time. */
  byte[] read(Json reference, Instant since) {
    Path given =
        folder.orElseThrow(
            () -> reference.fault("refers to a file, but the server has no --shared folder"));
    try {
      Path root = given.toRealPath();
      Path file = root.resolve(reference.text()).normalize();
      if (!file.startsWith(root) || (Files.exists(file) && !file.toRealPath().startsWith(root))) {
        throw reference.fault("leaves the shared folder");
      }
      return read(root, file, reference, Duration.between(since, Instant.now()));
    } catch (InvalidPathException e) {
      throw noFile(reference);
    } catch (IOException | UncheckedIOException e) {
      throw new BadInput.Unreadable(
          reference.text() + " cannot be read from " + given + " just now", e);
    }
  }

  private static byte[] read(Path root, Path file, Json reference, Duration waited)
      throws IOException {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      // Reading a pipe or a device would never end.
      if (!attributes.isRegularFile()) {
        throw noFile(reference);
      }
      if (attributes.size() > Limits.IMAGE_BYTES) {
        throw Limits.tooLarge(reference.text());
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      // A share that is not mounted is an empty folder.
      if (waited.compareTo(GRACE) < 0 || !lists(root, entry -> true)) {
        throw e;
      }
      if (waited.compareTo(PATIENCE) > 0) {
        throw reference.fault("cannot be read from the shared folder: " + e);
      }
      if (isAbsent(file)) {
        throw noFile(reference);
      }
      throw e;
    }
  }

  /**
   * Whether a path leads nowhere. Java 17 has no exception of its own for a path through a file, a
   * loop of links or a name that is too long, so the last folder on the way is asked.
   */
  private static boolean isAbsent(Path path) throws IOException {
    Path parent = Disk.folderOf(path);
    if (Files.exists(path)) {
      return false;
    }
    return Files.exists(parent)
        ? !Files.isDirectory(parent) || Files.isSymbolicLink(path) || !lists(parent, path::equals)
        : isAbsent(parent);
  }

  private static boolean lists(Path folder, Predicate<Path> wanted) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.anyMatch(wanted);
    }
  }

  private static BadInput noFile(Json reference) {
    return reference.fault("is not a file in the shared folder: " + reference.text());
  }
}
