package ramify.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import ramify.gp.PlantPrior;
import ramify.math.Combination;
import ramify.math.Vectors;
import ramify.tree.Vec3;

/**
 * The leading modes of the sway's prior, by subspace iteration. The prior is {@code u = J w} for
 * white noise w on the edges, and J and its transpose each cost one pass over the tree.
 *
 * <p>In the paper, the slope of the sway is a random walk along each curve, alike in x, y and z. A
 * real stem bends and does not stretch, so by default the random walk is a small turn, which
 * carries all that lies beyond it. What a view sees of a turn then tells what the turn does in
 * depth.
 */
public final class SwayModes {
  private static final int ITERATIONS = 1;

  /** Extra directions that make the last wanted modes converge. */
  private static final int SPARE = 6;

  /** A vector depends on the others if less than this share of its square is left. */
  private static final double DEPENDENT = 1e-20;

  private final Skeleton skeleton;
  private final boolean bends;
  private final int nodes;

  /**
   * For each node: the step from its parent, the deviation of its noise, and whether it inherits
   * its parent's walk.
   */
  private final double[] steps;

  private final double[] deviations;
  private final boolean[] inherits;

  private SwayModes(Skeleton skeleton, PlantPrior prior, boolean bends) {
    this.skeleton = skeleton;
    this.bends = bends;
    nodes = skeleton.size();
    steps = new double[3 * nodes];
    deviations = new double[nodes];
    inherits = new boolean[nodes];
    for (int node = 0; node < nodes; node++) {
      int parent = skeleton.parent(node);
      // A piece whose way to the pot has not been seen still sways: it hangs on an imagined stem
      // from the first root's base.
      Vec3 step = skeleton.position(node).minus(skeleton.position(Math.max(0, parent)));
      boolean fresh = parent < 0 || skeleton.curve(parent) != skeleton.curve(node);
      deviations[node] =
          Math.sqrt(
              prior.swayBendVariance() * step.norm() + (fresh ? prior.swaySlopeVariance() : 0));
      inherits[node] = parent >= 0 && (bends || !fresh);
      for (int axis = 0; axis < 3; axis++) {
        steps[3 * node + axis] = step.get(axis);
      }
    }
  }

  /**
   * At most {@code count} displacements of all nodes, x, y and z in turn, scaled so that their
   * coefficients are standard normal.
   */
  public static List<double[]> leading(
      Skeleton skeleton, PlantPrior prior, boolean bends, int count) {
    SwayModes modes = new SwayModes(skeleton, prior, bends);
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> noises = new ArrayList<>();
    while (noises.size() < Math.min(count + SPARE, 3 * modes.nodes)) {
      double[] noise = new double[3 * modes.nodes];
      Arrays.setAll(noise, i -> random.nextDouble() - 0.5);
      noises.add(noise);
    }
    for (int i = 0; i < ITERATIONS; i++) {
      noises = orthonormal(noises.stream().map(modes::displace).map(modes::pullBack).toList());
    }
    return principal(noises.stream().map(modes::displace).toList(), count);
  }

  /** Returns {@code J w}. */
  private double[] displace(double[] noise) {
    double[] walk = new double[noise.length];
    double[] moved = new double[noise.length];
    for (int node = 0; node < nodes; node++) {
      int parent = skeleton.parent(node);
      for (int axis = 0; axis < 3; axis++) {
        walk[3 * node + axis] =
            deviations[node] * noise[3 * node + axis]
                + (inherits[node] ? walk[3 * parent + axis] : 0);
        moved[3 * node + axis] = parent < 0 ? 0 : moved[3 * parent + axis];
      }
      addLever(node, walk, 1, moved);
    }
    return moved;
  }

  /** Returns {@code Jᵀ u}, and uses u up. */
  private double[] pullBack(double[] force) {
    double[] torque = new double[force.length];
    for (int node = nodes - 1; node >= 0; node--) {
      int parent = skeleton.parent(node);
      addLever(node, force, -1, torque);
      for (int axis = 0; axis < 3; axis++) {
        if (parent >= 0) {
          force[3 * parent + axis] += force[3 * node + axis];
        }
        if (inherits[node]) {
          torque[3 * parent + axis] += torque[3 * node + axis];
        }
        torque[3 * node + axis] *= deviations[node];
      }
    }
    return torque;
  }

  /** Adds {@code sign · v × step} for a turn, or {@code v · |step|} for a slope. */
  private void addLever(int node, double[] vectors, int sign, double[] into) {
    int i = 3 * node;
    double length = bends ? 0 : Vec3.at(steps, i).norm();
    into[i] +=
        bends
            ? sign * (vectors[i + 1] * steps[i + 2] - vectors[i + 2] * steps[i + 1])
            : length * vectors[i];
    into[i + 1] +=
        bends
            ? sign * (vectors[i + 2] * steps[i] - vectors[i] * steps[i + 2])
            : length * vectors[i + 1];
    into[i + 2] +=
        bends
            ? sign * (vectors[i] * steps[i + 1] - vectors[i + 1] * steps[i])
            : length * vectors[i + 2];
  }

  /** Modified Gram-Schmidt, in place; drops what is not independent. */
  private static List<double[]> orthonormal(List<double[]> vectors) {
    List<double[]> kept = new ArrayList<>();
    for (double[] vector : vectors) {
      double before = Vectors.dot(vector, vector);
      kept.forEach(
          other -> Vectors.addScaled(vector, -Vectors.dot(vector, other), other, 0, vector.length));
      double after = Vectors.dot(vector, vector);
      if (after > DEPENDENT * before) {
        Vectors.addScaled(vector, 1 / Math.sqrt(after) - 1, vector, 0, vector.length);
        kept.add(vector);
      }
    }
    return kept;
  }

  private static List<double[]> principal(List<double[]> fields, int count) {
    if (fields.isEmpty()) {
      return fields;
    }
    DMatrixRMaj gram = new DMatrixRMaj(fields.size(), fields.size());
    for (int i = 0; i < fields.size(); i++) {
      for (int j = 0; j <= i; j++) {
        gram.set(i, j, Vectors.dot(fields.get(i), fields.get(j)));
        gram.set(j, i, gram.get(i, j));
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(fields.size(), true, true);
    if (!eigen.decompose(gram)) {
      throw new ArithmeticException("the sway has no modes");
    }
    return IntStream.range(0, fields.size())
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
        .limit(count)
        .map(
            k -> {
              Combination sum = new Combination(fields.size());
              for (int i = 0; i < fields.size(); i++) {
                sum.add(eigen.getEigenVector(k).get(i), fields.get(i));
              }
              double[] mode = new double[fields.get(0).length];
              sum.drainInto(mode, 0, mode.length);
              return mode;
            })
        .toList();
  }
}
