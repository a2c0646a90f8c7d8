package ramify.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * A tree reduced to its base, its forks and its tips. Every fork is binary; a wider one is a chain
 * of forks at one place.
 */
final class Fork {
  private final @Nullable Fork parent;
  private final List<Fork> children = new ArrayList<>();
  private final Polyline way;
  private final List<Vec3> points;

  private Fork(@Nullable Fork parent, List<Vec3> way) {
    this.parent = parent;
    this.way = new Polyline(way);
    points = List.copyOf(way);
    if (parent != null) {
      parent.children.add(this);
    }
  }

  /** Every node, each after its parent. */
  static List<Fork> all(CurveTree tree) {
    List<Fork> nodes = new ArrayList<>();
    for (Curve root : tree.children(Curve.NONE)) {
      Fork base = new Fork(null, root.points().subList(0, 1));
      nodes.add(base);
      follow(tree, root, base, List.of(), nodes);
    }
    return nodes;
  }

  private static void follow(
      CurveTree tree, Curve curve, Fork start, List<Vec3> before, List<Fork> nodes) {
    Fork last = start;
    List<Vec3> way = new ArrayList<>(before);
    int from = 0;
    List<Curve> children = tree.children(curve.id());
    for (Curve child : children) {
      way.addAll(curve.points().subList(from, child.parentPoint() + 1));
      from = child.parentPoint();
      if (from == curve.points().size() - 1
          && child.id() == children.get(children.size() - 1).id()) {
        // A curve that goes on from another's tip makes no fork.
        follow(tree, child, last, way, nodes);
        return;
      }
      if (!last.isBase() || new Polyline(way).length() > 0) {
        last = new Fork(last, way);
        nodes.add(last);
      }
      follow(tree, child, last, List.of(), nodes);
      way.clear();
    }
    way.addAll(curve.points().subList(from, curve.points().size()));
    nodes.add(new Fork(last, way));
  }

  boolean isBase() {
    return parent == null;
  }

  /** A base is its own parent. */
  Fork parent() {
    return parent == null ? this : parent;
  }

  List<Fork> children() {
    return children;
  }

  /** The path from the parent. */
  Polyline way() {
    return way;
  }

  Vec3 position() {
    return way.at(way.length());
  }

  /** The length of the path from the base. */
  double depth() {
    return depth(Vec3::norm);
  }

  /** The same, with each step measured in some way. */
  double depth(ToDoubleFunction<Vec3> measure) {
    return parent == null
        ? 0
        : parent.depth(measure)
            + IntStream.range(1, points.size())
                .mapToDouble(i -> measure.applyAsDouble(points.get(i).minus(points.get(i - 1))))
                .sum();
  }

  int tips() {
    return children.isEmpty() ? 1 : children.stream().mapToInt(Fork::tips).sum();
  }

  boolean descendsFrom(Fork other) {
    return parent != null && (parent == other || parent.descendsFrom(other));
  }
}
