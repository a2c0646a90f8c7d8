package ramify.tree;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A blade: three lines of equally many points, from its base to its tip. Its surface is the strips
 * between the midrib and each edge.
 *
 * @param id from the same range as the curves' ids
 * @param parent the id of the curve that it hangs from
 * @param parentPoint the number of the parent's point that it hangs from
 * @param probability that it is one whole leaf of the plant
 */
public record Leaf(
    int id,
    int parent,
    int parentPoint,
    List<Vec3> midrib,
    List<Vec3> left,
    List<Vec3> right,
    double probability) {
  /** Rejects lines that differ in their count of points, or have fewer than two. */
  public Leaf {
    if (midrib.size() < 2 || left.size() != midrib.size() || right.size() != midrib.size()) {
      throw new IllegalArgumentException(
          "the three lines of leaf " + id + " must have equally many points, and two or more");
    }
    midrib = List.copyOf(midrib);
    left = List.copyOf(left);
    right = List.copyOf(right);
  }

  /** A leaf that is known to be real. */
  public Leaf(
      int id, int parent, int parentPoint, List<Vec3> midrib, List<Vec3> left, List<Vec3> right) {
    this(id, parent, parentPoint, midrib, left, right, 1);
  }

  /** Along the midrib. */
  public double lengthMm() {
    return new Polyline(midrib).length();
  }

  /**
   * The greatest way from edge to edge through the midrib, so a folded blade counts as if laid
   * flat.
   */
  public double widthMm() {
    return IntStream.range(0, midrib.size())
        .mapToDouble(
            i -> left.get(i).distance(midrib.get(i)) + right.get(i).distance(midrib.get(i)))
        .max()
        .orElseThrow();
  }

  /** Of one side. */
  public double areaMm2() {
    double twice = 0;
    for (List<Vec3> edge : List.of(left, right)) {
      for (int i = 1; i < midrib.size(); i++) {
        Vec3 from = midrib.get(i - 1);
        Vec3 diagonal = edge.get(i).minus(from);
        twice +=
            midrib.get(i).minus(from).cross(diagonal).norm()
                + edge.get(i - 1).minus(from).cross(diagonal).norm();
      }
    }
    return twice / 2;
  }

  /** The points of all three lines. */
  public List<Vec3> points() {
    return Stream.of(midrib, left, right).flatMap(List::stream).toList();
  }

  /** This leaf with every point moved. */
  public Leaf map(UnaryOperator<Vec3> move) {
    return new Leaf(
        id,
        parent,
        parentPoint,
        midrib.stream().map(move).toList(),
        left.stream().map(move).toList(),
        right.stream().map(move).toList(),
        probability);
  }

  /** This blade on another midrib of as many points. Its edges keep their offsets. */
  public Leaf along(List<Vec3> other) {
    UnaryOperator<List<Vec3>> carried =
        edge ->
            IntStream.range(0, edge.size())
                .mapToObj(i -> edge.get(i).minus(midrib.get(i)).plus(other.get(i)))
                .toList();
    return new Leaf(
        id, parent, parentPoint, other, carried.apply(left), carried.apply(right), probability);
  }

  /** This blade, hanging from another point. */
  public Leaf hangingFrom(int curve, int point) {
    return new Leaf(id, curve, point, midrib, left, right, probability);
  }
}
