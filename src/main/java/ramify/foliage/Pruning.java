package ramify.foliage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/** Takes from the curves what blades have replaced: a midrib or a narrow leaf is a line too. */
final class Pruning {
  /** A curve goes, with all that it carries, if more than this share of it is replaced. */
  private static final double MOSTLY = 0.5;

  /** What is left of a curve that was cut must have so many points, and this share of them. */
  private static final double STUB = 0.25;

  private static final int FEWEST_POINTS = 4;

  private Pruning() {}

  /**
   * Cuts each curve back from its tip. A twig that is no longer than {@code shortestMm} goes too.
   */
  static CurveTree of(CurveTree lines, Predicate<Vec3> replaced, double shortestMm) {
    Map<Integer, Integer> needed = new HashMap<>();
    List<Curve> kept = new ArrayList<>();
    for (int i = lines.curves().size() - 1; i >= 0; i--) {
      Curve curve = lines.curves().get(i);
      List<Vec3> points = curve.points();
      int count = points.size();
      int least = needed.getOrDefault(curve.id(), 0);
      // The cut falls where it takes the most that is replaced, less twice what is not.
      for (int at = count - 1, sum = 0, best = 0; at >= least; at--) {
        sum += replaced.test(points.get(at)) ? 1 : -2;
        count = sum > best ? at : count;
        best = Math.max(best, sum);
      }
      boolean stub =
          (count < points.size() && count < Math.max(FEWEST_POINTS, STUB * points.size()))
              || (!curve.isRoot() && curve.line().length() * count <= shortestMm * points.size());
      if ((!stub || least > 1)
          && points.stream().limit(count).filter(replaced).count() <= MOSTLY * count) {
        kept.add(0, first(curve, count));
        needed.merge(curve.parent(), curve.parentPoint() + 1, Math::max);
      }
    }
    Set<Integer> placed = new HashSet<>(Set.of(Curve.NONE));
    return new CurveTree(
        kept.stream()
            .filter(curve -> placed.contains(curve.parent()) && placed.add(curve.id()))
            .toList());
  }

  /** Cuts each curve back to the last thing that it carries, unless it is a root or is spared. */
  static CurveTree ofUnloaded(CurveTree tree, Set<Integer> spared) {
    Map<Integer, Integer> needed = new HashMap<>();
    tree.leaves().forEach(leaf -> needed.merge(leaf.parent(), leaf.parentPoint() + 1, Math::max));
    List<Curve> kept = new ArrayList<>();
    for (Curve curve : Numbers.reversed(tree.curves())) {
      boolean whole = curve.isRoot() || spared.contains(curve.id());
      int count = needed.getOrDefault(curve.id(), 0);
      if (whole || count > 0) {
        kept.add(0, whole ? curve : first(curve, Math.max(2, count)));
        needed.merge(curve.parent(), curve.parentPoint() + 1, Math::max);
      }
    }
    return new CurveTree(kept, tree.leaves());
  }

  private static Curve first(Curve curve, int count) {
    return new Curve(
        curve.id(),
        curve.parent(),
        curve.parentPoint(),
        curve.points().subList(0, count),
        List.of(),
        curve.diameters().stream().limit(count).toList(),
        curve.probability(),
        curve.kind());
  }
}
