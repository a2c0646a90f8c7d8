package ramify.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.camera.Turntable;
import ramify.format.CalibrationFile;
import ramify.format.Rig;
import ramify.image.Photo;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.testing.Fixtures;
import ramify.testing.Schemas;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

class CalibrateTest {
  private static final Mat3 LEAN =
      Mat3.rotation(Vec3.Z.times(-0.8)).times(Mat3.rotation(Vec3.X.times(0.9)));

  @TempDir private Path folder;

  /** Traces rays to a board of 10 by 7 squares that leans back on the turntable. */
  private static Photo render(Camera camera) {
    byte[] rgb = new byte[3 * 800 * 600];
    Vec3 from = LEAN.transposeTimes(camera.centre()).plus(new Vec3(125, 87.5, 10));
    for (int i = 0; i < 800 * 600; i++) {
      int level = 0;
      for (int k = 0; k < 4; k++) {
        Vec3 ray =
            LEAN.transposeTimes(
                camera.ray(
                    new Pixel(
                        i % 800 + (k - 1.5) / 4,
                        Math.floorDiv(i, 800) + ((2 * k + k / 2 + 1) % 4 - 1.5) / 4)));
        Vec3 hit = from.plus(-from.z() / ray.z(), ray).times(1 / 25.0);
        level +=
            hit.x() > 0
                    && hit.x() < 10
                    && hit.y() > 0
                    && hit.y() < 7
                    && ((int) hit.x() + (int) hit.y()) % 2 == 0
                ? 5
                : 55;
      }
      Arrays.fill(rgb, 3 * i, 3 * i + 3, (byte) level);
    }
    return new Photo(800, 600, rgb);
  }

  @Test
  void aTurningChessboardGivesTheLensAndTheAxis() {
    Turntable table = new Turntable(12, 600, 1000, 20);
    IntStream.range(0, 9)
        .parallel()
        .forEach(
            i ->
                Disk.write(
                    folder.resolve("boards/" + i + ".png"),
                    Images.png(Images.toImage(render(table.camera(i, 800, 600))))));
    Path rig = folder.resolve("rig.json");
    Fixtures.assertContains(
        Run.of(
                "calibrate",
                folder.resolve("boards"),
                "--board",
                "9x6",
                "--square",
                25,
                "--out",
                rig)
            .expect(0, "rig-errors.png")
            .out(),
        "reprojection error 0.");
    Schemas.assertValid("rig", rig);
    Rig read = CalibrationFile.read(rig, warning -> assertEquals("", warning));
    Camera found = read.first().orElseThrow();
    assertEquals(12, read.stepDegrees().get(), 0.05);
    assertEquals(1000, found.lens().fx(), 5);
    assertEquals(0, found.centre().distance(table.camera(0, 800, 600).centre()), 4);
    assertEquals(399.5, found.project(Vec3.ZERO).x(), 0.25);
    Run.of("calibrate", folder.resolve("boards"), "--board", "10x7", "--out", rig)
        .expect(2, "inner corners");
  }
}
