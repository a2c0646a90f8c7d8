package ramify.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.math.Vectors;
import ramify.state.StateLayout;
import ramify.state.ViewState;

/**
 * The smoothed covariances of the basis coefficients, which allow for a {@link Drift}.
 *
 * @param each in every view
 * @param ofMean of their mean over the views
 * @param ofLaterMean about that mean, of the mean over a capture that takes as long again
 */
record SmoothedCovariances(List<double[][]> each, double[][] ofMean, double[][] ofLaterMean) {
  static final SmoothedCovariances NONE =
      new SmoothedCovariances(List.of(), new double[0][], new double[0][]);

  /**
   * At least so many sites count as one, for they share errors that leave no residual. Taken as
   * independent, they would seem to tell the sway in depth far too well. The number is empirical;
   * docs/accuracy.md has the coverage that it gives.
   */
  private static final double SITES_PER_ERROR = 4;

  /**
   * The sway that is still to come gets this many times its variance, for a real one has heavier
   * tails than its prior. This too is empirical.
   */
  private static final double UNFORESEEN = 1.5;

  /**
   * The views are those that the filter has passed through, and the {@link DesignEffect} theirs.
   */
  static SmoothedCovariances of(
      FilterPass pass, StateLayout layout, List<ViewState> views, double designEffect) {
    double sitesPerError = Math.max(SITES_PER_ERROR, TreeSmoother.UNSEEN * designEffect);
    Dynamics dynamics = pass.dynamics();
    double[] times = views.stream().mapToDouble(v -> v.view().time()).toArray();
    double start = Arrays.stream(times).min().orElseThrow();
    Drift drift = new Drift(dynamics.plant(), layout, start);
    List<double[][]> factors =
        IntStream.range(0, times.length)
            .mapToObj(i -> drift.factor(pass.factors().get(i), drift.phase(times[i])))
            .toList();
    KalmanFilter usual =
        dynamics.filter(layout, drift.prior(pass.shared(), Drift.USUAL_SCALE), views, factors);
    double[] state = usual.means().get(0);
    KalmanFilter.Covariances smoothed =
        dynamics
            .filter(
                layout,
                drift.prior(pass.shared(), drift.scale(state, usual.covariance())),
                views,
                factors.stream().map(factor -> tempered(factor, sitesPerError)).toList())
            .covariances();

    double span = (Arrays.stream(times).max().orElseThrow() - start) * (1 + 1.0 / times.length);
    double[] phase = drift.phase(times);
    double[] laterPhase =
        drift.phase(Arrays.stream(times).flatMap(t -> DoubleStream.of(t, t + span)).toArray());
    double[] ahead = drift.folded(state, laterPhase);
    Vectors.addScaled(ahead, -1, drift.folded(state, phase), 0, ahead.length);
    double[][] later = drift.folded(smoothed.ofMean(), laterPhase);
    for (int i = 0; i < layout.modes(); i++) {
      Vectors.addScaled(later[i], UNFORESEEN * ahead[i], ahead, 0, ahead.length);
      // Half the gap between a random walk's means over two spans is as a sixth of a span's walk.
      later[i][i] += UNFORESEEN * dynamics.swayScale() * (1 - dynamics.swayCorrelation(span / 3));
    }

    return new SmoothedCovariances(
        IntStream.range(0, times.length)
            .mapToObj(i -> drift.folded(smoothed.each().get(i), drift.phase(times[i])))
            .map(layout::coefficientCovariance)
            .toList(),
        layout.coefficientCovariance(drift.folded(smoothed.ofMean(), phase)),
        layout.coefficientCovariance(later));
  }

  private static double[][] tempered(double[][] factor, double sitesPerError) {
    return Arrays.stream(factor)
        .map(row -> Arrays.stream(row).map(entry -> entry / sitesPerError).toArray())
        .toArray(double[][]::new);
  }

  /** With one more view. */
  SmoothedCovariances and(double[][] newest) {
    return new SmoothedCovariances(
        Stream.concat(each.stream(), Stream.<double[][]>of(newest)).toList(), ofMean, ofLaterMean);
  }
}
