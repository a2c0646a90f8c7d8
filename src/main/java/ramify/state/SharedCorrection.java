package ramify.state;

import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.tree.Vec3;

/**
 * What the corrections of all cameras share. A longer lens also moves its camera away from the
 * origin, to keep the plant's size in the image.
 *
 * @param zoom the logarithm of a factor on the focal length
 * @param distance from the cameras to the plant, in mm
 */
public record SharedCorrection(double zoom, double distance) {
  /** A step of this size bends by a twentieth of a pixel, 500 pixels from the centre. */
  private static final double STRAIGHT = 0.015;

  public Camera correct(Camera given, ViewState state) {
    double factor = Math.exp(zoom);
    Vec3 pivot = Vec3.Z.times(pivot(given.lens()));
    return given
        .withLens(zoomed(given.lens(), factor))
        .nudged(Vec3.ZERO, Vec3.Z.times((factor - 1) * given.translation().z()))
        .nudged(state.turn(), state.shift().minus(pivot))
        .nudged(Vec3.ZERO, pivot);
  }

  /**
   * The pictures were straightened once and for all, so the distortion stays as it is in pixels.
   */
  private static Lens zoomed(Lens lens, double factor) {
    Distortion bend = lens.distortion();
    double square = factor * factor;
    return new Lens(
        lens.width(),
        lens.height(),
        lens.fx() * factor,
        lens.fy() * factor,
        lens.cx(),
        lens.cy(),
        lens.skew() * factor,
        new Distortion(
            bend.k1() * square,
            bend.k2() * square * square,
            bend.p1() * factor,
            bend.p2() * factor,
            bend.k3() * square * square * square));
  }

  /** The corrected camera in the pixels of the view's evidence. */
  public Camera working(ViewState state) {
    return correct(state.view().workingCamera(), state);
  }

  /**
   * How far before a camera lies the point that its corrections turn it about. A long lens turns as
   * an ordinary one in its place would, or the least turn would lose the plant.
   */
  double pivot(Lens lens) {
    return (1 - lens.nearness()) * distance;
  }

  public SharedCorrection at(double newDistance) {
    return new SharedCorrection(zoom, newDistance);
  }

  /** Whether the way from another correction is too long to be taken for straight. */
  public boolean isFarFrom(SharedCorrection other) {
    return Math.abs(zoom - other.zoom) > STRAIGHT;
  }
}
