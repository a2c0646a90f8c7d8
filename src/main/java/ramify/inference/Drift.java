package ramify.inference;

import java.util.Arrays;
import ramify.gp.PlantPrior;
import ramify.math.Numbers;
import ramify.math.Vectors;
import ramify.state.StateLayout;

/**
 * A steady part of the sway, as further entries at the end of the filter's state.
 *
 * <p>A plant that nods or wilts keeps moving one way, and so gets much further than a random walk
 * of the same steps. Over part of a turn, that looks like another depth. Allowing for it leaves the
 * means about as right as they were, so only the covariances do.
 */
final class Drift {
  /** The variance of each entry in a usual plant. */
  static final double USUAL_SCALE = 1;

  /** Each mode has a speed and a change of speed. */
  private static final int TERMS = 2;

  /** So many modes drift. The others move too little for that to tell. */
  private static final int MOST_MODES = 12;

  /** A usual plant drifts by this many deviations of its sway in the time that it forgets it. */
  private static final double SPEED = 3;

  /** The second term over the first, once that has reached 1. */
  private static final double BEND = 1.5;

  private final PlantPrior plant;
  private final double start;
  private final int first;
  private final int size;

  /** It is counted from the time {@code start}. */
  Drift(PlantPrior plant, StateLayout layout, double start) {
    this.plant = plant;
    this.start = start;
    first = layout.local() + layout.shared();
    size = TERMS * Math.min(layout.modes(), MOST_MODES);
  }

  /** How far each term moves its mode, on average over some times. */
  double[] phase(double... times) {
    double[] mean = new double[TERMS];
    for (double time : times) {
      double way = SPEED * (1 - plant.timeKernel().covariance(start, time));
      mean[0] += way / times.length;
      mean[1] += BEND * way * way / times.length;
    }
    return mean;
  }

  /** The prior of the shared state, with that of a drift of some variance. */
  double[][] prior(double[][] shared, double scale) {
    double[][] wider = widened(shared);
    for (int i = shared.length; i < wider.length; i++) {
      wider[i][i] = 1 / scale;
    }
    return wider;
  }

  /** A view's factor, which sees each mode's sway and drift as one. */
  double[][] factor(double[][] factor, double[] phase) {
    double[][] wider = widened(factor);
    for (int k = 0; k < size; k++) {
      int mode = k / TERMS;
      double weight = phase[k % TERMS];
      for (int i = 0; i < first; i++) {
        wider[i][first + k] = weight * factor[Math.min(i, mode)][Math.max(i, mode)];
      }
      for (int j = k; j < size; j++) {
        wider[first + k][first + j] = weight * phase[j % TERMS] * factor[mode][j / TERMS];
      }
      wider[first + k][first + size] = weight * factor[mode][first];
    }
    return wider;
  }

  private double[][] widened(double[][] system) {
    int count = system.length + size;
    double[][] wider = new double[count][count + 1];
    for (int i = 0; i < system.length; i++) {
      System.arraycopy(system[i], 0, wider[i], 0, system.length);
      wider[i][count] = system[i][system.length];
    }
    return wider;
  }

  /**
   * The variance that a filter under the usual one asks for, by a step of MacKay's fixed point. The
   * usual one counts as one entry that was measured.
   */
  double scale(double[] mean, double[][] covariance) {
    double squares = USUAL_SCALE;
    double measured = 1;
    for (int i = first; i < first + size; i++) {
      squares += Numbers.square(mean[i]);
      measured += 1 - covariance[i][i] / USUAL_SCALE;
    }
    return squares / measured;
  }

  /** A state, or a row of its covariance, without these entries: the drift is in the sway. */
  double[] folded(double[] state, double[] phase) {
    double[] out = Arrays.copyOf(state, first);
    for (int k = 0; k < size; k++) {
      out[k / TERMS] += phase[k % TERMS] * state[first + k];
    }
    return out;
  }

  /** Likewise for a whole covariance. */
  double[][] folded(double[][] covariance, double[] phase) {
    double[][] rows =
        Arrays.stream(covariance).map(row -> folded(row, phase)).toArray(double[][]::new);
    for (int k = 0; k < size; k++) {
      Vectors.addScaled(rows[k / TERMS], phase[k % TERMS], rows[first + k], 0, first);
    }
    return Arrays.copyOf(rows, first);
  }
}
