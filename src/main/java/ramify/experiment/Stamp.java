package ramify.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import ramify.format.CaptureJson;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;

/**
 * Tells quickly that files have not changed, from their sizes and times. Only where a stamp differs
 * are the images read for their fingerprint.
 */
final class Stamp {
  /** A capture's files lie no deeper than this in its folder. */
  private static final int DEPTH = 3;

  private Stamp() {}

  static String of(Path file) {
    return of(file.toFile());
  }

  private static String of(File file) {
    return file.length() + "@" + file.lastModified();
  }

  static String of(List<?> values) {
    return UUID.nameUUIDFromBytes(values.toString().getBytes(UTF_8)).toString();
  }

  /** Of a capture's folder or film, of the files that it names elsewhere, and of a recipe. */
  static String ofCapture(Path path, String recipe) {
    List<String> stamps = new ArrayList<>(List.of(recipe));
    add(path.toFile(), DEPTH, stamps);
    Path file = path.resolve(CaptureJson.FILE);
    try {
      for (Json frame :
          Files.exists(file) ? Json.read(file).get("frames").itemsOrNone() : List.<Json>of()) {
        Stream.of("image", "mask")
            .flatMap(
                key -> frame.get(key).optional(name -> CaptureJson.locate(path, name)).stream())
            .forEach(image -> stamps.add(of(image)));
      }
    } catch (BadInput e) {
      stamps.add(String.valueOf(e.getMessage()));
    }
    return of(stamps);
  }

  private static void add(File file, int depth, List<String> stamps) {
    File[] inside = depth > 0 ? file.listFiles() : null;
    if (inside == null) {
      stamps.add(Disk.name(file.toPath()) + of(file));
    } else {
      Stream.of(inside).sorted().forEach(each -> add(each, depth - 1, stamps));
    }
  }
}
