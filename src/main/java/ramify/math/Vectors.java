package ramify.math;

/** Arithmetic on arrays of numbers. */
public final class Vectors {
  private Vectors() {}

  /** In two running sums, which a processor adds side by side. */
  public static double dot(double[] a, double[] b) {
    double even = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
    double odd = 0;
    for (int i = 0; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd;
  }

  /** Does {@code target += scale · source} on a range, in a form that the compiler vectorises. */
  public static void addScaled(double[] target, double scale, double[] source, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += scale * source[j];
    }
  }
}
