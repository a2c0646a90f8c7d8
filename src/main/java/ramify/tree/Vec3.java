package ramify.tree;

import java.util.Random;

/** A point or direction in space. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);
  public static final Vec3 X = new Vec3(1, 0, 0);
  public static final Vec3 Y = new Vec3(0, 1, 0);
  public static final Vec3 Z = new Vec3(0, 0, 1);

  /** The three values that start at {@code offset}. */
  public static Vec3 at(double[] values, int offset) {
    return new Vec3(values[offset], values[offset + 1], values[offset + 2]);
  }

  /** A draw from the standard normal distribution. */
  public static Vec3 gaussian(Random random) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Vec3 plus(Vec3 o) {
    return new Vec3(x + o.x, y + o.y, z + o.z);
  }

  /** Returns {@code this + scale · o}. */
  public Vec3 plus(double scale, Vec3 o) {
    return new Vec3(x + scale * o.x, y + scale * o.y, z + scale * o.z);
  }

  public Vec3 minus(Vec3 o) {
    return new Vec3(x - o.x, y - o.y, z - o.z);
  }

  public Vec3 times(double scale) {
    return new Vec3(scale * x, scale * y, scale * z);
  }

  public double dot(Vec3 o) {
    return x * o.x + y * o.y + z * o.z;
  }

  public Vec3 cross(Vec3 o) {
    return new Vec3(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  public double distance(Vec3 o) {
    double dx = x - o.x;
    double dy = y - o.y;
    double dz = z - o.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** The same direction with length 1; the zero vector gives the z axis. */
  public Vec3 unit() {
    double norm = norm();
    return norm > 0 ? times(1 / norm) : Z;
  }

  /** The point at {@code share} of the way to {@code o}. */
  public Vec3 towards(Vec3 o, double share) {
    return plus(share, o.minus(this));
  }

  /** What is left after removing the component along a unit vector. */
  public Vec3 across(Vec3 unit) {
    return plus(-dot(unit), unit);
  }

  /** Some unit vector at right angles to this one. */
  public Vec3 perpendicular() {
    return cross(Math.abs(x) < Math.abs(z) ? X : Z).unit();
  }

  /** The angle to another direction, in radians. */
  public double angle(Vec3 o) {
    return Math.atan2(cross(o).norm(), dot(o));
  }
}
