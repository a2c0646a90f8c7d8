package ramify.math;

/**
 * A sum of scaled vectors, collected and then added to a target. The result is that of {@link
 * Vectors#addScaled} for each in turn, in a quarter of the passes over the target. Not thread-safe.
 */
public final class Combination {
  private static final int PER_PASS = 4;

  private final double[] scales;
  private final double[][] sources;
  private int count;

  /** Has room for so many terms. */
  public Combination(int capacity) {
    scales = new double[capacity];
    sources = new double[capacity][];
  }

  /** Notes a term. The source is not read before {@link #drainInto}. */
  public void add(double scale, double[] source) {
    if (scale != 0) {
      scales[count] = scale;
      sources[count++] = source;
    }
  }

  /** Adds the terms to a range of the target, and forgets them. */
  public void drainInto(double[] target, int from, int to) {
    int term = 0;
    for (; term + PER_PASS <= count; term += PER_PASS) {
      addFour(term, target, from, to);
    }
    for (; term < count; term++) {
      Vectors.addScaled(target, scales[term], sources[term], from, to);
    }
    count = 0;
  }

  private void addFour(int first, double[] target, int from, int to) {
    double[] a = sources[first];
    double[] b = sources[first + 1];
    double[] c = sources[first + 2];
    double[] d = sources[first + 3];
    double sa = scales[first];
    double sb = scales[first + 1];
    double sc = scales[first + 2];
    double sd = scales[first + 3];
    for (int j = from; j < to; j++) {
      target[j] = target[j] + sa * a[j] + sb * b[j] + sc * c[j] + sd * d[j];
    }
  }
}
