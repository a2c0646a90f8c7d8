package ramify.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;
import ramify.gp.PlantPrior;
import ramify.state.Basis;
import ramify.state.Skeleton;
import ramify.state.StateLayout;
import ramify.testing.Fixtures;

class DriftTest {
  private static final StateLayout LAYOUT =
      new StateLayout(
          new Basis(
              new Skeleton(Fixtures.sapling(), PlantPrior.DEFAULT), PlantPrior.DEFAULT, true));
  private static final Drift DRIFT = new Drift(PlantPrior.DEFAULT, LAYOUT, 0);

  /** The logarithm of a factor at a state. */
  private static double value(double[][] factor, double[] state) {
    double sum = 0;
    for (int i = 0; i < state.length; i++) {
      sum += state[i] * (factor[i][state.length] - factor[i][i] * state[i] / 2);
      for (int j = i + 1; j < state.length; j++) {
        sum -= factor[i][j] * state[i] * state[j];
      }
    }
    return sum;
  }

  @Property(tries = 10, seed = "1")
  void aViewSeesADriftAsTheSwayThatItAddsUpTo(@ForAll long seed) {
    Random random = new Random(seed);
    int size = LAYOUT.local() + LAYOUT.shared();
    double[][] factor = SimpleMatrix.random_DDRM(size, size + 1, -1, 1, random).toArray2();
    double[] phase = DRIFT.phase(500 * random.nextDouble());
    double[][] wider = DRIFT.factor(factor, phase);
    double[] state = random.doubles(wider.length).toArray();
    double[] folded = DRIFT.folded(state, phase);
    assertEquals(value(factor, folded), value(wider, state), 1e-8);

    double[][] outer =
        Arrays.stream(state)
            .mapToObj(one -> Arrays.stream(state).map(other -> one * other).toArray())
            .toArray(double[][]::new);
    double[][] covariance = DRIFT.folded(outer, phase);
    for (int i = 0; i < size; i++) {
      assertEquals(folded[i] * folded[1], covariance[i][1], 1e-9);
    }
  }
}
