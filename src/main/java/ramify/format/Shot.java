package ramify.format;

import java.nio.file.Path;
import java.util.Optional;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.engine.Frame;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Exif;
import ramify.io.Images;
import ramify.vision.Photo;

/**
 * A frame whose image has not been read yet.
 *
 * @param time in seconds, from any origin
 * @param stored whether the camera refers to the pixels as stored, whatever EXIF says of their
 *     rotation
 */
public record Shot(
    int number,
    Path image,
    Optional<Double> time,
    Optional<Camera> camera,
    Optional<Path> mask,
    boolean stored) {
  public static Shot bare(int number, Path image) {
    return new Shot(number, image, Optional.empty(), Optional.empty(), Optional.empty(), false);
  }

  public Shot with(Camera other) {
    return new Shot(number, image, time, Optional.of(other), mask, stored);
  }

  public double seconds() {
    return time.orElse(Frame.USUAL_SECONDS * number);
  }

  /** Decodes the image, or the mask in its place, and holds it to its camera's size. */
  public Frame load(Rig rig) {
    Path file = mask.orElse(image);
    Optional<Lens> lens = camera.map(Camera::lens).or(rig::lens);
    Photo photo = photo(file, lens);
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
    Camera seen =
        camera.orElseGet(
            () ->
                rig.camera(
                    number,
                    photo,
                    () ->
                        Exif.of(Disk.bytes(image))
                            .focalPixels(photo)
                            .orElseThrow(
                                () ->
                                    new BadInput(
                                        image
                                            + " has no focal length in its EXIF data. Give --focal"
                                            + " in pixels: the lens's mm x the image's width / the"
                                            + " sensor's width in mm"))));
    return new Frame(number, seconds(), seen, photo, mask.isPresent());
  }

  /** The photograph, turned the way that a lens expects it. */
  public Photo photo(Lens lens) {
    return photo(image, Optional.of(lens));
  }

  private Photo photo(Path file, Optional<Lens> lens) {
    byte[] bytes = Disk.bytes(file);
    Photo raw = Images.decode(bytes, file.toString());
    Photo upright = stored ? raw : Exif.of(bytes).upright(raw);
    return lens.isPresent()
            && lens.get().width() != upright.width()
            && lens.get().width() == raw.width()
        ? raw
        : upright;
  }
}
