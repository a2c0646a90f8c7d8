package ramify.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ramify.format.Capture;
import ramify.format.ScenarioJson;
import ramify.format.SimulatedCapture;
import ramify.format.SimulatedExperiment;
import ramify.io.BadInput;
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
      description =
          "paper (default), herb, cereal, seedlings, another of the shipped ones, or a file.")
  private String scenario = "paper";

  @Option(
      names = "--days",
      split = ",",
      paramLabel = "DAY",
      description =
          "Write an experiment instead, with a capture on each of these days, such as 0,2,4. A"
              + " plant is grown after about 20.")
  private List<Integer> days = new ArrayList<>();

  @Option(
      names = "--plants",
      paramLabel = "N",
      description = "How many plants that has. Default: 1.")
  private int plants = 1;

  @Override
  public void run() {
    if (plants < 1 || (plants > 1 && days.isEmpty()) || days.stream().anyMatch(day -> day < 0)) {
      throw new BadInput("--plants must be at least 1, and needs --days, none of them below 0");
    }
    if (!days.isEmpty()) {
      AtomicInteger done = new AtomicInteger();
      SimulatedExperiment.write(
          ScenarioJson.read(scenario, Console::warn),
          seed,
          plants,
          days,
          Output.prepare(out).folder(),
          name -> Console.progress(done.incrementAndGet(), plants * days.size(), name));
      Console.say("Wrote " + done + " captures, their truths and design.csv to " + out);
      return;
    }
    Capture capture =
        SimulatedCapture.write(
            new Simulation(ScenarioJson.read(scenario, Console::warn), seed),
            "simulated-" + seed,
            Output.prepare(out).folder());
    Console.say("Wrote " + capture.shots().size() + " frames and their truth to " + out);
  }
}
