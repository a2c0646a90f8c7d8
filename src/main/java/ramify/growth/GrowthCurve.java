package ramify.growth;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.growth.Smoother.State;
import ramify.math.Numbers;
import ramify.result.Traits.Measure;
import ramify.tree.Vec3;

/**
 * A size from the first day that it was measured to the last. Its logarithm is a Gaussian process
 * about a {@link Sigmoid}, so it follows a plant that stalls or wilts too.
 */
public final class GrowthCurve {
  /** The deviation of log w before anything is known of a plant, and among its organs. */
  private static final double ANY_WIDTH = 1;

  private static final double WIDTHS = 0.15;

  /** What the organs have in common is fitted in so many rounds, on at most so many of them. */
  private static final int ROUNDS = 3;

  private static final int POOLED = 12;

  /** The samples' scatter is no less than this share of their own deviations. */
  private static final double LEAST_NOISE = 0.3;

  /** The median of |x| under Student's density, as that weights the samples. */
  private static final double USUAL_MISFIT = 0.74;

  /** The processes that are tried: λ and σ in units of the days between dates. */
  private static final double[] DECAYS = {0.3, 1};

  private static final double[] RATES = {0.004, 0.012, 0.04, 0.12, 0.4};

  /** The greatest rate is sought at so many days from one date to the next. */
  private static final int BETWEEN = 4;

  private final Sigmoid sigmoid;
  private final List<State> states;

  /** The share of each size that all dates have in common, and that smoothing leaves. */
  private final double common;

  private GrowthCurve(List<Sample> samples, Sigmoid sigmoid, Smoother smoother) {
    double[] sampled = samples.stream().mapToDouble(Sample::day).distinct().toArray();
    double[] days =
        IntStream.rangeClosed(0, BETWEEN * (sampled.length - 1))
            .mapToDouble(
                i -> {
                  double from = sampled[i / BETWEEN];
                  return i % BETWEEN == 0
                      ? from
                      : from + (sampled[i / BETWEEN + 1] - from) * (i % BETWEEN) / BETWEEN;
                })
            .toArray();
    this.sigmoid = sigmoid;
    states = smoother.smooth(residuals(samples, sigmoid), days);
    common =
        samples.stream().mapToDouble(Sample::error).min().orElseThrow()
            * Math.sqrt(Math.max(0, 1 - Numbers.square(smoother.noise())));
  }

  /**
   * Smooths like sizes of one plant, such as its leaves' areas, under a prior that is fitted to all
   * of them. Each has one sample or more, in order, and is a length to a power.
   */
  static List<GrowthCurve> of(List<List<Sample>> sizes, int power) {
    List<List<Sample>> longest =
        sizes.stream()
            .sorted(Comparator.comparingInt(samples -> -samples.size()))
            .limit(POOLED)
            .toList();
    double step =
        longest.stream()
            .findFirst()
            .map(some -> (some.get(some.size() - 1).day() - some.get(0).day()) / (some.size() - 1))
            .filter(days -> days > 0)
            .orElse(1.0);
    Sigmoid.Prior prior = prior(longest, power, step);
    List<List<Sample>> residuals =
        longest.stream()
            .map(samples -> residuals(samples, Sigmoid.fit(samples, power, prior)))
            .toList();
    List<Smoother> processes =
        DoubleStream.of(DECAYS)
            .boxed()
            .flatMap(
                decay ->
                    DoubleStream.of(RATES)
                        .mapToObj(rate -> new Smoother(decay / step, rate / step, prior.noise())))
            .toList();
    Smoother best =
        processes.get(
            Numbers.argMax(
                IntStream.range(0, processes.size()).toArray(),
                i -> residuals.stream().mapToDouble(processes.get(i)::evidence).sum()));
    return sizes.stream()
        .map(samples -> new GrowthCurve(samples, Sigmoid.fit(samples, power, prior), best))
        .toList();
  }

  /** A curve has three parameters, so only samples beyond those tell the noise. */
  private static Sigmoid.Prior prior(List<List<Sample>> sizes, int power, double step) {
    Sigmoid.Prior prior = new Sigmoid.Prior(Math.log(step), ANY_WIDTH, 1);
    for (int round = 0; round < ROUNDS && !sizes.isEmpty(); round++) {
      double precision = 1 / Numbers.square(ANY_WIDTH);
      double sum = precision * Math.log(step);
      DoubleStream.Builder misfits = DoubleStream.builder().add(USUAL_MISFIT).add(USUAL_MISFIT);
      for (List<Sample> samples : sizes) {
        Sigmoid fit =
            Sigmoid.fit(
                samples, power, new Sigmoid.Prior(prior.logWidth(), ANY_WIDTH, prior.noise()));
        double known =
            1 / (fit.covariance().get(2, 2) + Numbers.square(WIDTHS))
                - 1 / (Numbers.square(ANY_WIDTH) + Numbers.square(WIDTHS));
        precision += known;
        sum += known * fit.parameters().z();
        int spare = samples.size() - 3;
        samples.stream()
            .filter(sample -> spare > 0)
            .forEach(
                sample ->
                    misfits.add(
                        Math.abs(fit.misfit(sample)) * Math.sqrt(samples.size() / (double) spare)));
      }
      double[] all = misfits.build().toArray();
      prior =
          new Sigmoid.Prior(
              sum / precision,
              Numbers.length(WIDTHS, 1 / Math.sqrt(precision)),
              Math.max(LEAST_NOISE, Numbers.quantile(all, all.length, 0.5) / USUAL_MISFIT));
    }
    return prior;
  }

  private static List<Sample> residuals(List<Sample> samples, Sigmoid sigmoid) {
    return samples.stream()
        .map(each -> new Sample(each.day(), each.log() - sigmoid.log(each.day()), each.error()))
        .toList();
  }

  private Optional<State> on(double day) {
    return states.stream().filter(state -> state.day() == day).findFirst();
  }

  /** The size on a day that it was measured. */
  public Optional<Measure> size(double day) {
    return on(day).map(this::size);
  }

  private Measure size(State state) {
    double size = Math.exp(sigmoid.log(state.day()) + state.mean().x());
    return new Measure(size, size * Numbers.length(common, deviation(state, 1, 0)));
  }

  private double rate(State state) {
    return sigmoid.rate(state.day()) + state.mean().y();
  }

  /** On its last day. */
  public Measure finalSize() {
    return size(states.get(states.size() - 1));
  }

  /** The growth of the logarithm per day, on a day that it was measured. One date gives none. */
  public Optional<Measure> relativeRate(double day) {
    return on(day)
        .filter(state -> states.size() > 1)
        .map(state -> new Measure(rate(state), deviation(state, 0, 1)));
  }

  private State fastest() {
    return Collections.max(
        states, Comparator.comparingDouble(state -> size(state).value() * rate(state)));
  }

  /**
   * The most that it grew in a day. One date gives none. The error that the dates share may itself
   * change while the organ unfolds, and then passes for growth.
   */
  public Optional<Measure> greatestRate() {
    State state = fastest();
    double size = size(state).value();
    double rate = rate(state);
    double shared = common * Numbers.length(rate, 1 / sigmoid.width());
    return Optional.of(
            new Measure(size * rate, size * Numbers.length(shared, deviation(state, rate, 1))))
        .filter(each -> states.size() > 1);
  }

  /**
   * Whether it grew fastest between its first day and its last. If not, it may have grown faster.
   */
  public boolean isPeakSeen() {
    double day = fastest().day();
    return day > states.get(0).day() && day < states.get(states.size() - 1).day();
  }

  /** Of a sum of the logarithm and its rate. The curve's and the process's errors are added. */
  private double deviation(State state, double ofLog, double ofRate) {
    Vec3 gradient =
        sigmoid.gradient(state.day()).times(ofLog).plus(ofRate, sigmoid.rateGradient(state.day()));
    return Math.sqrt(
        Math.max(
            0,
            sigmoid.covariance().quadratic(gradient)
                + state.covariance().quadratic(new Vec3(ofLog, ofRate, 0))));
  }
}
