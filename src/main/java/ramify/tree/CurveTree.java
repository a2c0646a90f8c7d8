package ramify.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Curves attached in a forest. A parent always comes before its children. */
public record CurveTree(List<Curve> curves) {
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
    curves = List.copyOf(placed.values());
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
                        c.probability()))
            .toList());
  }

  /** This tree with every point moved, and no covariances. */
  public CurveTree map(UnaryOperator<Vec3> move) {
    return new CurveTree(
        curves.stream()
            .map(c -> c.movedTo(c.points().stream().map(move).toList(), List.of()))
            .toList());
  }
}
