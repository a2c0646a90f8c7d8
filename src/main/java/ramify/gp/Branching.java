package ramify.gp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ramify.tree.Curve;
import ramify.tree.CurveTree;

/**
 * The branch function ρ: where each child curve sits on its parent. A curve with no entry is a
 * root.
 */
public record Branching(Map<Integer, PointIndex> branchPoints) {
  /** Rejects a curve that descends from itself. */
  public Branching {
    branchPoints = Map.copyOf(branchPoints);
    for (PointIndex start : branchPoints.values()) {
      int depth = 0;
      for (PointIndex at = start; at != null; at = branchPoints.get(at.curve())) {
        if (++depth > branchPoints.size()) {
          throw new IllegalArgumentException("curve " + at.curve() + " descends from itself");
        }
      }
    }
  }

  public static Branching of(CurveTree tree) {
    Map<Integer, PointIndex> points = new HashMap<>();
    for (Curve curve : tree.curves()) {
      if (!curve.isRoot()) {
        points.put(
            curve.id(),
            new PointIndex(
                curve.parent(), tree.curve(curve.parent()).line().arcAt(curve.parentPoint())));
      }
    }
    return new Branching(points);
  }

  /**
   * Where the path from the root to a point leaves each curve, the root first and the point itself
   * last.
   */
  public List<PointIndex> path(PointIndex point) {
    List<PointIndex> path = new ArrayList<>();
    for (PointIndex at = point; at != null; at = branchPoints.get(at.curve())) {
      path.add(0, at);
    }
    return path;
  }
}
