package ramify.view;

import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * An ideal camera for inner loops: it holds the last point that it projected, and allocates
 * nothing. Not thread-safe.
 */
public final class Projector {
  /** Points nearer than this, in mm, are treated as behind the camera. */
  private static final double NEAREST = 1e-3;

  /** Keeps the direction of a line that is seen end on finite. */
  private static final double END_ON = 1e-12;

  /** It leaves the quotients of a projective map as they are. */
  private static final Lens UNIT = Lens.centred(1, 1, 1);

  private final double nearest;
  private final Lens lens;
  private final Vec3 right;
  private final Vec3 down;
  private final Vec3 forward;
  private final Vec3 shift;
  private double x;
  private double y;
  private double u;
  private double v;
  private double depth;
  private double tx;
  private double ty;

  public Projector(Camera camera) {
    this(camera.lens(), camera.rotation(), camera.translation(), NEAREST);
  }

  /** For any projective map {@code q = map·p + shift}, seen at {@code q / max(q.z, nearest)}. */
  public Projector(Mat3 map, Vec3 shift, double nearest) {
    this(UNIT, map, shift, nearest);
  }

  private Projector(Lens lens, Mat3 map, Vec3 shift, double nearest) {
    this.lens = lens;
    right = map.row0();
    down = map.row1();
    forward = map.row2();
    this.shift = shift;
    this.nearest = nearest;
  }

  /** The line of sight. */
  public Vec3 forward() {
    return forward;
  }

  /** Projects a point, and says whether it lies in the image. */
  public boolean project(Vec3 point) {
    return project(point.x(), point.y(), point.z());
  }

  /** As {@link #project(Vec3)}. */
  public boolean project(double px, double py, double pz) {
    double ahead = forward.x() * px + forward.y() * py + forward.z() * pz + shift.z();
    depth = ahead > nearest ? ahead : nearest;
    double scale = 1 / depth;
    x = (right.x() * px + right.y() * py + right.z() * pz + shift.x()) * scale;
    y = (down.x() * px + down.y() * py + down.z() * pz + shift.y()) * scale;
    u = lens.fx() * x + lens.cx();
    v = lens.fy() * y + lens.cy();
    return !isBehind() && lens.contains(u, v);
  }

  /** Whether the last point is behind the camera. */
  public boolean isBehind() {
    return depth <= nearest;
  }

  public double u() {
    return u;
  }

  public double v() {
    return v;
  }

  /** Whether the last point lies so many pixels inside the image. */
  public boolean isWithin(double marginPx) {
    return lens.contains(u() - marginPx, v() - marginPx)
        && lens.contains(u() + marginPx, v() + marginPx);
  }

  /** Of the last point, along the line of sight. */
  public double depth() {
    return depth;
  }

  public double pixelsPerMm() {
    return lens.fx() / depth;
  }

  /**
   * Projects a direction at the last point into {@link #tx} and {@link #ty}, and returns the share
   * of its length that is seen.
   */
  public double aim(Vec3 direction) {
    double along = forward.dot(direction);
    double du = right.dot(direction) - x * along;
    double dv = (down.dot(direction) - y * along) * lens.fy() / lens.fx();
    double length = Numbers.length(du, dv) + END_ON;
    tx = du / length;
    ty = dv / length;
    return length;
  }

  public double tx() {
    return tx;
  }

  public double ty() {
    return ty;
  }

  /** The derivative of {@code n · pixel} by the last point's place in the world. */
  public Vec3 gradient(double nx, double ny) {
    double a = nx * lens.fx() / depth;
    double b = ny * lens.fy() / depth;
    double c = -(a * x + b * y);
    return new Vec3(
        a * right.x() + b * down.x() + c * forward.x(),
        a * right.y() + b * down.y() + c * forward.y(),
        a * right.z() + b * down.z() + c * forward.z());
  }

  /**
   * Writes the derivatives of {@code n · pixel} by the camera's turn about a point so far before
   * it, its shift and its log focal length.
   */
  public void cameraGradient(double nx, double ny, double pivot, double[] into, int offset) {
    double a = nx * lens.fx();
    double b = ny * lens.fy();
    double c = -(a * x + b * y);
    double lever = 1 - pivot / depth;
    into[offset] = y * c - b * lever;
    into[offset + 1] = a * lever - x * c;
    into[offset + 2] = x * b - y * a;
    into[offset + 3] = a / depth;
    into[offset + 4] = b / depth;
    into[offset + 5] = c / depth;
    into[offset + 6] = -c;
  }
}
