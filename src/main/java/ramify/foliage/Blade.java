package ramify.foliage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.tree.Curve;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * A blade as it is fitted: a midrib of evenly spaced points, and at each a half-width and the
 * direction across. Its two halves rise from that direction by one angle, like a V. Immutable.
 *
 * @param fold in radians
 * @param anchor where its base is held: on its parent, or free where its stalk is hidden
 */
record Blade(
    List<Vec3> midrib, double[] halfWidths, List<Vec3> across, double fold, Anchor anchor) {
  /** How a base is held. */
  enum Anchor {
    AT_TIP,
    ALONG_STEM,
    FREE
  }

  int size() {
    return midrib.size();
  }

  double length() {
    return new Polyline(midrib).length();
  }

  double widest() {
    return Arrays.stream(halfWidths).max().orElseThrow();
  }

  Vec3 tangent(int i) {
    return tangent(midrib, i);
  }

  static Vec3 tangent(List<Vec3> line, int i) {
    return line.get(Math.min(line.size() - 1, i + 1)).minus(line.get(Math.max(0, i - 1))).unit();
  }

  /**
   * The unit direction from the midrib to an edge; the sign is 1 for the left one and -1 for the
   * right.
   */
  Vec3 towardsEdge(int i, int sign) {
    return across
        .get(i)
        .times(sign * Math.cos(fold))
        .plus(Math.sin(fold), tangent(i).cross(across.get(i)));
  }

  /** With no id and no parent yet. */
  Leaf toLeaf() {
    IntFunction<List<Vec3>> edge =
        sign ->
            IntStream.range(0, size())
                .mapToObj(i -> midrib.get(i).plus(halfWidths[i], towardsEdge(i, sign)))
                .toList();
    return new Leaf(0, Curve.NONE, Curve.NONE, midrib, edge.apply(1), edge.apply(-1));
  }
}
