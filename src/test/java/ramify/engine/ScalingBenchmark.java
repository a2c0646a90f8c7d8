package ramify.engine;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import ramify.actors.Arrival;
import ramify.actors.Pipeline;
import ramify.actors.Workers;
import ramify.format.ScenarioJson;
import ramify.math.Numbers;
import ramify.math.Units;
import ramify.result.Estimate;
import ramify.simulation.Scenario;
import ramify.simulation.Simulation;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;

/**
 * How the time grows with ten times the views, the curves or the leaves. It is taken warm, from
 * frames in memory, so that no fixed cost flatters it. docs/speed.md has the command.
 */
public final class ScalingBenchmark {
  private static final int RUNS = 3;

  private record Run(double seconds, Estimate estimate) {}

  private ScalingBenchmark() {}

  public static void main(String[] arguments) {
    try (Workers workers = new Workers(2)) {
      compare(workers, "views", stems("paper", 18), stems("paper", 180));
      compare(workers, "curves", stems("paper", 24), stems("bush", 24));
      compare(workers, "leaves", leafy(4), leafy(40));
    }
  }

  /** A scenario's plant, over a whole turn. */
  private static List<Frame> stems(String name, int views) {
    Scenario plant = ScenarioJson.read(name, warning -> {});
    Simulation simulation =
        new Simulation(
            new Scenario(
                name,
                views,
                360.0 / views,
                plant.width(),
                plant.height(),
                plant.shoots(),
                plant.branches(),
                plant.fruits(),
                plant.leaves(),
                plant.swayDegrees(),
                plant.turnErrorDegrees(),
                plant.shiftErrorMm(),
                plant.noise(),
                plant.backdrop(),
                plant.cables(),
                plant.stake(),
                plant.line(),
                plant.form(),
                plant.path()),
            1);
    return IntStream.range(0, views)
        .parallel()
        .mapToObj(
            i ->
                new Frame(
                    i,
                    simulation.time(i),
                    simulation.reportedCamera(i),
                    simulation.photograph(i),
                    false))
        .toList();
  }

  private static List<Frame> leafy(int leaves) {
    Drawn plant = new Drawn(200);
    for (int i = 1; i <= leaves; i++) {
      plant.leaf(10 + 190.0 * i / leaves, 137.5 * i, 60, 50, 24, Drawn.OVAL, Drawn.OVAL);
    }
    return plant.frames(24);
  }

  /** In turn, so that a busy machine slows both alike. The first pair only warms up. */
  private static void compare(Workers workers, String what, List<Frame> few, List<Frame> many) {
    List<Run[]> pairs =
        IntStream.rangeClosed(0, RUNS)
            .mapToObj(i -> new Run[] {run(workers, few), run(workers, many)})
            .toList()
            .subList(1, RUNS + 1);
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f times as long, from %s to %s%n",
        what,
        Numbers.median(pairs, pair -> pair[1].seconds() / pair[0].seconds()),
        describe(pairs.get(0)[0]),
        describe(pairs.get(0)[1]));
  }

  private static Run run(Workers workers, List<Frame> frames) {
    long start = System.nanoTime();
    Pipeline pipeline = workers.open(Fixtures.settings().withInterim(false), update -> {});
    frames.forEach(frame -> pipeline.push(Arrival.of(frame)));
    Estimate estimate = pipeline.finishAndWait();
    return new Run((System.nanoTime() - start) / Units.NANOS_PER_SECOND, estimate);
  }

  private static String describe(Run run) {
    return String.format(
        Locale.ROOT,
        "%d views, %d curves and %d leaves in %.1f s",
        run.estimate().framesUsed(),
        run.estimate().tree().curves().size(),
        run.estimate().tree().leaves().size(),
        run.seconds());
  }
}
