package ramify.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ramify.gp.PlantPrior;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * A topology as numbered nodes, each after its parent. A branch point is one node, shared with the
 * child. A leaf's midrib is one more curve, whose nodes come last and carry the blade's edges
 * along.
 *
 * <p>Along a curve the prior is Markov in (position, slope), so it is a product of one {@link Edge}
 * per node.
 */
public final class Skeleton {
  /**
   * The step to a node from its parent: {@code x = A·parent + b + noise}, per axis.
   *
   * @param carried 1 if the slope is carried over, 0 where a curve starts afresh
   * @param heading the mean of a fresh slope; zero otherwise
   * @param pp with {@code ps} and {@code ss}, the noise's precision
   */
  public record Edge(double length, double carried, Vec3 heading, double pp, double ps, double ss) {
    static Edge of(double h, boolean fresh, Vec3 heading, PlantPrior prior) {
      double slope = fresh ? prior.slopeVariance() : 0;
      double a = prior.bendVariance() * h * h * h / 3 + slope * h * h;
      double b = prior.bendVariance() * h * h / 2 + slope * h;
      double c = prior.bendVariance() * h + slope;
      double determinant = a * c - b * b;
      return new Edge(
          h,
          fresh ? 0 : 1,
          fresh ? heading : Vec3.ZERO,
          c / determinant,
          -b / determinant,
          a / determinant);
    }

    double positionGap(double position, double parentPosition, double parentSlope) {
      return position - parentPosition - carried * length * parentSlope;
    }

    double slopeGap(double slope, double parentSlope) {
      return slope - carried * parentSlope;
    }

    /** Returns {@code aᵀ Q⁻¹ b} for two (position, slope) gaps. */
    public double product(double ap, double as, double bp, double bs) {
      return ap * (pp * bp + ps * bs) + as * (ps * bp + ss * bs);
    }
  }

  /** Keeps an edge's precision finite where two points coincide, in mm. */
  private static final double SHORTEST_EDGE = 0.02;

  private static final double LEAFY = 3;

  private final CurveTree tree;
  private final int stemNodes;
  private final int[][] nodesOfCurve;
  private final int[] parent;
  private final int[] next;
  private final int[] curve;
  private final Edge[] edges;
  private final Vec3[] positions;
  private final double[] diameters;

  public Skeleton(CurveTree tree, PlantPrior prior) {
    this.tree = tree;
    List<Curve> lines =
        Stream.concat(
                tree.curves().stream(), tree.leaves().stream().map(leaf -> midrib(tree, leaf)))
            .toList();
    stemNodes = count(tree.curves());
    int size = count(lines);
    nodesOfCurve = new int[lines.size()][];
    parent = new int[size];
    next = new int[size];
    curve = new int[size];
    edges = new Edge[size];
    positions = new Vec3[size];
    diameters = new double[size];
    Map<Integer, int[]> byId = new HashMap<>();
    int node = 0;
    for (int c = 0; c < nodesOfCurve.length; c++) {
      Curve source = lines.get(c);
      Polyline line = source.line();
      int[] nodes = new int[source.points().size()];
      int[] ofParent = byId.get(source.parent());
      nodes[0] = ofParent == null ? node : ofParent[source.parentPoint()];
      for (int i = source.isRoot() ? 0 : 1; i < nodes.length; i++, node++) {
        nodes[i] = node;
        parent[node] = i == 0 ? -1 : nodes[i - 1];
        next[node] = i + 1 < nodes.length ? node + 1 : node;
        curve[node] = c;
        positions[node] = source.points().get(i);
        diameters[node] = source.diameterAt(i);
        double length = Math.max(SHORTEST_EDGE, line.arcAt(i) - line.arcAt(Math.max(0, i - 1)));
        edges[node] =
            Edge.of(length, i == 1 && !source.isRoot(), line.direction(0, line.arcAt(1)), prior);
      }
      nodesOfCurve[c] = nodes;
      byId.put(source.id(), nodes);
    }
  }

  private Skeleton(Skeleton other, List<Leaf> leaves) {
    tree = new CurveTree(other.tree.curves(), leaves);
    stemNodes = other.stemNodes;
    nodesOfCurve = other.nodesOfCurve;
    parent = other.parent;
    next = other.next;
    curve = other.curve;
    edges = other.edges;
    positions = other.positions;
    diameters = other.diameters;
  }

  /** The same nodes, carrying other edges. */
  Skeleton with(List<Leaf> leaves) {
    return new Skeleton(this, leaves);
  }

  private static int count(List<Curve> curves) {
    return curves.stream().mapToInt(c -> c.points().size() - (c.isRoot() ? 0 : 1)).sum();
  }

  /** It starts at the parent's point, even where the blade does not because its stalk is hidden. */
  private static Curve midrib(CurveTree tree, Leaf leaf) {
    Vec3 start = tree.curve(leaf.parent()).points().get(leaf.parentPoint());
    boolean apart = start.distance(leaf.midrib().get(0)) > SHORTEST_EDGE;
    return new Curve(
        leaf.id(),
        leaf.parent(),
        leaf.parentPoint(),
        Stream.concat(Stream.of(start), leaf.midrib().stream().skip(apart ? 0 : 1)).toList());
  }

  /** The nodes below this number belong to curves, and the others to midribs. */
  public int stemNodes() {
    return stemNodes;
  }

  /**
   * Whether the blades fill so much more of an image than the stems that lines are a poor guide.
   */
  public boolean isLeafy() {
    double stems =
        IntStream.range(0, stemNodes)
            .mapToDouble(node -> edges[node].length() * diameters[node])
            .sum();
    return tree.leaves().stream().mapToDouble(Leaf::areaMm2).sum() > LEAFY * stems;
  }

  /** The node of each point of a leaf's midrib, by the leaf's place in the tree's list. */
  public int[] nodesOfLeaf(int leaf) {
    int[] nodes = nodesOfCurve[tree.curves().size() + leaf];
    return Arrays.copyOfRange(
        nodes, nodes.length - tree.leaves().get(leaf).midrib().size(), nodes.length);
  }

  /** The tree that this topology was made from. */
  public CurveTree tree() {
    return tree;
  }

  public int size() {
    return parent.length;
  }

  /** The node before this one, or -1 at the base of a root. */
  public int parent(int node) {
    return parent[node];
  }

  /** As {@link #parent}, but a base is its own predecessor. */
  int previous(int node) {
    return parent[node] < 0 ? node : parent[node];
  }

  /** The node after this one on its curve; a tip is its own successor. */
  public int next(int node) {
    return next[node];
  }

  /** The arc length between {@link #previous} and {@link #next}. */
  public double span(int node) {
    return (parent[node] < 0 ? 0 : edges[node].length())
        + (next[node] == node ? 0 : edges[next[node]].length());
  }

  /** The position of a node's curve in the tree's list. */
  public int curve(int node) {
    return curve[node];
  }

  public Edge edge(int node) {
    return edges[node];
  }

  public Vec3 position(int node) {
    return positions[node];
  }

  /** The direction of the curve at a node, as the tree was given. */
  Vec3 slope(int node) {
    return positions[next[node]].minus(positions[previous(node)]).times(1 / span(node));
  }

  public double diameter(int node) {
    return diameters[node];
  }

  /** The tree with a value for each node; {@code spread} may be null for no covariances. */
  public CurveTree toTree(IntFunction<Vec3> position, @Nullable IntFunction<Mat3> spread) {
    List<Curve> curves = new ArrayList<>();
    for (int c = 0; c < tree.curves().size(); c++) {
      List<Vec3> points = new ArrayList<>();
      List<Mat3> covariances = new ArrayList<>();
      for (int node : nodesOfCurve[c]) {
        points.add(position.apply(node));
        if (spread != null) {
          covariances.add(spread.apply(node));
        }
      }
      curves.add(tree.curves().get(c).movedTo(points, covariances));
    }
    return new CurveTree(
        curves,
        IntStream.range(0, tree.leaves().size())
            .mapToObj(
                leaf ->
                    tree.leaves()
                        .get(leaf)
                        .along(Arrays.stream(nodesOfLeaf(leaf)).mapToObj(position).toList()))
            .toList());
  }
}
