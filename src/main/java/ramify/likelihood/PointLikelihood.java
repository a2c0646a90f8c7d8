package ramify.likelihood;

import java.util.stream.IntStream;
import ramify.math.Numbers;

/**
 * The likelihood of one point in one view, along a line through it: {@code 1 + Σ oddsᵢ · k((u - uᵢ)
 * / σᵢ)}, with a term for each ridge that the line crosses. The 1 stands for a point that is
 * hidden.
 *
 * <p>The profile k is read from a look-up table. Reused from point to point; not thread-safe.
 */
final class PointLikelihood {
  private static final int MOST_RIDGES = 8;

  /** Samples nearer than this, in pixels, belong to one ridge. */
  private static final double SAME_RIDGE = 1.2;

  /**
   * Student's t with these degrees of freedom: junctions and shading displace a ridge more often
   * than noise would.
   */
  private static final double DEGREES_OF_FREEDOM = 12;

  /** The proposal around each ridge is this much wider than the ridge's own profile. */
  private static final double PROPOSAL_WIDTH = 1.15;

  /**
   * Gauss–Hermite points of the standard normal, in place of random draws: the result needs no
   * seed.
   */
  private static final double[] POINTS = {-2.856970, -1.355626, 0, 1.355626, 2.856970};

  private static final double[] MASSES = {0.011257, 0.222076, 0.533334, 0.222076, 0.011257};

  private static final int TABLE_STEPS_PER_SIGMA = 32;
  private static final double TABLE_SIGMAS = 5;

  /** The importance weight {@code k(z) / proposal(z)}. */
  private static final double[] WEIGHTS =
      IntStream.rangeClosed(0, (int) (TABLE_SIGMAS * TABLE_STEPS_PER_SIGMA))
          .mapToDouble(i -> i / (double) TABLE_STEPS_PER_SIGMA)
          .map(z -> profile(z) * Math.exp(0.5 * Numbers.square(z / PROPOSAL_WIDTH)))
          .toArray();

  private final double[] offsets = new double[MOST_RIDGES];
  private final double[] sigmas = new double[MOST_RIDGES];
  private final double[] odds = new double[MOST_RIDGES];
  private final int[] merged = new int[MOST_RIDGES];
  private int ridges;

  static double profile(double z) {
    return Math.pow(1 + z * z / DEGREES_OF_FREEDOM, -(DEGREES_OF_FREEDOM + 1) / 2);
  }

  void clear() {
    ridges = 0;
  }

  /**
   * Adds a ridge sample. Samples of one ridge are averaged, so its evidence does not grow with
   * their number.
   */
  void add(double offset, double sigma, double ridgeOdds) {
    for (int i = 0; i < ridges; i++) {
      if (Math.abs(offsets[i] - offset) < SAME_RIDGE) {
        offsets[i] += (offset - offsets[i]) / ++merged[i];
        odds[i] = Math.max(odds[i], ridgeOdds);
        return;
      }
    }
    if (ridges < MOST_RIDGES) {
      offsets[ridges] = offset;
      sigmas[ridges] = sigma;
      odds[ridges] = ridgeOdds;
      merged[ridges++] = 1;
    }
  }

  /** The moments of cavity × likelihood, by importance sampling around each ridge. */
  Gaussian1 tilted(Gaussian1 cavity) {
    double mass = 1;
    double first = cavity.mean();
    double second = cavity.variance() + first * first;
    for (int i = 0; i < ridges; i++) {
      double width = Numbers.square(PROPOSAL_WIDTH * sigmas[i]);
      double total = width + cavity.variance();
      double gap = offsets[i] - cavity.mean();
      double scale = odds[i] * Math.sqrt(width / total) * Math.exp(-0.5 * gap * gap / total);
      double centre = cavity.mean() + gap * cavity.variance() / total;
      double spread = Math.sqrt(width * cavity.variance() / total);
      for (int k = 0; k < POINTS.length; k++) {
        double u = centre + spread * POINTS[k];
        double z = Math.min(TABLE_SIGMAS, Math.abs(u - offsets[i]) / sigmas[i]);
        double weight = scale * MASSES[k] * WEIGHTS[(int) (z * TABLE_STEPS_PER_SIGMA + 0.5)];
        mass += weight;
        first += weight * u;
        second += weight * u * u;
      }
    }
    double mean = first / mass;
    return new Gaussian1(mean, second / mass - mean * mean);
  }
}
