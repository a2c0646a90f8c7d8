package ramify.cli;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import ramify.io.Disk;
import ramify.io.Json;

/**
 * Reconstructs and scores every reference capture, or those that are named, and prints a line for
 * each. A name that ends in /images is taken as a bare folder.
 */
public final class Scoreboard {
  private Scoreboard() {}

  /** Results stay in the folder that the property {@code out} names. */
  public static void main(String[] names) {
    List<String> all =
        names.length > 0
            ? List.of(names)
            : Disk.list(Scorer.capture("")).stream()
                .filter(Files::isDirectory)
                .map(Disk::name)
                .toList();
    CompletableFuture<Void> printed = CompletableFuture.completedFuture(null);
    for (String name : all) {
      Path capture = Scorer.capture(name.replace("/images", ""));
      boolean bare = name.endsWith("/images") || !Files.exists(capture.resolve("capture.json"));
      Path out = Path.of(System.getProperty("out", "target/scores"), name.replace('/', '-'));
      out.resolve("tree.json").toFile().delete();
      List<Object> command =
          new ArrayList<>(
              List.of(
                  "reconstruct",
                  bare ? capture.resolve("images") : capture,
                  "--only",
                  "tree",
                  "--out",
                  out));
      command.addAll(bare ? scale(capture) : List.of());
      command.addAll(List.of(System.getProperty("options", "--verbose").split(" ", -1)));
      long start = System.nanoTime();
      Run run = Run.of(command.toArray());
      double seconds = (System.nanoTime() - start) / 1e9;
      PrintStream screen = System.out;
      printed =
          printed.thenRunAsync(
              () ->
                  screen.printf(
                      "%-14s %4.1f s  %s%n", name, seconds, describe(run, out, capture, bare)));
    }
    printed.join();
    System.exit(0);
  }

  private static String describe(Run run, Path out, Path capture, boolean bare) {
    if (!Files.exists(out.resolve("tree.json"))) {
      return run.err().substring(Math.max(0, run.err().indexOf("error:")));
    }
    return Scorer.score(out, capture, bare).toString().replaceAll("[{}\"]", "").replace(',', ' ')
        + " "
        + Json.read(out.resolve("tree.json")).get("verdict").node().findValuesAsText("code");
  }

  /** What a user would measure. */
  private static List<Object> scale(Path capture) {
    Path truth = capture.resolve("truth.json");
    if (Files.exists(truth) && Json.read(truth).get("rig").isPresent()) {
      Json rig = Json.read(truth).get("rig");
      return Disk.name(capture).startsWith("roots")
          ? List.of("--mm-per-pixel", rig.get("mmPerPixel").number())
          : List.of("--pot-diameter", rig.get("potDiameter").number());
    }
    return Disk.name(capture).equals("root")
        ? List.of("--mm-per-pixel", 0.1)
        : List.of("--distance", Files.exists(truth) ? 950 : 300);
  }
}
