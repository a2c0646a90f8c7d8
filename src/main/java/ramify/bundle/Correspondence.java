package ramify.bundle;

import ramify.features.CornerFeatures.Spot;
import ramify.math.Numbers;
import ramify.math.OuterSum;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A landmark as the placed views know it, and its spot in a view that is sought.
 *
 * @param fixed whether two placed views or more agree on it. Otherwise its depth is a guess
 */
record Correspondence(Spot spot, Landmark.Place place, boolean fixed) {
  /** The width of Cauchy's loss, and the bound of an inlier, in deviations. */
  private static final double TOLERANCE = 2;

  private static final double INLIER = 3;

  /** What a spot gains by lying on its epipolar line, and at its place on that, in nats. */
  private static final double GAIN = 3;

  /** A depth that is only guessed earns this share of that. */
  private static final double GUESSED = 0.3;

  /**
   * The spot less the landmark's image, linearised where on its ray the landmark fits best.
   *
   * @param slack an error that is allowed beside the spot's own
   */
  Residual residual(PoseProjector at, double slack) {
    return new Residual(at, new Residual(at, place.mean(), slack).likeliest(), slack);
  }

  /** In deviations, across the epipolar line and along it. It needs its sight to stay as it is. */
  final class Residual {
    private final PoseProjector at;
    private final double alongX;
    private final double alongY;
    private final double acrossSigma;
    private final double alongSigma;
    private final double across;
    private final double along;

    private Residual(PoseProjector at, Vec3 point, double slack) {
      this.at = at.project(point);
      Vec3 right = at.gradient(1, 0);
      Vec3 below = at.gradient(0, 1);
      double xx = place.covariance().quadratic(right);
      double yy = place.covariance().quadratic(below);
      double xy = place.covariance().times(right).dot(below);
      double half = Numbers.length((xx - yy) / 2, xy);
      double x = xx >= yy ? (xx - yy) / 2 + half + Numbers.TINY : xy;
      double y = xx >= yy ? xy : (yy - xx) / 2 + half;
      double length = Numbers.length(x, y);
      alongX = x / length;
      alongY = y / length;
      double mean = (xx + yy) / 2 + Numbers.square(spot.sigma()) + slack * slack;
      alongSigma = Math.sqrt(mean + half);
      acrossSigma = Math.sqrt(Math.max(slack * slack, mean - half));
      Vec3 back = place.mean().minus(point);
      double du = spot.x() - at.u() - right.dot(back);
      double dv = spot.y() - at.v() - below.dot(back);
      along = (du * alongX + dv * alongY) / alongSigma;
      across = (dv * alongX - du * alongY) / acrossSigma;
    }

    private Vec3 likeliest() {
      Mat3 covariance = place.covariance();
      double steps = Numbers.clamp(along, -INLIER, INLIER) / alongSigma;
      return place.mean().plus(steps, covariance.times(at.gradient(alongX, alongY)));
    }

    boolean isInlier() {
      return Math.abs(across) < INLIER && (!fixed || Math.abs(along) < INLIER);
    }

    /**
     * It does not grow as the deviations shrink. That would favour a pose that has not turned,
     * which a pot's rim and gleams agree with.
     */
    double gain() {
      return GAIN * closeness(across) * (1 + (fixed ? 1 : GUESSED) * closeness(along));
    }

    private static double closeness(double deviations) {
      return Math.max(0, 1 - Numbers.square(deviations / INLIER));
    }

    void addTo(OuterSum sum) {
      double weight = cauchy(across);
      double both = weight * cauchy(along);
      add(sum, fixed ? both : weight, -alongY, alongX, across, acrossSigma);
      add(sum, both, alongX, alongY, along, alongSigma);
    }

    private static double cauchy(double deviations) {
      return 1 / (1 + Numbers.square(deviations / TOLERANCE));
    }

    private void add(
        OuterSum sum, double weight, double nx, double ny, double deviations, double sigma) {
      double[] row = sum.nextRow(weight / (sigma * sigma));
      System.arraycopy(at.poseGradient(nx, ny), 0, row, 0, Pose.SIZE);
      row[Pose.SIZE] = deviations * sigma;
    }
  }
}
