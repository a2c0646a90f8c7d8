package ramify.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.format.ScenarioJson;
import ramify.format.SimulatedCapture;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.result.ViewEstimate;
import ramify.simulation.Simulation;
import ramify.testing.Fixtures;
import ramify.testing.Schemas;
import ramify.testing.Trial;
import ramify.tree.Leaf;

class ExperimentTest {
  @TempDir private Path folder;

  @BeforeEach
  void copyTheTrial() throws IOException {
    Trial.copy(folder);
  }

  private Run run(Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("experiment", folder.resolve("trial"), "--out", folder.resolve("out")),
                Stream.of(more))
            .toArray());
  }

  private Path result(int date) {
    return folder.resolve("out").resolve(Trial.id(date));
  }

  private Map<Integer, TreeJson> results() {
    return IntStream.range(0, 4)
        .boxed()
        .collect(Collectors.toMap(date -> date, date -> TreeJson.read(result(date))));
  }

  private List<Map<String, String>> table(String name) throws IOException {
    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(folder.resolve("out").resolve(name).toFile())) {
      return rows.readAll();
    }
  }

  private List<String> column(String table, String name) throws IOException {
    return table(table).stream().map(row -> row.get(name)).toList();
  }

  private static Leaf largest(TreeJson result) {
    return result.estimate().tree().leaves().stream()
        .max(Comparator.comparingDouble(Leaf::areaMm2))
        .orElseThrow();
  }

  @Test
  void theTablesJoinOrgansDatesAndLabels() throws Exception {
    Disk.write(
        folder.resolve("plants.csv"),
        "Plant;label;line\nP1;=1+1;\"0,7\"\nP9;x;y\n".getBytes(UTF_8));
    run("--design", folder.resolve("plants.csv"))
        .expect(0, "4 captures of 1 plant on 4 dates", "have no capture: P9", "design_label");
    Trial.assertFollowed(results());
    Schemas.assertValid("tree", result(0).resolve("tree.json"));
    assertEquals(Trial.DATES, column("plant.csv", "date"));
    assertEquals(List.of("0", "2", "4", "6"), column("plant.csv", "day"));
    for (String name : List.of("plant.csv", "leaves.csv", "traits.csv", "growth.csv")) {
      Map<String, String> row = table(name).get(0);
      assertEquals(
          List.of("p01", "'=1+1", "0,7"),
          List.of(row.get("plant"), row.get("design_label"), row.get("line")));
      assertTrue(Stream.of("trait", "value", "label").noneMatch(row::containsKey));
    }
    assertEquals(
        Set.copyOf(column("growth.csv", "key")),
        Stream.concat(column("leaves.csv", "key").stream(), column("traits.csv", "key").stream())
            .collect(Collectors.toSet()));
    Map<String, String> leaf = table("leaves.csv").get(0);
    assertEquals(
        1,
        Double.parseDouble(leaf.get("smooth_area_mm2")) / Double.parseDouble(leaf.get("area_mm2")),
        0.2);
    assertEquals(
        List.of(leaf.get("area_mm2") + " mm2"),
        table("long.csv").stream()
            .filter(
                row ->
                    row.get("trait").equals("blade_area")
                        && row.get("key").equals(leaf.get("key"))
                        && row.get("day").equals("0"))
            .map(row -> row.get("value") + " " + row.get("label"))
            .toList());
    List<Map<String, String>> plant = table("plant.csv");
    assertEquals(
        Math.log(
                Double.parseDouble(plant.get(2).get("leaf_area_mm2"))
                    / Double.parseDouble(plant.get(0).get("leaf_area_mm2")))
            / 4,
        Double.parseDouble(plant.get(1).get("rgr_per_day")),
        0.08);
    run().expect(0, "4 captures are done already, and 0 are new");
  }

  @Test
  void whatAKillOrANewDateLeavesUndoneIsDoneAndEarlierOrgansStay() throws Exception {
    Map<Integer, TreeJson> before = results();
    Disk.delete(result(1));
    Disk.delete(result(2).resolve("summary.json"));
    Disk.write(
        result(0).resolve("plant.csv"),
        Disk.text(result(0).resolve("plant.csv")).replace(',', ';').getBytes(UTF_8));
    Disk.write(folder.resolve("out/.unfinished/" + Trial.id(1) + "/tree.json"), new byte[1]);
    Disk.write(folder.resolve("trial/2026-03-05/p01/capture.json"), new byte[] {'{'});
    Files.delete(folder.resolve("trial/2026-03-08/p01/images/005.jpg"));
    run()
        .expect(
            1,
            Trial.id(0) + ": unchanged",
            Trial.id(2) + ": unchanged",
            "is not valid JSON",
            "earlier-1",
            " left");
    assertEquals("failed", column("plant.csv", "grade").get(2));
    assertTrue(Double.parseDouble(column("plant.csv", "height_mm_sd").get(0)) > 0);
    assertEquals(before.get(0).organs(), results().get(0).organs());
    assertEquals(before.get(2).organs(), results().get(2).organs());
    assertEquals(
        before.get(3).organs().get(largest(before.get(3)).id()),
        results().get(3).organs().get(largest(results().get(3)).id()));
    Trial.assertFollowed(results());
  }

  @Test
  void aLeafThatOneDateMissesIsFoundAgain() {
    TreeJson whole = results().get(1);
    Leaf leaf = largest(whole);
    Disk.write(
        folder.resolve("e.json"),
        ("{\"edits\": [{\"remove\": " + leaf.id() + "}]}").getBytes(UTF_8));
    Run.of(
            "correct",
            result(1),
            "--edits",
            folder.resolve("e.json"),
            "--out",
            folder.resolve("out/mine"))
        .expect(0);
    run().expect(0, Trial.id(1) + ": its corrections are used");
    TreeJson lacking = results().get(1);
    assertFalse(lacking.organs().containsKey(leaf.id()));

    // As if no person had removed it.
    lacking.with(lacking.estimate(), whole.origin()).write(result(1).resolve("tree.json"));
    List.of(folder.resolve("out/mine"), result(1).resolve("edits.json")).forEach(Disk::delete);
    run().expect(0, Trial.id(1) + ": missed leaves");
    Leaf found = largest(results().get(1));
    assertEquals(1, found.areaMm2() / leaf.areaMm2(), 0.15);
    assertEquals(whole.organs().get(leaf.id()), results().get(1).organs().get(found.id()));
  }

  @Test
  void editsThatAReportHasSavedAreUsedOnce() throws Exception {
    TreeJson before = results().get(3);
    Leaf leaf = largest(before);
    int other =
        before.estimate().tree().leaves().stream()
            .filter(each -> each != leaf)
            .findFirst()
            .orElseThrow()
            .id();
    ViewEstimate view =
        before.estimate().views().stream()
            .max(
                Comparator.comparingDouble(
                    each ->
                        each.camera()
                            .project(leaf.midrib().get(0))
                            .distance(
                                each.camera()
                                    .project(leaf.midrib().get(leaf.midrib().size() - 1)))))
            .orElseThrow();
    Path file = folder.resolve("out/" + Trial.id(3) + ".edits.json");
    Disk.write(
        file,
        String.format(
                "{\"after\": 0, \"edits\": [{\"organ\": %d, \"is\": 99}, {\"remove\": %d},"
                    + " {\"add\": %s, \"frame\": %d, \"is\": \"leaf\"}]}",
                other,
                leaf.id(),
                leaf.midrib().stream()
                    .map(view.camera()::project)
                    .map(pixel -> List.of(pixel.x(), pixel.y()))
                    .toList(),
                view.frame())
            .getBytes(UTF_8));
    Schemas.assertValid("edits", file);
    run().expect(0, "its corrections are used");
    run().expect(0);
    TreeJson after = results().get(3);
    assertEquals(3, after.origin().edits());
    assertEquals(99, after.organs().get(other));
    assertEquals(1, largest(after).areaMm2() / leaf.areaMm2(), 0.15);
    assertEquals(before.organs().get(leaf.id()), after.organs().get(largest(after).id()));
    assertEquals(List.of("false", "false", "false", "true"), column("plant.csv", "corrected"));
    assertTrue(column("growth.csv", "organ").contains("99"));
  }

  @Test
  void aPotOfOtherPlantsIsFlaggedAndEachOfThemHasARow() throws Exception {
    Disk.write(
        folder.resolve("s.json"),
        "{\"form\": \"seedlings\", \"views\": 12, \"stepDegrees\": 30, \"width\": 750, \"height\": 1000, \"swayDegrees\": 0.1}"
            .getBytes(UTF_8));
    Simulation seedlings =
        new Simulation(ScenarioJson.read(folder.resolve("s.json").toString(), warning -> {}), 1);
    SimulatedCapture.write(seedlings, "swapped", folder.resolve("trial/2026-03-10/p01"));
    run().expect(0, "2026-03-10/p01 does not fit the other dates of p01");
    List<Map<String, String>> rows =
        table("plant.csv").stream().filter(row -> row.get("capture").equals("swapped")).toList();
    assertEquals(seedlings.truth().tree().children(-1).size(), rows.size());
    for (Map<String, String> row : rows) {
      assertEquals(List.of("doubtful", ""), List.of(row.get("grade"), row.get("rgr_per_day")));
      assertEquals(
          Long.parseLong(row.get("leaves")),
          table("leaves.csv").stream()
              .filter(
                  leaf ->
                      leaf.get("capture").equals("swapped")
                          && leaf.get("individual").equals(row.get("individual")))
              .count());
    }
    Fixtures.assertContains(Disk.text(folder.resolve("out/swapped/tree.json")), "other-plant");
  }

  @Test
  void reconstructPointsToIt() {
    Run.of("reconstruct", folder.resolve("trial"), "--out", folder.resolve("no"))
        .expect(2, "holds 4 captures", "ramify experiment");
    List.of("a_2026-03-02.mp4", "a_2026-03-04.mp4")
        .forEach(name -> Disk.write(folder.resolve("films").resolve(name), new byte[1]));
    Run.of("reconstruct", folder.resolve("films"), "--out", folder.resolve("no"))
        .expect(2, "holds 2 captures", "ramify experiment");
  }
}
