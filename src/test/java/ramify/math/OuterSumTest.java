package ramify.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class OuterSumTest {
  @Test
  void anyNumberOfRowsGivesTheUpperTriangleOfTheirWeightedProducts() {
    Random random = new Random(1);
    int size = 5;
    OuterSum sum = new OuterSum(size);
    SimpleMatrix expected = new SimpleMatrix(size + 1, size + 1);
    for (int count = 1; count <= 9; count++) {
      for (int k = 0; k < count; k++) {
        double weight = random.nextDouble();
        double[] row = sum.nextRow(weight);
        Arrays.setAll(row, i -> random.nextGaussian());
        SimpleMatrix column = new SimpleMatrix(row);
        expected = expected.plus(weight, column.mult(column.transpose()));
      }
      for (int i = 0; i < size; i++) {
        double[] upper = expected.toArray2()[i];
        Arrays.fill(upper, 0, i, 0);
        assertArrayEquals(upper, sum.total()[i], 1e-10);
      }
    }
  }
}
