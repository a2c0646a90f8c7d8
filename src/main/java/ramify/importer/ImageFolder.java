package ramify.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ramify.format.Shot;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Exif;
import ramify.io.Images;

/** A folder of photographs and nothing else. */
public final class ImageFolder {
  private ImageFolder() {}

  /** The images in a folder, or else in its images/, in natural order. */
  public static List<Path> images(Path folder) {
    List<Path> own =
        Disk.list(folder.toAbsolutePath()).stream()
            .filter(Images::isImage)
            .map(file -> folder.resolve(Disk.name(file)))
            .toList();
    return own.isEmpty() && Files.isDirectory(folder.resolve("images"))
        ? images(folder.resolve("images"))
        : own;
  }

  /** With EXIF's times if every image has its own. */
  static List<Shot> shots(Path folder) {
    List<Path> images = images(folder);
    if (images.isEmpty()) {
      boolean raw = Disk.list(folder.toAbsolutePath()).stream().anyMatch(Images::needsConverting);
      throw new BadInput(
          folder
              + (raw
                  ? " holds raw or HEIC images only. " + Images.HOW_TO_CONVERT
                  : " holds no JPEG, PNG or TIFF images, and no capture.json that lists any"));
    }
    List<Double> times =
        images.stream()
            .map(
                image ->
                    Files.isReadable(image)
                        ? Exif.of(Disk.bytes(image)).time()
                        : Optional.<Double>empty())
            .takeWhile(Optional::isPresent)
            .map(Optional::get)
            .distinct()
            .toList();
    return IntStream.range(0, images.size())
        .mapToObj(
            i ->
                new Shot(
                    i,
                    images.get(i),
                    times.size() == images.size()
                        ? Optional.of(times.get(i) - times.get(0))
                        : Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    false))
        .toList();
  }
}
