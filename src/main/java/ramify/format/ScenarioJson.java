package ramify.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.simulation.Scenario;

/**
 * The scenarios in simulators/, and users' own. A key that is left out has the value of the
 * scenario "paper".
 */
public final class ScenarioJson {
  private static final String BASE = "paper";

  private ScenarioJson() {}

  /** Reads a file, or else the scenario of that name that ships with the program. */
  public static Scenario read(String name, Consumer<String> warn) {
    Json own = Files.isRegularFile(Path.of(name)) ? Json.read(Path.of(name)) : shipped(name);
    Json base = shipped(BASE);
    own.ofSchema("ramify.scenario/1")
        .knowing(
            warn, base.node().properties().stream().map(Map.Entry::getKey).toArray(String[]::new));
    Function<String, Json> at = key -> (own.get(key).isPresent() ? own : base).get(key);
    Json line =
        at.apply("line").knowing(warn, "rigs", "jitter", "duplicates", "reordered", "dropped");
    ToDoubleFunction<String> share = key -> line.get(key).optional(Json::number).orElse(0.0);
    try {
      return new Scenario(
          at.apply("description").text(),
          at.apply("views").integer(),
          at.apply("stepDegrees").number(),
          at.apply("width").integer(),
          at.apply("height").integer(),
          at.apply("shoots").integer(),
          at.apply("branches").integer(),
          at.apply("fruits").integer(),
          at.apply("leaves").integer(),
          at.apply("swayDegrees").number(),
          at.apply("turnErrorDegrees").number(),
          at.apply("shiftErrorMm").number(),
          at.apply("noise").number(),
          at.apply("backdrop").text(),
          at.apply("cables").integer(),
          at.apply("stake").node().asBoolean(),
          new Scenario.Line(
              line.get("rigs").optional(Json::integer).orElse(1),
              share.applyAsDouble("jitter"),
              share.applyAsDouble("duplicates"),
              share.applyAsDouble("reordered"),
              share.applyAsDouble("dropped")),
          at.apply("form").text(),
          at.apply("path").text());
    } catch (IllegalArgumentException e) {
      throw own.fault(String.valueOf(e.getMessage()));
    }
  }

  /** Whether a name is that of a shipped scenario, or of a file that holds one. */
  public static boolean matches(String name) {
    Path file = Path.of(name);
    return Files.exists(file)
        ? Files.isRegularFile(file) && Disk.text(file).contains("ramify.scenario/")
        : Disk.resource("/ramify/simulators/" + name + ".json").isPresent();
  }

  private static Json shipped(String name) {
    return Json.parse(
        Disk.resource("/ramify/simulators/" + name + ".json")
            .orElseThrow(
                () ->
                    new BadInput(
                        name
                            + " is neither a file nor a scenario. Try paper, still, hard, bright,"
                            + " fruit, bush, two-shoots, herb, seedlings, cereal, woody, roots,"
                            + " empty, growing or line")),
        name);
  }
}
