package ramify.state;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import ramify.gp.PlantPrior;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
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

  @Test
  void eachNodeOfAShortAndOfALongStemHasTheCovarianceThatItsDisplacementsGive() {
    for (int points : new int[] {5, 450}) {
      List<Vec3> line =
          IntStream.range(0, points).mapToObj(i -> new Vec3(Math.sin(i), 0.1 * i, 3 * i)).toList();
      Skeleton skeleton =
          new Skeleton(
              new CurveTree(List.of(new Curve(0, Curve.NONE, Curve.NONE, line))),
              PlantPrior.DEFAULT);
      Basis basis = new Basis(skeleton, PlantPrior.DEFAULT, true);
      SimpleMatrix root =
          SimpleMatrix.random_DDRM(basis.size(), basis.size(), -1, 1, new Random(1));
      SimpleMatrix coefficients = root.mult(root.transpose());
      Mat3[] covariances = basis.covariances(coefficients.toArray2());
      assertEquals(points, covariances.length);
      for (int node = 0; node < points; node++) {
        SimpleMatrix rows =
            new SimpleMatrix(
                new double[][] {basis.at(node, 0), basis.at(node, 1), basis.at(node, 2)});
        SimpleMatrix expected = rows.mult(coefficients).mult(rows.transpose());
        for (int i = 0; i < 9; i++) {
          assertEquals(
              expected.get(i), covariances[node].get(i / 3, i % 3), 1e-10 * expected.trace());
        }
      }
    }
  }
}
