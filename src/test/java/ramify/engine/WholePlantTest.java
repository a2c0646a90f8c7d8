package ramify.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.actors.Arrival;
import ramify.actors.Pipeline;
import ramify.evaluation.LeafMatch;
import ramify.format.ScenarioJson;
import ramify.format.TreeJson;
import ramify.image.Photo;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Estimate;
import ramify.result.PlantTraits;
import ramify.result.Traits;
import ramify.result.Verdict;
import ramify.simulation.Scenario;
import ramify.simulation.Simulation;
import ramify.testing.Fixtures;
import ramify.testing.Schemas;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Vec3;

/** Leaves, roots and the verdict, on simulated plants. */
class WholePlantTest {
  @TempDir private Path folder;

  private Simulation simulate(String form, String backdrop, int seed) {
    return new Simulation(scenario(form, backdrop), seed);
  }

  private Scenario scenario(String form, String backdrop) {
    Disk.write(
        folder.resolve("a.json"),
        Json.compact(
            Map.of(
                "form",
                form,
                "backdrop",
                backdrop,
                "views",
                12,
                "stepDegrees",
                30,
                "width",
                750,
                "height",
                1000,
                "swayDegrees",
                0.1)));
    return ScenarioJson.read(
        folder.resolve("a.json").toString(), warning -> assertEquals("", warning));
  }

  private static Estimate run(Simulation simulation, int views, IntFunction<Photo> photograph) {
    Pipeline pipeline = Fixtures.workers().open(Fixtures.settings(), update -> {});
    IntStream.range(0, views)
        .forEach(
            i ->
                pipeline.enqueue(
                    new Arrival(
                        i,
                        "image " + i,
                        () ->
                            new Frame(
                                i,
                                simulation.time(i),
                                simulation.reportedCamera(i),
                                photograph.apply(i),
                                false))));
    return pipeline.finishAndWait();
  }

  private static Estimate run(Simulation simulation) {
    return run(simulation, simulation.views(), simulation::photograph);
  }

  @ParameterizedTest
  @CsvSource({"herb,blue", "cereal,cabin", "cereal,silhouette", "seedlings,dark"})
  void leavesAreCountedAndMeasured(String form, String backdrop) throws Exception {
    Simulation simulation = simulate(form, backdrop, 1);
    Estimate estimate = run(simulation);
    Map<PlantTraits.Column, Traits.Measure> truth = PlantTraits.of(simulation.truth()).measures();
    Map<PlantTraits.Column, Traits.Measure> found = PlantTraits.of(estimate).measures();
    for (PlantTraits.Column column :
        List.of(
            PlantTraits.Column.LEAVES,
            PlantTraits.Column.LEAF_AREA_MM2,
            PlantTraits.Column.HEIGHT_MM)) {
      assertEquals(
          truth.get(column).value(),
          found.get(column).value(),
          0.25 * truth.get(column).value(),
          column.toString());
    }
    assertEquals(
        simulation.truth().tree().children(Curve.NONE).size(),
        estimate.tree().children(Curve.NONE).size());
    new TreeJson("plant", estimate).write(folder.resolve("tree.json"));
    Schemas.assertValid("tree", folder.resolve("tree.json"));
    assertEquals(
        estimate.tree().leaves().size(),
        TreeJson.read(folder).estimate().views().get(3).tree().leaves().size());
  }

  @ParameterizedTest
  @CsvSource({"cereal,dark,2,0.9", "compound,blue,3,0.8"})
  void eachLeafIsFoundWhole(String form, String backdrop, int seed, double least) {
    Simulation simulation = simulate(form, backdrop, seed);
    double found =
        new LeafMatch(simulation.truth().tree().leaves(), 2).score(run(simulation).tree().leaves());
    assertTrue(found >= least, "found " + found);
  }

  @Test
  void aYoungCerealsThinLeavesAreFound() {
    Simulation young =
        new Simulation(ScenarioJson.read("growing", warning -> {}), 16, Optional.of(0.0));
    double found =
        new LeafMatch(young.truth().tree().leaves(), 4).score(run(young).tree().leaves());
    assertTrue(found >= 0.9, "found " + found);
  }

  @Test
  void theDemoSaysThatItsRosetteIsLeftOut() {
    Verdict verdict = run(new Simulation(ScenarioJson.read("paper", warning -> {}), 2)).verdict();
    assertEquals(Verdict.Grade.DOUBTFUL, verdict.grade());
    assertEquals(List.of("rosette"), verdict.reasons().stream().map(Verdict.Reason::code).toList());
  }

  @ParameterizedTest
  @CsvSource({"roots,backlit,ROOT", "woody,cabin,STEM"})
  void aBarePlantGetsItsBaseAndNoLeaves(String form, String backdrop, Kind kind) {
    Simulation simulation = simulate(form, backdrop, 1);
    CurveTree tree = run(simulation).tree();
    assertEquals(List.of(), tree.leaves());
    assertEquals(kind, tree.curves().get(0).kind());
    // The pot's wall hides the lowest part of a stem.
    assertEquals(
        0,
        tree.curves()
            .get(0)
            .points()
            .get(0)
            .distance(simulation.truth().tree().curves().get(0).points().get(0)),
        0.15 * tree.heightMm(Vec3.Z));
  }

  @Test
  void anEmptyPotFails() {
    assertEquals(Verdict.Grade.FAILED, run(simulate("empty", "desk", 1)).verdict().grade());
  }

  @Test
  void aSpoiledCaptureIsNeitherGoodNorConverged() {
    Simulation plant = Fixtures.simulation();
    Simulation other = new Simulation(ScenarioJson.read("warm-up", warning -> {}), 2);
    assertEquals(List.of(), Fixtures.doubtsBesideRosette(Fixtures.estimate().verdict()));
    for (Estimate spoiled :
        List.of(
            run(plant, 8, i -> (i < 4 ? plant : other).photograph(i)),
            run(plant, 8, i -> plant.photograph(3 * i % 8)),
            run(plant, 3, plant::photograph))) {
      assertNotEquals(List.of(), Fixtures.doubtsBesideRosette(spoiled.verdict()));
      assertFalse(spoiled.advice().converged() || spoiled.verdict().explanation().isEmpty());
    }
  }

  /** Its leaves are 12 to 23 pixels wide, and most explain little more than a round stem would. */
  @Test
  void narrowLeavesAreFoundWhereNoLineRuns() {
    Simulation herb = new Simulation(scenario("herb", "blue"), 43, Optional.of(14.0));
    CurveTree truth = herb.truth().tree();
    double found = new LeafMatch(truth.leaves(), 2).score(run(herb).tree().leaves());
    assertEquals(11, truth.leaves().size());
    assertTrue(found > 0.65, "found " + found);
  }

  /** Its leaves are 10 to 17 pixels wide, on a stem of 10. */
  @Test
  void leavesThatAreTooNarrowToTellFromStemsAreNotLeftOutInSilence() {
    Simulation young = new Simulation(scenario("herb", "blue"), 43, Optional.of(4.0));
    Estimate found = run(young);
    assertEquals(8, young.truth().tree().leaves().size());
    assertTrue(
        found.verdict().reasons().stream()
            .anyMatch(reason -> reason.code().equals("dropped-leaves")),
        found.verdict()::toString);
  }
}
