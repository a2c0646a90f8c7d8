package ramify.bundle;

import java.util.Optional;
import java.util.OptionalDouble;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.features.LineFeatures;

/**
 * What all views share, in the units of {@link LineFeatures}.
 *
 * @param perspective one over the focal length; see {@link Pose}
 * @param bend of a lens that distorts: what an ideal one shows at a radius r, it shows {@code 1 - x
 *     + 2x²} times as far out, where {@code x = bend·r²}
 * @param aim if the camera stood still and its pictures were zoomed or cropped, where it has the
 *     world's origin. A pose's scale and shift then move the picture, and not the camera
 */
public record Optics(double perspective, OptionalDouble bend, Optional<Pixel> aim) {

  /** A diagonal over the longest focal length. */
  private static final double LEAST_PERSPECTIVE = 1e-4;

  public static Optics plain(double perspective) {
    return new Optics(perspective, OptionalDouble.empty(), Optional.empty());
  }

  public Optics withPerspective(double other) {
    return new Optics(other, bend, aim);
  }

  public Optics withBend(double other) {
    return new Optics(perspective, OptionalDouble.of(other), aim);
  }

  public Optics aimedAt(Pixel origin) {
    return new Optics(perspective, bend, Optional.of(origin));
  }

  /** By how much a view's picture is enlarged. */
  public double zoom(Pose pose) {
    return aim.isPresent() ? Math.exp(pose.scale()) : 1;
  }

  /** Where the camera itself stood. */
  public Pose stand(Pose pose) {
    return aim.map(at -> new Pose(pose.turn(), pose.tilt(), pose.roll(), at.x(), at.y(), 0))
        .orElse(pose);
  }

  /** Where the lens's axis meets a view's picture. */
  Pixel centre(Pose pose) {
    Pose stand = stand(pose);
    return new Pixel(
        pose.shiftX() - zoom(pose) * stand.shiftX(), pose.shiftY() - zoom(pose) * stand.shiftY());
  }

  /** No lens is longer than ten thousand diagonals. */
  public double focal() {
    return 1 / Math.max(LEAST_PERSPECTIVE / LineFeatures.DIAGONAL, perspective);
  }

  /** A view's lens, in place of its stand-in, whose pixel is so many feature units long. */
  public Lens lens(Lens standIn, double scale, Pose pose) {
    Lens zoomed = standIn.zoomed(zoom(pose) * focal() / scale / standIn.fx());
    double x = bend.orElse(0) * focal() * focal();
    return new Lens(
        standIn.width(),
        standIn.height(),
        zoomed.fx(),
        zoomed.fy(),
        standIn.cx() + centre(pose).x() / scale,
        standIn.cy() + centre(pose).y() / scale,
        zoomed.skew(),
        bend.isPresent() ? new Distortion(-x, 2 * x * x, 0, 0, 0) : standIn.distortion());
  }
}
