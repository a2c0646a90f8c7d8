package ramify.simulation;

import java.util.List;

/**
 * An endless series of captures that differ in all that the simulator can vary. The shipped model
 * is fitted on some and scored on others.
 */
public final class Variety {
  private static final List<String> FORMS =
      List.of(
          "rosette",
          "herb",
          "woody",
          "compound",
          "rosette",
          "cereal",
          "seedlings",
          "roots",
          "herb",
          "rosette",
          "empty",
          "compound",
          "cereal");

  /** Seeds this far apart give the same form and size. */
  public static final int PERIOD = FORMS.size();

  private Variety() {}

  public static Scenario scenario(long seed) {
    RandomDraws draws = new RandomDraws(-seed);
    String form = FORMS.get(Math.floorMod(seed, FORMS.size()));
    // Captures of one form have one size, so that their views can be swapped.
    int height =
        List.of(1200, 1000, 1400, 1200, 800, 1000, 900, 1000, 1400, 1400, 900, 1400, 1300)
            .get(Math.floorMod(seed, FORMS.size()));
    int views = draws.of(List.of(6, 9, 11, 12, 12, 14, 16, 18, 24));
    double span = draws.of(List.of(180, 360, 360));
    return new Scenario(
        "",
        views,
        span / views,
        3 * height / 4,
        height,
        draws.of(List.of(1, 1, 2, 4)),
        draws.count(0, 5),
        draws.of(List.of(0, 10, 25)),
        draws.count(0, 10),
        draws.between(0, 0.16),
        draws.between(0, 0.04),
        draws.between(0, 0.4),
        draws.between(0.3, 3.5),
        "any",
        draws.of(List.of(0, 0, 0, 0, 3)),
        draws.chance(form.matches("empty|compound|woody") ? 0.75 : 0.35),
        Scenario.Line.PERFECT,
        form,
        form.equals("roots")
            ? "turntable"
            : draws.of(List.of("turntable", "turntable", "hand", "rings", "walk")));
  }

  public static Simulation capture(long seed) {
    return new Simulation(scenario(seed), seed);
  }
}
