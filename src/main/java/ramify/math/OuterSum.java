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
    for (int i = 0; i < sum.length; i++) {
      if (count == BATCH) {
        addBatch(i);
      } else {
        for (int k = 0; k < count; k++) {
          Vectors.addScaled(sum[i], weights[k] * rows[k][i], rows[k], i, sum[i].length);
        }
      }
    }
    count = 0;
  }

  private void addBatch(int i) {
    double[] target = sum[i];
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    double[] d = rows[3];
    double sa = weights[0] * a[i];
    double sb = weights[1] * b[i];
    double sc = weights[2] * c[i];
    double sd = weights[3] * d[i];
    for (int j = i; j < target.length; j++) {
      target[j] += sa * a[j] + sb * b[j] + sc * c[j] + sd * d[j];
    }
  }
}
