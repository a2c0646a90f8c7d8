package ramify.state;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.camera.Camera;
import ramify.camera.Turntable;
import ramify.engine.Frame;
import ramify.io.Images;
import ramify.testing.Fixtures;
import ramify.tree.Vec3;
import ramify.view.Hint;
import ramify.view.View;
import ramify.vision.ViewEvidence;

class TableAxisTest {
  private static final Turntable TABLE = new Turntable(20, 1000, 1000, 10);
  private static final ViewEvidence BLANK =
      new Frame(
              0,
              0,
              TABLE.camera(0, 64, 64),
              Images.copyOf(new BufferedImage(64, 64, BufferedImage.TYPE_3BYTE_BGR)),
              true)
          .toView(Fixtures.settings())
          .evidence();

  /**
   * For true cameras about an axis so far from z and at some heights, which are given with an error
   * and have been corrected.
   */
  private static boolean isKnown(double offAxis, IntToDoubleFunction height, double errorMm) {
    Random random = new Random(1);
    List<ViewState> views =
        IntStream.range(0, 12)
            .mapToObj(
                i -> {
                  Camera plain = TABLE.camera(i, 64, 64);
                  Vec3 centre = plain.centre().plus(new Vec3(offAxis, 0, height.applyAsDouble(i)));
                  Vec3 error = Vec3.gaussian(random).times(errorMm);
                  Camera given =
                      Camera.at(plain.lens(), plain.rotation(), centre).nudged(Vec3.ZERO, error);
                  View view = new View(i, i, given, BLANK, Hint.NONE);
                  return new ViewState(
                      view, new double[0], Vec3.ZERO, error.times(-1), Sites.NONE, "");
                })
            .toList();
    return TableAxis.of(
            views, new Vec3[] {Vec3.ZERO, Vec3.Z.times(200)}, new SharedCorrection(0, 1000))
        .isKnown();
  }

  @Test
  void anAxisWithinTheCamerasErrorOfZIsZ() {
    assertTrue(isKnown(1.5, view -> 0, 2));
  }

  @Test
  void aWorldThatLiesElsewhereIsLeftThere() {
    assertFalse(isKnown(10, view -> 0, 2));
  }

  @Test
  void aCameraThatMovedIsNotHeldStill() {
    assertFalse(isKnown(0, view -> view < 6 ? 0 : 100, 2));
  }

  @Test
  void camerasThatWereGivenOnACircleGainNothing() {
    assertFalse(isKnown(0, view -> 0, 0));
  }
}
