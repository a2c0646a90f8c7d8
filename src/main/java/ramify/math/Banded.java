package ramify.math;

/**
 * A symmetric, positive definite system whose entries lie near the diagonal. It is filled, then
 * factored in place by Cholesky's method, at a cost that is linear in its size. EJML has none.
 */
public final class Banded {
  private final int size;
  private final int band;

  /** The lower triangle: entry (i, j) is at {@code (i + 1) · band + j}. */
  private final double[] lower;

  /** No entry is further than {@code band} from the diagonal. */
  public Banded(int size, int band) {
    this.size = size;
    this.band = band;
    lower = new double[size * (band + 1)];
  }

  public int size() {
    return size;
  }

  /** Adds to an entry on or below the diagonal. */
  public void add(int row, int column, double value) {
    lower[(row + 1) * band + column] += value;
  }

  /** Replaces the matrix by L, where it was L·Lᵀ. */
  public void factor() {
    for (int i = 0; i < size; i++) {
      int row = (i + 1) * band;
      int first = Math.max(0, i - band);
      for (int j = first; j <= i; j++) {
        int other = (j + 1) * band;
        double sum = lower[row + j];
        for (int k = first; k < j; k++) {
          sum -= lower[row + k] * lower[other + k];
        }
        if (j == i && !(sum > 0)) {
          throw new ArithmeticException("the system is not positive definite");
        }
        lower[row + j] = j == i ? Math.sqrt(sum) : sum / lower[other + j];
      }
    }
  }

  /** Solves the factored system. */
  public double[] solve(double[] right) {
    double[] half = right.clone();
    for (int i = 0; i < size; i++) {
      for (int k = Math.max(0, i - band); k < i; k++) {
        half[i] -= lower[(i + 1) * band + k] * half[k];
      }
      half[i] /= lower[(i + 1) * band + i];
    }
    return colour(half);
  }

  /** Solves Lᵀ·x = white. White noise becomes a draw whose precision is the factored matrix. */
  public double[] colour(double[] white) {
    double[] x = white.clone();
    for (int i = size - 1; i >= 0; i--) {
      x[i] /= lower[(i + 1) * band + i];
      for (int k = Math.max(0, i - band); k < i; k++) {
        x[k] -= lower[(i + 1) * band + k] * x[i];
      }
    }
    return x;
  }
}
