package ramify.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandedTest {
  @ParameterizedTest
  @CsvSource({"1,0", "5,8", "40,1", "40,7"})
  void itAgreesWithTheDenseSystem(int size, int band) {
    Random random = new Random(size + band);
    Banded banded = new Banded(size, band);
    SimpleMatrix dense = new SimpleMatrix(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = Math.max(0, row - band); column <= row; column++) {
        double value = random.nextDouble() + (row == column ? 2 * band + 1 : 0);
        banded.add(row, column, value);
        dense.set(row, column, value);
        dense.set(column, row, value);
      }
    }
    banded.factor();
    SimpleMatrix right = new SimpleMatrix(random.doubles(size).toArray());
    assertArrayEquals(dense.solve(right).getDDRM().data, banded.solve(right.getDDRM().data), 1e-12);
    SimpleMatrix draw = new SimpleMatrix(banded.colour(right.getDDRM().data));
    assertEquals(right.dot(right), draw.dot(dense.mult(draw)), 1e-9);
  }

  @Test
  void anIndefiniteSystemIsRefused() {
    Banded banded = new Banded(2, 1);
    banded.add(0, 0, 1);
    banded.add(1, 0, 2);
    banded.add(1, 1, 1);
    assertThrows(ArithmeticException.class, banded::factor);
  }
}
