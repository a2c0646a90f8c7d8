package ramify.io;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import com.drew.metadata.exif.ExifSubIFDDirectory;
import com.drew.metadata.mov.QuickTimeDirectory;
import com.drew.metadata.mp4.Mp4Directory;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.math.Units;

/** What a camera notes in its files. Broken or missing notes read as none. */
public final class Exif {
  /** The diagonal of a frame of 35 mm film. */
  private static final double FILM_DIAGONAL_MM = 43.267;

  /** Two focal lengths that differ by more than this ratio are not one. */
  private static final double AGREEMENT = 1.1;

  private final Metadata metadata;
  private final boolean turned;

  /** An image that is {@code turned} comes upright from its decoder. */
  private Exif(Metadata metadata, boolean turned) {
    this.metadata = metadata;
    this.turned = turned;
  }

  /** Of a file, which need not be readable. */
  public static Exif of(Path image) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(image))) {
      return read(in, Disk.head(image, Disk.SIGNATURE));
    } catch (IOException e) {
      return new Exif(new Metadata(), false);
    }
  }

  public static Exif of(byte[] image) {
    return read(new ByteArrayInputStream(image), image);
  }

  /** Of a JPEG, only what comes before the pixels is read. */
  private static Exif read(InputStream in, byte[] head) {
    try {
      return new Exif(
          head.length > 0 && head[0] == (byte) 0xff
              ? JpegMetadataReader.readMetadata(in, List.of(new ExifReader()))
              : ImageMetadataReader.readMetadata(in),
          Heic.isHeic(head));
    } catch (ImageProcessingException | IOException | RuntimeException e) {
      return new Exif(new Metadata(), false);
    }
  }

  /** The image as a viewer would show it. */
  public Photo upright(Photo stored) {
    int orientation =
        tag(ExifIFD0Directory.class, ExifDirectoryBase.TAG_ORIENTATION).orElse(1.0).intValue();
    return turned || orientation < 2 || orientation > 8
        ? stored
        : stored.flipped(
            orientation > 4,
            Set.of(2, 3, 7, 8).contains(orientation),
            Set.of(3, 4, 6, 7).contains(orientation));
  }

  /**
   * From the sensor's resolution, unless the equivalent on film contradicts it: a program that
   * resizes an image often leaves the resolution as it was.
   */
  public Optional<Double> focalPixels(Photo photo) {
    double mmPerUnit =
        switch (shooting(ExifDirectoryBase.TAG_FOCAL_PLANE_RESOLUTION_UNIT)
            .orElse(2.0)
            .intValue()) {
          case 3 -> 10;
          case 4 -> 1;
          default -> Units.MM_PER_INCH;
        };
    double noted =
        Math.max(
            shooting(ExifDirectoryBase.TAG_EXIF_IMAGE_WIDTH).orElse(0.0),
            shooting(ExifDirectoryBase.TAG_EXIF_IMAGE_HEIGHT).orElse(0.0));
    double resized = noted > 0 ? Math.max(photo.width(), photo.height()) / noted : 1;
    Optional<Double> onFilm =
        shooting(ExifDirectoryBase.TAG_35MM_FILM_EQUIV_FOCAL_LENGTH)
            .map(mm -> mm * Numbers.length(photo.width(), photo.height()) / FILM_DIAGONAL_MM);
    return shooting(ExifDirectoryBase.TAG_FOCAL_LENGTH)
        .flatMap(
            mm ->
                shooting(ExifDirectoryBase.TAG_FOCAL_PLANE_X_RESOLUTION)
                    .map(density -> mm * density / mmPerUnit * resized))
        .filter(pixels -> Math.abs(Math.log(pixels / onFilm.orElse(pixels))) < Math.log(AGREEMENT))
        .or(() -> onFilm);
  }

  /** When the shutter was pressed, in seconds. */
  public Optional<Double> time() {
    return metadata.getDirectoriesOfType(ExifSubIFDDirectory.class).stream()
        .map(ExifSubIFDDirectory::getDateOriginal)
        .filter(Objects::nonNull)
        .findFirst()
        .map(Date::toInstant)
        .map(instant -> instant.toEpochMilli() / Units.MILLIS_PER_SECOND);
  }

  /** When a photograph was taken by its camera's clock, or a film was begun in UTC. */
  public Optional<LocalDateTime> taken() {
    Stream<Date> stills =
        metadata.getDirectoriesOfType(ExifSubIFDDirectory.class).stream()
            .map(directory -> directory.getDate(ExifDirectoryBase.TAG_DATETIME_ORIGINAL));
    Stream<Date> films =
        Stream.of(Mp4Directory.class, QuickTimeDirectory.class)
            .flatMap(kind -> metadata.getDirectoriesOfType(kind).stream())
            .map(directory -> directory.getDate(Mp4Directory.TAG_CREATION_TIME));
    // A clock that was never set stands at 1904 or 1970.
    return Stream.concat(stills, films)
        .filter(Objects::nonNull)
        .map(Date::toInstant)
        .map(instant -> LocalDateTime.ofInstant(instant, ZoneOffset.UTC))
        .filter(time -> time.getYear() > LocalDate.EPOCH.getYear())
        .findFirst();
  }

  private Optional<Double> shooting(int tag) {
    return tag(ExifSubIFDDirectory.class, tag);
  }

  private Optional<Double> tag(Class<? extends ExifDirectoryBase> kind, int tag) {
    return metadata.getDirectoriesOfType(kind).stream()
        .map(directory -> directory.getDoubleObject(tag))
        .filter(value -> value != null && value > 0)
        .findFirst();
  }
}
