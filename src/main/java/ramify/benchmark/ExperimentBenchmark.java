package ramify.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.experiment.Clones;
import ramify.experiment.Experiment;
import ramify.experiment.Recipe;
import ramify.format.ModelJson;
import ramify.importer.Captures;
import ramify.math.Units;

/** What following the organs costs, and how long a large experiment takes to gain a capture. */
public record ExperimentBenchmark(
    Path folder, Path scratch, Experiment.Listener listener, Printer out) {
  /**
   * Runs the experiment, copies it until it has so many captures, and times an update with one
   * more.
   */
  public void report(int captures) {
    Path results = scratch.resolve("results");
    Path copies = scratch.resolve("copies");
    Path copied = scratch.resolve("copied");
    int threads = Runtime.getRuntime().availableProcessors();
    int made;
    try (Workers workers = new Workers(threads)) {
      Recipe recipe =
          new Recipe(
              workers,
              threads,
              Settings.of(ModelJson.standard()).withInterim(false),
              path -> Captures.open(path, warning -> {}),
              "",
              List.of());
      Experiment.Outcome outcome =
          new Experiment(
                  new Experiment.Plan(folder, results, Optional.empty(), Optional.empty(), false),
                  recipe,
                  listener)
              .run();
      out.print(
          "reconstructing %.1f s, following %.1f s: a share of %.3f",
          seconds(outcome.reconstructing()),
          seconds(outcome.following()),
          seconds(outcome.following()) / seconds(outcome.reconstructing()));
      made = new Clones(folder, results, recipe).write(captures, copies, copied);
    }
    List<String> command =
        Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                "ramify.cli.Main",
                "experiment",
                copies.toString(),
                "--out",
                copied.toString())
            .toList();
    for (String what : List.of("one new", "none new")) {
      ProcessRun run = ProcessRun.of(command);
      out.print(
          "%d finished captures and %s, in a heap of 1 GB: %.1f s, %.0f MB at most",
          made, what, run.seconds(), run.peakMegabytes());
    }
  }

  private static double seconds(Duration time) {
    return time.toMillis() / Units.MILLIS_PER_SECOND;
  }
}
