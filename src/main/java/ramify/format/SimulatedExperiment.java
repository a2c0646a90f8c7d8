package ramify.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.io.Disk;
import ramify.result.Estimate;
import ramify.simulation.Scenario;
import ramify.simulation.Simulation;
import ramify.tree.Curve;
import ramify.tree.Leaf;

/**
 * Simulated plants over days, as date/plant, with a design.csv. Every second plant is under drought
 * and develops more slowly. A truth's organs are its ids.
 */
public final class SimulatedExperiment {
  private static final LocalDate FIRST_DAY = LocalDate.of(2026, 3, 2);
  private static final double DROUGHT_PACE = 0.7;

  private SimulatedExperiment() {}

  /** The plants have the seeds from {@code seed} on. */
  public static void write(
      Scenario scenario,
      long seed,
      int plants,
      List<Integer> days,
      Path folder,
      Consumer<String> done) {
    StringBuilder design = new StringBuilder("plant,treatment\n");
    for (int number = 0; number < plants; number++) {
      String plant = String.format(Locale.ROOT, "p%02d", number + 1);
      boolean dry = number % 2 == 1;
      design.append(plant).append(dry ? ",drought\n" : ",control\n");
      for (int day : days) {
        Moment date = Moment.of(FIRST_DAY.plusDays(day));
        write(
            new Simulation(scenario, seed + number, Optional.of(day * (dry ? DROUGHT_PACE : 1))),
            plant + "_" + date.iso(),
            new Specimen(Optional.of(plant), Optional.of(date), Map.of()),
            folder.resolve(date.iso()).resolve(plant));
        done.accept(plant + " on " + date.iso());
      }
    }
    Disk.write(folder.resolve("design.csv"), design.toString().getBytes(UTF_8));
  }

  private static void write(Simulation simulation, String id, Specimen specimen, Path folder) {
    Capture capture = SimulatedCapture.capture(simulation, id, folder).as(id, specimen);
    capture.shots().parallelStream().forEach(shot -> SimulatedCapture.photograph(simulation, shot));
    Estimate truth = simulation.truth();
    Map<Integer, Integer> organs =
        Stream.concat(
                truth.tree().curves().stream().map(Curve::id),
                truth.tree().leaves().stream().map(Leaf::id))
            .collect(Collectors.toMap(part -> part, part -> part));
    new TreeJson(id, truth).followed(specimen, organs).write(folder.resolve("truth.json"));
    CaptureJson.write(capture, id, folder.resolve(CaptureJson.FILE));
  }
}
