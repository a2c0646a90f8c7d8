package ramify.pose;

import ramify.camera.Pixel;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** A {@link Pose} for inner loops: it holds the last point that it projected. Not thread-safe. */
final class Sight {
  /** Enough fixed-point steps to undo a wide lens's bend to a tenth of a pixel. */
  private static final int UNBENDINGS = 5;

  private final Pose stand;
  private final double perspective;
  private final double bend;
  private final boolean reframed;
  private final double zoom;
  private final Pixel centre;
  private final Mat3 map;
  private final Vec3 turnAxis;
  private final Vec3 tiltAxis;
  private double x;
  private double y;
  private double z;
  private double shrink;

  /** The last point as an ideal lens shows it, and how much farther out the picture does. */
  private double across;

  private double down;
  private double stretch;
  private double tx;
  private double ty;

  Sight(Pose pose, Optics optics) {
    stand = optics.stand(pose);
    perspective = optics.perspective();
    bend = optics.bend().orElse(0);
    reframed = optics.aim().isPresent();
    zoom = optics.zoom(pose);
    centre = optics.centre(pose);
    Mat3 rotation = pose.rotation();
    map = rotation.times(Math.exp(stand.scale()));
    turnAxis = rotation.times(Vec3.Z);
    tiltAxis = new Vec3(Math.cos(pose.roll()), Math.sin(pose.roll()), 0);
  }

  Sight project(Vec3 point) {
    x = map.row0().dot(point);
    y = map.row1().dot(point);
    z = map.row2().dot(point);
    shrink = 1 / Math.max(0.2, 1 + perspective * z);
    across = (x + stand.shiftX()) * shrink;
    down = (y + stand.shiftY()) * shrink;
    stretch = stretch(across, down);
    return this;
  }

  private double stretch(double right, double below) {
    double bent = bend * (right * right + below * below);
    return zoom * (1 - bent + 2 * bent * bent);
  }

  /** Of the last point, beyond the origin. */
  double depth() {
    return z;
  }

  double u() {
    return across * stretch + centre.x();
  }

  double v() {
    return down * stretch + centre.y();
  }

  /** Projects a direction at the last point into {@link #tx} and {@link #ty}. */
  Sight aim(Vec3 direction) {
    double away = perspective * map.row2().dot(direction);
    double du = map.row0().dot(direction) - across * away;
    double dv = map.row1().dot(direction) - down * away;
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
    double right = u - centre.x();
    double below = v - centre.y();
    double factor = zoom;
    for (int i = 0; i < UNBENDINGS && bend != 0; i++) {
      factor = stretch(right / factor, below / factor);
    }
    double grow = (1 + perspective * depth) / factor;
    return map.transposeTimes(
            new Vec3(right * grow - stand.shiftX(), below * grow - stand.shiftY(), depth))
        .times(Math.exp(-2 * stand.scale()));
  }

  /** The derivative of {@code n · pixel} by the last point's place. */
  Vec3 gradient(double nx, double ny) {
    return map.transposeTimes(inCamera(nx, ny));
  }

  /** Its derivatives by the pose's six values, and then by the bend and the perspective. */
  double[] poseGradient(double nx, double ny) {
    Vec3 pull = inCamera(nx, ny);
    Vec3 at = new Vec3(x, y, z);
    Vec3 torque = at.cross(pull);
    double out = nx * across + ny * down;
    double squared = across * across + down * down;
    return new double[] {
      torque.dot(turnAxis),
      torque.dot(tiltAxis),
      torque.z(),
      reframed ? nx : pull.x(),
      reframed ? ny : pull.y(),
      reframed ? stretch * out - zoom * (nx * stand.shiftX() + ny * stand.shiftY()) : pull.dot(at),
      out * squared * steepening(),
      -(pull.x() * across + pull.y() * down) * z
    };
  }

  /** The stretch's derivative by the product of the bend and the squared radius. */
  private double steepening() {
    return zoom * (4 * bend * (across * across + down * down) - 1);
  }

  private Vec3 inCamera(double nx, double ny) {
    double radial = 2 * bend * steepening() * (nx * across + ny * down);
    double right = stretch * nx + radial * across;
    double below = stretch * ny + radial * down;
    return new Vec3(right, below, -perspective * (right * across + below * down)).times(shrink);
  }
}
