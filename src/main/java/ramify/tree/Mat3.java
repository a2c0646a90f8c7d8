package ramify.tree;

/** A 3×3 matrix by rows: a rotation or a covariance. */
public record Mat3(Vec3 row0, Vec3 row1, Vec3 row2) {

  /** Keeps the factor of a singular matrix finite. */
  private static final double LEAST_PIVOT = 1e-18;

  public static final Mat3 IDENTITY = new Mat3(Vec3.X, Vec3.Y, Vec3.Z);
  public static final Mat3 ZERO = new Mat3(Vec3.ZERO, Vec3.ZERO, Vec3.ZERO);

  /** From nine values by rows. */
  public static Mat3 of(double... values) {
    return new Mat3(Vec3.at(values, 0), Vec3.at(values, 3), Vec3.at(values, 6));
  }

  /** Returns {@code a bᵀ}. */
  public static Mat3 outer(Vec3 a, Vec3 b) {
    return new Mat3(b.times(a.x()), b.times(a.y()), b.times(a.z()));
  }

  /** The right-handed turn about {@code axis} by its length in radians (Rodrigues' formula). */
  public static Mat3 rotation(Vec3 axis) {
    double angle = axis.norm();
    Vec3 u = axis.unit();
    Mat3 cross = of(0, -u.z(), u.y(), u.z(), 0, -u.x(), -u.y(), u.x(), 0);
    return IDENTITY
        .times(Math.cos(angle))
        .plus(cross.times(Math.sin(angle)))
        .plus(outer(u, u).times(1 - Math.cos(angle)));
  }

  /** The inverse of {@link #rotation}, for a turn of less than half a circle. */
  public Vec3 axisAngle() {
    Vec3 sine = new Vec3(row2.y() - row1.z(), row0.z() - row2.x(), row1.x() - row0.y());
    return sine.unit().times(Math.atan2(sine.norm(), trace() - 1));
  }

  public Vec3 row(int row) {
    return row == 0 ? row0 : row == 1 ? row1 : row2;
  }

  public double get(int row, int column) {
    return row(row).get(column);
  }

  public Vec3 times(Vec3 v) {
    return new Vec3(row0.dot(v), row1.dot(v), row2.dot(v));
  }

  public Mat3 times(Mat3 o) {
    return new Mat3(o.transposeTimes(row0), o.transposeTimes(row1), o.transposeTimes(row2));
  }

  public Mat3 times(double scale) {
    return new Mat3(row0.times(scale), row1.times(scale), row2.times(scale));
  }

  /** Returns {@code Mᵀ v}. */
  public Vec3 transposeTimes(Vec3 v) {
    return row0.times(v.x()).plus(v.y(), row1).plus(v.z(), row2);
  }

  public Mat3 plus(Mat3 o) {
    return new Mat3(row0.plus(o.row0), row1.plus(o.row1), row2.plus(o.row2));
  }

  public Mat3 transpose() {
    return new Mat3(times(Vec3.X), times(Vec3.Y), times(Vec3.Z));
  }

  public double determinant() {
    return row0.dot(row1.cross(row2));
  }

  public double trace() {
    return row0.x() + row1.y() + row2.z();
  }

  public Mat3 inverse() {
    return new Mat3(row1.cross(row2), row2.cross(row0), row0.cross(row1))
        .transpose()
        .times(1 / determinant());
  }

  /** Returns {@code vᵀ M v}: for a covariance and a unit vector, the variance along it. */
  public double quadratic(Vec3 v) {
    return v.dot(times(v));
  }

  /** The lower-triangular {@code L} with {@code L Lᵀ} equal to this covariance. */
  public Mat3 cholesky() {
    double a = Math.sqrt(Math.max(row0.x(), LEAST_PIVOT));
    double b = row1.x() / a;
    double c = Math.sqrt(Math.max(row1.y() - b * b, LEAST_PIVOT));
    double d = row2.x() / a;
    double e = (row2.y() - b * d) / c;
    return of(a, 0, 0, b, c, 0, d, e, Math.sqrt(Math.max(row2.z() - d * d - e * e, 0)));
  }
}
