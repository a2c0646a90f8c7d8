package ramify.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.camera.Pixel;
import ramify.feed.HttpSender;
import ramify.format.CalibrationFile;
import ramify.format.Capture;
import ramify.format.ModelJson;
import ramify.format.Rig;
import ramify.format.ScenarioJson;
import ramify.format.TraceFile;
import ramify.format.TreeJson;
import ramify.importer.Captures;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.learning.Network;
import ramify.testing.Fixtures;
import ramify.testing.Http;
import ramify.testing.Served;
import ramify.topology.Judges;

/**
 * The files under released/ were written by the commit that names their folder, but for the
 * scenario and the tracing, which people write. They are never changed.
 */
class ReleasedFilesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/429479b");
  private static final Consumer<String> SILENT = warning -> assertEquals("", warning);
  @TempDir private Path folder;

  private static void assertHolds(JsonNode old, JsonNode now, String path) {
    if (old.isObject()) {
      old.properties()
          .forEach(
              field ->
                  assertHolds(
                      field.getValue(), now.path(field.getKey()), path + "." + field.getKey()));
    } else if (old.isArray()) {
      assertEquals(old.size(), now.size(), path);
      IntStream.range(0, old.size())
          .forEach(i -> assertHolds(old.get(i), now.get(i), path + "[" + i + "]"));
    } else if (old.isNumber()) {
      assertEquals(old.asDouble(), now.asDouble(Double.NaN), 1e-5, path);
    } else {
      assertEquals(old, now, path);
    }
  }

  @Test
  void aResultLosesNothingOnItsWayThrough() {
    Path old = RELEASED.resolve("data/captures/finished/tree.json");
    TreeJson.read(old).write(folder.resolve("tree.json"));
    assertHolds(Json.read(old).node(), Json.read(folder.resolve("tree.json")).node(), "");
  }

  @Test
  void aModelReconstructsACapture() {
    Run.of(
            "reconstruct",
            RELEASED.resolve("capture"),
            "--model",
            RELEASED.resolve("model.json"),
            "--only",
            "tree",
            "--out",
            folder)
        .expect(0, "from 6 of 6 frames");
    // That release found 753 mm, with an IoU of 0.99.
    assertEquals(753, TreeJson.read(folder).estimate().tree().lengthMm(), 40);
    ModelJson.write(
        ModelJson.read(RELEASED.resolve("model.json")), false, folder.resolve("model.json"));
    assertHolds(
        Json.read(RELEASED.resolve("model.json")).node(),
        Json.read(folder.resolve("model.json")).node(),
        "");
  }

  @Test
  void aModelWithTheReleasedJudgeOfLeavesKeepsItsOtherJudges() {
    // Both releases told that judge 15 cues, of blades that are no longer proposed.
    Path file = folder.resolve("model.json");
    ModelJson.write(ModelJson.standard(), true, file);
    ObjectNode json = (ObjectNode) Json.read(file).node();
    ObjectNode judges = (ObjectNode) json.get("judges");
    judges.set(
        "leaves",
        Json.tree(new Network(new float[15], new float[15], new float[0][], new float[16][1])));
    ((ArrayNode) judges.get("growth").get("mean")).set(0, 123);
    Disk.write(file, Json.compact(json));
    Judges read = ModelJson.read(file).judges();
    assertEquals(123, ((Network) read.growth()).mean()[0]);
    assertEquals(Json.tree(ModelJson.standard().judges().leaves()), Json.tree(read.leaves()));
  }

  @Test
  void aRigATracingAndAScenarioOpen() {
    Rig rig = CalibrationFile.read(RELEASED.resolve("rig.json"), SILENT);
    assertEquals(Optional.of(25.0), rig.stepDegrees());
    assertEquals(Captures.open(RELEASED.resolve("capture"), SILENT).shot(0).camera(), rig.first());
    assertEquals(
        new Pixel(244, 300),
        TraceFile.read(RELEASED.resolve("trace.json"), SILENT)
            .get(0)
            .lines()
            .get(0)
            .points()
            .get(1));
    assertEquals(
        6, ScenarioJson.read(RELEASED.resolve("scenario.json").toString(), SILENT).views());
  }

  @Test
  void aDataFolderIsServedAndItsOpenCaptureIsFinished() throws Exception {
    try (Stream<Path> files = Files.walk(RELEASED.resolve("data"))) {
      files
          .filter(Files::isRegularFile)
          .forEach(
              file ->
                  Disk.write(
                      folder.resolve(RELEASED.resolve("data").relativize(file)), Disk.bytes(file)));
    }
    Capture capture = Captures.open(RELEASED.resolve("capture"), SILENT);
    try (Served served = new Served(folder)) {
      Http http = served.http();
      assertHolds(
          Json.read(folder.resolve("captures/finished/status.json")).node(),
          http.json("/api/captures/finished").node(),
          "");
      assertEquals(
          Disk.text(RELEASED.resolve("data/captures/finished/traits.csv")),
          http.get("/api/captures/finished/traits.csv"));
      Fixtures.assertContains(http.get("/api/plant.csv"), "\nfinished,doubtful,");
      HttpSender rig = new HttpSender(http.url(), "unfinished", "");
      rig.start(capture);
      capture.shots().subList(3, 6).forEach(shot -> rig.frame(shot, Disk.bytes(shot.image())));
      rig.finish();
      assertEquals("done", http.awaitEnd("unfinished").get("state").text());
      Fixtures.assertSameTree(Fixtures.reconstruct(capture).tree(), http.tree("unfinished").tree());
    }
  }
}
