package ramify.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import ramify.camera.Lens;
import ramify.features.CornerFeatures.Pair;
import ramify.testing.SoilScene;
import ramify.vision.Corner;

class MutualMatchingTest {
  private static final CornerFeatures SPOTS = spots(SoilScene.LENS.cx());

  /** Of the same scene, through a window that has its middle at another column. */
  private static CornerFeatures spots(double cx) {
    Lens lens = SoilScene.LENS;
    Lens window =
        new Lens(
            lens.width(), lens.height(), lens.fx(), lens.fy(), cx, lens.cy(), 0, lens.distortion());
    return CornerFeatures.of(SoilScene.evidence(SoilScene.photograph(0, window, 0)), 2, false);
  }

  private static long shiftedBy(double dx, List<Pair> pairs) {
    return pairs.stream().filter(pair -> Math.hypot(pair.dx() - dx, pair.dy()) < 0.5).count();
  }

  @Test
  void spotsFindThemselvesWithinTheReachOnly() {
    CornerFeatures moved = spots(SoilScene.LENS.cx() - 60);
    List<Pair> pairs = new MutualMatching(SPOTS, moved, 125, 40).under(Corner.Looks.PLAIN);
    assertTrue(shiftedBy(-120, pairs) > 0.75 * SPOTS.all().size());
    assertTrue(shiftedBy(-120, pairs) > 0.97 * pairs.size());
    assertEquals(
        0, shiftedBy(-120, new MutualMatching(SPOTS, moved, 115, 40).under(Corner.Looks.PLAIN)));
  }
}
