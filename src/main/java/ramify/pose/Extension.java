package ramify.pose;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import ramify.bundle.CameraLayout;
import ramify.bundle.Landmarks;
import ramify.bundle.Locator.Search;
import ramify.pose.ViewPlacement.Offer;

/**
 * Adds views to an attempt, those that are most like a placed one first. Where corners are used, a
 * view in doubt waits while others are sure, for they may come round to its other side.
 */
final class Extension {
  /**
   * All is adjusted after each of the first few views, and then whenever the views have grown by
   * this factor.
   */
  static final int YOUNG = 8;

  private static final double GROWTH = 1.25;

  /** Where corners link no more views, the best of so many that are in doubt is taken. */
  private static final int COMPARED = 3;

  /** No more views are tried when so many were refused, or half as many as are placed. */
  private static final int FEWEST_REFUSED = 3;

  private final Attempt attempt;
  private final CameraLayout layout;
  private final Landmarks landmarks;
  private final Search widest;
  private final Set<Integer> refused = new HashSet<>();
  private final Map<Integer, Offer> waiting = new TreeMap<>();

  Extension(Attempt attempt, Search widest) {
    this.attempt = attempt;
    this.widest = widest;
    layout = attempt.layout();
    landmarks = attempt.placement().landmarks();
  }

  /** Until so many views are placed, or no more can be. */
  void upTo(int most) {
    while (layout.size() < most && attempt.canGrow()) {
      Optional<Integer> next = next();
      if (!waiting.isEmpty()
          && next.filter(
                  view ->
                      isLinked(view)
                          || (waiting.size() < COMPARED
                              && waiting.values().stream()
                                  .noneMatch(offer -> isLinked(offer.view()))))
              .isEmpty()) {
        take(
            Collections.max(
                waiting.values(), Comparator.comparingDouble(offer -> offer.fit().merit())));
        waiting.clear();
        attempt.adjustAsHinted();
      } else if (next.isPresent()) {
        tryToPlace(next.get());
      } else {
        break;
      }
    }
    if (layout.size() > Math.max(2, attempt.adjustedAt())) {
      attempt.adjustAsHinted();
    }
  }

  private Optional<Integer> next() {
    return IntStream.range(0, layout.views())
        .filter(view -> refused.size() < Math.max(FEWEST_REFUSED, layout.size() / 2))
        .filter(view -> !layout.has(view) && !refused.contains(view) && !waiting.containsKey(view))
        .boxed()
        .max(Comparator.comparingDouble(view -> attempt.nearness(view, attempt.nearestTo(view))));
  }

  private boolean isLinked(int view) {
    return landmarks.shared(view, attempt.nearestTo(view)) > 0;
  }

  private void tryToPlace(int view) {
    Optional<Offer> offer = attempt.offer(view, attempt.nearestTo(view), widest);
    if (offer.isEmpty()) {
      refused.add(view);
    } else if (!offer.get().sure() && landmarks.areUsed()) {
      waiting.put(view, offer.get());
    } else {
      take(offer.get());
      if (layout.size() <= YOUNG
          || layout.size() >= GROWTH * attempt.adjustedAt()
          || (widest == Search.ANYWHERE && layout.size() > attempt.adjustedAt() + 1)) {
        attempt.adjustAsHinted();
      }
    }
  }

  /** The views that are linked to it are then tried afresh. */
  private void take(Offer offer) {
    offer.takeInto(layout);
    Predicate<Integer> linked = view -> landmarks.shared(view, offer.view()) > 0;
    waiting.keySet().removeIf(linked);
    refused.removeIf(linked);
  }
}
