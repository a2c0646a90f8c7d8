package ramify.simulation;

import ramify.vision.Photo;
import ramify.vision.PixelTrainer;
import java.util.function.UnaryOperator;
/** The simulated photographs that the shipped pixel model is trained on. */
public final class DefaultTraining {
  /** How many photographs the shipped model has seen, each of another plant in another studio. */
  public static final int PHOTOGRAPHS = 120;

  private DefaultTraining() {}

  /** Collects examples; {@code develop} passes each photograph through a file format's losses. */
  public static PixelTrainer examples(int photographs, UnaryOperator<Photo> develop) {
    PixelTrainer trainer = new PixelTrainer();
    for (int seed = 0; seed < photographs; seed++) {
      Scenario scenario = new Scenario("", 1, 0, 1200, 1600, 1 + seed % 3, 1 + seed % 7, seed % 2 * 25, 6 * (seed % 5), 0, 0, 0, 1 + seed % 4, "any", 0, false, Scenario.Line.PERFECT);
      Simulation simulation = new Simulation(scenario, seed);
      trainer.add(develop.apply(simulation.photograph(0)), simulation.stemMask(0));
    }
    return trainer;
  }
}
