package ramify.pose;

import java.util.Set;
import ramify.bundle.CameraLayout;
import ramify.bundle.Locator;
import ramify.bundle.Locator.Fit;
import ramify.bundle.Locator.Search;
import ramify.bundle.Pose;
import ramify.bundle.TurnOrder;

/** Searches again for the views of an attempt that look wrong, now that its tracks are good. */
final class OutlierReview {
  /** A view on the wrong side of a plant fits up to this share as well as the usual one. */
  private static final double LAST_FIT = 0.64;

  /** One that fits less than this share as well is wrong, whatever its corners say. */
  private static final double HOPELESS_FIT = 0.35;

  /** A view that breaks the order is moved if this share more of the tracks then lies on lines. */
  private static final double LEAST_GAIN = 0.03;

  /**
   * One that stays so many usual steps from its place in the order must fit this share as well as
   * the usual one. Otherwise it takes that place, if it fits there at all.
   */
  private static final double ASTRAY = 1.5;

  private static final double FULL_FIT = 0.9;

  private final Attempt attempt;
  private final CameraLayout layout;
  private final ViewPlacement placement;
  private final Set<Integer> held;

  /** Corners bear out the views that are held. */
  OutlierReview(Attempt attempt, Set<Integer> held) {
    this.attempt = attempt;
    this.held = held;
    layout = attempt.layout();
    placement = attempt.placement();
  }

  /** Views that corners hold are searched for only if the lines are sound. */
  void run(boolean soundLines) {
    for (int view : layout.placed()) {
      if (layout.size() > Survey.FEWEST_VIEWS
          && placement.share(view) < ViewPlacement.PLAIN_FIT * placement.usualFit()) {
        if (!held.contains(view)) {
          replaceOrDrop(view);
        } else if (soundLines) {
          replaceIfBetter(view);
        }
      }
    }
    reorder(1, soundLines);
    reorder(-1, soundLines);
  }

  private void replaceOrDrop(int view) {
    int neighbour = layout.neighbour(view);
    layout.remove(view);
    attempt
        .offer(view, layout.has(neighbour) ? neighbour : layout.placed().get(0), Search.ANYWHERE)
        .filter(offer -> offer.fit().share() >= LAST_FIT * placement.usualFit())
        .ifPresent(offer -> offer.takeInto(layout));
  }

  private void replaceIfBetter(int view) {
    Pose pose = layout.pose(view);
    double share = placement.share(view);
    layout.remove(view);
    int neighbour = attempt.nearestTo(view);
    attempt
        .offer(view, neighbour, Search.SHAKE)
        .filter(offer -> offer.fit().share() > share)
        .ifPresentOrElse(
            offer -> offer.takeInto(layout), () -> layout.place(view, pose, neighbour));
    if (placement.share(view) < HOPELESS_FIT * placement.usualFit()) {
      layout.remove(view);
    }
  }

  /**
   * A flat plant looks alike from both sides. So a view that breaks the order of the others is
   * sought where that order would have it, going through the numbers up or down.
   */
  private void reorder(int way, boolean soundLines) {
    TurnOrder order = new TurnOrder(layout);
    double step = way * order.step();
    for (int i = 1; i < layout.views() && step != 0; i++) {
      int view = way > 0 ? i : layout.views() - 1 - i;
      int before = view - way;
      if (layout.has(view)
          && layout.has(before)
          && (soundLines || !held.contains(view))
          && !order.follows(Math.max(view, before), Math.min(view, before))) {
        follow(view, before, step);
      }
    }
  }

  private void follow(int view, int before, double step) {
    Locator locator = placement.locator(view);
    Fit fit = locator.find(layout.pose(before).turned(step), Search.TURN, pose -> 0);
    if (fit.share() > locator.polish(layout.pose(view)).share() + LEAST_GAIN) {
      layout.remove(view);
      layout.place(view, fit.pose(), before);
    } else if (!held.contains(view)
        && Math.abs(layout.pose(view).turnFrom(layout.pose(before)) / step - 1) > ASTRAY
        && placement.share(view) < FULL_FIT * placement.usualFit()) {
      layout.remove(view);
      Fit inOrder = locator.polish(layout.pose(before).turned(step));
      if (inOrder.share() >= LAST_FIT * placement.usualFit()) {
        layout.place(view, inOrder.pose(), before);
      }
    }
  }

  /**
   * Poor lines may have put a view on the wrong side. It needs corners, or its place in the order.
   */
  void dropUnsupported() {
    TurnOrder order = new TurnOrder(layout);
    for (int before = 0; before != layout.size(); ) {
      before = layout.size();
      layout.placed().stream()
          .filter(view -> !held.contains(view) && !order.isInStep(view))
          .toList()
          .forEach(layout::remove);
    }
  }
}
