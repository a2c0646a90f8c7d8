package ramify.evaluation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import ramify.math.Assignment;
import ramify.math.PointSearch;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * Tree structure consistency, as we read the paper, whose supplement is not available.
 *
 * <p>In each view, parts are paired one to one so as to match the most points. A pair scores the
 * share of its points that match, times a third each for: being there, having paired parents, and
 * having been the same pair in the view before. TSC is the sum over pairs, over the pairs and all
 * parts left over.
 */
final class Tsc {
  private Tsc() {}

  static double of(List<CurveTree> results, List<CurveTree> truths) {
    double sum = 0;
    Map<Integer, Integer> before = null;
    for (int view = 0; view < results.size(); view++) {
      List<Curve> found = results.get(view).curves();
      List<Curve> real = truths.get(view).curves();
      List<List<Vec3>> foundPoints =
          found.stream().map(curve -> PointMatch.cloud(List.of(curve))).toList();
      List<List<Vec3>> realPoints =
          real.stream().map(curve -> PointMatch.cloud(List.of(curve))).toList();
      List<List<Assignment.Edge>> edges =
          realPoints.stream().map(points -> overlaps(points, foundPoints)).toList();
      int[] partner = Assignment.solve(edges, found.size());
      Map<Integer, Integer> paired = new HashMap<>(Map.of(Curve.NONE, Curve.NONE));
      IntStream.range(0, real.size())
          .filter(i -> partner[i] >= 0)
          .forEach(i -> paired.put(real.get(i).id(), found.get(partner[i]).id()));
      for (int i = 0; i < real.size(); i++) {
        int j = partner[i];
        if (j < 0) {
          continue;
        }
        double matched =
            edges.get(i).stream()
                .filter(edge -> edge.column() == j)
                .mapToDouble(Assignment.Edge::gain)
                .sum();
        boolean parent = Objects.equals(paired.get(real.get(i).parent()), found.get(j).parent());
        boolean identity =
            before == null || Objects.equals(before.get(real.get(i).id()), found.get(j).id());
        double geometry =
            matched / (realPoints.get(i).size() + foundPoints.get(j).size() - matched);
        sum +=
            geometry
                * (1 + (parent ? 1 : 0) + (identity ? 1 : 0))
                / 3
                / (real.size() + found.size() - (paired.size() - 1));
      }
      before = paired;
    }
    return sum / results.size();
  }

  private static List<Assignment.Edge> overlaps(List<Vec3> points, List<List<Vec3>> others) {
    PointSearch search = new PointSearch(points);
    return IntStream.range(0, others.size())
        .filter(
            j -> others.get(j).stream().anyMatch(p -> search.distance(p) < PointMatch.THRESHOLD_MM))
        .mapToObj(j -> new Assignment.Edge(j, PointMatch.pairs(points, others.get(j)).length))
        .toList();
  }
}
