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

  private Trials() {}

  /**
   * Every second start expects the turns that are hinted, in radians, or else a full turn in even
   * steps.
   */
  static Attempt best(List<Sketch> sketches, List<OptionalDouble> hints, Crew crew) {
    Likeness likeness = new Likeness(sketches, crew);
    boolean hinted = hints.stream().anyMatch(OptionalDouble::isPresent);
    IntFunction<OptionalDouble> expected =
        hinted ? hints::get : view -> OptionalDouble.of(2 * Math.PI * view / sketches.size());
    IntFunction<OptionalDouble> free = view -> OptionalDouble.empty();
    Attempt best = new Attempt(sketches, likeness, free, crew);
    List<Attempt> started = new ArrayList<>();
    int completed = 0;
    for (int i = 0; i < 2 * STARTS.length && best.merit() < CONVINCING; i++) {
      Attempt attempt =
          new Attempt(sketches, likeness, i % 2 == 0 ? free : expected, crew)
              .start((int) (STARTS[i / 2] * sketches.size()));
      if (attempt.agreement() > PROMISING
          && attempt.layout().size() > Math.min(4, sketches.size() - 1)
          && completed++ < MOST_COMPLETED / 2) {
        best = better(best, attempt);
      } else {
        started.add(attempt);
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
