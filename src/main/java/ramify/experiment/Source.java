package ramify.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ramify.format.CaptureJson;
import ramify.format.Moment;
import ramify.format.Specimen;
import ramify.importer.ImageFolder;
import ramify.io.BadInput;
import ramify.io.Exif;
import ramify.io.Json;

/**
 * A capture that has been found, with what it says of itself.
 *
 * @param name its path below the experiment's folder, with slashes
 */
record Source(Path path, String name, Optional<String> id, Specimen declared, DatedName dated) {
  static Source of(Path folder, Path path, Consumer<String> warn) {
    String name =
        Normalizer.normalize(folder.relativize(path).toString(), Normalizer.Form.NFC)
            .replace(path.getFileSystem().getSeparator(), "/");
    boolean film = !Files.isDirectory(path);
    DatedName dated = DatedName.of(film ? name.replaceFirst("\\.\\w+$", "") : name, film);
    Path file = path.resolve(CaptureJson.FILE);
    if (film || !Files.exists(file)) {
      return new Source(path, name, Optional.empty(), Specimen.NONE, dated);
    }
    try {
      Json json = Json.read(file);
      return new Source(
          path, name, json.get("id").optional(Json::text), Specimen.read(json, warn), dated);
    } catch (BadInput e) {
      // It fails by itself, with this cause, when it is opened.
      return new Source(path, name, Optional.empty(), Specimen.NONE, dated);
    }
  }

  /** When its camera says that it was taken. */
  Optional<Moment> taken() {
    Stream<Path> files =
        Files.isDirectory(path) ? ImageFolder.images(path).stream().limit(2) : Stream.of(path);
    return files.flatMap(file -> Exif.of(file).taken().stream()).findFirst().map(Moment::of);
  }
}
