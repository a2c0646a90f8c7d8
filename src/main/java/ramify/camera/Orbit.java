package ramify.camera;

import java.util.List;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * What a set of cameras circles.
 *
 * @param focus the point nearest all lines of sight
 * @param up the axis of the turn, pointing the way that plants grow
 * @param distance the mean depth of the focus
 */
public record Orbit(Vec3 focus, Vec3 up, double distance) {
  /** Decides the focus along a line of sight only where the cameras leave it open. */
  private static final double GUESS_WEIGHT = 1e-6;

  /** The depth assumed for a lone camera that does not look at the world's origin, in mm. */
  private static final double USUAL_DISTANCE = 600;

  /** A camera looks at the origin if that is within this cosine of its line of sight. */
  private static final double FACING = 0.7;

  /** A shorter sum has no direction. */
  private static final double VANISHING = 1e-6;

  /** Fits one camera or more. */
  public static Orbit of(List<Camera> cameras) {
    Camera first = cameras.get(0);
    double originDepth = first.depth(Vec3.ZERO);
    boolean facesOrigin = originDepth > FACING * first.centre().norm();
    Mat3 normal = Mat3.IDENTITY.times(GUESS_WEIGHT);
    Vec3 right =
        first
            .centre()
            .plus(facesOrigin ? originDepth : USUAL_DISTANCE, first.forward())
            .times(GUESS_WEIGHT);
    for (Camera camera : cameras) {
      Mat3 across = Mat3.IDENTITY.plus(Mat3.outer(camera.forward(), camera.forward()).times(-1));
      normal = normal.plus(across);
      right = right.plus(across.times(camera.centre()));
    }
    Vec3 focus = normal.inverse().times(right);
    return new Orbit(
        focus,
        axis(cameras),
        cameras.stream().mapToDouble(c -> c.depth(focus)).average().orElseThrow());
  }

  /** The radius of the circle that three cameras or more stand on, by Kåsa's least squares. */
  public static double radius(List<Camera> cameras) {
    Vec3 up = axis(cameras);
    Vec3 side = up.perpendicular();
    List<Vec3> rows =
        cameras.stream()
            .map(camera -> camera.centre().minus(cameras.get(0).centre()))
            .map(p -> new Vec3(p.dot(side), p.dot(up.cross(side)), 1))
            .toList();
    Mat3 normal = rows.stream().map(row -> Mat3.outer(row, row)).reduce(Mat3.ZERO, Mat3::plus);
    Vec3 circle =
        normal
            .inverse()
            .times(
                rows.stream()
                    .map(row -> row.times(row.dot(row) - 1))
                    .reduce(Vec3.ZERO, Vec3::plus));
    return Math.sqrt(circle.z() + (circle.x() * circle.x() + circle.y() * circle.y()) / 4);
  }

  /** The widest angle between the first camera's line of sight and another's. */
  public static double spanDegrees(List<Camera> cameras) {
    return Math.toDegrees(
        cameras.stream()
            .mapToDouble(camera -> camera.forward().angle(cameras.get(0).forward()))
            .max()
            .orElse(0));
  }

  /**
   * The angle of a camera about the axis from another, anticlockwise seen from above, in radians.
   */
  public double azimuth(Camera from, Camera to) {
    Vec3 a = from.centre().minus(focus).across(up);
    Vec3 b = to.centre().minus(focus).across(up);
    return Math.atan2(a.cross(b).dot(up), a.dot(b));
  }

  /**
   * The common axis of the turns between cameras. Up is the top of the picture or, for a camera on
   * its side, the side that it looks down from.
   */
  private static Vec3 axis(List<Camera> cameras) {
    Camera first = cameras.get(0);
    Vec3 sum = Vec3.ZERO;
    Vec3 hint = Vec3.ZERO;
    for (Camera camera : cameras) {
      Vec3 turn = Vec3.ZERO;
      for (int row = 0; row < 3; row++) {
        turn = turn.plus(first.rotation().row(row).cross(camera.rotation().row(row)));
      }
      sum = sum.plus(turn.dot(sum) < 0 ? -1 : 1, turn);
      hint = hint.minus(camera.rotation().row1()).minus(camera.forward());
    }
    return sum.norm() < VANISHING
        ? first.rotation().row1().times(-1)
        : sum.unit().times(sum.dot(hint) < 0 ? -1 : 1);
  }
}
