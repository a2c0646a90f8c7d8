package ramify.pose;

import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** A {@link Pose} for inner loops: it holds the last point that it projected. Not thread-safe. */
final class Sight {
  private final Pose pose;
  private final double perspective;
  private final Mat3 map;
  private final Vec3 turnAxis;
  private final Vec3 tiltAxis;
  private double x;
  private double y;
  private double z;
  private double shrink;
  private double tx;
  private double ty;

  Sight(Pose pose, double perspective) {
    this.pose = pose;
    this.perspective = perspective;
    Mat3 rotation = pose.rotation();
    map = rotation.times(Math.exp(pose.scale()));
    turnAxis = rotation.times(Vec3.Z);
    tiltAxis = new Vec3(Math.cos(pose.roll()), Math.sin(pose.roll()), 0);
  }

  Sight project(Vec3 point) {
    x = map.row0().dot(point);
    y = map.row1().dot(point);
    z = map.row2().dot(point);
    shrink = 1 / Math.max(0.2, 1 + perspective * z);
    return this;
  }

  /** Of the last point, beyond the origin. */
  double depth() {
    return z;
  }

  double u() {
    return (x + pose.shiftX()) * shrink;
  }

  double v() {
    return (y + pose.shiftY()) * shrink;
  }

  /** Projects a direction at the last point into {@link #tx} and {@link #ty}. */
  Sight aim(Vec3 direction) {
    double away = perspective * map.row2().dot(direction);
    double du = map.row0().dot(direction) - u() * away;
    double dv = map.row1().dot(direction) - v() * away;
    double length = Numbers.length(du, dv) + 1e-12;
    tx = du / length;
    ty = dv / length;
    return this;
  }

  double tx() {
    return tx;
  }

  double ty() {
    return ty;
  }

  Vec3 forward() {
    return map.row2().unit();
  }

  /** The point that is seen at a place, so far beyond the origin. */
  Vec3 point(double u, double v, double depth) {
    double grow = 1 + perspective * depth;
    return map.transposeTimes(new Vec3(u * grow - pose.shiftX(), v * grow - pose.shiftY(), depth))
        .times(Math.exp(-2 * pose.scale()));
  }

  /** The derivative of {@code n · pixel} by the last point's place. */
  Vec3 gradient(double nx, double ny) {
    return map.transposeTimes(inCamera(nx, ny));
  }

  /** Its derivatives by the pose's six values, and then by the perspective. */
  double[] poseGradient(double nx, double ny) {
    Vec3 pull = inCamera(nx, ny);
    Vec3 at = new Vec3(x, y, z);
    Vec3 torque = at.cross(pull);
    return new double[] {
      torque.dot(turnAxis),
      torque.dot(tiltAxis),
      torque.z(),
      pull.x(),
      pull.y(),
      pull.dot(at),
      -(nx * u() + ny * v()) * z * shrink
    };
  }

  private Vec3 inCamera(double nx, double ny) {
    return new Vec3(nx, ny, -perspective * (nx * u() + ny * v())).times(shrink);
  }
}
