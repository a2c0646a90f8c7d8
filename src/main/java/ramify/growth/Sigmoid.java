package ramify.growth;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A logistic curve of a length to a power, in its logarithm: a + power · log σ((t − m) / w).
 *
 * @param parameters a, m and log w
 * @param covariance of those, by Laplace's approximation
 * @param cost the negative log posterior
 */
record Sigmoid(int power, Vec3 parameters, Mat3 covariance, double cost) {
  /**
   * What a plant's organs have in common.
   *
   * @param logWidth the mean of log w, and {@code spread} its deviation
   * @param noise multiplies the samples' own deviations. Much of those is common to all dates
   */
  record Prior(double logWidth, double spread, double noise) {}

  /** m is so many widths after an organ is first seen, give or take the second and its days. */
  private static final double DELAY = 1;

  private static final double DELAYS = 3;

  /** The fit starts from m at so many places, and takes so many steps. */
  private static final int STARTS = 7;

  private static final int STEPS = 12;

  /** No step moves m by more widths than this, or log w by more. */
  private static final double LONGEST_STEP = 0.7;

  /** By Gauss and Newton's method, with Student's weights. */
  static Sigmoid fit(List<Sample> samples, int power, Prior prior) {
    double width = Math.exp(prior.logWidth());
    double first = samples.get(0).day() - DELAYS * width;
    double last = samples.get(samples.size() - 1).day() + width;
    Sigmoid best =
        IntStream.range(0, STARTS)
            .mapToObj(
                i ->
                    new Sigmoid(
                        power,
                        new Vec3(0, first + (last - first) * i / (STARTS - 1), prior.logWidth()),
                        Mat3.ZERO,
                        0))
            .map(
                shape ->
                    shape.at(
                        shape.parameters.plus(
                            Numbers.median(samples, each -> each.log() - shape.log(each.day())),
                            Vec3.X),
                        samples,
                        prior))
            .min(Comparator.comparingDouble(Sigmoid::cost))
            .orElseThrow();
    double share = 1;
    for (int i = 0; i < STEPS; i++) {
      Vec3 step = best.covariance.times(best.slope(samples, prior));
      double length = Math.max(Math.abs(step.y()) / width, Math.abs(step.z()));
      Sigmoid next =
          best.at(
              best.parameters.plus(share / Math.max(1, length / LONGEST_STEP), step),
              samples,
              prior);
      share = next.cost < best.cost ? 1 : share / 2;
      best = next.cost < best.cost ? next : best;
    }
    return best;
  }

  private Sigmoid at(Vec3 other, List<Sample> samples, Prior prior) {
    Sigmoid curve = new Sigmoid(power, other, Mat3.ZERO, 0);
    Mat3 precision = precision(samples, prior);
    double sum = precision.quadratic(other.minus(mean(samples, prior))) / 2;
    for (Sample sample : samples) {
      Vec3 gradient = curve.gradient(sample.day());
      precision = precision.plus(Mat3.outer(gradient, gradient).times(curve.weight(sample, prior)));
      sum +=
          (Sample.DEGREES + 1)
              * Math.log1p(Numbers.square(curve.misfit(sample) / prior.noise()) / Sample.DEGREES)
              / 2;
    }
    return new Sigmoid(power, other, precision.inverse(), sum);
  }

  /** Of the log posterior. */
  private Vec3 slope(List<Sample> samples, Prior prior) {
    Vec3 slope = precision(samples, prior).times(mean(samples, prior).minus(parameters));
    for (Sample sample : samples) {
      slope =
          slope.plus(
              weight(sample, prior) * (sample.log() - log(sample.day())), gradient(sample.day()));
    }
    return slope;
  }

  private static Vec3 mean(List<Sample> samples, Prior prior) {
    return new Vec3(0, samples.get(0).day() + DELAY * Math.exp(prior.logWidth()), prior.logWidth());
  }

  private static Mat3 precision(List<Sample> samples, Prior prior) {
    double days = samples.get(samples.size() - 1).day() - samples.get(0).day();
    double delay = Numbers.length(DELAYS * Math.exp(prior.logWidth()), days / 2);
    return Mat3.of(
        0, 0, 0, 0, 1 / Numbers.square(delay), 0, 0, 0, 1 / Numbers.square(prior.spread()));
  }

  private double weight(Sample sample, Prior prior) {
    return (Sample.DEGREES + 1)
        / (Sample.DEGREES * Numbers.square(prior.noise()) + Numbers.square(misfit(sample)))
        / Numbers.square(sample.error());
  }

  /** In the sample's own deviations. */
  double misfit(Sample sample) {
    return (sample.log() - log(sample.day())) / sample.error();
  }

  double width() {
    return Math.exp(parameters.z());
  }

  private double phase(double day) {
    return (day - parameters.y()) / width();
  }

  double log(double day) {
    double phase = phase(day);
    return parameters.x() + power * (Math.min(0, phase) - Math.log1p(Math.exp(-Math.abs(phase))));
  }

  /** The derivative of {@link #log} by the day. */
  double rate(double day) {
    return power * Numbers.logistic(-phase(day)) / width();
  }

  /** Of {@link #log}, by the parameters. */
  Vec3 gradient(double day) {
    return new Vec3(1, -rate(day), -rate(day) * (day - parameters.y()));
  }

  /** Of {@link #rate}, likewise. */
  Vec3 rateGradient(double day) {
    double grown = Numbers.logistic(phase(day));
    return new Vec3(0, grown / width(), grown * phase(day) - 1).times(rate(day));
  }
}
