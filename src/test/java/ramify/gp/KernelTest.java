package ramify.gp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
  private static final Branching TREE =
      new Branching(
          Map.of(2, new PointIndex(1, 40), 3, new PointIndex(1, 70), 4, new PointIndex(2, 20)));

  @ParameterizedTest
  @CsvSource({
    "1,100,1,100,3666.666667",
    "2,50,2,50,1356",
    "2,50,3,30,930.666667",
    "4,20,1,100,1338.666667",
    "4,20,2,50,840",
    "4,20,3,30,930.666667",
    "4,20,4,10,709.666667"
  })
  void theRecursiveKernelSumsOverSharedCurves(int a, double s, int b, double t, double expected) {
    Kernel<PointIndex> kernel =
        BranchingKernels.rootedRecursive(TREE, CurveKernel.spline(0.3, 0.002));
    assertEquals(expected, kernel.covariance(new PointIndex(a, s), new PointIndex(b, t)), 1e-6);
    assertEquals(expected, kernel.covariance(new PointIndex(b, t), new PointIndex(a, s)), 1e-6);
  }

  @Test
  void aRootedKernelIsTheKernelGivenItsRoot() {
    CurveKernel kernel = CurveKernel.squaredExponential(2, 10);
    SimpleMatrix given =
        new GaussianProcess<Double>(kernel::covariance)
            .predict(List.of(0.0), new SimpleMatrix(1, 1), 0, List.of(4.0, 9.0))
            .covariance();
    assertEquals(given.get(0, 1), kernel.rooted().covariance(4, 9), 1e-9);
    assertEquals(0, kernel.rooted().covariance(0, 9), 1e-12);
  }

  @Test
  void swayForgetsItselfAndTheRestingTreeStays() {
    PlantPrior prior = new PlantPrior(0.3, 0.002, 0.03, 0.0002, 100, 5);
    PointIndex point = new PointIndex(2, 50);
    assertEquals(
        1356 + 5 + 135.6 * Math.exp(-2),
        prior.kernel(TREE).covariance(new TimedIndex(point, 300), new TimedIndex(point, 100)),
        1e-9);
  }

  @Test
  void samplesInAnyDimensionHaveTheKernelsCovariance() {
    GaussianProcess<PointIndex> process =
        new GaussianProcess<>(
            BranchingKernels.rootedRecursive(TREE, CurveKernel.spline(0.3, 0.002)));
    SimpleMatrix draws =
        process.sample(
            List.of(new PointIndex(2, 50), new PointIndex(3, 30)), 20_000, new Random(1));
    assertEquals(930.67, draws.mult(draws.transpose()).get(0, 1) / 20_000, 40);
  }

  @Test
  void aLoopOfCurvesIsRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> new Branching(Map.of(1, new PointIndex(2, 1), 2, new PointIndex(1, 1))));
  }
}
