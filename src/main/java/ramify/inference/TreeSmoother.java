package ramify.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.gp.PlantPrior;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.state.Shape;
import ramify.state.SharedCorrection;
import ramify.state.Sites;
import ramify.state.Skeleton;
import ramify.state.ViewState;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * The exact posterior of the resting tree, given the sway and the cameras: a Kalman filter from the
 * tips to the base and a smoother back, on each node's position and slope. It costs O(nodes).
 */
final class TreeSmoother {
  private static final int STATE = 6;

  private static final int FEWEST_SITES = 4;

  /**
   * Residuals show only part of a motion, for the resting shape and the cameras take up the rest.
   * The factor on their variance is empirical.
   */
  static final double UNSEEN = 2;

  private final Shape shape;
  private final int[] sites;

  /** The three rows of each node's precision in turn, and the three entries of its information. */
  private final double[] precision;

  private final double[] pull;
  private final double[] squares;
  private final double[] weights;

  /** Starts with a precision on each node's position that is centred where the node is now. */
  TreeSmoother(Shape shape, Mat3[] held) {
    this.shape = shape;
    precision = new double[3 * 3 * shape.size()];
    Arrays.setAll(precision, i -> held[i / (3 * 3)].get(i / 3 % 3, i % 3));
    pull = new double[3 * shape.size()];
    sites = new int[shape.size()];
    squares = new double[shape.size()];
    weights = new double[shape.size()];
  }

  /** Adds the observation that {@code gradient · move = residual}. */
  void observe(int node, Vec3 gradient, double residual, double sitePrecision) {
    add(precision, 3 * node, sitePrecision * gradient.x(), gradient);
    add(precision, 3 * node + 1, sitePrecision * gradient.y(), gradient);
    add(precision, 3 * node + 2, sitePrecision * gradient.z(), gradient);
    add(pull, node, sitePrecision * residual, gradient);
    sites[node]++;
    squares[node] += sitePrecision * residual * residual;
    weights[node] += sitePrecision * gradient.dot(gradient);
  }

  private static void add(double[] triples, int triple, double scale, Vec3 vector) {
    triples[3 * triple] += scale * vector.x();
    triples[3 * triple + 1] += scale * vector.y();
    triples[3 * triple + 2] += scale * vector.z();
  }

  /**
   * Each node's mean squared residual, in mm², with what it hides. It is motion that the modes
   * leave out; lasting from view to view, it does not average away.
   */
  double[] misfit() {
    return IntStream.range(0, squares.length)
        .mapToDouble(node -> UNSEEN * squares[node] / (weights[node] + Numbers.TINY))
        .toArray();
  }

  /** Each node's precision, with what has been observed. */
  Mat3[] precision() {
    return IntStream.range(0, shape.size())
        .mapToObj(node -> new Mat3(precision(node, 0), precision(node, 1), precision(node, 2)))
        .toArray(Mat3[]::new);
  }

  private Vec3 precision(int node, int row) {
    return Vec3.at(precision, 3 * (3 * node + row));
  }

  /**
   * Yields the posterior mean and each node's covariance.
   *
   * @param settled whether the shape already balances the prior against the precision that this
   *     smoother started with
   */
  Shape solve(PlantPrior prior, boolean settled) {
    Skeleton skeleton = shape.skeleton();
    int size = shape.size();
    double[][][] systems = new double[size][][];
    for (int node = 0; node < size; node++) {
      systems[node] = system(node, prior, settled);
    }
    Conditional[] conditionals = new Conditional[size];
    for (int node = size - 1; node >= 0; node--) {
      conditionals[node] = Conditional.eliminate(systems[node], STATE);
      if (skeleton.parent(node) >= 0) {
        passUp(systems[node], systems[skeleton.parent(node)]);
      }
    }
    double[][] moves = new double[size][];
    double[][][] covariances = new double[size][STATE][];
    Vec3[] positions = new Vec3[size];
    Vec3[] slopes = new Vec3[size];
    Mat3[] detail = new Mat3[size];
    for (int node = 0; node < size; node++) {
      int parent = skeleton.parent(node);
      moves[node] = conditionals[node].mean(parent < 0 ? new double[0] : moves[parent]);
      double[][] joint =
          conditionals[node].jointCovariance(parent < 0 ? new double[0][] : covariances[parent]);
      System.arraycopy(joint, 0, covariances[node], 0, STATE);
      positions[node] = shape.positions()[node].plus(Vec3.at(moves[node], 0));
      slopes[node] = shape.slopes()[node].plus(Vec3.at(moves[node], 3));
      detail[node] = new Mat3(Vec3.at(joint[0], 0), Vec3.at(joint[1], 0), Vec3.at(joint[2], 0));
    }
    return new Shape(skeleton, shape.basis(), positions, slopes, detail);
  }

  /** The sites and the edge of a node, on {@code [its move; its parent's move]}. */
  private double[][] system(int node, PlantPrior prior, boolean settled) {
    boolean base = shape.skeleton().parent(node) < 0;
    int size = base ? STATE : 2 * STATE;
    double[][] system = new double[size][size + 1];
    boolean carved = isCarved(node);
    Skeleton.Edge edge = shape.skeleton().edge(node);
    double[] byPosition = {1, 0, -1, -edge.carried() * edge.length()};
    double[] bySlope = {0, 1, 0, -edge.carried()};
    for (int axis = 0; axis < 3; axis++) {
      for (int other = axis; other < 3; other++) {
        system[axis][other] = precision(node, axis).get(other);
      }
      system[axis][size] = pull[3 * node + axis];
      if (carved && node < shape.skeleton().stemNodes()) {
        system[axis][axis] +=
            1 / Numbers.square(shape.skeleton().span(node) + shape.skeleton().diameter(node));
      }
      if (base) {
        system[axis][axis] += 1 / prior.offsetVariance();
        system[3 + axis][3 + axis] += 1 / prior.slopeVariance();
        continue;
      }
      double positionGap = settled || carved ? 0 : shape.positionGap(node, axis);
      double slopeGap = settled || carved ? 0 : shape.slopeGap(node, axis);
      for (int i = 0; i < 4; i++) {
        for (int j = i; j < 4; j++) {
          system[3 * i + axis][3 * j + axis] +=
              edge.product(byPosition[i], bySlope[i], byPosition[j], bySlope[j]);
        }
        system[3 * i + axis][size] -=
            edge.product(byPosition[i], bySlope[i], positionGap, slopeGap);
      }
    }
    return system;
  }

  /**
   * Whether a node's place comes from the plant's volume: a midrib's, or that of a leafy plant's
   * stem that few views show as a line. The prior of such a node is centred on the shape as it is.
   */
  private boolean isCarved(int node) {
    return node >= shape.skeleton().stemNodes()
        || (shape.skeleton().stemNodes() < shape.size() && sites[node] < FEWEST_SITES);
  }

  private static void passUp(double[][] child, double[][] parent) {
    for (int i = 0; i < STATE; i++) {
      for (int j = i; j < STATE; j++) {
        parent[i][j] += child[STATE + i][STATE + j];
      }
      parent[i][parent.length] += child[STATE + i][2 * STATE];
    }
  }

  /** One that has observed the sites of those views that are in use. */
  static TreeSmoother observing(
      Shape shape, Mat3[] held, List<ViewState> observers, SharedCorrection common) {
    TreeSmoother smoother = new TreeSmoother(shape, held);
    for (ViewState view : observers) {
      Projector at = new Projector(common.working(view));
      IntFunction<Vec3> posed = shape.posed(view.sway());
      for (Sites.Placed site : view.isUsed() ? view.sites().placed() : List.<Sites.Placed>of()) {
        at.project(posed.apply(site.node()));
        smoother.observe(
            site.node(), at.gradient(site.nx(), site.ny()), site.residual(at), site.precision());
      }
    }
    return smoother;
  }
}
