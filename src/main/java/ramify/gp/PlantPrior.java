package ramify.gp;

import java.util.stream.DoubleStream;

/**
 * A resting tree, plus a mean-reverting sway around it, plus an offset; alike in x, y and z.
 *
 * @param slopeVariance of a curve's initial direction
 * @param bendVariance growth of the direction's variance, per mm
 * @param swaySlopeVariance as {@code slopeVariance}, for the sway
 * @param swayBendVariance as {@code bendVariance}, for the sway
 * @param swaySeconds the time over which the sway forgets itself
 * @param offsetVariance of the tree's base, in mm²
 */
public record PlantPrior(
    double slopeVariance,
    double bendVariance,
    double swaySlopeVariance,
    double swayBendVariance,
    double swaySeconds,
    double offsetVariance) {
  /**
   * A unit direction has variance 1/3 per axis. The bend leaves room for curved pedicels; the sway
   * is that of a 30 cm Arabidopsis.
   */
  public static final PlantPrior DEFAULT = new PlantPrior(1.0 / 3, 2e-3, 3e-4, 1.5e-6, 800, 1e4);

  /** Rejects values that are not positive and finite. */
  public PlantPrior {
    if (!DoubleStream.of(
            slopeVariance,
            bendVariance,
            swaySlopeVariance,
            swayBendVariance,
            swaySeconds,
            offsetVariance)
        .allMatch(v -> v > 0 && Double.isFinite(v))) {
      throw new IllegalArgumentException("every value of the prior must be positive");
    }
  }

  public CurveKernel restKernel() {
    return CurveKernel.spline(slopeVariance, bendVariance);
  }

  public CurveKernel swayKernel() {
    return CurveKernel.spline(swaySlopeVariance, swayBendVariance);
  }

  public CurveKernel timeKernel() {
    return CurveKernel.ornsteinUhlenbeck(swaySeconds);
  }

  /** The whole prior on a tree of the given topology. */
  public Kernel<TimedIndex> kernel(Branching branching) {
    Kernel<PointIndex> rest = BranchingKernels.rootedRecursive(branching, restKernel());
    return BranchingKernels.temporal(
            BranchingKernels.rootedRecursive(branching, swayKernel()), timeKernel())
        .plus((a, b) -> rest.covariance(a.point(), b.point()) + offsetVariance);
  }
}
