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
    for (int k = 0; k < size; k++) {
      double[] pivot = system[k];
      if (!(pivot[k] > 0)) {
        throw new ArithmeticException("a precision matrix is not positive definite");
      }
      double scale = 1 / Math.sqrt(pivot[k]);
      for (int j = k; j <= total; j++) {
        pivot[j] *= scale;
      }
      for (int i = k + 1; i < total; i++) {
        if (pivot[i] != 0) {
          addScaled(system[i], -pivot[i], pivot, i, total + 1);
        }
      }
    }
    return new Conditional(Arrays.copyOf(system, size), total);
  }

  /** Does {@code target += scale · source} on a range, in a form that the compiler vectorises. */
  public static void addScaled(double[] target, double scale, double[] source, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += scale * source[j];
    }
  }

  /** Adds a source for each scale to a target. Four at a time keep the target in a register. */
  public static void addCombination(double[] target, double[] scales, double[][] sources) {
    int k = 0;
    for (; k + 4 <= scales.length; k += 4) {
      double[] a = sources[k];
      double[] b = sources[k + 1];
      double[] c = sources[k + 2];
      double[] d = sources[k + 3];
      double sa = scales[k];
      double sb = scales[k + 1];
      double sc = scales[k + 2];
      double sd = scales[k + 3];
      for (int j = 0; j < target.length; j++) {
        target[j] += sa * a[j] + sb * b[j] + sc * c[j] + sd * d[j];
      }
    }
    for (; k < scales.length; k++) {
      addScaled(target, scales[k], sources[k], 0, target.length);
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
    for (int k = size - 1; k >= 0; k--) {
      double[] row = rows[k];
      for (int j = k + 1; j < total; j++) {
        if (row[j] != 0) {
          addScaled(ofX[k], -row[j] / row[k], j < size ? ofX[j] : ofY[j - size], 0, columns);
        }
      }
    }
    return ofX;
  }

  /** Returns the covariance of {@code [x; y]} from that of y (Takahashi's recursion). */
  public double[][] jointCovariance(double[][] ofY) {
    double[][] joint = new double[total][total];
    for (int i = size; i < total; i++) {
      System.arraycopy(ofY[i - size], 0, joint[i], size, total - size);
    }
    for (int k = size - 1; k >= 0; k--) {
      double[] row = rows[k];
      for (int j = k + 1; j < total; j++) {
        if (row[j] != 0) {
          addScaled(joint[k], -row[j] / row[k], joint[j], k + 1, total);
        }
      }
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
