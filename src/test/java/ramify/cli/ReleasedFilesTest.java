package ramify.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
import ramify.topology.Classifiers;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

/**
 * The files under released/ were written by the commit that names their folder, but for the
 * scenario and the tracing, which people write. They are never changed.
 */
class ReleasedFilesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/429479b");
  private static final Path LEAFY = RELEASED.resolveSibling("45d4424");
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "429479b/data/captures/finished",
        "45d4424/result",
        "45d4424/data/captures/corrected/corrected"
      })
  void aResultLosesNothingOnItsWayThrough(String name) {
    Path old = RELEASED.resolveSibling(name).resolve("tree.json");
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
    // That judge was told 15 cues, of blades that are no longer proposed.
    Path file = folder.resolve("model.json");
    ObjectNode json = (ObjectNode) Json.read(LEAFY.resolve("model-with-judges.json")).node();
    ((ArrayNode) json.get("judges").get("growth").get("mean")).set(0, 123);
    Disk.write(file, Json.compact(json));
    Classifiers read = ModelJson.read(file).classifiers();
    assertEquals(123, ((Network) read.growth()).mean()[0]);
    assertEquals(Json.tree(ModelJson.standard().classifiers().leaves()), Json.tree(read.leaves()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.json", "model-with-judges.json"})
  void aModelOfTheSecondReleaseFindsLeaves(String model) {
    Run.of(
            "reconstruct",
            LEAFY.resolve("capture"),
            "--model",
            LEAFY.resolve(model),
            "--only",
            "tree",
            "--out",
            folder)
        .expect(0, "from 8 of 8 frames");
    CurveTree then = TreeJson.read(LEAFY.resolve("result")).estimate().tree();
    CurveTree now = TreeJson.read(folder).estimate().tree();
    assertEquals(then.leaves().size(), now.leaves().size(), 2);
    assertEquals(then.heightMm(Vec3.Z), now.heightMm(Vec3.Z), 10);
  }

  @Test
  void aResultWithLeavesTakesTheEditsThatWereMadeOnIt() {
    Run.of(
            "correct",
            LEAFY.resolve("result"),
            "--capture",
            LEAFY.resolve("capture"),
            "--edits",
            LEAFY.resolve("data/captures/corrected/corrected/edits.json"),
            "--out",
            folder)
        .expect(0);
    assertEquals(leafIds(LEAFY.resolve("data/captures/corrected/corrected")), leafIds(folder));
  }

  private static List<Integer> leafIds(Path result) {
    return TreeJson.read(result).estimate().tree().leaves().stream().map(Leaf::id).toList();
  }

  @Test
  void aDataFolderKeepsItsCorrectedTrimmedAndUnfinishedCaptures() throws Exception {
    Path old = LEAFY.resolve("data/captures");
    Fixtures.copy(LEAFY.resolve("data"), folder);
    Capture capture = Captures.open(LEAFY.resolve("capture"), SILENT);
    try (Served served = new Served(folder)) {
      Http http = served.http();
      for (String id : List.of("corrected", "trimmed")) {
        assertHolds(
            Json.read(old.resolve(id + "/status.json")).node(),
            http.json("/api/captures/" + id).node(),
            id);
        assertEquals(
            Disk.text(old.resolve(id + "/tree.json")),
            http.get("/api/captures/" + id + "/tree?automatic"));
        Fixtures.assertContains(http.get("/api/captures/" + id + "/report.html"), "<html");
        Fixtures.assertContains(http.get("/api/traits.csv"), "\n" + id + ",");
      }
      assertEquals(
          Disk.text(old.resolve("corrected/corrected/tree.json")),
          http.get("/api/captures/corrected/tree"));
      String edits = http.get("/api/captures/corrected/edits");
      assertEquals(200, http.send("PUT", "/api/captures/corrected/edits", edits).statusCode());
      assertEquals(
          leafIds(old.resolve("corrected/corrected")),
          leafIds(folder.resolve("captures/corrected/corrected")));
      HttpSender rig = new HttpSender(http.url(), "unfinished", "");
      capture.shots().subList(4, 8).forEach(shot -> rig.frame(shot, Disk.bytes(shot.image())));
      rig.finish();
      assertEquals("done", http.awaitEnd("unfinished").get("state").text());
      Fixtures.assertSameTree(Fixtures.reconstruct(capture).tree(), http.tree("unfinished").tree());
    }
  }

  @Test
  void aRedoKeepsATrimmedResultAndSetsCorrectionsAside() throws Exception {
    Path old = LEAFY.resolve("data/captures");
    Path now = Fixtures.copy(LEAFY.resolve("data"), folder).resolve("captures");
    Files.delete(now.resolve("trimmed/status.json"));
    Files.delete(now.resolve("corrected/status.json"));
    try (Served served = new Served(folder)) {
      assertEquals(3, served.http().awaitEnd("trimmed").get("framesUsed").integer());
      assertEquals(0, served.http().awaitEnd("corrected").get("edits").integer());
    }
    Map.of(
            "trimmed/tree.json", "trimmed/tree.json",
            "corrected/tree.json", "corrected/corrected.earlier-1/automatic.json",
            "corrected/corrected/tree.json", "corrected/corrected.earlier-1/tree.json",
            "corrected/corrected/edits.json", "corrected/corrected.earlier-1/edits.json")
        .forEach(
            (before, after) ->
                assertEquals(Disk.text(old.resolve(before)), Disk.text(now.resolve(after))));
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
    Fixtures.copy(RELEASED.resolve("data"), folder);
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
