package ramify.pose;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ramify.math.Crew;
import ramify.math.Numbers;
import ramify.result.Verdict;

/**
 * Another plant in the same folder. The views break off somewhere, and those before and those after
 * agree far better among themselves than all do together.
 *
 * @param from the number of its first view
 * @param first the attempt at the views before that
 */
record SecondPlant(int from, Attempt first) {
  private static final int FEWEST_VIEWS = 4;

  /**
   * Neighbours at a break share no corners. Their lines are less alike than this share of the
   * usual, unless the usual ones share so many corners.
   */
  private static final double UNLIKE = 0.6;

  private static final int MANY_CORNERS = 3 * Landmarks.LINK;

  /** All views together have less than this share of the first plant's merit. */
  private static final double WORSE = 0.7;

  /** If the best attempt at all views suggests one. */
  static Optional<SecondPlant> among(Clues clues, Attempt all, Crew crew) {
    if (all.isWhollyHeld()) {
      return Optional.empty();
    }
    return breakIn(clues)
        .map(from -> new SecondPlant(from, Trials.best(clues.part(0, from, crew), crew)))
        .filter(second -> second.first.hasSucceeded() && all.merit() < WORSE * second.first.merit())
        .filter(
            second ->
                Trials.best(clues.part(second.from, clues.size(), crew), crew).hasSucceeded());
  }

  private static Optional<Integer> breakIn(Clues clues) {
    List<Integer> views = IntStream.range(1, clues.size()).boxed().toList();
    ToDoubleFunction<Integer> lines = view -> clues.likeness().share(view - 1, view);
    ToDoubleFunction<Integer> corners = view -> clues.landmarks().shared(view - 1, view);
    double most =
        Numbers.median(views, corners) >= MANY_CORNERS
            ? Double.MAX_VALUE
            : clues.likeness().isInOrder() ? UNLIKE * Numbers.median(views, lines) : 0;
    return views.stream()
        .filter(view -> view >= FEWEST_VIEWS && view <= clues.size() - FEWEST_VIEWS)
        .filter(view -> corners.applyAsDouble(view) == 0 && lines.applyAsDouble(view) < most)
        .min(Comparator.comparingDouble(lines));
  }

  /** For a second plant that begins at a frame. */
  static Verdict verdict(int frame) {
    return Verdict.GOOD.and(
        Verdict.Grade.DOUBTFUL,
        "two-plants",
        "A second plant seems to begin at frame "
            + frame
            + ": no later view fits the earlier ones. The result is of the first. Give each plant a"
            + " folder of its own.");
  }
}
