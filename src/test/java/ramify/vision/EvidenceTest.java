package ramify.vision;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import ramify.camera.Lens;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.pixelmodel.RandomForest;
import ramify.testing.Fixtures;

class EvidenceTest {
  /** A brown upright stem, 3 pixels wide, that passes from black cloth to white paper. */
  private static Photo stemAt(double x) {
    byte[] rgb = new byte[3 * 300 * 400];
    Random noise = new Random(1);
    for (int i = 0; i < rgb.length; i++) {
      double cover = Math.max(0, Math.min(1, 2 - Math.abs(i / 3 % 300 - x)));
      rgb[i] =
          (byte)
              (int)
                  (cover * (160 - 45 * (i % 3))
                      + (1 - cover) * (i / 900 < 200 ? 20 : 240)
                      + 2 * noise.nextGaussian());
    }
    return new Photo(300, 400, rgb);
  }

  @Test
  void aStemIsFoundToATenthOfAPixelOnBothBackdrops() {
    ViewEvidence evidence =
        ViewEvidence.ofPhoto(
            stemAt(140.3),
            Lens.centred(300, 400, 500),
            Fixtures.settings().model().pixels(),
            false);
    for (int top : new int[] {20, 230}) {
      List<ViewEvidence.Sample> samples =
          evidence.chains().stream()
              .flatMap(List::stream)
              .filter(s -> s.y() > top && s.y() < top + 150 && s.share() > 0.5)
              .toList();
      assertTrue(samples.size() > 130, samples.size() + " samples");
      assertEquals(140.3, Numbers.median(samples, ViewEvidence.Sample::x), 0.1);
      assertEquals(3, Numbers.median(samples, ViewEvidence.Sample::widthPx), 0.6);
    }
  }

  @Test
  void aForestThatLoopsIsRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> new RandomForest(new int[] {0}, new int[] {1}, new float[] {0}, new int[] {0}));
  }
}
