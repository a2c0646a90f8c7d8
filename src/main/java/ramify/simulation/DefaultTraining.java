package ramify.simulation;

import java.util.List;
import java.util.function.UnaryOperator;
import ramify.vision.Photo;
import ramify.vision.PixelTrainer;

/** The simulated photographs that the shipped pixel model is trained on. */
public final class DefaultTraining {
  /** How many photographs the shipped model has seen, each of another plant in another studio. */
  public static final int PHOTOGRAPHS = 120;

  private DefaultTraining() {}

  /** Collects examples; {@code develop} passes each photograph through a file format's losses. */
  public static PixelTrainer examples(int photographs, UnaryOperator<Photo> develop) {
    PixelTrainer trainer = new PixelTrainer();
    for (int seed = 0; seed < photographs; seed++) {
      // The counts have no common factor, so all their combinations occur.
      int height = List.of(1600, 1600, 1100, 700, 1600).get(seed % 5);
      Scenario scenario =
          new Scenario(
              "",
              1,
              0,
              3 * height / 4,
              height,
              1 + seed % 3,
              seed % 7,
              seed % 2 * 30,
              seed % 11,
              0,
              0,
              0,
              seed % 13 / 3.0,
              "any",
              0,
              false,
              Scenario.Line.PERFECT);
      Simulation simulation = new Simulation(scenario, seed);
      trainer.add(
          seed % 4 == 0 ? simulation.photograph(0) : develop.apply(simulation.photograph(0)),
          simulation.stemMask(0));
    }
    return trainer;
  }
}
