package ramify.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.math.Vectors;

/**
 * A Kalman filter and smoother in square-root information form, for a state {@code [u; g]} in which
 * each entry of u follows its own stationary autoregression and g is constant.
 *
 * <p>Immutable: a step returns a new filter that shares its past with the old one. Systems are
 * upper triangles of precisions, with the information vector as a last column.
 */
final class KalmanFilter {
  private record Past(Conditional conditional, @Nullable Past earlier) {}

  /**
   * The smoothed covariances.
   *
   * @param each of the state at every step
   * @param ofMean of the state averaged over the steps
   */
  record Covariances(List<double[][]> each, double[][] ofMean) {}

  private final double[] variance;
  private final double[][] belief;
  private final @Nullable Past past;
  private final double logScale;

  private KalmanFilter(double[] variance, double[][] belief, @Nullable Past past, double logScale) {
    this.variance = variance;
    this.belief = belief;
    this.past = past;
    this.logScale = logScale;
  }

  /** Yields {@code p(u₁, g)}, from u's stationary variances and the system of g's prior. */
  static KalmanFilter start(double[] variance, double[][] shared) {
    int local = variance.length;
    double[][] belief = new double[local + shared.length][local + shared.length + 1];
    double logScale = 0;
    for (int i = 0; i < local; i++) {
      belief[i][i] = 1 / variance[i];
      logScale -= 0.5 * Math.log(variance[i]);
    }
    for (int i = 0; i < shared.length; i++) {
      System.arraycopy(shared[i], 0, belief[local + i], local, shared.length + 1);
    }
    return new KalmanFilter(variance, belief, null, logScale);
  }

  /**
   * Yields {@code p(uₖ₊₁, g | sites up to k)}, where each entry of u has the given correlation with
   * its last value.
   */
  KalmanFilter predict(double[] correlation) {
    int local = variance.length;
    int size = belief.length;
    double[][] joint = new double[local + size][local + size + 1];
    double scale = logScale;
    for (int i = 0; i < size; i++) {
      double[] row = joint[i < local ? i : local + i];
      System.arraycopy(belief[i], 0, row, 0, i < local ? local : 0);
      System.arraycopy(belief[i], local, row, 2 * local, size + 1 - local);
    }
    for (int i = 0; i < local; i++) {
      double precision = 1 / (variance[i] * (1 - correlation[i] * correlation[i]));
      joint[i][i] += correlation[i] * correlation[i] * precision;
      joint[i][local + i] = -correlation[i] * precision;
      joint[local + i][local + i] = precision;
      scale += 0.5 * Math.log(precision);
    }
    Conditional conditional = Conditional.eliminate(joint, local);
    double[][] next = new double[size][];
    Arrays.setAll(next, i -> Arrays.copyOfRange(joint[local + i], local, local + size + 1));
    return new KalmanFilter(
        variance, next, new Past(conditional, past), scale + conditional.logIntegral());
  }

  /** Yields {@code p(uₖ, g | sites up to k)}. */
  KalmanFilter update(double[][] factor) {
    double[][] next = copy(belief);
    for (int i = 0; i < next.length; i++) {
      Vectors.addScaled(next[i], 1, factor[i], i, next.length + 1);
    }
    return new KalmanFilter(variance, next, past, logScale);
  }

  /**
   * Returns {@code log p(sites)}, up to a constant that depends only on the sites and g's prior.
   */
  double logEvidence() {
    return logScale + last().logIntegral();
  }

  /** Returns {@code E[uₖ, g | all sites]} for every step k. */
  List<double[]> means() {
    List<double[]> means = new ArrayList<>();
    double[] state = last().mean(new double[0]);
    means.add(state);
    for (Past step = past; step != null; step = step.earlier()) {
      double[] local = step.conditional().mean(state);
      state = state.clone();
      System.arraycopy(local, 0, state, 0, local.length);
      means.add(state);
    }
    Collections.reverse(means);
    return means;
  }

  /** Returns {@code Cov(uₖ, g | sites up to k)} for the last step. */
  double[][] covariance() {
    return last().jointCovariance(new double[0][]);
  }

  /**
   * Smooths backwards. It carries {@code Sₖ = Σ over j ≥ k of Cov(xₖ, xⱼ)}, whose sum gives the
   * mean's covariance.
   */
  Covariances covariances() {
    int local = variance.length;
    int size = belief.length;
    List<double[][]> each = new ArrayList<>();
    double[][] own = covariance();
    double[][] withLater = copy(own);
    double[][] total = copy(own);
    each.add(own);
    for (Past step = past; step != null; step = step.earlier()) {
      double[][] joint = step.conditional().jointCovariance(own);
      System.arraycopy(step.conditional().covarianceWith(withLater, size), 0, withLater, 0, local);
      own = new double[size][size];
      for (int i = 0; i < size; i++) {
        double[] row = joint[i < local ? i : local + i];
        System.arraycopy(row, 0, own[i], 0, local);
        System.arraycopy(row, 2 * local, own[i], local, size - local);
        for (int j = 0; j < size; j++) {
          total[i][j] += own[i][j] + withLater[i][j] + withLater[j][i];
        }
      }
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(withLater[i], 1, own[i], 0, size);
      }
      each.add(own);
    }
    double[][] ofMean = new double[size][size];
    for (int i = 0; i < size; i++) {
      Vectors.addScaled(ofMean[i], 1 / Numbers.square(each.size()), total[i], 0, size);
    }
    Collections.reverse(each);
    return new Covariances(each, ofMean);
  }

  private Conditional last() {
    return Conditional.eliminate(copy(belief), belief.length);
  }

  private static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    Arrays.setAll(copy, i -> matrix[i].clone());
    return copy;
  }
}
