package ramify.inference;

import java.util.List;
import ramify.math.Numbers;
import ramify.state.ViewState;

/** Finds a view that disagrees with the others so much that it is better left out. */
final class ViewCheck {
  /** With fewer views the tree is as likely to be wrong as the view. */
  private static final int FEWEST_VIEWS = 6;

  /** A view is lost if it matches less than this share of what the usual one does. */
  private static final double LEAST_MATCH = 0.45;

  /** A view is blurred if its stems look this many times wider than in the usual one. */
  private static final double MOST_WIDENING = 1.6;

  /**
   * A camera is wrong if it needs this many times the usual correction, and this many deviations of
   * its prior. It would drag the others along.
   */
  private static final double MOST_CORRECTION = 5;

  private static final double MOST_DEVIATIONS = 4;

  private final double distance;
  private final boolean enough;
  private final double usualMatch;
  private final double usualWidth;
  private final double mostCorrection;

  ViewCheck(List<ViewState> others, Dynamics dynamics) {
    distance = dynamics.distance();
    enough = others.size() >= FEWEST_VIEWS;
    usualMatch = Numbers.median(others, view -> view.sites().matchedShare());
    usualWidth = Numbers.median(others, view -> view.sites().widthRatio());
    mostCorrection =
        Math.max(
            MOST_CORRECTION * Numbers.median(others, view -> view.correction(dynamics.distance())),
            MOST_DEVIATIONS * dynamics.cameras().aim());
  }

  /** The view, with the reason to leave it out if there is one. */
  ViewState judge(ViewState view) {
    return view.with(
        view.sites(), enough && !view.view().evidence().isPartial() ? fault(view) : "");
  }

  private String fault(ViewState view) {
    if (usualWidth > 0 && view.sites().widthRatio() > MOST_WIDENING * usualWidth) {
      return "it is blurred: its stems look much wider than in the other views";
    }
    boolean fits =
        view.sites().matchedShare() >= LEAST_MATCH * usualMatch
            && view.correction(distance) <= mostCorrection;
    return fits ? "" : "it does not fit the other views: its camera is far off, or it is blurred";
  }
}
