package ramify.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.image.Photo;
import ramify.mask.Mask;
import ramify.result.Verdict;
import ramify.testing.SoilScene;

class MotionBlurTest {
  private static final int SIDE = 400;

  /** A light disc, blurred by boxes of so many pixels across and down. */
  private static Verdict ofDisc(int across, int down) {
    byte[] rgb = new byte[3 * SIDE * SIDE];
    float[] shares = new float[SIDE * SIDE / 4];
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
      int inside = 0;
      for (int k = 0; k < across * down; k++) {
        double x = pixel % SIDE + k % across - (SIDE + across) / 2.0;
        double y = Math.floorDiv(pixel, SIDE) + Math.floorDiv(k, across) - (SIDE + down) / 2.0;
        inside += Math.hypot(x, y) < 120 ? 1 : 0;
      }
      Arrays.fill(rgb, 3 * pixel, 3 * pixel + 3, (byte) (30 + 200 * inside / (across * down)));
      shares[pixel / SIDE / 2 * (SIDE / 2) + pixel % SIDE / 2] += inside / (4f * across * down);
    }
    return MotionBlur.of(
        List.of(SoilScene.evidence(new Photo(SIDE, SIDE, rgb))),
        List.of(Mask.of(SIDE / 2, shares)));
  }

  @ParameterizedTest
  @CsvSource({"1,1,GOOD", "3,1,GOOD", "9,9,GOOD", "9,1,DOUBTFUL", "1,9,DOUBTFUL"})
  void onlyABlurThatRunsOneWayIsASmear(int across, int down, Verdict.Grade grade) {
    assertEquals(grade, ofDisc(across, down).grade());
  }
}
