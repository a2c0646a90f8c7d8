package ramify.foliage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.blade.Coverage;
import ramify.blade.Ground;
import ramify.camera.Camera;
import ramify.camera.Turntable;
import ramify.mask.Mask;
import ramify.tree.Vec3;

class CoverCountsTest {
  private static final int CELLS = 100;
  private static final Camera CAMERA =
      new Turntable(30, 1000, 1000, 0).camera(0, Mask.CELL * CELLS, Mask.CELL * CELLS);

  /** A stem in the middle that an organ explains, and more in the mask that none does. */
  private static CoverCounts stemWith(IntPredicate more) {
    float[] shares = new float[CELLS * CELLS];
    for (int cell = 0; cell < shares.length; cell++) {
      boolean stem = Math.abs(cell % CELLS - 50) < 3 && Math.abs(cell / CELLS - 50) < 25;
      shares[cell] = stem || more.test(cell) ? 1 : 0;
    }
    Mask mask = Mask.of(CELLS, shares);
    Coverage organs = new Coverage(CAMERA, mask, Ground.NONE);
    organs.add(organs.of(List.of(new Vec3(0, 0, -48), new Vec3(0, 0, 48)), List.of(8.0, 8.0)), 1);
    return new CoverCounts(mask, organs, new BitSet(), new BitSet());
  }

  private static double cut(IntStream rowsOfABarToTheEdge) {
    List<CoverCounts> views =
        rowsOfABarToTheEdge
            .mapToObj(row -> stemWith(cell -> cell / CELLS / 2 == row / 2 && cell % CELLS > 50))
            .toList();
    return CoverCounts.cover(views, 96, 0).cut();
  }

  @Test
  void aLeafThatRunsOutOfTheFrameCountsThoughNoBladeWasFoundForIt() {
    assertEquals(1, cut(IntStream.of(30, 40, 50, 60)));
  }

  @Test
  void aCableThatRunsOutAtOnePlaceDoesNot() {
    assertEquals(0, cut(IntStream.of(40, 40, 40, 40)));
  }
}
