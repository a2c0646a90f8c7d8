package ramify.math;

import java.util.List;
import org.ejml.simple.SimpleEVD;
import org.ejml.simple.SimpleMatrix;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** The mean and the covariance of some points. */
public record Scatter(Vec3 mean, Mat3 covariance) {
  /** Of one point or more. */
  public static Scatter of(List<Vec3> points) {
    Vec3 mean = mean(points);
    double[] sums = new double[6];
    for (Vec3 point : points) {
      double x = point.x() - mean.x();
      double y = point.y() - mean.y();
      double z = point.z() - mean.z();
      sums[0] += x * x;
      sums[1] += x * y;
      sums[2] += x * z;
      sums[3] += y * y;
      sums[4] += y * z;
      sums[5] += z * z;
    }
    Mat3 sum =
        new Mat3(
            new Vec3(sums[0], sums[1], sums[2]),
            new Vec3(sums[1], sums[3], sums[4]),
            new Vec3(sums[2], sums[4], sums[5]));
    return new Scatter(mean, sum.times(1.0 / points.size()));
  }

  /** Of one point or more. */
  public static Vec3 mean(List<Vec3> points) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (Vec3 point : points) {
      x += point.x();
      y += point.y();
      z += point.z();
    }
    return new Vec3(x, y, z).times(1.0 / points.size());
  }

  /** The direction in which the points spread most. */
  public Vec3 axis() {
    SimpleMatrix matrix = new SimpleMatrix(3, 3);
    for (int i = 0; i < 9; i++) {
      // Rounding must not make it asymmetric, or its eigenvalues might be complex.
      matrix.set(i, covariance.get(Math.min(i / 3, i % 3), Math.max(i / 3, i % 3)));
    }
    SimpleEVD<SimpleMatrix> eigen = matrix.eig();
    SimpleMatrix vector = eigen.getEigenVector(eigen.getIndexMax());
    return vector == null ? Vec3.X : Vec3.at(vector.getDDRM().data, 0).unit();
  }

  /** The length of an even row of points that spreads as much as these do along their axis. */
  public double extent() {
    return Math.sqrt(Numbers.UNIFORM * Math.max(0, covariance.quadratic(axis())));
  }

  /** These points, seen along a unit direction. */
  public Scatter across(Vec3 direction) {
    Mat3 flat = Mat3.IDENTITY.plus(Mat3.outer(direction, direction).times(-1));
    return new Scatter(mean, flat.times(covariance).times(flat));
  }
}
