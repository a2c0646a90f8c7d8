package ramify.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.evaluation.Topology;
import ramify.format.Origin;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

class CorrectTest {
  @TempDir private Path folder;

  private Run correct(String from, String edit, String into) {
    Disk.write(folder.resolve("mine.json"), ("{\"edits\": [" + edit + "]}").getBytes(UTF_8));
    return Run.of(
        "correct",
        folder.resolve(from),
        "--edits",
        folder.resolve("mine.json"),
        "--out",
        folder.resolve(into));
  }

  @Test
  void aRemovedTwigStaysAwayUntilItIsTracedAgain() {
    Estimate automatic = Fixtures.estimate();
    new TreeJson("plant", automatic, Origin.of(Fixtures.folder()))
        .write(folder.resolve("first/tree.json"));
    Curve twig =
        automatic.tree().curves().stream()
            .filter(curve -> automatic.tree().children(curve.id()).isEmpty())
            .max(Comparator.comparingDouble(curve -> curve.line().length()))
            .orElseThrow();
    correct("first", "{\"remove\": 999}", "no").expect(2, "mine.json", "999");
    correct("first", "{\"remove\": " + twig.id() + "}", "second").expect(0, "corrected by hand");
    CurveTree pruned = TreeJson.read(folder.resolve("second")).estimate().tree();
    assertEquals(
        1,
        Topology.score(
            pruned,
            new CurveTree(
                automatic.tree().curves().stream()
                    .filter(curve -> curve.id() != twig.id())
                    .toList())),
        1e-9);
    Fixtures.assertContains(Disk.text(folder.resolve("second/plant.csv")), ",mm,true");
    ViewEstimate view = automatic.views().get(4);
    correct(
            "second",
            "{\"frame\": 4, \"add\": "
                + view.tree().curve(twig.id()).points().stream()
                    .map(view.camera()::project)
                    .map(pixel -> List.of(pixel.x(), pixel.y()))
                    .toList()
                + "}",
            "third")
        .expect(0);
    assertEquals(
        1,
        Topology.score(TreeJson.read(folder.resolve("third")).estimate().tree(), automatic.tree()),
        1e-9);
    Fixtures.assertSameTree(
        automatic.tree(), TreeJson.read(folder.resolve("third/automatic.json")).estimate().tree());
    assertEquals(2, Json.read(folder.resolve("third/edits.json")).get("edits").items().size());
  }

  @Test
  void aScaleMayBeGivenAfterwards() {
    Run.of(
            "reconstruct",
            Fixtures.folder().resolve("images"),
            "--step",
            20,
            "--only",
            "tree",
            "--out",
            folder.resolve("bare"))
        .expect(0);
    Disk.write(folder.resolve("none.json"), "{\"edits\": []}".getBytes(UTF_8));
    BiFunction<String, String, Estimate> measured =
        (option, length) -> {
          Run.of(
                  "correct",
                  folder.resolve("bare"),
                  "--edits",
                  folder.resolve("none.json"),
                  option,
                  length,
                  "--only",
                  "tree",
                  "--out",
                  folder)
              .expect(0);
          return TreeJson.read(folder).estimate();
        };
    Estimate byHeight = measured.apply("--height", "12.3cm");
    assertTrue(byHeight.scaleKnown());
    assertEquals(123, byHeight.tree().heightMm(byHeight.up()), 0.5);
    assertEquals(0.02, byHeight.advice().scaleSigma());
    Estimate byDistance = measured.apply("--distance", "95cm");
    assertEquals(
        Fixtures.estimate().tree().heightMm(Vec3.Z),
        byDistance.tree().heightMm(byDistance.up()),
        30);
    Fixtures.assertContains(
        measured.apply("--distance", "30").verdict().explanation(), "Is the unit right?");
  }
}
