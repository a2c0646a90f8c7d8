package ramify.math;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Small numerical functions. */
public final class Numbers {
  /** Added to a length or a sum that may be 0, before something is divided by it. */
  public static final double TINY = 1e-9;

  /** The squared width of a uniform distribution over its variance. */
  public static final int UNIFORM = 12;

  private Numbers() {}

  /** From 1 for no residual to a half at two deviations, as Cauchy's likelihood falls. */
  public static double closeness(double deviations) {
    return 1 / (1 + square(deviations / 2));
  }

  public static double square(double x) {
    return x * x;
  }

  /** The length of a 2D vector, without the cost of {@link Math#hypot}. */
  public static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  public static double clamp(double x, double low, double high) {
    return x < low ? low : x > high ? high : x;
  }

  public static int clamp(int x, int low, int high) {
    return Math.max(low, Math.min(high, x));
  }

  public static double logistic(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  /**
   * The value below which a share of the first {@code count} values lie, or 0 for none. Sorts them.
   */
  public static double quantile(double[] values, int count, double share) {
    Arrays.sort(values, 0, count);
    return count == 0 ? 0 : values[Math.min(count - 1, (int) (share * count))];
  }

  /** The median of a measure over items, or 0 for none. */
  public static <T> double median(Collection<T> items, ToDoubleFunction<T> measure) {
    double[] values = new double[items.size()];
    int count = 0;
    for (T item : items) {
      values[count++] = measure.applyAsDouble(item);
    }
    return quantile(values, count, 0.5);
  }

  /** The first of one item or more whose measure is greatest. */
  public static int argMax(int[] items, IntToDoubleFunction measure) {
    int best = items[0];
    double most = Double.NEGATIVE_INFINITY;
    for (int item : items) {
      double value = measure.applyAsDouble(item);
      if (value > most) {
        most = value;
        best = item;
      }
    }
    return best;
  }

  /** The sample standard deviation, or 0 for fewer than two values. */
  public static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Math.sqrt(
        Arrays.stream(values).map(v -> square(v - mean)).sum() / Math.max(1, values.length - 1));
  }

  /** At most {@code count} items, evenly spread, with the first and the last. */
  public static <T> List<T> spread(List<T> items, int count) {
    if (items.size() <= count) {
      return items;
    }
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) (i * (items.size() - 1L) / Math.max(1, count - 1))))
        .toList();
  }

  /** A copy, from the last item to the first. */
  public static <T> List<T> reversed(List<T> items) {
    return IntStream.range(0, items.size()).mapToObj(i -> items.get(items.size() - 1 - i)).toList();
  }
}
