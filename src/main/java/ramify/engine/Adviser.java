package ramify.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.math.Numbers;
import ramify.result.Advice;
import ramify.result.Verdict;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** Tells a rig how uncertain the tree is, whether to go on, and where to look next. */
final class Adviser {
  /** The tree has settled when a revision changes its length by less than this share. */
  private static final double SETTLED = 0.08;

  /** And when no direction is further than this from a line of sight, in degrees. */
  private static final double WIDEST_GAP = 35;

  private static final int ANGLE_STEP = 5;

  /**
   * The variance of a view's measurement across a curve, in mm²; only the ranking of angles depends
   * on it.
   */
  private static final double MEASUREMENT_VARIANCE = 0.1;

  /** So many points stand for the tree when the angles are ranked. */
  private static final int SAMPLED_POINTS = 40;

  /** A side is worth up to twice as much, if no view was taken within so many degrees of it. */
  private static final int UNSEEN_DEGREES = 45;

  /** By the count of views. Where no advice was asked for, the value before stands. */
  private final NavigableMap<Integer, Double> history = new TreeMap<>();

  private final DoubleSupplier change;
  private final Supplier<Verdict> bearable;

  /**
   * {@code change} gives the share by which the last revision changed the tree's length, and {@code
   * bearable} the doubts for which a rig need not wait.
   */
  Adviser(DoubleSupplier change, Supplier<Verdict> bearable) {
    this.change = change;
    this.bearable = bearable;
  }

  Advice advise(
      CurveTree tree,
      List<Camera> cameras,
      Orbit orbit,
      List<String> notes,
      Verdict verdict,
      double scaleSigma) {
    List<Mat3> across = new ArrayList<>();
    for (Curve curve : tree.curves()) {
      for (int i = 1; i < curve.points().size(); i += 3) {
        Vec3 tangent = curve.points().get(i).minus(curve.points().get(i - 1)).unit();
        Mat3 flatten = Mat3.IDENTITY.plus(Mat3.outer(tangent.times(-1), tangent));
        across.add(flatten.times(curve.covariances().get(i)).times(flatten));
      }
    }
    Vec3 firstSight = orbit.focus().minus(cameras.get(0).centre()).across(orbit.up()).unit();
    double[] taken =
        cameras.stream()
            .mapToDouble(camera -> -Math.toDegrees(orbit.azimuth(cameras.get(0), camera)))
            .toArray();
    List<Mat3> sample = Numbers.spread(across, SAMPLED_POINTS);
    double bestAngle = 0;
    double bestGain = -1;
    double widestGap = 0;
    for (int angle = 0; angle < 360; angle += ANGLE_STEP) {
      Vec3 sideways =
          Mat3.rotation(orbit.up().times(-Math.toRadians(angle)))
              .times(firstSight)
              .cross(orbit.up());
      // The information that a view gains, raised for a side that may show what the others hide.
      double gain =
          sample.stream()
                  .mapToDouble(c -> Math.log1p(c.quadratic(sideways) / MEASUREMENT_VARIANCE))
                  .sum()
              * (1 + Math.min(gap(taken, angle, 360), UNSEEN_DEGREES) / UNSEEN_DEGREES);
      widestGap = Math.max(widestGap, gap(taken, angle, 180));
      if (gain > bestGain) {
        bestGain = gain;
        bestAngle = angle;
      }
    }
    double sigma = Numbers.median(across, c -> Math.sqrt(Math.max(0, c.trace()) / 2));
    for (int views = history.isEmpty() ? cameras.size() : history.lastKey() + 1;
        views < cameras.size();
        views++) {
      history.put(views, history.get(views - 1));
    }
    history.put(cameras.size(), sigma);
    return new Advice(
        sigma,
        change.getAsDouble() < SETTLED
            && widestGap <= WIDEST_GAP
            && bearable.get().reasons().containsAll(verdict.reasons()),
        bestAngle,
        List.copyOf(history.values()),
        notes,
        scaleSigma);
  }

  private static double gap(double[] taken, double angle, double period) {
    return Arrays.stream(taken)
        .map(other -> Math.abs(Math.IEEEremainder(other - angle, period)))
        .min()
        .orElse(period);
  }
}
