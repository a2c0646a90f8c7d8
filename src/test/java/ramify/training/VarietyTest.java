package ramify.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.engine.Model;
import ramify.format.ModelJson;
import ramify.io.Images;
import ramify.result.Verdict;
import ramify.tree.Leaf;

/** Simulated plants in varied rooms, each with a pot, a label or a whorl that can mislead. */
@Tag("thorough")
class VarietyTest {
  private static final Model MODEL = ModelJson.standard();

  private static TrainingCapture training(long seed) {
    return TrainingCapture.of(
        seed, MODEL, (own, simulation, number) -> Images.developed(simulation.photograph(number)));
  }

  private static double area(List<Leaf> leaves) {
    return leaves.stream().mapToDouble(Leaf::areaMm2).sum();
  }

  @ParameterizedTest
  @ValueSource(longs = {307, 100_075, 100_086})
  void potsAndLabelsNeitherHideLeavesNorPassForThem(long seed) {
    TrainingCapture training = training(seed);
    List<Leaf> truth = training.truth().tree().leaves();
    List<Leaf> found = training.run(MODEL, () -> {}).estimate().tree().leaves();
    assertEquals(truth.size(), found.size());
    assertEquals(1, area(found) / area(truth), 0.15);
  }

  @ParameterizedTest
  @ValueSource(longs = {13, 201, 100_022, 361, 100_054})
  void aResultThatLacksItsLeavesOrItsPlantIsNotGood(long seed) {
    assertNotEquals(
        Verdict.Grade.GOOD, training(seed).run(MODEL, () -> {}).estimate().verdict().grade());
  }

  @ParameterizedTest
  @ValueSource(longs = {343, 100_066})
  void aCerealsStemGoesOnIntoTheWhorl(long seed) {
    TrainingCapture.Outcome outcome = training(seed).run(MODEL, () -> {});
    assertTrue(outcome.worst() > 0.8, "IoU " + outcome.iou() + ", topology " + outcome.topology());
  }
}
