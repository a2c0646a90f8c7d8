package ramify.training;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import ramify.engine.Model;
import ramify.gp.PlantPrior;
import ramify.image.Photo;
import ramify.learning.Classifier;
import ramify.learning.Example;
import ramify.learning.Network;
import ramify.learning.NetworkTrainer;
import ramify.math.Numbers;
import ramify.pixelmodel.LineExamples;
import ramify.pixelmodel.NetworkModel;
import ramify.pixelmodel.PixelModel;
import ramify.quality.Audit;
import ramify.simulation.Simulation;
import ramify.simulation.Variety;
import ramify.topology.Classifiers;
import ramify.training.LabellingOracle.Question;

/**
 * Fits the model that ships, on the simulator's {@link Variety} alone. The classifiers are fitted
 * in rounds: each round reconstructs with those of the last, so they learn from the candidates that
 * they will really meet.
 */
public final class ShippedModel {
  /**
   * How many captures the classifiers are fitted on. The pixel model sees one photograph each of
   * half as many again.
   */
  public static final int CAPTURES = 208;

  /** Captures from this seed on are never fitted on. */
  private static final long HELD_OUT = 100_000;

  /**
   * The most examples that one capture gives for a question, so that bushes do not outweigh
   * seedlings.
   */
  private static final int MOST_EXAMPLES = 1500;

  /** A result is wrong below the first IoU or topology, and right above the second. */
  private static final double WRONG = 0.65;

  private static final double RIGHT = 0.8;

  /** One in so many captures is spoiled, so that the verdict meets bad ones. */
  private static final int SPOILED_EVERY = 7;

  /** A result has failed below this IoU. */
  private static final double FAILED = 0.05;

  /** A network's hidden units, its steps of training and its weight decay. */
  private record Hyperparameters(int units, int steps, double decay) {
    Network fit(List<Example> examples) {
      return fit(examples, 1);
    }

    Network fit(List<Example> examples, int members) {
      return NetworkTrainer.fit(examples, members, units, steps, decay);
    }
  }

  /** A question with more examples gets a larger network, and less decay. */
  private static final Hyperparameters OF_PIXELS = new Hyperparameters(24, 30_000, 1e-4);

  private static final Hyperparameters OF_BEADS = new Hyperparameters(32, 30_000, 3e-4);
  private static final Hyperparameters OF_PARTS = new Hyperparameters(12, 8000, 5e-4);
  private static final Hyperparameters OF_LEAVES = new Hyperparameters(0, 3000, 2e-3);
  private static final Hyperparameters OF_GROWTH = new Hyperparameters(0, 2000, 2e-3);
  private static final int VERDICT_STEPS = 3000;
  private static final double VERDICT_DECAY = 1e-2;

  /** Every curve rests on the judge of beads, so its last fit is the mean of so many networks. */
  private static final int BEAD_NETWORKS = 4;

  /** Gives a simulation's photograph, with a file format's losses. */
  @FunctionalInterface
  public interface Photographs {
    Photo of(long seed, Simulation simulation, int frame);
  }

  private final Photographs photographs;
  private final Consumer<String> progress;
  private final Map<Question, Classifier> fitted = new EnumMap<>(Question.class);
  private final Map<Question, List<Example>> examples = new EnumMap<>(Question.class);

  public ShippedModel(Photographs photographs, Consumer<String> progress) {
    this.photographs = photographs;
    this.progress = progress;
  }

  /** Fits everything, on so many captures. */
  public Model fit(int captures) {
    return fitClassifiers(fitPixels(captures * 3 / 2), captures);
  }

  PixelModel fitPixels(int count) {
    progress.accept("The pixel model, on " + count + " photographs");
    List<Example> lines =
        LongStream.range(0, count)
            .parallel()
            .boxed()
            .flatMap(
                seed -> {
                  Simulation simulation = Variety.capture(seed);
                  int frame = (int) (seed % simulation.views());
                  return LineExamples.of(
                      photographs.of(seed, simulation, frame), simulation.labels(frame))
                      .stream();
                })
            .toList();
    return new NetworkModel(OF_PIXELS.fit(lines));
  }

  Model fitClassifiers(PixelModel pixels, int captures) {
    progress.accept("The views of " + captures + " captures");
    List<TrainingCapture> simulated = simulate(0, captures, model(pixels));
    progress.accept("A first round, with the true answers in place of classifiers");
    collectExamples(simulated.subList(0, (captures + 2) / 3), pixels);
    refit(Question.GROWTH, Question.BEADS, Question.FORKS, Question.LEAVES);
    examples.remove(Question.CURVES);
    progress.accept("A second round, with the classifiers of the first");
    collectExamples(simulated, pixels);
    refit(Question.GROWTH, Question.BEADS, Question.FORKS, Question.CURVES, Question.LEAVES);
    examples.remove(Question.VERDICT);
    progress.accept("The verdict, with spoiled captures too");
    collectExamples(
        IntStream.range(0, captures)
            .mapToObj(
                i ->
                    i % SPOILED_EVERY == 0
                        ? simulated
                            .get(i)
                            .spoiled(
                                i / SPOILED_EVERY, simulated.get((i + Variety.PERIOD) % captures))
                        : simulated.get(i))
            .toList(),
        pixels);
    refit(Question.GROWTH, Question.FORKS, Question.CURVES, Question.LEAVES, Question.VERDICT);
    fitted.put(Question.BEADS, OF_BEADS.fit(examplesOf(Question.BEADS), BEAD_NETWORKS));
    return model(pixels);
  }

  private List<TrainingCapture> simulate(long first, int count, Model model) {
    return LongStream.range(first, first + count)
        .parallel()
        .mapToObj(seed -> TrainingCapture.of(seed, model, photographs))
        .toList();
  }

  private Model model(PixelModel pixels) {
    Function<Question, Classifier> classifier =
        question -> fitted.getOrDefault(question, (cues, where) -> new float[3]);
    return new Model(
        pixels,
        PlantPrior.DEFAULT,
        new Classifiers(
            classifier.apply(Question.GROWTH),
            classifier.apply(Question.BEADS),
            classifier.apply(Question.FORKS),
            classifier.apply(Question.CURVES),
            classifier.apply(Question.LEAVES),
            classifier.apply(Question.VERDICT)));
  }

  private void collectExamples(List<TrainingCapture> simulated, PixelModel pixels) {
    for (Map<Question, List<Example>> noted :
        simulated.parallelStream().map(training -> collectExamples(training, pixels)).toList()) {
      noted.forEach(
          (question, some) ->
              examples.computeIfAbsent(question, key -> new ArrayList<>()).addAll(some));
    }
  }

  private Map<Question, List<Example>> collectExamples(
      TrainingCapture training, PixelModel pixels) {
    LabellingOracle oracle = new LabellingOracle(training.truth());
    TrainingCapture.Outcome outcome =
        training.run(
            new Model(pixels, PlantPrior.DEFAULT, oracle.classifiers(fitted)), oracle::noteView);
    if (!outcome.estimate().tree().curves().isEmpty()) {
      oracle.noteVerdict(wrongness(outcome), outcome.iou() < FAILED ? 1 : 0);
    }
    return Stream.of(Question.values())
        .collect(
            Collectors.toMap(
                question -> question,
                question -> List.copyOf(Numbers.spread(oracle.examples(question), MOST_EXAMPLES))));
  }

  /**
   * 1 for a wrong result, 0 for a right one, and NaN for one that teaches neither. Hidden stalks
   * make a result wrong without any symptom, so the judge would learn to doubt every result. They
   * have a doubt of their own.
   */
  private static float wrongness(TrainingCapture.Outcome outcome) {
    if (outcome.estimate().verdict().reasons().stream()
        .anyMatch(reason -> reason.code().equals(Audit.HIDDEN_STALKS))) {
      return Float.NaN;
    }
    return outcome.worst() < WRONG ? 1 : outcome.worst() > RIGHT ? 0 : Float.NaN;
  }

  private void refit(Question... questions) {
    for (Question question : questions) {
      List<Example> all = examplesOf(question);
      fitted.put(
          question,
          switch (question) {
            case GROWTH -> OF_GROWTH.fit(all);
            case BEADS -> OF_BEADS.fit(all);
            case FORKS, CURVES -> OF_PARTS.fit(all);
            case LEAVES -> OF_LEAVES.fit(all);
            case VERDICT -> NetworkTrainer.fitIncreasing(all, VERDICT_STEPS, VERDICT_DECAY);
          });
    }
  }

  private List<Example> examplesOf(Question question) {
    return examples.getOrDefault(question, List.of());
  }

  /** Scores a model on so many captures that no fit has seen, as the lines of its tables. */
  public List<String> scoreHeldOut(Model model, int captures) {
    return HeldOutScores.of(
        LongStream.range(HELD_OUT, HELD_OUT + captures)
            .parallel()
            .mapToObj(
                seed ->
                    HeldOutScores.score(
                        Variety.scenario(seed).form(),
                        TrainingCapture.of(seed, model, photographs),
                        model))
            .toList());
  }
}
