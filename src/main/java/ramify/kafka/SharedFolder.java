package ramify.kafka;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;

/**
 * The storage that records may refer to images in. It may be away for a while, and that is no fault
 * of a record.
 */
final class SharedFolder {
  /** A file may take this long to show on another machine. */
  private static final Duration GRACE = Duration.ofSeconds(10);

  private final Optional<Path> folder;
  private final Map<Path, Instant> missedSince = new HashMap<>();

  SharedFolder(Optional<Path> folder) {
    this.folder = folder;
  }

  byte[] read(Json reference) {
    Path given =
        folder.orElseThrow(
            () -> reference.fault("refers to a file, but the server has no --shared folder"));
    try {
      Path root = given.toRealPath();
      Path file = root.resolve(reference.text()).normalize();
      if (!file.startsWith(root) || (Files.exists(file) && !file.toRealPath().startsWith(root))) {
        throw reference.fault("leaves the shared folder");
      }
      // A share that is not mounted is an empty folder.
      boolean gone =
          Files.notExists(file)
              && !isEmpty(root)
              && missedSince
                  .computeIfAbsent(file, missed -> Instant.now())
                  .plus(GRACE)
                  .isBefore(Instant.now());
      if (gone || Files.isDirectory(file)) {
        missedSince.remove(file);
        throw reference.fault("is not a file in the shared folder: " + reference.text());
      }
      byte[] image = Disk.bytes(file.toRealPath());
      missedSince.remove(file);
      return image;
    } catch (InvalidPathException e) {
      throw reference.fault("is not a file in the shared folder: " + reference.text());
    } catch (IOException e) {
      throw new BadInput.Unreadable(
          reference.text() + " cannot be read from " + given + " just now", e);
    }
  }

  private static boolean isEmpty(Path root) throws IOException {
    try (Stream<Path> entries = Files.list(root)) {
      return entries.findAny().isEmpty();
    }
  }
}
