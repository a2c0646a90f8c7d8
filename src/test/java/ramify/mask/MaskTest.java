package ramify.mask;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import ramify.math.Numbers;

class MaskTest {
  private static final int CELLS = 100;
  private static final double RADIUS = 40.3;

  private static double fromDisc(double u, double v) {
    return Math.hypot(u - 97.2, v - 101.7) - RADIUS;
  }

  private static Mask disc() {
    float[] shares = new float[CELLS * CELLS];
    for (int cell = 0; cell < shares.length; cell++) {
      int row = cell / CELLS;
      double outside = fromDisc(Mask.CELL * (cell % CELLS) + 0.5, Mask.CELL * row + 0.5);
      shares[cell] = (float) Numbers.clamp(0.5 - outside / Mask.CELL, 0, 1);
    }
    return Mask.of(CELLS, shares);
  }

  @Test
  void theOutlineLiesBetweenTheCells() {
    Mask mask = disc();
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double u = 200 * random.nextDouble();
      double v = 200 * random.nextDouble();
      double truth = Numbers.clamp(fromDisc(u, v), -Mask.FARTHEST_PX, Mask.FARTHEST_PX);
      assertEquals(truth, mask.distance(u, v), 0.6 + 0.1 * Math.abs(truth));
    }
    assertEquals(Math.PI * RADIUS * RADIUS / (200 * 200), mask.share(0), 0.002);
  }
}
