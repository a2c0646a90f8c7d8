package ramify.gp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomTreeTest {
  private static final int CURVES = 6;

  private static Branching tree(long seed) {
    Random random = new Random(seed);
    return new Branching(
        IntStream.range(1, CURVES)
            .boxed()
            .collect(
                Collectors.toMap(
                    curve -> curve,
                    curve -> new PointIndex(random.nextInt(curve), 1 + 20 * random.nextDouble()))));
  }

  private static List<PointIndex> points(long seed) {
    Random random = new Random(seed + 1);
    return IntStream.range(0, 4 * CURVES)
        .mapToObj(i -> new PointIndex(i % CURVES, 25 * random.nextDouble()))
        .toList();
  }

  private static List<Kernel<PointIndex>> kernels(Branching tree) {
    return List.of(
        BranchingKernels.rootedRecursive(tree, CurveKernel.spline(0.3, 0.01)),
        BranchingKernels.rootedRecursive(tree, CurveKernel.squaredExponential(3, 8)),
        BranchingKernels.stationary(tree, CurveKernel.squaredExponential(3, 8)));
  }

  @Property(tries = 40, seed = "1")
  void kernelsArePositiveSemiDefinite(@ForAll long seed) {
    for (Kernel<PointIndex> kernel : kernels(tree(seed))) {
      assertTrue(
          new GaussianProcess<>(kernel)
              .covariance(points(seed), points(seed)).eig().getEigenvalues().stream()
                  .allMatch(value -> value.real > -1e-8));
    }
  }

  @Property(tries = 40, seed = "2")
  void childStartsAtItsBranchPoint(@ForAll long seed) {
    for (Kernel<PointIndex> kernel : kernels(tree(seed))) {
      tree(seed)
          .branchPoints()
          .forEach(
              (curve, at) -> {
                PointIndex start = new PointIndex(curve, 0);
                assertEquals(
                    0,
                    kernel.covariance(start, start)
                        + kernel.covariance(at, at)
                        - 2 * kernel.covariance(start, at),
                    1e-9);
              });
    }
  }

  @Property(tries = 40, seed = "3")
  void aSubtreeIsIndependentOfTheRestGivenItsBranchPoint(@ForAll long seed) {
    Branching tree = tree(seed);
    PointIndex fork = tree.branchPoints().get(2);
    Map<Boolean, List<PointIndex>> inside =
        points(seed).stream()
            .collect(
                Collectors.partitioningBy(
                    point -> tree.path(point).stream().anyMatch(step -> step.curve() == 2)));
    for (Kernel<PointIndex> kernel : kernels(tree)) {
      for (PointIndex a : inside.get(true)) {
        inside
            .get(false)
            .forEach(
                b ->
                    assertEquals(
                        kernel.covariance(a, fork)
                            * kernel.covariance(fork, b)
                            / kernel.covariance(fork, fork),
                        kernel.covariance(a, b),
                        1e-7));
      }
    }
  }

  @Property(tries = 20, seed = "4")
  void theStationaryFamilyHasOneVarianceEverywhere(@ForAll long seed) {
    points(seed)
        .forEach(
            point -> assertEquals(3, kernels(tree(seed)).get(2).covariance(point, point), 1e-12));
  }
}
