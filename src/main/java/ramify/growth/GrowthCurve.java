package ramify.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.growth.Smoother.Sample;
import ramify.growth.Smoother.State;
import ramify.math.Numbers;
import ramify.result.Traits.Measure;
import ramify.tree.Vec3;

/** A size from the first day that it was measured to the last, smoothed. */
public final class GrowthCurve {
  /** The priors that are tried: λ and σ in units of the days between dates, and the noise. */
  private static final double[] DECAYS = {0.15, 0.3, 0.6, 1.2};

  private static final double[] RATES = {0.03, 0.07, 0.15, 0.3, 0.6};
  private static final double[] NOISES = {1, 0.5, 2};

  /** They are tried on at most so many organs. */
  private static final int POOLED = 12;

  /** The greatest rate is sought at so many days from one date to the next. */
  private static final int BETWEEN = 4;

  private final List<State> states;

  /** The share of each size that all dates have in common, and that smoothing leaves. */
  private final double common;

  private GrowthCurve(List<Sample> samples, Smoother smoother) {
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
    states = smoother.smooth(samples, days);
    common =
        Numbers.median(samples, Sample::error)
            * Math.sqrt(Math.max(0, 1 - Numbers.square(smoother.noise())));
  }

  /**
   * Smooths like sizes of one plant, such as its leaves' areas, under the one prior that has the
   * most evidence from all. Each has one sample or more, in order.
   */
  static List<GrowthCurve> of(List<List<Sample>> sizes) {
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
    List<Smoother> priors = new ArrayList<>();
    for (double noise : NOISES) {
      for (double decay : DECAYS) {
        DoubleStream.of(RATES)
            .forEach(rate -> priors.add(new Smoother(decay / step, rate / step, noise)));
      }
    }
    Smoother best =
        priors.get(
            Numbers.argMax(
                IntStream.range(0, priors.size()).toArray(),
                i -> longest.stream().mapToDouble(priors.get(i)::evidence).sum()));
    return sizes.stream().map(samples -> new GrowthCurve(samples, best)).toList();
  }

  private Optional<State> on(double day) {
    return states.stream().filter(state -> state.day() == day).findFirst();
  }

  /** The size on a day that it was measured. */
  public Optional<Measure> size(double day) {
    return on(day).map(this::size);
  }

  private Measure size(State state) {
    double size = Math.exp(state.mean().x());
    return new Measure(size, size * Numbers.length(common, deviation(state, Vec3.X)));
  }

  /** On its last day. */
  public Measure finalSize() {
    return size(states.get(states.size() - 1));
  }

  /** The growth of the logarithm per day, on a day that it was measured. One date gives none. */
  public Optional<Measure> relativeRate(double day) {
    return on(day)
        .filter(state -> states.size() > 1)
        .map(state -> new Measure(state.mean().y(), deviation(state, Vec3.Y)));
  }

  /** The most that it grew in a day, eˣv. One date gives none. */
  public Optional<Measure> greatestRate() {
    return states.stream()
        .filter(state -> states.size() > 1)
        .max(Comparator.comparingDouble(state -> Math.exp(state.mean().x()) * state.mean().y()))
        .map(
            state -> {
              double size = Math.exp(state.mean().x());
              double rate = state.mean().y();
              return new Measure(
                  size * rate,
                  size * Numbers.length(common * rate, deviation(state, new Vec3(rate, 1, 0))));
            });
  }

  private static double deviation(State state, Vec3 along) {
    return Math.sqrt(Math.max(0, state.covariance().quadratic(along)));
  }
}
