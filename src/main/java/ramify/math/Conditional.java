package ramify.math;

import java.util.Arrays;

/**
 * The Gaussian {@code p(x | y)} that remains when x is eliminated from a joint density in
 * information form: {@code R x + S y = d + white noise}, with R upper triangular.
 *
 * <p>The filters along the tree and over the views are both chains of this one step. It is a
 * partial Cholesky factorisation, which EJML does not offer.
 */
public final class Conditional {
  private final double[][] rows;
  private final int size;
  private final int total;

  private Conditional(double[][] rows, int total) {
    this.rows = rows;
    this.size = rows.length;
    this.total = total;
  }

  /**
   * Eliminates the first {@code size} variables, in place.
   *
   * @param system the upper triangle of the precision Λ, with the information vector η as an extra
   *     last column. Its later rows are left holding the marginal of y.
   */
  public static Conditional eliminate(double[][] system, int size) {
    int total = system.length;
    Combination pivots = new Combination(size);
    for (int i = 0; i < total; i++) {
      for (int k = 0; k < Math.min(i, size); k++) {
        pivots.add(-system[k][i], system[k]);
      }
      pivots.drainInto(system[i], i, total + 1);
      if (i < size) {
        makePivot(system[i], i, total + 1);
      }
    }
    return new Conditional(Arrays.copyOf(system, size), total);
  }

  private static void makePivot(double[] row, int diagonal, int end) {
    if (!(row[diagonal] > 0)) {
      throw new ArithmeticException("a precision matrix is not positive definite");
    }
    double scale = 1 / Math.sqrt(row[diagonal]);
    for (int j = diagonal; j < end; j++) {
      row[j] *= scale;
    }
  }

  /** Returns {@code E[x | y]}. */
  public double[] mean(double[] y) {
    double[] x = new double[size];
    for (int k = size - 1; k >= 0; k--) {
      double[] row = rows[k];
      double sum = row[total];
      for (int j = size; j < total; j++) {
        sum -= row[j] * y[j - size];
      }
      for (int j = k + 1; j < size; j++) {
        sum -= row[j] * x[j];
      }
      x[k] = sum / row[k];
    }
    return x;
  }

  /**
   * Returns {@code Cov(x, w)} from {@code Cov(y, w)}, for any w that depends on x only through y.
   */
  public double[][] covarianceWith(double[][] ofY, int columns) {
    double[][] ofX = new double[size][columns];
    Combination later = new Combination(total);
    for (int k = size - 1; k >= 0; k--) {
      double[] row = rows[k];
      for (int j = k + 1; j < total; j++) {
        later.add(-row[j] / row[k], j < size ? ofX[j] : ofY[j - size]);
      }
      later.drainInto(ofX[k], 0, columns);
    }
    return ofX;
  }

  /** Returns the covariance of {@code [x; y]} from that of y (Takahashi's recursion). */
  public double[][] jointCovariance(double[][] ofY) {
    double[][] joint = new double[total][total];
    for (int i = size; i < total; i++) {
      System.arraycopy(ofY[i - size], 0, joint[i], size, total - size);
    }
    Combination later = new Combination(total);
    for (int k = size - 1; k >= 0; k--) {
      double[] row = rows[k];
      for (int j = k + 1; j < total; j++) {
        later.add(-row[j] / row[k], joint[j]);
      }
      later.drainInto(joint[k], k + 1, total);
      double variance = 1 / row[k];
      for (int j = k + 1; j < total; j++) {
        joint[j][k] = joint[k][j];
        variance -= row[j] * joint[k][j];
      }
      joint[k][k] = variance / row[k];
    }
    return joint;
  }

  /** The log of the integral over x that this step took, without its powers of 2π. */
  public double logIntegral() {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += 0.5 * Numbers.square(rows[k][total]) - Math.log(rows[k][k]);
    }
    return sum;
  }
}
