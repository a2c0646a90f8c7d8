package ramify.format;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.engine.Frame;
import ramify.image.Photo;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Exif;
import ramify.io.Images;
import ramify.io.SampleRange;

/**
 * A frame whose image has not been read yet.
 *
 * @param time in seconds, from any origin
 * @param mask a segmenter's image of the plant, which takes the photograph's place
 * @param stored whether the camera refers to the pixels as stored, whatever EXIF says of their
 *     rotation
 * @param place in the order of taking, which the order of the names need not be
 * @param turnDegrees as the file's name has it
 * @param matte an image that is black where the photograph is to be ignored
 */
public record Shot(
    int number,
    Path image,
    Optional<Double> time,
    Optional<Camera> camera,
    Optional<Path> mask,
    boolean stored,
    int place,
    Optional<Double> turnDegrees,
    Optional<Path> matte) {
  /** An angle in a name: 30deg or 30°, or after a word such as side, angle or LemnaTec's SV. */
  private static final Pattern ANGLE =
      Pattern.compile(
          "(?i)(\\d{1,3}(?:\\.\\d+)?)[ _]?(?:deg|°)|(?<![a-z])(?:side|sv|angle|rot|deg)["
              + " _-]?(\\d{1,3}(?:\\.\\d+)?)(?!\\d)");

  /** The turn that a file's name gives, in degrees. */
  public static Optional<Double> turnIn(String name) {
    return ANGLE
        .matcher(name.replaceFirst("\\.[^.]*$", ""))
        .results()
        .max(Comparator.comparing(match -> match.group(1) != null))
        .map(match -> Double.valueOf(Objects.requireNonNullElse(match.group(1), match.group(2))));
  }

  public static Shot bare(int number, Path image) {
    return new Shot(
        number,
        image,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        false,
        number,
        Optional.empty(),
        Optional.empty());
  }

  public Shot with(Camera other) {
    return new Shot(
        number, image, time, Optional.of(other), mask, stored, place, turnDegrees, matte);
  }

  /** With a camera that another program found on the pixels as they are stored. */
  public Shot withStored(Camera other, Optional<Path> itsMatte) {
    return new Shot(
        number, image, time, Optional.of(other), mask, true, place, turnDegrees, itsMatte);
  }

  public Shot at(Optional<Double> seconds) {
    return new Shot(number, image, seconds, camera, mask, stored, place, turnDegrees, matte);
  }

  public Shot placed(int newPlace, Optional<Double> turn) {
    return new Shot(number, image, time, camera, mask, stored, newPlace, turn, matte);
  }

  /** The same shot in other files, with its matte applied already. */
  public Shot in(Path newImage, Optional<Path> newMask) {
    return new Shot(
        number, newImage, time, camera, newMask, stored, place, turnDegrees, Optional.empty());
  }

  public double seconds() {
    return time.orElse(Frame.USUAL_SECONDS * place);
  }

  /** As a frame that is part of no capture. */
  public Frame load(Rig rig) {
    return load(rig, new SampleRange());
  }

  /** Decodes the image, or the mask in its place, and holds it to its camera's size. */
  public Frame load(Rig rig, SampleRange range) {
    Path file = mask.orElse(image);
    Optional<Lens> lens = camera.map(Camera::lens).or(rig::lens);
    Photo photo = photo(file, lens, mask.isPresent() ? new SampleRange() : range);
    if (lens.isPresent()
        && (lens.get().width() != photo.width() || lens.get().height() != photo.height())) {
      throw new BadInput(
          file
              + " is "
              + photo.width()
              + " x "
              + photo.height()
              + " pixels, but its camera says "
              + lens.get().width()
              + " x "
              + lens.get().height());
    }
    return camera
        .map(given -> new Frame(number, seconds(), given, photo, mask.isPresent()))
        .orElseGet(() -> rig.frame(this, photo, () -> Exif.of(image).focalPixels(photo)));
  }

  /** The photograph, turned the way that a lens expects it. */
  public Photo photo(Lens lens) {
    return photo(image, Optional.of(lens), new SampleRange());
  }

  /** The image file to send elsewhere. */
  public byte[] bytes() {
    return matte.isPresent()
        ? Images.png(Images.toImage(photo(image, Optional.empty(), new SampleRange())))
        : Disk.bytes(image);
  }

  private Photo photo(Path file, Optional<Lens> lens, SampleRange range) {
    byte[] bytes = Disk.bytes(file);
    Photo raw = Images.decode(bytes, file.toString(), range);
    Photo upright = Exif.of(bytes).upright(raw);
    Photo meant = stored ? raw : upright;
    Photo other = stored ? upright : raw;
    // A camera that fits only the other reading shows which was meant.
    Photo photo =
        lens.isPresent()
                && lens.get().width() != meant.width()
                && lens.get().width() == other.width()
            ? other
            : meant;
    return matte.map(each -> photo.matted(Images.read(each))).orElse(photo);
  }
}
