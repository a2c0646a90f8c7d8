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
import ramify.learning.Example;
import ramify.learning.Judge;
import ramify.learning.NetworkTrainer;
import ramify.math.Numbers;
import ramify.simulation.Simulation;
import ramify.simulation.Variety;
import ramify.topology.Judges;
import ramify.training.Teacher.Question;
import ramify.vision.LineExamples;
import ramify.vision.NetworkModel;
import ramify.vision.Photo;
import ramify.vision.PixelModel;

/**
 * Fits the model that ships, on the simulator's {@link Variety} alone. The judges are fitted in
 * rounds: each round reconstructs with those of the last, so they learn from the candidates that
 * they will really meet.
 */
public final class ShippedModel {
  /**
   * How many captures the judges are fitted on. The pixel model sees one photograph each of half as
   * many again.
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

  /** Gives a simulation's photograph, with a file format's losses. */
  @FunctionalInterface
  public interface Photographs {
    Photo of(long seed, Simulation simulation, int frame);
  }

  private final Photographs photographs;
  private final Consumer<String> progress;
  private final Map<Question, Judge> fitted = new EnumMap<>(Question.class);
  private final Map<Question, List<Example>> examples = new EnumMap<>(Question.class);

  public ShippedModel(Photographs photographs, Consumer<String> progress) {
    this.photographs = photographs;
    this.progress = progress;
  }

  /** Fits everything, on so many captures. */
  public Model fit(int captures) {
    return fitJudges(fitPixels(captures * 3 / 2), captures);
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
    return new NetworkModel(NetworkTrainer.fit(lines, 24, 30_000, 1e-4));
  }

  Model fitJudges(PixelModel pixels, int captures) {
    progress.accept("The views of " + captures + " captures");
    List<Lesson> lessons = lessons(0, captures, model(pixels));
    progress.accept("A first round, with the truth as the judge");
    teach(lessons.subList(0, (captures + 2) / 3), pixels);
    refit(Question.GROWTH, Question.BEADS, Question.FORKS, Question.LEAVES);
    examples.remove(Question.CURVES);
    progress.accept("A second round, with the judges of the first");
    teach(lessons, pixels);
    refit(Question.GROWTH, Question.BEADS, Question.FORKS, Question.CURVES, Question.LEAVES);
    examples.remove(Question.VERDICT);
    progress.accept("The verdict, with spoiled captures too");
    teach(
        IntStream.range(0, captures)
            .mapToObj(
                i ->
                    i % 7 == 0
                        ? lessons
                            .get(i)
                            .spoiled(i / 7, lessons.get((i + Variety.PERIOD) % captures))
                        : lessons.get(i))
            .toList(),
        pixels);
    refit(Question.values());
    return model(pixels);
  }

  private List<Lesson> lessons(long first, int count, Model model) {
    return LongStream.range(first, first + count)
        .parallel()
        .mapToObj(seed -> Lesson.of(seed, model, photographs))
        .toList();
  }

  private Model model(PixelModel pixels) {
    Function<Question, Judge> judge =
        question -> fitted.getOrDefault(question, (cues, where) -> new float[3]);
    return new Model(
        pixels,
        PlantPrior.DEFAULT,
        new Judges(
            judge.apply(Question.GROWTH),
            judge.apply(Question.BEADS),
            judge.apply(Question.FORKS),
            judge.apply(Question.CURVES),
            judge.apply(Question.LEAVES),
            judge.apply(Question.VERDICT)));
  }

  private void teach(List<Lesson> lessons, PixelModel pixels) {
    for (Map<Question, List<Example>> noted :
        lessons.parallelStream().map(lesson -> teach(lesson, pixels)).toList()) {
      noted.forEach(
          (question, some) ->
              examples.computeIfAbsent(question, key -> new ArrayList<>()).addAll(some));
    }
  }

  private Map<Question, List<Example>> teach(Lesson lesson, PixelModel pixels) {
    Teacher teacher = new Teacher(lesson.truth());
    Lesson.Outcome outcome =
        lesson.run(
            new Model(pixels, PlantPrior.DEFAULT, teacher.judges(fitted)), teacher::noteView);
    if (!outcome.estimate().tree().curves().isEmpty()) {
      teacher.noteVerdict(
          outcome.worst() < WRONG ? 1 : outcome.worst() > RIGHT ? 0 : Float.NaN,
          outcome.iou() < 0.05 ? 1 : 0);
    }
    return Stream.of(Question.values())
        .collect(
            Collectors.toMap(
                question -> question,
                question ->
                    List.copyOf(Numbers.spread(teacher.examples(question), MOST_EXAMPLES))));
  }

  private void refit(Question... questions) {
    for (Question question : questions) {
      List<Example> all = examples.getOrDefault(question, List.of());
      fitted.put(
          question,
          switch (question) {
            case GROWTH -> NetworkTrainer.fit(all, 0, 2000, 2e-3);
            case BEADS -> NetworkTrainer.fit(all, 32, 30_000, 3e-4);
            case FORKS, CURVES -> NetworkTrainer.fit(all, 12, 8000, 5e-4);
            case LEAVES -> NetworkTrainer.fit(all, 0, 3000, 2e-3);
            case VERDICT -> NetworkTrainer.fitIncreasing(all, 3000, 1e-2);
          });
    }
  }

  /** Scores a model on so many captures that no fit has seen, as the lines of its tables. */
  public List<String> examine(Model model, int captures) {
    return Examination.of(
        LongStream.range(HELD_OUT, HELD_OUT + captures)
            .parallel()
            .mapToObj(
                seed ->
                    Examination.sit(
                        Variety.scenario(seed).form(), Lesson.of(seed, model, photographs), model))
            .toList());
  }
}
