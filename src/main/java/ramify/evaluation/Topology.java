package ramify.evaluation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * The F-score of whole curves that two trees share, with the same parent and the same branch point.
 */
public final class Topology {
  /** Two curves are one if each has this share of its length within so many mm of the other. */
  private static final double COVER = 0.7;

  private static final double NEAR_MM = 4;

  /** Two branch points are one within this many mm. */
  private static final double FORK_MM = 10;

  /** So many points stand for a curve. */
  private static final int SAMPLES = 20;

  private Topology() {}

  public static double score(CurveTree result, CurveTree truth) {
    List<List<Vec3>> ours =
        result.curves().stream().map(curve -> curve.line().resample(1)).toList();
    List<PointSearch> searches = ours.stream().map(PointSearch::new).toList();
    Map<Integer, Integer> found = new HashMap<>(Map.of(Curve.NONE, Curve.NONE));
    int alike = 0;
    for (Curve real : truth.curves()) {
      List<Vec3> points = real.line().resample(1);
      PointSearch search = new PointSearch(points);
      for (int i = 0; i < ours.size(); i++) {
        Curve own = result.curves().get(i);
        if (!found.containsValue(own.id())
            && covers(searches.get(i), points)
            && covers(search, ours.get(i))) {
          found.put(real.id(), own.id());
          alike +=
              Objects.equals(found.get(real.parent()), own.parent())
                      && (real.isRoot()
                          || real.points().get(0).distance(own.points().get(0)) <= FORK_MM)
                  ? 1
                  : 0;
          break;
        }
      }
    }
    return 2.0 * alike / Math.max(1, ours.size() + truth.curves().size());
  }

  private static boolean covers(PointSearch curve, List<Vec3> points) {
    List<Vec3> some = Numbers.spread(points, SAMPLES);
    return some.stream().filter(point -> curve.distance(point) < NEAR_MM).count()
        >= COVER * some.size();
  }
}
