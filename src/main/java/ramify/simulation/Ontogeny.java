package ramify.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * A grown plant as it was on earlier days. A wave of growth runs from its foot to its tips, and
 * each piece of stem and each blade swells along a logistic curve as it passes. Every part keeps
 * its id. Blades wander from day to day, the lowest falls, and the pot is put back at any angle.
 */
final class Ontogeny {
  /**
   * The wave reaches the farthest part on this day, and is at the second share of the way on day 0.
   */
  private static final double GROWN = 12;

  private static final double START = 0.4;

  /** The days in which a young piece of stem grows by the factor e, and the range for a blade. */
  private static final double STEM_DAYS = 1.5;

  private static final double QUICKEST = 1.4;
  private static final double SLOWEST = 2.4;

  /** A part shows from this share of its final size. */
  private static final double BUD = 0.12;

  /** A blade's base turns by this many radians about each axis. */
  private static final double WANDER = 0.08;

  /** The lowest leaf of a plant with so many falls on this day. */
  private static final int MANY_LEAVES = 6;

  private static final double FALL = 13;

  private final CurveTree grown;
  private final long seed;
  private final Map<Integer, Double> starts = new HashMap<>();
  private final Map<Integer, Double> paces = new HashMap<>();
  private final double farthest;

  Ontogeny(CurveTree grown, long seed) {
    this.grown = grown;
    this.seed = seed;
    RandomDraws draws = new RandomDraws(~seed);
    for (Curve curve : grown.curves()) {
      starts.put(curve.id(), curve.isRoot() ? 0 : path(curve.parent(), curve.parentPoint()));
    }
    grown.leaves().forEach(leaf -> paces.put(leaf.id(), draws.between(QUICKEST, SLOWEST)));
    farthest =
        grown.curves().stream()
            .mapToDouble(curve -> path(curve.id(), curve.points().size() - 1))
            .max()
            .orElse(1);
  }

  private double path(int curve, int point) {
    return starts.getOrDefault(curve, 0.0) + grown.curve(curve).line().arcAt(point);
  }

  /** The days since the wave passed a place. */
  private double age(double path, double day) {
    return day - GROWN * (path / farthest - START) / (1 - START);
  }

  /** The share of its final length that a blade has. */
  private double share(Leaf leaf, double day) {
    return Numbers.logistic(
        age(path(leaf.parent(), leaf.parentPoint()), day) / paces.getOrDefault(leaf.id(), 1.0));
  }

  CurveTree on(double day) {
    RandomDraws today = new RandomDraws(31 * seed + Double.hashCode(day));
    Map<Integer, Curve> curves = new LinkedHashMap<>();
    for (Curve curve : grown.curves()) {
      Curve parent = curves.get(curve.parent());
      if (curve.isRoot()
          || (parent != null && swelling(starts.getOrDefault(curve.id(), 0.0), day) > BUD)) {
        curves.put(
            curve.id(),
            young(
                curve,
                parent == null ? curve.points().get(0) : parent.points().get(curve.parentPoint()),
                day));
      }
    }
    int fallen =
        grown.leaves().stream()
            .min(Comparator.comparingDouble(leaf -> leaf.midrib().get(0).z()))
            .filter(leaf -> day >= FALL && grown.leaves().size() >= MANY_LEAVES)
            .map(Leaf::id)
            .orElse(Curve.NONE);
    List<Leaf> leaves = new ArrayList<>();
    for (Leaf leaf : grown.leaves()) {
      Mat3 turn = Mat3.rotation(today.vector(WANDER)).times(share(leaf, day));
      if (curves.containsKey(leaf.parent()) && share(leaf, day) > BUD && leaf.id() != fallen) {
        Vec3 base =
            Objects.requireNonNull(curves.get(leaf.parent())).points().get(leaf.parentPoint());
        leaves.add(leaf.map(point -> base.plus(turn.times(point.minus(leaf.midrib().get(0))))));
      }
    }
    return new CurveTree(List.copyOf(curves.values()), leaves);
  }

  /** The angle at which the pot is put back on a day. */
  double turn(double day) {
    return new RandomDraws(37 * seed + Double.hashCode(day)).angle();
  }

  /** A stem stretches before the blades on it unfold. */
  private double swelling(double path, double day) {
    return Numbers.logistic(age(path, day) / STEM_DAYS + 1);
  }

  private Curve young(Curve curve, Vec3 start, double day) {
    Polyline line = curve.line();
    List<Vec3> points = new ArrayList<>(List.of(start));
    List<Double> diameters = new ArrayList<>();
    for (int i = 0; i < curve.points().size(); i++) {
      double share = swelling(starts.getOrDefault(curve.id(), 0.0) + line.arcAt(i), day);
      diameters.add(curve.diameterAt(i) * (1 + share) / 2);
      if (i > 0) {
        points.add(
            points.get(i - 1).plus(share, curve.points().get(i).minus(curve.points().get(i - 1))));
      }
    }
    return new Curve(
        curve.id(),
        curve.parent(),
        curve.parentPoint(),
        points,
        List.of(),
        diameters,
        1,
        curve.kind());
  }
}
