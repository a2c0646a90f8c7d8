package ramify.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ramify.actors.Pipeline;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.evaluation.Scores;
import ramify.format.Capture;
import ramify.format.ModelJson;
import ramify.format.Origin;
import ramify.format.ScenarioJson;
import ramify.format.Shot;
import ramify.format.SimulatedCapture;
import ramify.format.TreeJson;
import ramify.report.ResultFolder;
import ramify.result.Estimate;
import ramify.simulation.Simulation;

@Command(
    description = "Simulate a rig, reconstruct as its frames arrive, and end with a report.",
    footer = "  ramify demo --out out/demo")
final class DemoCommand implements Runnable {
  private static final int SEED = 2;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("out", "demo");

  @Mixin private Output output;

  @Override
  public void run() {
    ResultFolder folder = Output.prepare(out);
    int threads = Runtime.getRuntime().availableProcessors();
    try (Workers workers = new Workers(threads)) {
      Simulation simulation = new Simulation(ScenarioJson.read("paper", Console::warn), SEED);
      Capture capture = SimulatedCapture.describe(simulation, "demo", out.resolve("capture"));
      Console.say("A simulated plant turns and sways. Its tree refines with each photograph:");
      Pipeline pipeline =
          workers.open(
              capture.settings(Settings.of(ModelJson.standard())),
              output.listener(capture, simulation.views(), folder, true));
      for (Shot shot : capture.shots()) {
        SimulatedCapture.photograph(simulation, shot);
        pipeline.push(pipeline.arrival(shot, capture.rig()));
      }
      Estimate estimate = pipeline.finishAndWait();
      Console.say(
          "Against the simulator's truth: "
              + EvaluateCommand.describe(Scores.of(estimate, simulation.truth())));
      Console.say(EvaluateCommand.LEGEND);
      output.finish(
          capture,
          new TreeJson(capture.id(), estimate, Origin.of(out.resolve("capture"))),
          folder,
          threads);
    }
  }
}
