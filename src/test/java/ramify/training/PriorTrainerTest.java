package ramify.training;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import ramify.gp.CurveKernel;
import ramify.gp.GaussianProcess;
import ramify.gp.PlantPrior;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

class PriorTrainerTest {
  /**
   * Samples a prior whose curves have about unit speed, so that arc length means what it does on a
   * plant.
   */
  @Test
  void knownHyperparametersAreRecovered() {
    PlantPrior truth = new PlantPrior(1.0 / 3, 2e-4, 1e-3, 2e-5, 60, 1e4);
    Random random = new Random(1);
    List<Double> arcs = IntStream.rangeClosed(0, 12).mapToObj(i -> 6.0 * i).toList();
    List<SimpleMatrix> rest =
        Stream.generate(
                () ->
                    new GaussianProcess<Double>(
                            CurveKernel.spline(1e-12, truth.bendVariance())::covariance)
                        .sample(arcs, 3, random))
            .limit(25)
            .toList();
    List<Vec3> headings =
        Stream.generate(() -> Vec3.gaussian(random).unit()).limit(rest.size()).toList();
    GaussianProcess<Double> sway = new GaussianProcess<>(truth.swayKernel()::covariance);
    SimpleMatrix[] moved = new SimpleMatrix[rest.size()];
    List<ViewEstimate> views = new ArrayList<>();
    double memory = Math.exp(-20 / truth.swaySeconds());
    for (int view = 0; view < 16; view++) {
      Arrays.setAll(
          moved,
          c ->
              moved[c] == null
                  ? sway.sample(arcs, 3, random)
                  : moved[c]
                      .scale(memory)
                      .plus(Math.sqrt(1 - memory * memory), sway.sample(arcs, 3, random)));
      CurveTree tree =
          new CurveTree(
              IntStream.range(0, rest.size())
                  .mapToObj(
                      c ->
                          new Curve(
                              c,
                              Curve.NONE,
                              Curve.NONE,
                              IntStream.range(0, arcs.size())
                                  .mapToObj(
                                      i ->
                                          Vec3.at(rest.get(c).plus(moved[c]).getDDRM().data, 3 * i)
                                              .plus(arcs.get(i), headings.get(c)))
                                  .toList()))
                  .toList());
      views.add(new ViewEstimate(view, 20 * view, Fixtures.simulation().reportedCamera(0), tree));
    }
    // Arc length is measured on the curve itself, which hides the third of the bending that runs
    // along it.
    PlantPrior visible = new PlantPrior(1.0 / 3, 2e-4 * 2 / 3, 1e-3, 2e-5, 60, 1e4);
    PlantPrior found = PriorTrainer.fit(Estimate.exact(views), PlantPrior.DEFAULT);
    for (ToDoubleFunction<PlantPrior> value :
        List.<ToDoubleFunction<PlantPrior>>of(
            PlantPrior::slopeVariance,
            PlantPrior::bendVariance,
            PlantPrior::swaySlopeVariance,
            PlantPrior::swayBendVariance,
            PlantPrior::swaySeconds)) {
      assertEquals(
          1, value.applyAsDouble(found) / value.applyAsDouble(visible), 0.25, found.toString());
    }
  }
}
