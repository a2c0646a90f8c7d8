package ramify.inference;

import java.util.Arrays;
import ramify.math.PointSearch;
import org.ejml.simple.SimpleMatrix;
import java.util.function.UnaryOperator;
import ramify.tree.Vec3;
/** The sway anywhere in space, taken from the nearest node. Not thread-safe. */
public final class SwayField {
  /** Shrinks the coefficients of modes too faint to be told apart, in mm². */
  private static final double RIDGE = 1e-3;

  private final Shape shape;
  private final PointSearch nodes;

  SwayField(Shape shape) {
    this.shape = shape;
    nodes = new PointSearch(Arrays.asList(shape.positions()));
  }

  /** The node whose sway a place follows, or -1 if there is no tree. */
  public int nodeNear(Vec3 place) { return shape.size() == 0 ? -1 : nodes.nearest(place); }

  /** How far that node is moved in a view. */
  public Vec3 displacement(int node, Snapshot.Posed view) { return node < 0 ? Vec3.ZERO : Basis.combine(shape.basis().at(node), view.sway()); }

  /** Maps sway coefficients to those of another shape that move it most alike. */
  UnaryOperator<double[]> carryTo(Shape other) {
    int from = shape.basis().modes();
    int to = other.basis().modes();
    if (shape.size() == 0 || other.size() == 0) { return sway -> new double[3 * to]; }
    SimpleMatrix old = new SimpleMatrix(other.size(), from);
    SimpleMatrix fresh = new SimpleMatrix(other.size(), to);
    for (int node = 0; node < other.size(); node++) {
      System.arraycopy(shape.basis().at(nodeNear(other.positions()[node])), Basis.AFFINE, old.getDDRM().data, node * from, from);
      System.arraycopy(other.basis().at(node), Basis.AFFINE, fresh.getDDRM().data, node * to, to);
    }
    SimpleMatrix map = fresh.transpose().mult(fresh).plus(RIDGE, SimpleMatrix.identity(to)).solve(fresh.transpose().mult(old));
    return sway -> map.mult(new SimpleMatrix(from, 3, true, sway)).getDDRM().data;
  }
}
