package ramify.state;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import ramify.gp.PlantPrior;
import ramify.testing.Fixtures;
import ramify.tree.Vec3;

class BasisTest {
  @Test
  void allNodesAtOnceMoveAsEachDoesAlone() {
    Skeleton skeleton = new Skeleton(Fixtures.sapling(), PlantPrior.DEFAULT);
    Basis basis = new Basis(skeleton, PlantPrior.DEFAULT, true);
    for (int count : new int[] {basis.modes(), basis.size()}) {
      double[] coefficients = new SplittableRandom(1).doubles(count).toArray();
      double[] moves = basis.moves(coefficients);
      for (int node = 0; node < skeleton.size(); node++) {
        assertEquals(basis.move(node, coefficients), Vec3.at(moves, 3 * node));
      }
    }
  }
}
