package ramify.inference;

import java.util.ArrayList;
import java.util.Arrays;
import ramify.gp.Branching;
import ramify.gp.BranchingKernels;
import java.util.Comparator;
import ramify.math.Conditional;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import java.util.HashMap;
import java.util.stream.IntStream;
import ramify.gp.Kernel;
import java.util.List;
import java.util.Map;
import ramify.tree.Mat3;
import ramify.math.Numbers;
import ramify.gp.PlantPrior;
import ramify.gp.PointIndex;
import org.ejml.simple.SimpleMatrix;
import ramify.tree.Vec3;
import org.ejml.simple.SimpleEVD;

/**
 * The few smooth functions on a tree that the filter over views works in: 1, x, y and z, which span every shift, turn and scaling of the plant, and then the leading modes of the sway's prior.
 *
 * <p>The modes are scaled so that their coefficients are standard normal. A set of coefficients is an array with three values, one per axis, for each function.
 */
final class Basis {
  static final int AFFINE = 4;

  /** A stem needs about five modes, and a bush a few more per branch. */
  private static final int FEWEST_MODES = 6;
  private static final int MOST_MODES = 28;
  private static final double MM_PER_MODE = 160;

  private final double[][] values;
  private final int size;

  Basis(Skeleton skeleton, PlantPrior prior) {
    this(skeleton, prior, Numbers.clamp(FEWEST_MODES + (int) (skeleton.tree().lengthMm() / MM_PER_MODE), FEWEST_MODES, MOST_MODES));
  }

  Basis(Skeleton skeleton, PlantPrior prior, int modes) {
    size = AFFINE + modes;
    int nodes = skeleton.size();
    values = new double[nodes][size];
    Vec3 centre = Vec3.ZERO;
    for (int i = 0; i < nodes; i++) { centre = centre.plus(1.0 / nodes, skeleton.position(i)); }
    double radius = 1e-3;
    for (int i = 0; i < nodes; i++) { radius = Math.max(radius, skeleton.position(i).distance(centre)); }
    List<double[]> columns = pivotedCholesky(skeleton, prior, 2 * modes);
    for (int i = 0; i < nodes; i++) {
      values[i][0] = 1;
      for (int axis = 0; axis < 3; axis++) { values[i][1 + axis] = (skeleton.position(i).get(axis) - centre.get(axis)) / radius; }
    }
    if (!columns.isEmpty()) { keepLeadingModes(new SimpleMatrix(columns.toArray(double[][]::new))); }
  }

  /** The number of functions. */
  int size() { return size; }

  int modes() { return size - AFFINE; }

  /** Every function's value at a node. Not to be changed. */
  double[] at(int node) { return values[node]; }

  /** Every function's slope at a node. */
  double[] slopes(Skeleton skeleton, int node) {
    double[] slopes = new double[size];
    Conditional.addScaled(slopes, 1 / skeleton.span(node), values[skeleton.next(node)], 0, size);
    Conditional.addScaled(slopes, -1 / skeleton.span(node), values[skeleton.previous(node)], 0, size);
    return slopes;
  }

  /** Returns {@code Σ functions[k] · coefficients[k]} over the last functions, as many as there are coefficients for. */
  static Vec3 combine(double[] functions, double[] coefficients) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0, k = functions.length - coefficients.length / 3; i < coefficients.length; i += 3, k++) {
      x += functions[k] * coefficients[i];
      y += functions[k] * coefficients[i + 1];
      z += functions[k] * coefficients[i + 2];
    }
    return new Vec3(x, y, z);
  }

  /** The covariance at a node, given that of the coefficients. */
  Mat3 covariance(int node, double[][] coefficients) {
    double[] out = new double[9];
    double[] at = values[node];
    for (int axis = 0; axis < 3; axis++) {
      double[] row = new double[3 * size];
      for (int k = 0; k < size; k++) { Conditional.addScaled(row, at[k], coefficients[3 * k + axis], 0, row.length); }
      for (int k = 0; k < size; k++) {
        for (int other = 0; other < 3; other++) { out[3 * axis + other] += at[k] * row[3 * k + other]; }
      }
    }
    return Mat3.of(out);
  }

  /** Rows L with {@code Lᵀ L} close to the sway's covariance, taking the least explained node each time. */
  private static List<double[]> pivotedCholesky(Skeleton skeleton, PlantPrior prior, int rank) {
    Kernel<PointIndex> kernel = BranchingKernels.rootedRecursive(hangLooseRoots(skeleton.tree()), prior.swayKernel());
    double[] left = new double[skeleton.size()];
    Arrays.setAll(left, i -> kernel.covariance(skeleton.place(i), skeleton.place(i)));
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < Math.min(rank, left.length)) {
      int pivot = 0;
      for (int i = 1; i < left.length; i++) { pivot = left[i] > left[pivot] ? i : pivot; }
      if (left[pivot] < 1e-10) { break; }
      double[] row = new double[left.length];
      for (int i = 0; i < row.length; i++) { row[i] = kernel.covariance(skeleton.place(i), skeleton.place(pivot)); }
      for (double[] earlier : rows) { Conditional.addScaled(row, -earlier[pivot], earlier, 0, row.length); }
      double scale = 1 / Math.sqrt(left[pivot]);
      for (int i = 0; i < row.length; i++) {
        row[i] *= scale;
        left[i] -= row[i] * row[i];
      }
      rows.add(row);
    }
    return rows;
  }

  /** A piece whose way to the pot has not been seen still sways: it hangs on an imagined stem from the first root's base. */
  private static Branching hangLooseRoots(CurveTree tree) {
    Map<Integer, PointIndex> points = new HashMap<>(Branching.of(tree).branchPoints());
    for (Curve curve : tree.curves()) {
      if (curve.isRoot()) {
        points.put(curve.id(), new PointIndex(-2 - curve.id(), curve.points().get(0).distance(tree.curves().get(0).points().get(0))));
      }
    }
    return new Branching(points);
  }

  private void keepLeadingModes(SimpleMatrix rows) {
    SimpleEVD<SimpleMatrix> eigen = rows.mult(rows.transpose()).eig();
    List<Integer> order = IntStream.range(0, rows.getNumRows()).boxed().sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real)).toList();
    for (int k = 0; k < Math.min(modes(), order.size()); k++) {
      SimpleMatrix mode = eigen.getEigenVector(order.get(k)).transpose().mult(rows);
      for (int i = 0; i < values.length; i++) { values[i][AFFINE + k] = mode.get(i); }
    }
  }
}
