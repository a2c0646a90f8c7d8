package ramify.pose;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ramify.bundle.CameraLayout;
import ramify.bundle.Landmarks;
import ramify.bundle.Locator;
import ramify.bundle.Track;
import ramify.bundle.Triangulation;
import ramify.math.Numbers;
import ramify.math.Parallel;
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

  /**
   * Later views that fit this share as well as the earlier show the same plant, and below this
   * another.
   */
  private static final double SAME = 0.65;

  private static final double OTHER = 0.45;

  /** They do not fit at all if less than this share of them was placed. */
  private static final double MOSTLY = 0.6;

  /** If the best attempt at all views suggests one. */
  static Optional<SecondPlant> among(CaptureFeatures features, Attempt all, Parallel parallel) {
    return breakIn(features)
        .filter(from -> !all.isWhollyHeld() || !features.landmarks().span(from))
        .flatMap(from -> at(from, features, all, parallel));
  }

  private static Optional<SecondPlant> at(
      int from, CaptureFeatures features, Attempt all, Parallel parallel) {
    double similarity = crossFit(all.layout(), from, features.size(), parallel);
    if (similarity >= SAME) {
      return Optional.empty();
    }
    Attempt first = MultiStart.best(features.part(0, from, parallel), parallel);
    return first.hasSucceeded()
            && (all.merit() < WORSE * first.merit()
                || (similarity < OTHER && !features.landmarks().span(from)))
            && MultiStart.best(features.part(from, features.size(), parallel), parallel)
                .hasSucceeded()
        ? Optional.of(new SecondPlant(from, first))
        : Optional.empty();
  }

  /** How well the later views fit the lines of the earlier, as a share of how those do. */
  private static double crossFit(CameraLayout all, int from, int views, Parallel parallel) {
    CameraLayout earlier = all.through(all.optics());
    List<Integer> later = all.placed().stream().filter(view -> view >= from).toList();
    later.forEach(earlier::remove);
    if (later.size() < MOSTLY * (views - from) || earlier.size() < FEWEST_VIEWS) {
      return 0;
    }
    List<Track> tracks = Triangulation.of(earlier, parallel).tracks();
    ToDoubleFunction<Integer> share =
        view -> new Locator(tracks, all.lines(view), all.optics()).share(all.pose(view));
    return Numbers.median(later, share)
        / Math.max(ViewPlacement.LEAST_FIT, Numbers.median(earlier.placed(), share));
  }

  private static Optional<Integer> breakIn(CaptureFeatures features) {
    List<Integer> views = IntStream.range(1, features.size()).boxed().toList();
    ToDoubleFunction<Integer> lines = view -> features.similarity().share(view - 1, view);
    ToDoubleFunction<Integer> corners = view -> features.landmarks().shared(view - 1, view);
    double most =
        Numbers.median(views, corners) >= MANY_CORNERS
            ? Double.MAX_VALUE
            : features.similarity().isInOrder() ? UNLIKE * Numbers.median(views, lines) : 0;
    return views.stream()
        .filter(view -> view >= FEWEST_VIEWS && view <= features.size() - FEWEST_VIEWS)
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
