package ramify.pose;

import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A camera on its way round an upright axis, in a world whose unit is about a pixel: {@code q =
 * e^scale·R·X + shift}, seen at {@code q / (1 + g·q.z)} from the image's centre.
 *
 * <p>The perspective g, which all views share, is one over the focal length. It goes to 0 for a
 * telecentric lens without harm, and is negative for the mirror image of the true scene.
 *
 * @param turn of the plant, anticlockwise seen from above, in radians
 * @param tilt of the camera downwards
 */
record Pose(double turn, double tilt, double roll, double shiftX, double shiftY, double scale) {
  static final int SIZE = 6;

  /** Looks along y, with z up. */
  private static final Mat3 LEVEL = Mat3.of(1, 0, 0, 0, 0, -1, 0, 1, 0);

  Mat3 rotation() {
    return Mat3.rotation(Vec3.Z.times(roll))
        .times(Mat3.rotation(Vec3.X.times(tilt)))
        .times(LEVEL)
        .times(Mat3.rotation(Vec3.Z.times(turn)));
  }

  double[] values() {
    return new double[] {turn, tilt, roll, shiftX, shiftY, scale};
  }

  /** This pose with the six values from an offset on added to its own. */
  Pose plus(double[] step, int at) {
    return new Pose(
        turn + step[at],
        tilt + step[at + 1],
        roll + step[at + 2],
        shiftX + step[at + 3],
        shiftY + step[at + 4],
        scale + step[at + 5]);
  }

  Pose plus(double... step) {
    return plus(step, 0);
  }

  Pose turned(double by) {
    return plus(by, 0, 0, 0, 0, 0);
  }

  Pose shifted(double byX, double byY) {
    return plus(0, 0, 0, byX, byY, 0);
  }

  /** The pose that sees the mirror image alike, under the opposite perspective. */
  Pose mirrored() {
    return new Pose(-turn, -tilt, roll, shiftX, shiftY, scale);
  }

  /** The same camera in a world turned upside down. */
  Pose upsideDown() {
    return new Pose(
        -turn, -tilt, Math.IEEEremainder(roll + Math.PI, 2 * Math.PI), shiftX, shiftY, scale);
  }
}
