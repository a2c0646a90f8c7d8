package ramify.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.camera.Orbit;
import ramify.testing.SoilScene;
import ramify.tree.Vec3;

class PotTest {
  private static final List<Pot.Seen> VIEWS =
      IntStream.range(0, 6)
          .mapToObj(
              i ->
                  new Pot.Seen(
                      SoilScene.camera(60 * i), SoilScene.evidence(SoilScene.photograph(60 * i))))
          .toList();
  private static final Orbit FITTED = Orbit.of(VIEWS.stream().map(Pot.Seen::working).toList());
  private static final Orbit ORBIT = new Orbit(FITTED.focus(), Vec3.Z, FITTED.distance());

  @Test
  void theRimsOutsideIsMeasuredAndNotItsInside() {
    assertEquals(
        SoilScene.RIM_DIAMETER,
        Pot.diameter(VIEWS, ORBIT, Vec3.ZERO).orElseThrow(),
        0.01 * SoilScene.RIM_DIAMETER);
  }

  @Test
  void aCircleThatIsOffCentreAndTooLargeLeadsToTheRim() {
    double radius = SoilScene.RIM_DIAMETER / 2;
    assertEquals(
        radius,
        new Rim(VIEWS, ORBIT).radius(new Vec3(3, -2, 5), 1.05 * radius).orElseThrow(),
        0.01 * radius);
  }
}
