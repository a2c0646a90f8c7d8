package ramify.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import ramify.gp.Branching;
import ramify.gp.BranchingKernels;
import ramify.gp.GaussianProcess;
import ramify.gp.Kernel;
import ramify.gp.PlantPrior;
import ramify.gp.PointIndex;
import ramify.state.Basis;
import ramify.state.Shape;
import ramify.state.Skeleton;
import ramify.state.SwayModes;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** Holds what is solved along the tree to the dense kernel. */
class TreeTest {
  private static final PlantPrior PRIOR = PlantPrior.DEFAULT;

  private static Skeleton skeleton() {
    Curve stem = Fixtures.straight(1, null, 0, Vec3.Z, 20);
    Curve side = Fixtures.straight(2, stem, 8, Vec3.X, 10);
    return new Skeleton(
        new CurveTree(List.of(stem, side, Fixtures.straight(3, side, 4, Vec3.Y, 6))), PRIOR);
  }

  private static List<PointIndex> places(Skeleton skeleton) {
    return skeleton.tree().curves().stream()
        .flatMap(
            curve ->
                IntStream.range(curve.isRoot() ? 0 : 1, curve.points().size())
                    .mapToObj(i -> new PointIndex(curve.id(), i)))
        .toList();
  }

  @Test
  void theSmootherIsTheGaussianProcessPosterior() {
    Skeleton skeleton = skeleton();
    Shape shape = Shape.of(skeleton, new Basis(skeleton, PRIOR, true));
    Mat3[] none = new Mat3[shape.size()];
    Arrays.fill(none, Mat3.ZERO);
    TreeSmoother smoother = new TreeSmoother(shape, none);
    List<Integer> observed = List.of(3, 12, 20, 27, 33);
    SimpleMatrix residuals = SimpleMatrix.random_DDRM(observed.size(), 1, -1, 1, new Random(1));
    IntStream.range(0, observed.size())
        .forEach(i -> smoother.observe(observed.get(i), Vec3.X, residuals.get(i), 4));
    Shape solved = smoother.solve(PRIOR, false);

    Kernel<PointIndex> kernel =
        BranchingKernels.rootedRecursive(Branching.of(skeleton.tree()), PRIOR.restKernel())
            .plus((a, b) -> PRIOR.offsetVariance());
    List<PointIndex> places = places(skeleton);
    GaussianProcess.Prediction dense =
        new GaussianProcess<>(kernel)
            .predict(observed.stream().map(places::get).toList(), residuals, 0.25, places);
    for (int node = 0; node < shape.size(); node++) {
      assertEquals(
          dense.mean().get(node), solved.positions()[node].x() - shape.positions()[node].x(), 1e-5);
      assertEquals(dense.covariance().get(node, node), solved.detail()[node].get(0, 0), 1e-5);
    }
  }

  @Test
  void thePapersModesSpanItsSwayKernel() {
    Skeleton skeleton = skeleton();
    List<double[]> modes = SwayModes.leading(skeleton, PRIOR, false, 18);
    List<PointIndex> places = places(skeleton);
    SimpleMatrix dense =
        new GaussianProcess<>(
                BranchingKernels.rootedRecursive(Branching.of(skeleton.tree()), PRIOR.swayKernel()))
            .covariance(places, places);
    for (int[] pair : new int[][] {{20, 20}, {20, 30}, {36, 30}}) {
      assertEquals(
          1,
          modes.stream().mapToDouble(mode -> mode[3 * pair[0]] * mode[3 * pair[1]]).sum()
              / dense.get(pair[0], pair[1]),
          0.02);
    }
  }

  @Test
  void bendingStretchesNoStem() {
    Skeleton skeleton = skeleton();
    List<double[]> modes = SwayModes.leading(skeleton, PRIOR, true, 9);
    assertEquals(9, modes.size());
    for (double[] mode : modes) {
      for (int node = 1; node < skeleton.size(); node++) {
        int parent = skeleton.parent(node);
        assertEquals(
            0,
            Vec3.at(mode, 3 * node)
                .minus(Vec3.at(mode, 3 * parent))
                .dot(skeleton.position(node).minus(skeleton.position(parent))),
            1e-12);
      }
    }
  }
}
