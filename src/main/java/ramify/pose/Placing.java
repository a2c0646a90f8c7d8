package ramify.pose;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import ramify.math.Numbers;
import ramify.pose.Locator.Fit;
import ramify.pose.Locator.Search;

/**
 * Finds one more view's pose beside a layout, by its corners and by its lines.
 *
 * @param usualFit the share of the tracks that the usual view lays on lines
 */
record Placing(Layout layout, List<Track> tracks, double usualFit) {
  /**
   * A view is placed at once if it fits this share as well as the usual one, after a wider search
   * if it fits the second, and never below the third in itself.
   */
  static final double PLAIN_FIT = 0.72;

  private static final double FAIR_FIT = 0.55;
  private static final double LEAST_FIT = 0.2;

  /** A wider search finds a better fit by chance, by about this much. */
  private static final double WIDER_SEARCH_COST = 0.03;

  /** What a pose gains by continuing the turn as expected, and within how many radians. */
  private static final double EXPECTED_BONUS = 0.2;

  static final double EXPECTED_WITHIN = 0.1;

  /** A few corners may agree on a wrong pose, so lines that fit plainly elsewhere overrule them. */
  Optional<Pose> find(
      int view, int neighbour, Landmarks landmarks, OptionalDouble expected, Search widest) {
    Sketch sketch = layout.sketch(view);
    Pose near = layout.pose(neighbour);
    Optional<Pose> byCorners = new Resection(landmarks, layout, view).near(near);
    Locator locator = new Locator(tracks, sketch, layout.optics());
    return byCorners
        .filter(pose -> locator.share(pose) >= FAIR_FIT * usualFit)
        .or(
            () ->
                byLines(sketch, near, expected, widest)
                    .filter(fit -> byCorners.isEmpty() || fit.share() >= PLAIN_FIT * usualFit)
                    .map(Fit::pose))
        .or(() -> byCorners);
  }

  /** Searches ever more widely about a pose, from which a turn may be expected, until one fits. */
  Optional<Fit> byLines(Sketch sketch, Pose near, OptionalDouble expected, Search widest) {
    ToDoubleFunction<Pose> bonus =
        pose ->
            expected.isPresent()
                    && Math.abs(
                            Math.IEEEremainder(
                                pose.turn() - near.turn() - expected.getAsDouble(), 2 * Math.PI))
                        < EXPECTED_WITHIN
                ? EXPECTED_BONUS
                : 0;
    Fit best = new Fit(near, 0);
    for (Search search : EnumSet.range(Search.TURN, widest)) {
      if (best.share()
              < Math.max(LEAST_FIT, (search == Search.SHAKE ? PLAIN_FIT : FAIR_FIT) * usualFit)
          || layout.size() == 2) {
        Fit fit =
            new Locator(tracks, sketch, layout.optics())
                .find(search == Search.TURN ? near : steadied(near), search, bonus);
        best =
            fit.share() > best.share() + (search == Search.TURN ? 0 : WIDER_SEARCH_COST)
                ? fit
                : best;
      }
    }
    return Optional.of(best)
        .filter(
            fit ->
                fit.share()
                    >= Math.max(
                        LEAST_FIT,
                        FAIR_FIT * usualFit * (layout.size() <= Attempt.YOUNG ? FAIR_FIT : 1)));
  }

  /** A pose without its own share of the shake. */
  private Pose steadied(Pose pose) {
    List<Pose> all = layout.placed().stream().map(layout::pose).toList();
    return new Pose(
        pose.turn(),
        pose.tilt(),
        Numbers.median(all, Pose::roll),
        Numbers.median(all, Pose::shiftX),
        (pose.shiftY() + Numbers.median(all, Pose::shiftY)) / 2,
        pose.scale());
  }
}
