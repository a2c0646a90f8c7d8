package ramify.growth;

import java.util.List;
import java.util.function.UnaryOperator;
import ramify.result.Traits.Measure;
import ramify.tree.Vec3;

/**
 * A leaf or a curve on one date. Places are in the plant's frame, where z is up and the origin is
 * at its foot.
 *
 * @param id in that date's tree, as are {@code parent} and {@code root}
 * @param kind {@link #LEAF}, or a curve's kind
 * @param root the first root of the individual that it belongs to
 * @param node where it, or the stalk that carries it, leaves a stem
 * @param axis {@link #POINTS} places, evenly from its base to its tip
 * @param path from its root's foot to its tip, along the plant
 * @param area 0 for a curve
 */
public record Part(
    int id,
    String kind,
    int parent,
    int root,
    Vec3 node,
    List<Vec3> axis,
    double path,
    Measure length,
    Measure area) {
  public static final String LEAF = "leaf";
  public static final int POINTS = 5;

  public boolean isLeaf() {
    return kind.equals(LEAF);
  }

  Vec3 middle() {
    return axis.get(POINTS / 2);
  }

  Vec3 tip() {
    return axis.get(POINTS - 1);
  }

  /** This part with other sizes. */
  public Part measured(Measure newLength, Measure newArea) {
    return new Part(id, kind, parent, root, node, axis, path, newLength, newArea);
  }

  /** This part after a map that multiplies lengths by a factor. */
  Part moved(UnaryOperator<Vec3> move, double factor) {
    return new Part(
        id,
        kind,
        parent,
        root,
        move.apply(node),
        axis.stream().map(move).toList(),
        factor * path,
        new Measure(factor * length.value(), factor * length.sd()),
        new Measure(factor * factor * area.value(), factor * factor * area.sd()));
  }
}
