package ramify.scene;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.camera.Orbit;
import ramify.testing.SoilScene;
import ramify.tree.Vec3;

class PotTest {
  @Test
  void theRimsOutsideIsMeasuredAndNotItsInside() {
    List<Pot.Seen> views =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    new Pot.Seen(
                        SoilScene.camera(60 * i), SoilScene.evidence(SoilScene.photograph(60 * i))))
            .toList();
    Orbit orbit = Orbit.of(views.stream().map(Pot.Seen::working).toList());
    assertEquals(
        SoilScene.RIM_DIAMETER,
        Pot.diameter(views, new Orbit(orbit.focus(), Vec3.Z, orbit.distance()), Vec3.ZERO)
            .orElseThrow(),
        0.01 * SoilScene.RIM_DIAMETER);
  }
}
