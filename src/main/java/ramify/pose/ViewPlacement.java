package ramify.pose;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import ramify.bundle.CameraLayout;
import ramify.bundle.Landmarks;
import ramify.bundle.Locator;
import ramify.bundle.Locator.Fit;
import ramify.bundle.Locator.Search;
import ramify.bundle.Pose;
import ramify.bundle.Resection;
import ramify.bundle.Track;
import ramify.bundle.TurnOrder;
import ramify.features.LineFeatures;
import ramify.math.Numbers;

/**
 * Finds one more view's pose beside a layout, by its corners and by its lines.
 *
 * @param usualFit the share of the tracks that the usual view lays on lines
 */
record ViewPlacement(
    CameraLayout layout, List<Track> tracks, Landmarks landmarks, double usualFit) {
  /**
   * By lines, a view is placed at once if it fits this share as well as the usual one, after a
   * wider search if it fits the second, and never below the third in itself.
   */
  static final double PLAIN_FIT = 0.72;

  private static final double FAIR_FIT = 0.55;
  static final double LEAST_FIT = 0.2;

  /** Corners that leave a pose open draw it to a wrong place, unless the lines fit this well. */
  private static final double SURE_FIT = 0.82;

  /** A wider search finds a better fit by chance, by about this much. */
  private static final double WIDER_SEARCH_COST = 0.03;

  /** What a pose gains by continuing the turn as expected, and within how many radians. */
  private static final double EXPECTED_BONUS = 0.2;

  static final double EXPECTED_WITHIN = 0.1;

  /** What a pose loses by a turn that is a stride from the likeliest, or more. */
  private static final double STRIDE_COST = 0.1;

  /** The best pose for a view, from a neighbour, and whether it leaves no doubt. */
  record Offer(int view, int neighbour, Fit fit, boolean sure) {
    void takeInto(CameraLayout layout) {
      layout.place(view, fit.pose(), neighbour);
    }
  }

  /**
   * A few corners may agree on a wrong pose. So unless the lines bear that out, it competes with
   * other turns from it, with the pose of the other corners, with that of the lines alone, and with
   * the next in order.
   */
  Optional<Offer> find(int view, int neighbour, OptionalDouble expected, Search widest) {
    Pose near = layout.pose(neighbour);
    Resection resection = new Resection(landmarks, layout, view);
    Locator locator =
        new Locator(tracks, resection.correspondences(), layout.lines(view), layout.optics());
    Optional<Fit> byCorners = resection.near(near).map(locator::polish).map(locator::settle);
    if (byCorners.isPresent()
        && byCorners.get().share()
            >= (resection.decides(byCorners.get().pose()) ? FAIR_FIT : SURE_FIT) * usualFit) {
      return Optional.of(new Offer(view, neighbour, byCorners.get(), true));
    }
    ToDoubleFunction<Pose> bonus = bonus(near, expected);
    Stream<Fit> turned =
        byCorners.stream()
            .map(Fit::pose)
            .flatMap(
                pose -> Stream.concat(Stream.of(pose), resection.besides(pose).near(near).stream()))
            .map(pose -> locator.find(pose, Search.TURN, bonus));
    // Where corners hold the others and not this view, it may lie beyond a gap or in another ring.
    Optional<Fit> byLines =
        landmarks.areUsed()
            ? byLines(locator, near, bonus, Search.ANYWHERE, PLAIN_FIT)
            : byLines(locator, near, bonus, widest, FAIR_FIT);
    OptionalDouble next =
        landmarks.areUsed()
            ? new TurnOrder(layout).turnTo(view, neighbour)
            : OptionalDouble.empty();
    Optional<Fit> inOrder =
        next.stream().mapToObj(near::turned).map(locator::polish).map(locator::settle).findAny();
    double sure = resection.correspondences().isEmpty() ? PLAIN_FIT : SURE_FIT;
    return Stream.of(byCorners.stream(), turned, byLines.stream(), inOrder.stream())
        .flatMap(fits -> fits)
        .map(
            fit ->
                fit.plus(
                    bonus.applyAsDouble(fit.pose())
                        - STRIDE_COST * oddness(fit.pose().turnFrom(near), next)))
        .max(Comparator.comparingDouble(Fit::merit))
        .filter(fit -> isFair(fit) || resection.allows(fit.pose()))
        .map(
            fit ->
                new Offer(
                    view,
                    neighbour,
                    fit,
                    (fit.share() >= sure * usualFit && oddness(fit.pose().turnFrom(near), next) < 1)
                        || resection.decides(fit.pose())));
  }

  /** The pose of a view that the layout will not hold, if its lines fit. */
  Optional<Pose> locate(LineFeatures lines, Pose near) {
    return byLines(
            new Locator(tracks, lines, layout.optics()), near, pose -> 0, Search.ANYWHERE, FAIR_FIT)
        .map(Fit::pose);
  }

  Locator locator(int view) {
    return new Locator(tracks, layout.lines(view), layout.optics());
  }

  /** The share of the tracks that a placed view lays on lines. */
  double share(int view) {
    return locator(view).share(layout.pose(view));
  }

  /** Searches ever more widely about a pose, and anywhere if none fits well enough. */
  private Optional<Fit> byLines(
      Locator locator, Pose near, ToDoubleFunction<Pose> bonus, Search widest, double enough) {
    Fit best = new Fit(near, 0);
    for (Search search : EnumSet.range(Search.TURN, widest)) {
      if (best.share()
              < Math.max(LEAST_FIT, (search == Search.SHAKE ? PLAIN_FIT : enough) * usualFit)
          || layout.size() == 2) {
        Fit fit = locator.find(search == Search.TURN ? near : steadied(near), search, bonus);
        best =
            fit.merit() > best.merit() + (search == Search.TURN ? 0 : WIDER_SEARCH_COST)
                ? fit
                : best;
      }
    }
    return Optional.of(best).filter(this::isFair);
  }

  private static ToDoubleFunction<Pose> bonus(Pose near, OptionalDouble expected) {
    return pose ->
        expected.isPresent()
                && Math.abs(pose.turnFrom(near.turned(expected.getAsDouble()))) < EXPECTED_WITHIN
            ? EXPECTED_BONUS
            : 0;
  }

  /**
   * From 0 for the turn that the order asks for, or else a usual one, to 1 for one a stride from
   * that.
   */
  private double oddness(double turn, OptionalDouble next) {
    double stride = layout.stride();
    double off = next.isPresent() ? Math.abs(turn - next.getAsDouble()) : Math.abs(turn) - stride;
    return Numbers.clamp(off / Math.max(EXPECTED_WITHIN, stride), 0, 1);
  }

  private boolean isFair(Fit fit) {
    return fit.share()
        >= Math.max(
            LEAST_FIT, FAIR_FIT * usualFit * (layout.size() <= Extension.YOUNG ? FAIR_FIT : 1));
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
