package ramify.state;

import java.util.List;
import java.util.function.IntFunction;
import ramify.math.OuterSum;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * One view's answer to its cavities: a site for each point that it sees, and their sum in the
 * filter's coordinates. Immutable.
 */
public final class Sites {
  public static final Sites NONE = new Sites(-1, -1, List.of(), List.of(), new double[0][], 0, 0);

  /**
   * A site in the image.
   *
   * @param tip whether it holds a tip along its curve, instead of a point across it
   * @param nx with {@code ny}, the unit direction that it measures
   * @param line the value of {@code n · pixel} that it wants
   */
  public record Placed(int node, boolean tip, double nx, double ny, double line, double precision) {
    public double residual(Projector at) {
      return line - nx * at.u() - ny * at.v();
    }
  }

  /** A site on a vertex of a blade. Its node is the midrib's at the same station. */
  public record Edge(int leaf, int vertex, Placed site) {}

  private final int frame;
  private final int version;
  private final List<Placed> placed;
  private final List<Edge> edges;
  private final double[][] factor;
  private final double matchedShare;
  private final double widthRatio;

  Sites(
      int frame,
      int version,
      List<Placed> placed,
      List<Edge> edges,
      double[][] factor,
      double matchedShare,
      double widthRatio) {
    this.frame = frame;
    this.version = version;
    this.placed = placed;
    this.edges = edges;
    this.factor = factor;
    this.matchedShare = matchedShare;
    this.widthRatio = widthRatio;
  }

  /**
   * Sums sites into the precision and information of {@code [basis coefficients; turn; shift;
   * zoom]}.
   */
  public static Sites of(
      Cavities asked,
      IntFunction<Vec3> position,
      List<Placed> placed,
      List<Edge> edges,
      double matchedShare,
      double widthRatio) {
    Basis basis = asked.shape().basis();
    int size = StateLayout.factorSize(basis);
    OuterSum factor = new OuterSum(size);
    Projector at = new Projector(asked.camera());

    for (Placed site : placed) {
      double[] row = factor.nextRow(site.precision());
      at.project(position.apply(site.node()));
      basis.along(site.node(), at.gradient(site.nx(), site.ny()), row);
      at.cameraGradient(site.nx(), site.ny(), asked.pivot(), row, basis.size());
      row[size - 1] += asked.camera().translation().z() * row[size - 2];
      row[size] = site.residual(at);
    }
    return new Sites(
        asked.frame(), asked.version(), placed, edges, factor.total(), matchedShare, widthRatio);
  }

  /** The same sites, summed about a new mean. */
  public Sites linearisedAt(Cavities now) {
    return of(now, now.shape().posed(now.sway()), placed, edges, matchedShare, widthRatio);
  }

  public int frame() {
    return frame;
  }

  /** The version of the cavities that these sites answer. */
  public int version() {
    return version;
  }

  public List<Placed> placed() {
    return placed;
  }

  public List<Edge> edges() {
    return edges;
  }

  double[][] factor() {
    return factor;
  }

  /** The share of the points in the image that lie on a ridge, or if a blade's, on the plant. */
  public double matchedShare() {
    return matchedShare;
  }

  /** How wide the stems look, over how wide they are; 0 if blades are most of the plant. */
  public double widthRatio() {
    return widthRatio;
  }
}
