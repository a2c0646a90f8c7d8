package ramify.inference;

import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.tree.Vec3;

/**
 * The corrections that all cameras share. Zoom and tilt may be large, so each also moves the camera
 * to keep the plant's place and size in the image; {@link #stretch} says what that does to the
 * world's scale.
 *
 * @param turn about each camera's own centre, in radians
 * @param zoom the logarithm of a factor on the focal length
 * @param tilt a {@link Camera#raised rise} about the origin, in radians
 * @param distance from the cameras to the plant, in mm
 */
record SharedCorrection(Vec3 turn, double zoom, double tilt, double distance) {
  static final SharedCorrection NONE = new SharedCorrection(Vec3.ZERO, 0, 0, 0);

  /** A step of this size bends by a twentieth of a pixel, 500 pixels from the centre. */
  private static final double STRAIGHT = 0.015;

  Camera correct(Camera given, ViewState state) {
    Vec3 pivot = Vec3.Z.times(pivot(given.lens(), distance));
    return given
        .raised(tilt)
        .scaled(stretch(given))
        .withLens(given.lens().zoomed(Math.exp(zoom)))
        .nudged(turn, pivot.times(-1))
        .nudged(state.turn(), state.shift())
        .nudged(Vec3.ZERO, pivot);
  }

  /**
   * How far before a camera lies the point that its corrections turn it about. A long lens turns as
   * an ordinary one in its place would, or the least turn would lose the plant.
   */
  static double pivot(Lens lens, double distance) {
    return (1 - lens.nearness()) * distance;
  }

  SharedCorrection at(double newDistance) {
    return new SharedCorrection(turn, zoom, tilt, newDistance);
  }

  /** The corrected camera in the pixels of the view's evidence. */
  Camera working(ViewState state) {
    return correct(state.view().workingCamera(), state);
  }

  /** The factor on a camera's distance from the axis. */
  double stretch(Camera given) {
    return Math.exp(zoom)
        * Math.max(0.1, Math.cos(given.tilt() + tilt))
        / Math.max(0.1, Math.cos(given.tilt()));
  }

  /** The turn and the shift of a camera per unit of zoom, and then per radian of tilt. */
  static double[][] poseChanges(Camera camera) {
    Vec3 axis = camera.rotation().times(camera.forward().cross(Vec3.Z).unit());
    Vec3 away = camera.translation();
    Vec3 shift = away.cross(axis);
    return new double[][] {
      {0, 0, 0, away.x(), away.y(), away.z()},
      {axis.x(), axis.y(), axis.z(), shift.x(), shift.y(), shift.z()}
    };
  }

  /** Whether the way from another rig is too long to be taken for straight. */
  boolean isFarFrom(SharedCorrection other) {
    return Math.abs(zoom - other.zoom) + Math.abs(tilt - other.tilt) + turn.distance(other.turn)
        > STRAIGHT;
  }
}
