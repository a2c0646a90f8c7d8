package ramify.pose;

import java.util.Optional;
import java.util.OptionalDouble;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.camera.Pixel;

/**
 * What all views share, in a {@link Sketch}'s units.
 *
 * @param perspective one over the focal length; see {@link Pose}
 * @param bend of a lens that distorts: what an ideal one shows at a radius r, it shows {@code 1 - x
 *     + 2x²} times as far out, where {@code x = bend·r²}
 * @param aim if the camera stood still and its pictures were zoomed or cropped, where it has the
 *     world's origin. A pose's scale and shift then move the picture, and not the camera
 */
record Optics(double perspective, OptionalDouble bend, Optional<Pixel> aim) {
  static Optics plain(double perspective) {
    return new Optics(perspective, OptionalDouble.empty(), Optional.empty());
  }

  Optics withPerspective(double other) {
    return new Optics(other, bend, aim);
  }

  Optics withBend(double other) {
    return new Optics(perspective, OptionalDouble.of(other), aim);
  }

  Optics aimedAt(Pixel origin) {
    return new Optics(perspective, bend, Optional.of(origin));
  }

  /** By how much a view's picture is enlarged. */
  double zoom(Pose pose) {
    return aim.isPresent() ? Math.exp(pose.scale()) : 1;
  }

  /** Where the camera itself stood. */
  Pose stand(Pose pose) {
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
  double focal() {
    return 1 / Math.max(1e-4 / Sketch.DIAGONAL, perspective);
  }

  /** A view's lens, in place of its stand-in, whose pixel is so long in the sketch. */
  Lens lens(Lens standIn, double scale, Pose pose) {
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
