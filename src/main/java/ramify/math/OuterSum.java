package ramify.math;

/**
 * A sum of weighted outer products {@code w r rᵀ}, as an upper triangle with one extra column. Rows
 * are added a batch at a time, which is several times faster than one by one.
 */
public final class OuterSum {
  private static final int BATCH = 4;

  private final double[][] sum;
  private final double[][] rows;
  private final double[] weights = new double[BATCH];
  private int count;

  /** Rows have {@code size + 1} entries. */
  public OuterSum(int size) {
    sum = new double[size][size + 1];
    rows = new double[BATCH][size + 1];
  }

  /** The buffer to write the next row into. */
  public double[] nextRow(double weight) {
    if (count == BATCH) {
      flush();
    }
    weights[count] = weight;
    return rows[count++];
  }

  public double[][] total() {
    flush();
    return sum;
  }

  private void flush() {
    double[] scales = new double[BATCH];
    for (int i = 0; i < sum.length; i++) {
      for (int k = 0; k < count; k++) {
        scales[k] = weights[k] * rows[k][i];
      }
      Conditional.addCombination(sum[i], scales, rows, count, i);
    }
    count = 0;
  }
}
