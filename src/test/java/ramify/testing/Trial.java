package ramify.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ramify.api.Ramify;
import ramify.camera.Scale;
import ramify.evaluation.LeafMatch;
import ramify.format.Capture;
import ramify.format.ScenarioJson;
import ramify.format.SimulatedExperiment;
import ramify.format.TreeJson;
import ramify.importer.Captures;
import ramify.io.Disk;
import ramify.tree.Leaf;

/** One simulated cereal, p01, on four dates. It is made and run once, and is not to be changed. */
public final class Trial {
  public static final List<String> DATES =
      List.of("2026-03-02", "2026-03-04", "2026-03-06", "2026-03-08");

  private static final Path HOME =
      Path.of("target", "fixtures", System.getProperty("ramify.fork", "1")).toAbsolutePath();
  private static boolean written;
  private static boolean run;

  private Trial() {}

  public static synchronized Path folder() {
    if (!written) {
      SimulatedExperiment.write(
          ScenarioJson.read("growing", warning -> {}),
          1,
          1,
          List.of(0, 2, 4, 6),
          HOME.resolve("trial"),
          name -> {});
      written = true;
    }
    return HOME.resolve("trial");
  }

  public static Capture capture(int date) {
    return Captures.open(
        folder().resolve(DATES.get(date)).resolve("p01"), warning -> assertEquals("", warning));
  }

  public static String id(int date) {
    return "p01_" + DATES.get(date);
  }

  /** What the experiment has written. */
  public static synchronized Path results() {
    if (!run) {
      Disk.delete(HOME.resolve("trial-results"));
      try (Ramify ramify = Ramify.start()) {
        ramify.experiment(
            folder(),
            Optional.of(folder().resolve("design.csv")),
            Scale.NONE,
            HOME.resolve("trial-results"),
            line -> {});
      }
      run = true;
    }
    return HOME.resolve("trial-results");
  }

  /** Copies the captures to trial and the results to out. */
  public static void copy(Path into) throws IOException {
    Fixtures.copy(folder(), into.resolve("trial"));
    Fixtures.copy(results(), into.resolve("out"));
  }

  /** Asserts that each true leaf has one organ of its own in some results, which are by date. */
  public static void assertFollowed(Map<Integer, TreeJson> results) {
    Map<Integer, Integer> organs = new HashMap<>();
    results.forEach(
        (date, result) -> {
          List<Leaf> truth =
              TreeJson.read(folder().resolve(DATES.get(date)).resolve("p01/truth.json"))
                  .estimate()
                  .tree()
                  .leaves();
          LeafMatch match = new LeafMatch(truth, 4);
          for (Leaf leaf : result.estimate().tree().leaves()) {
            Integer organ = result.organs().get(leaf.id());
            assertTrue(organ != null, "leaf " + leaf.id() + " has no organ");
            if (match.of(leaf) >= 0) {
              assertEquals(
                  organs.computeIfAbsent(truth.get(match.of(leaf)).id(), id -> organ),
                  organ,
                  "on date " + date);
            }
          }
        });
    assertTrue(organs.size() >= 4, organs::toString);
    assertEquals(organs.size(), Set.copyOf(organs.values()).size());
  }
}
