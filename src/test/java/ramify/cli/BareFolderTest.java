package ramify.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.api.Ramify;
import ramify.api.Session;
import ramify.camera.Camera;
import ramify.camera.Scale;
import ramify.format.ScenarioJson;
import ramify.format.SimulatedCapture;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.math.Numbers;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.simulation.Simulation;
import ramify.testing.Fixtures;
import ramify.testing.Served;
import ramify.testing.Tools;

/** Photographs with nothing else, by every way in. */
class BareFolderTest {
  private static final Path IMAGES = Path.of("target", "fixtures", "bare", "images");
  private static Simulation simulation;
  @TempDir private Path folder;

  @BeforeAll
  static void photograph() {
    Path scenario = IMAGES.resolveSibling("scenario.json");
    Disk.write(
        scenario,
        "{\"views\": 18, \"stepDegrees\": 12, \"width\": 600, \"height\": 800, \"branches\": 5, \"leaves\": 0, \"swayDegrees\": 0.1}"
            .getBytes(UTF_8));
    simulation = new Simulation(ScenarioJson.read(scenario.toString(), warning -> {}), 1);
    SimulatedCapture.write(simulation, "bare", IMAGES.getParent());
  }

  private static void assertFound(Estimate estimate, int views, double step) {
    assertEquals(
        simulation.truth().tree().lengthMm(),
        estimate.tree().lengthMm(),
        0.08 * estimate.tree().lengthMm());
    assertEquals(views, estimate.framesUsed());
    List<Camera> cameras = estimate.views().stream().map(ViewEstimate::camera).toList();
    assertEquals(
        step,
        Numbers.median(
            IntStream.range(1, views).boxed().toList(),
            i -> Math.toDegrees(cameras.get(i).forward().angle(cameras.get(i - 1).forward()))),
        0.5);
  }

  private Run reconstruct(Path photographs, Object... options) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "reconstruct",
                    photographs,
                    "--only",
                    "tree",
                    "--out",
                    folder,
                    "--distance",
                    950),
                Stream.of(options))
            .toArray());
  }

  @Test
  void theImagesOverruleAWrongStep() {
    reconstruct(IMAGES, "--step", 10).expect(0, "doubtful", "given as 10.0 degrees");
    assertFound(TreeJson.read(folder).estimate(), 18, 12);
    Run.of("check", IMAGES, "--out", folder).expect(0, "cameras of 18 views", "scale is unknown");
  }

  @Test
  void orderGapsAndAStrangerDoNotMatter() {
    List<Integer> order = List.of(7, 2, 15, 0, 11, 4, 9, 17, 1, 13, 5, 10, 16, 8);
    order.forEach(
        frame ->
            Disk.write(
                folder.resolve("photos/" + order.indexOf(frame) + ".jpg"),
                Disk.bytes(Disk.list(IMAGES).get(frame))));
    Disk.write(folder.resolve("photos/99.jpg"), Disk.bytes(Fixtures.other().shot(3).image()));
    reconstruct(folder.resolve("photos")).expect(0, "frame 14 is skipped");
    List<ViewEstimate> views = TreeJson.read(folder).estimate().views();
    assertEquals(order.size(), views.size());
    for (ViewEstimate view : views) {
      assertEquals(
          Math.toDegrees(
              simulation
                  .reportedCamera(order.get(view.frame()))
                  .forward()
                  .angle(simulation.reportedCamera(7).forward())),
          Math.toDegrees(view.camera().forward().angle(views.get(0).camera().forward())),
          1.5);
    }
  }

  @ParameterizedTest
  @CsvSource({"libx264,a.mp4", "libx265,a.mov"})
  void aVideoThatIsStoredOnItsSideIsTurnedAndThinned(String codec, String name) throws Exception {
    Tools.run(
        "ffmpeg",
        "-framerate",
        5,
        "-i",
        IMAGES.resolve("%03d.jpg"),
        "-vf",
        "transpose=1,fps=15",
        "-c:v",
        codec,
        "-preset",
        "ultrafast",
        "-crf",
        16,
        folder.resolve("side.mp4"));
    if (Tools.attempt(
            "ffmpeg",
            "-display_rotation",
            90,
            "-i",
            folder.resolve("side.mp4"),
            "-c",
            "copy",
            folder.resolve(name))
        .isEmpty()) {
      Tools.run(
          "ffmpeg",
          "-i",
          folder.resolve("side.mp4"),
          "-c",
          "copy",
          "-metadata:s:v",
          "rotate=90",
          folder.resolve(name));
    }
    reconstruct(folder.resolve(name)).expect(0);
    Estimate estimate = TreeJson.read(folder).estimate();
    assertEquals(600, estimate.views().get(0).camera().lens().width());
    assertFound(estimate, 18, 12);
  }

  @Test
  void aHeicStillIsRead() throws Exception {
    Tools.run("heif-enc", "-q", 90, "-o", folder.resolve("a.heic"), IMAGES.resolve("000.jpg"));
    assertEquals(
        0,
        Images.read(folder.resolve("a.heic"))
            .colour(300, 750)
            .distance(Images.read(IMAGES.resolve("000.jpg")).colour(300, 750)),
        12);
  }

  @Test
  void unrelatedPicturesFailWithAdvice() {
    IntStream.range(0, 6)
        .forEach(
            i ->
                Disk.write(
                    folder.resolve("photos/" + i + ".jpg"),
                    Images.jpeg(
                        Images.toImage(
                            new Simulation(ScenarioJson.read("warm-up", warning -> {}), 10 + i)
                                .photograph(i)))));
    reconstruct(folder.resolve("photos")).expect(1, "the verdict is failed");
  }

  @Tag("thorough")
  @Test
  void aSessionRefinesWhileItFindsItsCameras() {
    List<Integer> used = new ArrayList<>();
    try (Ramify ramify = Ramify.start();
        Session session =
            ramify.open(Scale.ofDistance(950), update -> used.add(update.framesUsed()))) {
      Disk.list(IMAGES).forEach(session::push);
      assertFound(session.finish(), 18, 12);
    }
    assertTrue(used.get(12) > 8, used.toString());
  }

  @Test
  void aServerTakesFramesWithoutCameras() throws Exception {
    try (Served served = new Served(folder)) {
      Run.of("replay", IMAGES, "--to", served.http().url(), "--id", "plant", "--speed", 0)
          .expect(0);
      assertFalse(served.http().awaitEnd("plant").get("scaleKnown").flag());
      assertEquals(18, served.http().tree("plant").framesUsed());
      Fixtures.assertContains(served.http().get("/api/captures/plant/plant.csv"), ",none,");
    }
  }
}
