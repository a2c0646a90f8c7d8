package ramify.camera;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.tree.Vec3;

class CameraTest {
  @Test
  void aRayProjectsBackToItsPixel() {
    Lens lens =
        new Lens(1000, 800, 900, 910, 505, 395, 0.5, new Distortion(-0.2, 0.05, 1e-3, -2e-3, 0.01));
    assertEquals(0, lens.project(lens.ray(new Pixel(30, 770))).distance(new Pixel(30, 770)), 1e-3);
  }

  @Test
  void aPositiveStepTurnsThePlantAnticlockwise() {
    Turntable table = new Turntable(90, 300, 1000, 20);
    assertEquals(
        0,
        table
            .camera(0, 101, 101)
            .centre()
            .distance(new Vec3(0, -300, 300 * Math.tan(Math.toRadians(20)))),
        1e-9);
    // What faces the camera at first has moved to the right of the picture.
    assertTrue(table.camera(1, 101, 101).project(new Vec3(0, -10, 0)).x() > 70);
  }

  @Test
  void anOrbitIsFoundFromAQuarterTurn() {
    List<Camera> cameras =
        IntStream.range(0, 6)
            .mapToObj(i -> new Turntable(-15, 300, 1000, 20).camera(i, 100, 100))
            .toList();
    assertEquals(0, Orbit.of(cameras).up().distance(Vec3.Z), 1e-9);
    assertEquals(300, Orbit.radius(cameras), 1e-6);
  }
}
