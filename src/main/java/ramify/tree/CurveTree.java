package ramify.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Curves attached in a forest, and the leaves that hang from them. A parent always comes before its
 * children.
 */
public record CurveTree(List<Curve> curves, List<Leaf> leaves) {
  public static final CurveTree EMPTY = new CurveTree(List.of());

  /** Accepts curves in any order, and rejects repeated ids, missing parents and loops. */
  public CurveTree {
    Map<Integer, Curve> placed = new LinkedHashMap<>();
    List<Curve> waiting = curves;
    while (!waiting.isEmpty()) {
      List<Curve> later = new ArrayList<>();
      for (Curve curve : waiting) {
        Curve parent = placed.get(curve.parent());
        if (!curve.isRoot() && parent == null) {
          later.add(curve);
        } else if (placed.put(curve.id(), curve) != null) {
          throw new IllegalArgumentException("two curves have the id " + curve.id());
        } else if (parent != null
            && (curve.parentPoint() < 0 || curve.parentPoint() >= parent.points().size())) {
          throw new IllegalArgumentException(
              "curve " + curve.id() + " starts at a point that its parent lacks");
        }
      }
      if (later.size() == waiting.size()) {
        throw new IllegalArgumentException(
            "the parent of curve " + later.get(0).id() + " is missing, or descends from it");
      }
      waiting = later;
    }
    Set<Integer> ids = new HashSet<>(placed.keySet());
    for (Leaf leaf : leaves) {
      Curve parent = placed.get(leaf.parent());
      if (!ids.add(leaf.id())) {
        throw new IllegalArgumentException("two parts have the id " + leaf.id());
      }
      if (parent == null
          || leaf.parentPoint() < 0
          || leaf.parentPoint() >= parent.points().size()) {
        throw new IllegalArgumentException(
            "leaf " + leaf.id() + " hangs from a point that no curve has");
      }
    }
    curves = List.copyOf(placed.values());
    leaves = List.copyOf(leaves);
  }

  /** A tree with no leaves. */
  public CurveTree(List<Curve> curves) {
    this(curves, List.of());
  }

  public Curve curve(int id) {
    return curves.stream()
        .filter(c -> c.id() == id)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no curve has the id " + id));
  }

  /** The curves that a curve carries, from its base upwards. */
  public List<Curve> children(int id) {
    return curves.stream()
        .filter(c -> c.parent() == id)
        .sorted(Comparator.comparingInt(Curve::parentPoint))
        .toList();
  }

  /** 0 for a root, 1 for its children, and so on. */
  public int order(Curve curve) {
    return curve.isRoot() ? 0 : 1 + order(curve(curve.parent()));
  }

  public double lengthMm() {
    return curves.stream().mapToDouble(c -> c.line().length()).sum();
  }

  /** All points, curve by curve. */
  public List<Vec3> points() {
    return curves.stream().flatMap(c -> c.points().stream()).toList();
  }

  /** The points of the curves, and then those of the leaves. */
  public List<Vec3> allPoints() {
    return Stream.concat(points().stream(), leaves.stream().flatMap(leaf -> leaf.points().stream()))
        .toList();
  }

  /**
   * From the lowest point of a curve to the highest of any part, along a unit vector; 0 for no
   * curves.
   */
  public double heightMm(Vec3 up) {
    return allPoints().stream().mapToDouble(up::dot).max().orElse(0)
        - points().stream().mapToDouble(up::dot).min().orElse(0);
  }

  /** This tree grown by a factor about the origin. */
  public CurveTree scaled(double factor) {
    return new CurveTree(
        curves.stream()
            .map(
                c ->
                    new Curve(
                        c.id(),
                        c.parent(),
                        c.parentPoint(),
                        c.points().stream().map(p -> p.times(factor)).toList(),
                        c.covariances().stream().map(m -> m.times(factor * factor)).toList(),
                        c.diameters().stream().map(d -> d * factor).toList(),
                        c.probability(),
                        c.kind()))
            .toList(),
        leaves.stream().map(leaf -> leaf.map(p -> p.times(factor))).toList());
  }

  /** This tree with every point moved, and no covariances. */
  public CurveTree map(UnaryOperator<Vec3> move) {
    return new CurveTree(
        curves.stream()
            .map(c -> c.movedTo(c.points().stream().map(move).toList(), List.of()))
            .toList(),
        leaves.stream().map(leaf -> leaf.map(move)).toList());
  }
}
