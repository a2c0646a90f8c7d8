package ramify.mask;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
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

  /** Specks that join into many shapes, some of which touch the frame's edges. */
  private static Mask speckled(int seed, double density) {
    Random random = new Random(seed);
    float[] shares = new float[CELLS * CELLS];
    for (int cell = 0; cell < shares.length; cell++) {
      shares[cell] = random.nextDouble() < density ? 1 : 0;
    }
    return Mask.of(CELLS, shares);
  }

  @Test
  void aFloodReachesThePlantThatIsJoinedToItsSeedsAndNoOther() {
    Mask mask = speckled(2, 0.55);
    BitSet seeds = new BitSet();
    IntStream.range(0, 40).forEach(i -> seeds.set(251 * i));
    BitSet wanted = mask.plant();
    wanted.and(seeds);
    for (int before = 0; before < wanted.cardinality(); ) {
      before = wanted.cardinality();
      for (int cell : wanted.stream().toArray()) {
        IntStream.of(
                cell - CELLS,
                cell + CELLS,
                cell % CELLS > 0 ? cell - 1 : cell,
                (cell + 1) % CELLS > 0 ? cell + 1 : cell)
            .filter(next -> next >= 0 && next < CELLS * CELLS && mask.isPlant(next))
            .forEach(wanted::set);
      }
    }
    assertEquals(wanted, mask.flood(seeds));
    assertTrue(wanted.cardinality() > 200 && wanted.cardinality() < mask.cells(0));
  }

  @Test
  void aBoxIsClearOnlyIfNoPlantIsNearIt() {
    Mask mask = speckled(3, 0.002);
    Random random = new Random(4);
    int clear = 0;
    for (int i = 0; i < 500; i++) {
      double u = 240 * random.nextDouble() - 30;
      double v = 240 * random.nextDouble() - 30;
      if (mask.isClear(u, v, u + 20, v + 10, 8)) {
        clear++;
        assertTrue(
            mask.plant().stream()
                .noneMatch(
                    cell ->
                        Math.abs(Mask.CELL * (cell % CELLS) - u - 10) < 18
                            && Math.abs(Mask.CELL * (cell / CELLS) - v - 5) < 13));
      }
    }
    assertTrue(clear > 100, clear + " are clear");
  }
}
