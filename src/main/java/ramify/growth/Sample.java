package ramify.growth;

import java.util.List;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.result.Traits.Measure;

/** The logarithm of a size on a day, with its deviation. */
record Sample(double day, double log, double error) {
  /** Errors are Student's with so many degrees, for an organ may have been cut wrongly. */
  static final double DEGREES = 4;

  private static final double LEAST_ERROR = 0.03;

  /**
   * A bud is hard to part from what carries it, so every length is also off by this share of the
   * organ's greatest.
   */
  private static final double OF_GROWN = 0.12;

  /** Of sizes above 0 that are lengths to a power. */
  static List<Sample> of(List<Double> days, List<Measure> sizes, int power) {
    double most = sizes.stream().mapToDouble(Measure::value).max().orElse(1);
    return IntStream.range(0, days.size())
        .mapToObj(
            i -> {
              Measure size = sizes.get(i);
              double youth = Math.pow(most / size.value(), 1.0 / power) - 1;
              return new Sample(
                  days.get(i),
                  Math.log(size.value()),
                  Numbers.length(
                      Numbers.length(LEAST_ERROR, size.sd() / size.value()),
                      power * OF_GROWN * youth));
            })
        .toList();
  }
}
