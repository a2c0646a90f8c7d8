package ramify.ridge;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import ramify.image.Photo;

class ThinLinesTest {
  private static final int SIDE = 96;

  /** Black, with a red line two pixels wide at x = 40, and all red from x = 56 on. */
  private static ThinLines measured() {
    byte[] rgb = new byte[3 * SIDE * SIDE];
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
      int x = pixel % SIDE;
      rgb[3 * pixel] = (byte) (x == 40 || x == 41 || x >= 56 ? 100 : 0);
    }
    ThinLines lines = new ThinLines(new Photo(SIDE, SIDE, rgb));
    lines.measure(0, 0);
    lines.measure(32, 32);
    return lines;
  }

  @Test
  void aLineStandsOutByItsWholeContrastFromTheTilesFirstRowToItsLast() {
    ThinLines lines = measured();
    assertEquals(Contrast.squared(0, 0, 100), lines.at(8, 0));
    assertEquals(Contrast.squared(0, 0, 100), lines.at(9, 31));
  }

  @Test
  void theBackdropAndTheEdgeOfAnAreaDoNot() {
    ThinLines lines = measured();
    assertEquals(0, lines.at(4, 10));
    assertEquals(0, lines.at(24, 10));
    assertEquals(0, lines.at(31, 31));
  }
}
