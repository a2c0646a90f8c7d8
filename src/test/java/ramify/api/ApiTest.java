package ramify.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import ramify.evaluation.Scores;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Images;
import ramify.result.Estimate;
import ramify.result.OrganGrowth;
import ramify.simulation.Simulation;
import ramify.testing.Fixtures;
import ramify.testing.Trial;
import ramify.tree.CurveTree;

class ApiTest {
  @Test
  void theExampleReceivesATreeAfterEveryFrame() {
    List<Shot> shots = Fixtures.capture().shots();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    CurveTree tree =
        Example.reconstruct(
            shots.stream().map(Shot::image).toList(),
            shots.stream().map(shot -> shot.camera().get()).toList(),
            new PrintStream(log, true, UTF_8));
    assertTrue(Scores.of(Estimate.still(tree), Fixtures.simulation().truth()).iou() > 0.9);
    Fixtures.assertContains(
        log.toString(UTF_8), "1 frames: sigma", "8 frames: sigma", "Measure[value=");
  }

  @Test
  void aPlantIsFollowedThroughDatesInAnyOrder() {
    Map<Integer, TreeJson> results = new HashMap<>();
    try (Ramify ramify = Ramify.start()) {
      Plant plant = ramify.follow();
      for (int date : List.of(3, 1, 0, 2)) {
        TreeJson result = TreeJson.read(Trial.results().resolve(Trial.id(date)));
        Instant when = Instant.parse(Trial.DATES.get(date) + "T12:00:00Z");
        results.put(
            date,
            result.followed(result.specimen(), plant.add(Trial.id(date), when, result.estimate())));
      }
      Trial.assertFollowed(results);
      assertEquals(Set.of(), plant.misfits());
      OrganGrowth stem =
          plant.growth().stream()
              .filter(organ -> organ.kind().equals("stem"))
              .findFirst()
              .orElseThrow();
      assertEquals(Instant.parse("2026-03-02T12:00:00Z"), stem.first());
      assertTrue(stem.maxRateMmPerDay().orElseThrow().value() > 0);
      plant.close();
      assertThrows(
          IllegalStateException.class, () -> plant.add("late", stem.last(), Estimate.EMPTY));
    }
  }

  @Test
  void anImageInMemoryIsHeldToItsCamera() {
    Simulation simulation = Fixtures.simulation();
    try (Ramify ramify = Ramify.start();
        Session session = ramify.open(update -> {})) {
      assertThrows(
          IllegalArgumentException.class,
          () ->
              session.push(
                  new BufferedImage(50, 50, BufferedImage.TYPE_INT_RGB),
                  simulation.reportedCamera(0),
                  0));
      session.push(Images.toImage(simulation.photograph(0)), simulation.reportedCamera(0), 0);
      assertTrue(session.finish().tree().lengthMm() > 300);
    }
  }
}
