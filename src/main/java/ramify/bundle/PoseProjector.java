package ramify.bundle;

import ramify.camera.Pixel;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * A {@link Projector} for a {@link Pose}. It adds the lens's bend, the picture's zoom and the
 * derivatives by the pose. Not thread-safe.
 */
public final class PoseProjector {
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

  private final Projector ideal;
  private Vec3 point = Vec3.ZERO;

  /** The last point as an ideal lens shows it, and how much farther out the picture does. */
  private double across;

  private double down;
  private double stretch;

  public PoseProjector(Pose pose, Optics optics) {
    stand = optics.stand(pose);
    perspective = optics.perspective();
    bend = optics.bend().orElse(0);
    reframed = optics.aim().isPresent();
    zoom = optics.zoom(pose);
    centre = optics.centre(pose);
    Mat3 rotation = pose.rotation();
    map = rotation.times(Math.exp(stand.scale()));
    ideal =
        new Projector(
            new Mat3(map.row0(), map.row1(), map.row2().times(perspective)),
            new Vec3(stand.shiftX(), stand.shiftY(), 1),
            Pose.NEAREST);
    turnAxis = rotation.times(Vec3.Z);
    tiltAxis = new Vec3(Math.cos(pose.roll()), Math.sin(pose.roll()), 0);
  }

  public PoseProjector project(Vec3 place) {
    point = place;
    ideal.project(place);
    across = ideal.u();
    down = ideal.v();
    stretch = stretch(across, down);
    return this;
  }

  private double stretch(double right, double below) {
    double bent = bend * (right * right + below * below);
    return zoom * (1 - bent + 2 * bent * bent);
  }

  /** Of the last point, beyond the origin. */
  double depth() {
    return map.row2().dot(point);
  }

  public double u() {
    return across * stretch + centre.x();
  }

  public double v() {
    return down * stretch + centre.y();
  }

  /** Projects a direction at the last point into {@link #tx} and {@link #ty}. */
  PoseProjector aim(Vec3 direction) {
    ideal.aim(direction);
    return this;
  }

  double tx() {
    return ideal.tx();
  }

  double ty() {
    return ideal.ty();
  }

  Vec3 forward() {
    return map.row2().unit();
  }

  /** The point that is seen at a place, so far beyond the origin. */
  public Vec3 point(double u, double v, double depth) {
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
  public Vec3 gradient(double nx, double ny) {
    return map.transposeTimes(inCamera(nx, ny));
  }

  /** Its derivatives by the pose's six values, and then by the bend and the perspective. */
  double[] poseGradient(double nx, double ny) {
    Vec3 pull = inCamera(nx, ny);
    Vec3 at = map.times(point);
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
      -(pull.x() * across + pull.y() * down) * at.z()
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
    return new Vec3(right, below, -perspective * (right * across + below * down))
        .times(1 / ideal.depth());
  }
}
