package ramify.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.state.Basis;
import ramify.state.Shape;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/** The sway anywhere in space, taken from the nearest node. */
public final class SwayField {
  /** Shrinks the coefficients of modes too faint to be told apart, in mm². */
  private static final double RIDGE = 0.05;

  /** So many nodes for each mode decide how a sway is carried over. */
  private static final int NODES_PER_MODE = 4;

  private final Shape shape;
  private final PointSearch nodes;

  SwayField(Shape shape) {
    this.shape = shape;
    nodes = new PointSearch(Arrays.asList(shape.positions()));
  }

  /** The node whose sway a place follows, or -1 if there is no tree. */
  public int nodeNear(Vec3 place) {
    return shape.size() == 0 ? -1 : nodes.nearest(place);
  }

  /** How far that node is moved in a view. */
  public Vec3 displacement(int node, Snapshot.Posed view) {
    return node < 0 ? Vec3.ZERO : shape.basis().move(node, view.sway());
  }

  /**
   * Maps a pose of this shape's tree, point for point, to the sway that moves its stems most alike.
   */
  Function<CurveTree, double[]> fitter() {
    int modes = shape.basis().modes();
    SimpleMatrix basis = new SimpleMatrix(3 * shape.skeleton().stemNodes(), modes);
    for (int row = 0; row < basis.getNumRows(); row++) {
      System.arraycopy(
          shape.basis().at(row / 3, row % 3),
          Basis.PROJECTIVE,
          basis.getDDRM().data,
          row * modes,
          modes);
    }
    SimpleMatrix map = leastSquares(basis, basis.transpose());
    return pose -> {
      List<Vec3> places =
          pose.curves().stream()
              .flatMap(curve -> curve.points().stream().skip(curve.isRoot() ? 0 : 1))
              .toList();
      double[] moves = new double[basis.getNumRows()];
      Arrays.setAll(
          moves, row -> places.get(row / 3).get(row % 3) - shape.positions()[row / 3].get(row % 3));
      return map.mult(new SimpleMatrix(moves)).getDDRM().data;
    };
  }

  private static SimpleMatrix leastSquares(SimpleMatrix basis, SimpleMatrix projected) {
    return basis
        .transpose()
        .mult(basis)
        .plus(RIDGE, SimpleMatrix.identity(basis.getNumCols()))
        .solve(projected);
  }

  /** Maps sway coefficients to those of another shape that move it most alike. */
  UnaryOperator<double[]> carryTo(Shape other) {
    int from = shape.basis().modes();
    int to = other.basis().modes();
    if (shape.size() == 0 || other.size() == 0) {
      return sway -> new double[to];
    }
    List<Integer> sample =
        Numbers.spread(IntStream.range(0, other.size()).boxed().toList(), NODES_PER_MODE * to);
    SimpleMatrix old = new SimpleMatrix(3 * sample.size(), from);
    SimpleMatrix fresh = new SimpleMatrix(3 * sample.size(), to);
    for (int i = 0; i < sample.size(); i++) {
      int near = nodeNear(other.positions()[sample.get(i)]);
      for (int axis = 0; axis < 3; axis++) {
        System.arraycopy(
            shape.basis().at(near, axis),
            Basis.PROJECTIVE,
            old.getDDRM().data,
            (3 * i + axis) * from,
            from);
        System.arraycopy(
            other.basis().at(sample.get(i), axis),
            Basis.PROJECTIVE,
            fresh.getDDRM().data,
            (3 * i + axis) * to,
            to);
      }
    }
    SimpleMatrix map = leastSquares(fresh, fresh.transpose().mult(old));
    return sway -> map.mult(new SimpleMatrix(sway)).getDDRM().data;
  }
}
