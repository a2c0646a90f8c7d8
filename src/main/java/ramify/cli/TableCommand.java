package ramify.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ramify.actors.Arrival;
import ramify.actors.Pipeline;
import ramify.actors.Workers;
import ramify.engine.Frame;
import ramify.engine.Method;
import ramify.engine.Settings;
import ramify.engine.Tracing;
import ramify.evaluation.Scores;
import ramify.format.ModelJson;
import ramify.format.ScenarioJson;
import ramify.io.BadInput;
import ramify.io.Images;
import ramify.math.Numbers;
import ramify.result.Estimate;
import ramify.simulation.Simulation;

@Command(
    description = "Rebuild the paper's table on simulated plants, for its method and for ours.",
    footer = "  ramify table > table.md")
final class TableCommand implements Runnable {
  @Option(
      names = "--plants",
      paramLabel = "N",
      description = "Default: ${DEFAULT-VALUE}, as in the paper.")
  private int plants = 11;

  @Option(names = "--scenario", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
  private String scenario = "paper";

  @Override
  public void run() {
    if (plants < 1) {
      throw new BadInput("--plants must be at least 1");
    }
    Map<String, List<Scores>> rows = new LinkedHashMap<>();
    Settings base = Settings.of(ModelJson.standard());
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      for (int plant = 1; plant <= plants; plant++) {
        Simulation simulation = new Simulation(ScenarioJson.read(scenario, Console::warn), plant);
        Estimate truth = simulation.truth();
        List<Frame> frames =
            IntStream.range(0, simulation.views())
                .parallel()
                .mapToObj(
                    i ->
                        new Frame(
                            i,
                            simulation.time(i),
                            simulation.reportedCamera(i),
                            Images.developed(simulation.photograph(i)),
                            false))
                .toList();
        for (Method method : List.of(Method.PAPER, Method.RAMIFY)) {
          for (Optional<Tracing> tracing :
              List.of(Optional.of(Tracing.of(truth.views().get(0))), Optional.<Tracing>empty())) {
            for (int views : List.of(frames.size() / 2, frames.size())) {
              Pipeline pipeline = workers.open(base.with(method, tracing), update -> {});
              frames.subList(0, views).forEach(frame -> pipeline.push(Arrival.of(frame)));
              String row =
                  method.name().toLowerCase(Locale.ROOT)
                      + " | "
                      + (tracing.isPresent() ? "semi-automatic" : "automatic")
                      + " | "
                      + views;
              rows.computeIfAbsent(row, key -> new ArrayList<>())
                  .add(Scores.of(pipeline.finishAndWait(), truth));
            }
          }
        }
        Console.progress(plant, plants, "plants");
      }
    }
    Console.say(System.lineSeparator() + EvaluateCommand.LEGEND);
    Console.print(
        "| method | start | views | Acc, mm | IoU | TSC | DIADEM |%n|---|---|---|---|---|---|---|");
    rows.forEach(
        (row, all) ->
            Console.print(
                "| %s | %s | %s | %s | %s |",
                row,
                cell(all, Scores::acc),
                cell(all, Scores::iou),
                cell(all, Scores::tsc),
                cell(all, Scores::diadem)));
  }

  private static String cell(List<Scores> all, ToDoubleFunction<Scores> score) {
    double[] values = all.stream().mapToDouble(score).toArray();
    return String.format(
        Locale.ROOT,
        "%.2f (%.2f)",
        Arrays.stream(values).average().orElseThrow(),
        Numbers.deviation(values));
  }
}
