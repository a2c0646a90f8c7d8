package ramify.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ramify.format.Capture;
import ramify.format.ScenarioJson;
import ramify.format.SimulatedCapture;
import ramify.simulation.Simulation;

@Command(
    description = "Write a simulated capture with its truth.",
    footer = "  ramify simulate --scenario fruit --seed 3 --out out/fruit-3")
final class SimulateCommand implements Runnable {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Receives capture.json, images, truth.json and a stem mask.")
  private Path out;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the plant, its sway and the errors. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "paper (default), still, hard, bright, fruit, bush, two-shoots, or a file.")
  private String scenario = "paper";

  @Override
  public void run() {
    Capture capture =
        SimulatedCapture.write(
            new Simulation(ScenarioJson.read(scenario, Console::warn), seed),
            "simulated-" + seed,
            Output.prepare(out).folder());
    Console.say("Wrote " + capture.shots().size() + " frames and their truth to " + out);
  }
}
