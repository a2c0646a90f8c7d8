package ramify.pose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import ramify.math.Crew;

/**
 * Chooses among attempts. A first pair may be matched wrongly, so several are tried on a few views,
 * and the most promising are completed.
 */
final class Trials {
  /** Where the starts lie, as shares of the views. */
  private static final double[] STARTS = {0.5, 0.2, 0.8, 0.35, 0.65, 0.05, 0.95};

  /**
   * A start that agrees this well is completed at once, and an attempt with this merit is taken
   * without trying others.
   */
  private static final double PROMISING = 0.4;

  private static final double CONVINCING = 0.27;

  private static final int MOST_COMPLETED = 4;

  /** With so few views, a wrong size of the steps can convince too, so every guess is heard. */
  private static final int FEW_VIEWS = 20;

  private Trials() {}

  /**
   * Each start is made with the turns that are hinted, in radians, or else with a full and a half
   * turn in even steps; and with none expected.
   */
  static Attempt best(List<Sketch> sketches, List<OptionalDouble> hints, Crew crew) {
    Likeness likeness = new Likeness(sketches, crew);
    IntFunction<OptionalDouble> free = view -> OptionalDouble.empty();
    List<IntFunction<OptionalDouble>> guesses =
        hints.stream().anyMatch(OptionalDouble::isPresent)
            ? List.of(hints::get, free)
            : List.of(
                free,
                view -> OptionalDouble.of(2 * Math.PI * view / sketches.size()),
                view -> OptionalDouble.of(Math.PI * view / sketches.size()));
    Attempt best = new Attempt(sketches, likeness, free, crew);
    List<Attempt> started = new ArrayList<>();
    int completed = 0;
    for (int i = 0; i < STARTS.length && best.merit() < CONVINCING; i++) {
      boolean few = sketches.size() <= FEW_VIEWS;
      for (int k = 0; k < guesses.size() && (few || best.merit() < CONVINCING); k++) {
        Attempt attempt =
            new Attempt(sketches, likeness, guesses.get(k), crew)
                .start((int) (STARTS[i] * sketches.size()));
        if (attempt.agreement() > PROMISING
            && attempt.layout().size() > Math.min(4, sketches.size() - 1)
            && completed++ < MOST_COMPLETED - 1) {
          best = better(best, attempt);
        } else {
          started.add(attempt);
        }
      }
    }
    started.sort(Comparator.comparingDouble(attempt -> -attempt.merit()));
    for (int i = 0;
        i < Math.min(started.size(), MOST_COMPLETED) && best.merit() < CONVINCING;
        i++) {
      best = better(best, started.get(i));
    }
    return best;
  }

  private static Attempt better(Attempt best, Attempt started) {
    started.complete();
    return started.merit() > best.merit() ? started : best;
  }
}
