package ramify.state;

import java.util.Arrays;
import java.util.stream.IntStream;
import ramify.gp.PlantPrior;
import ramify.math.Combination;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * The few smooth displacements of a tree that the filter over views works in: fifteen that span the
 * small projective maps, by which errors of the cameras deform a plant, and then the leading {@link
 * SwayModes}.
 */
public final class Basis {
  public static final int PROJECTIVE = 15;

  /** A stem needs about five modes per direction, and a bush a few more per branch. */
  private static final int FEWEST_MODES = 12;

  private static final int MOST_MODES = 72;
  private static final double MM_PER_MODE = 50;

  /** A midrib is seen less sharply than a stem, so fewer of its modes show. */
  private static final double BLADE_SHARE = 0.3;

  /** Of a tree that is one point, in mm. */
  private static final double LEAST_RADIUS = 1e-3;

  /** The three shifts and the nine linear maps come before the three of perspective. */
  private static final int AFFINE = 12;

  /** So many rows of all fields fit in a processor's cache together. They are whole nodes. */
  private static final int BLOCK = 3 * 200;

  /** A row per node and axis, and a column per displacement. */
  private final double[][] values;

  /** The same, by columns. */
  private final double[][] fields;

  private final int size;

  public Basis(Skeleton skeleton, PlantPrior prior, boolean bends) {
    this(
        skeleton,
        prior,
        bends,
        Math.min(
            MOST_MODES,
            FEWEST_MODES
                + (int)
                    ((skeleton.tree().lengthMm()
                            + BLADE_SHARE
                                * skeleton.tree().leaves().stream()
                                    .mapToDouble(Leaf::lengthMm)
                                    .sum())
                        / MM_PER_MODE)));
  }

  Basis(Skeleton skeleton, PlantPrior prior, boolean bends, int modes) {
    size = PROJECTIVE + modes;
    int nodes = skeleton.size();
    values = new double[3 * nodes][size];
    Vec3 centre = Vec3.ZERO;
    for (int i = 0; i < nodes; i++) {
      centre = centre.plus(1.0 / nodes, skeleton.position(i));
    }
    double radius = LEAST_RADIUS;
    for (int i = 0; i < nodes; i++) {
      radius = Math.max(radius, skeleton.position(i).distance(centre));
    }
    double[][] leading = SwayModes.leading(skeleton, prior, bends, modes).toArray(double[][]::new);
    for (int row = 0; row < values.length; row++) {
      values[row][row % 3] = 1;
      Vec3 place = skeleton.position(row / 3).minus(centre).times(1 / radius);
      for (int k = 0; k < 3; k++) {
        values[row][3 + 3 * k + row % 3] = place.get(k);
        values[row][AFFINE + k] = place.get(k) * place.get(row % 3);
      }
      for (int k = 0; k < leading.length; k++) {
        values[row][PROJECTIVE + k] = leading[k][row];
      }
    }
    fields = new double[size][];
    Arrays.setAll(
        fields,
        k ->
            k >= PROJECTIVE && k - PROJECTIVE < leading.length
                ? leading[k - PROJECTIVE]
                : column(k));
  }

  private double[] column(int k) {
    return Arrays.stream(values).mapToDouble(row -> row[k]).toArray();
  }

  /** The number of displacements. */
  public int size() {
    return size;
  }

  public int modes() {
    return size - PROJECTIVE;
  }

  /** Every displacement of a node along an axis. Not to be changed. */
  public double[] at(int node, int axis) {
    return values[3 * node + axis];
  }

  /** Writes every displacement of a node along a direction. */
  public void along(int node, Vec3 direction, double[] into) {
    double[] x = at(node, 0);
    double[] y = at(node, 1);
    double[] z = at(node, 2);
    for (int k = 0; k < size; k++) {
      into[k] = direction.x() * x[k] + direction.y() * y[k] + direction.z() * z[k];
    }
  }

  /** A node's move under the last displacements, as many as there are coefficients. */
  public Vec3 move(int node, double[] coefficients) {
    double[] xs = at(node, 0);
    double[] ys = at(node, 1);
    double[] zs = at(node, 2);
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0, k = size - coefficients.length; k < size; i++, k++) {
      x += xs[k] * coefficients[i];
      y += ys[k] * coefficients[i];
      z += zs[k] * coefficients[i];
    }
    return new Vec3(x, y, z);
  }

  /** Every node's {@link #move}, as x, y and z in turn. It is far quicker than one by one. */
  public double[] moves(double[] coefficients) {
    Combination sum = new Combination(coefficients.length);
    for (int i = 0, k = size - coefficients.length; k < size; i++, k++) {
      sum.add(coefficients[i], fields[k]);
    }
    double[] moves = new double[values.length];
    sum.drainInto(moves, 0, moves.length);
    return moves;
  }

  /**
   * Every node's covariance {@code F C Fᵀ}, given the coefficients' C. With {@code C = L + Lᵀ} for
   * a triangular L, it is {@code F L Fᵀ} and its transpose, which halves the work.
   */
  public Mat3[] covariances(double[][] coefficients) {
    double[][] halves = new double[3][values.length];
    double[] mixed = new double[values.length];
    Combination sum = new Combination(size);
    for (int from = 0; from < values.length; from += BLOCK) {
      int to = Math.min(from + BLOCK, values.length);
      for (int k = 0; k < size; k++) {
        for (int j = 0; j < k; j++) {
          sum.add(coefficients[k][j], fields[j]);
        }
        sum.add(coefficients[k][k] / 2, fields[k]);
        Arrays.fill(mixed, from, to, 0);
        sum.drainInto(mixed, from, to);
        for (int axis = 0; axis < 3; axis++) {
          addProducts(halves[axis], fields[k], axis, mixed, from, to);
        }
      }
    }
    return IntStream.iterate(0, row -> row < values.length, row -> row + 3)
        .mapToObj(
            row ->
                new Mat3(Vec3.at(halves[0], row), Vec3.at(halves[1], row), Vec3.at(halves[2], row)))
        .map(half -> half.plus(half.transpose()))
        .toArray(Mat3[]::new);
  }

  /**
   * For each node of a range of rows, adds its vector in one field, scaled by its axis in another.
   */
  private static void addProducts(
      double[] target, double[] scales, int axis, double[] vectors, int from, int to) {
    for (int row = from; row < to; row += 3) {
      double scale = scales[row + axis];
      target[row] += scale * vectors[row];
      target[row + 1] += scale * vectors[row + 1];
      target[row + 2] += scale * vectors[row + 2];
    }
  }
}
