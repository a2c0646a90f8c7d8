package ramify.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ramify.math.Assignment;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * Two trees sampled every millimetre and matched one to one within 10 mm, with the least squared
 * distance.
 *
 * @param acc the root mean square distance of the pairs, in mm; the threshold if there are none
 * @param iou the pairs, over the pairs and all points left over
 */
record PointMatch(double acc, double iou) {
  /** The paper's threshold for all four scores. */
  static final double THRESHOLD_MM = 10;

  /** A point may be matched with so many of the nearest. */
  private static final int MOST_NEAR = 200;

  static PointMatch of(CurveTree result, CurveTree truth) {
    List<Vec3> a = cloud(result.curves());
    List<Vec3> b = cloud(truth.curves());
    double[] squares = pairs(a, b);
    return new PointMatch(
        Math.sqrt(Arrays.stream(squares).average().orElse(THRESHOLD_MM * THRESHOLD_MM)),
        squares.length / Math.max(1.0, a.size() + b.size() - squares.length));
  }

  /** Each curve's first point is its parent's, and is left out. */
  static List<Vec3> cloud(List<Curve> curves) {
    return curves.stream().flatMap(curve -> curve.line().resample(1).stream().skip(1)).toList();
  }

  /** The squared distances of the pairs. */
  static double[] pairs(List<Vec3> a, List<Vec3> b) {
    if (b.isEmpty()) {
      return new double[0];
    }
    PointSearch search = new PointSearch(b);
    List<List<Assignment.Edge>> edges =
        a.stream()
            .map(
                p ->
                    Arrays.stream(search.within(p, THRESHOLD_MM, MOST_NEAR))
                        .mapToObj(
                            j ->
                                new Assignment.Edge(
                                    j,
                                    THRESHOLD_MM * THRESHOLD_MM
                                        - Numbers.square(p.distance(b.get(j)))))
                        .toList())
            .toList();
    int[] partner = Assignment.solve(edges, b.size());
    return IntStream.range(0, a.size())
        .filter(i -> partner[i] >= 0)
        .mapToDouble(i -> Numbers.square(a.get(i).distance(b.get(partner[i]))))
        .toArray();
  }
}
