package ramify.bundle;

import ramify.math.Numbers;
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
public record Pose(
    double turn, double tilt, double roll, double shiftX, double shiftY, double scale) {
  static final int SIZE = 6;

  /** No point is taken to be nearer than this share of the origin's depth. */
  static final double NEAREST = 0.2;

  /** Looks along y, with z up. */
  private static final Mat3 LEVEL = Mat3.of(1, 0, 0, 0, 0, -1, 0, 1, 0);

  /** The same camera in a world whose axes, in this one's, are the columns of a rotation. */
  Pose within(Mat3 world) {
    Mat3 rotation = rotation().times(world);
    Vec3 up = rotation.times(Vec3.Z);
    Pose unturned =
        new Pose(
            0,
            Math.asin(Numbers.clamp(-up.z(), -1, 1)),
            Math.atan2(up.x(), -up.y()),
            shiftX,
            shiftY,
            scale);
    Vec3 east = unturned.rotation().transposeTimes(rotation.times(Vec3.X));
    return unturned.turned(Math.atan2(east.y(), east.x()));
  }

  /** The same camera in a world whose origin is a point of this one. */
  Pose about(Vec3 origin, double perspective) {
    Vec3 seen = rotation().times(origin).times(Math.exp(scale));
    double farther = Math.max(NEAREST, 1 + perspective * seen.z());
    return new Pose(
        turn,
        tilt,
        roll,
        (shiftX + seen.x()) / farther,
        (shiftY + seen.y()) / farther,
        scale - Math.log(farther));
  }

  public Mat3 rotation() {
    return Mat3.rotation(Vec3.Z.times(roll))
        .times(Mat3.rotation(Vec3.X.times(tilt)))
        .times(LEVEL)
        .times(Mat3.rotation(Vec3.Z.times(turn)));
  }

  /** Where the camera stands, if its lens has this focal length. */
  public Vec3 place(double focal) {
    return rotation().transposeTimes(new Vec3(shiftX, shiftY, focal)).times(-Math.exp(-scale));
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

  public Pose plus(double... step) {
    return plus(step, 0);
  }

  /** The shorter way round, with its sign. */
  public double turnFrom(Pose other) {
    return Math.IEEEremainder(turn - other.turn, 2 * Math.PI);
  }

  public Pose turned(double by) {
    return plus(by, 0, 0, 0, 0, 0);
  }

  public Pose shifted(double byX, double byY) {
    return plus(0, 0, 0, byX, byY, 0);
  }

  /** The pose that sees the mirror image alike, under the opposite perspective. */
  public Pose mirrored() {
    return new Pose(-turn, -tilt, roll, shiftX, shiftY, scale);
  }

  /** The same camera in a world turned upside down. */
  public Pose upsideDown() {
    return new Pose(
        -turn, -tilt, Math.IEEEremainder(roll + Math.PI, 2 * Math.PI), shiftX, shiftY, scale);
  }
}
