package ramify.pose;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.camera.Scale;
import ramify.format.ModelJson;
import ramify.format.ScenarioJson;
import ramify.math.Parallel;
import ramify.pixelmodel.PixelModel;
import ramify.simulation.Simulation;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.view.Hint;
import ramify.view.View;
import ramify.vision.ViewEvidence;

/** Whole simulated captures as bare photographs. */
@Tag("thorough")
class SimulatedSurveyTest {
  private static final PixelModel MODEL = ModelJson.standard().pixels();
  private static final Lens STAND_IN = Lens.centred(900, 1200, 1800);

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "corners far behind the plant, seedlings, desk, walk, 24, 3",
    "a wall whose pattern repeats, cereal, desk, walk, 24, 21",
    "a square pot on plain soil, seedlings, any, walk, 24, 14",
    "silhouettes of which only some are broad, rosette, any, hand, 30, 102",
    "a flat plant in two rings, cereal, any, rings, 32, 124"
  })
  void everyViewIsPlaced(
      String trouble,
      String form,
      String backdrop,
      String path,
      int views,
      long seed,
      @TempDir Path folder)
      throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("scenario.json"),
            """
            {"schema": "ramify.scenario/1", "form": "%s", "backdrop": "%s", "path": "%s", "views": %s,
             "stepDegrees": %s, "swayDegrees": 0.1, "width": 900, "height": 1200}\
            """
                .formatted(form, backdrop, path, views, 360.0 / views));
    Simulation simulation =
        new Simulation(ScenarioJson.read(scenario.toString(), warning -> {}), seed);
    List<View> found =
        new Survey(
                IntStream.range(0, views).parallel().mapToObj(i -> bare(simulation, i)).toList(),
                Scale.NONE,
                new Parallel(ForkJoinPool.commonPool(), 2))
            .views();
    assertEquals(views, found.size(), trouble);
    Mat3 world = toTruth(found.get(0), simulation);
    for (View view : found) {
      Vec3 error = toTruth(view, simulation).times(world.transpose()).axisAngle();
      assertEquals(0, Math.toDegrees(error.norm()), 2, trouble + ", frame " + view.frame());
    }
  }

  private static View bare(Simulation simulation, int frame) {
    return new View(
        frame,
        frame,
        new Camera(STAND_IN, Mat3.IDENTITY, Vec3.Z),
        ViewEvidence.ofPhoto(simulation.photograph(frame), STAND_IN, MODEL, true),
        Hint.NONE);
  }

  private static Mat3 toTruth(View view, Simulation simulation) {
    return simulation
        .reportedCamera(view.frame())
        .rotation()
        .transpose()
        .times(view.camera().rotation());
  }
}
