package ramify.inference;

import java.util.List;
import ramify.math.Numbers;

/** Finds a view that disagrees with the others so much that it is better left out. */
final class ViewCheck {
  /** With fewer views the tree is as likely to be wrong as the view. */
  private static final int FEWEST_VIEWS = 6;

  /** A view is lost if it matches less than this share of what the usual one does. */
  private static final double LEAST_MATCH = 0.45;

  /** A view is blurred if its stems look this many times wider than in the usual one. */
  private static final double MOST_WIDENING = 1.6;

  private final double usualMatch;
  private final double usualWidth;

  ViewCheck(List<Sites> others) {
    boolean enough = others.size() >= FEWEST_VIEWS;
    usualMatch = enough ? Numbers.median(others, Sites::matchedShare) : 0;
    usualWidth = enough ? Numbers.median(others, Sites::widthRatio) : 0;
  }

  /** The reason to leave a view out, or the empty string. */
  String fault(Sites sites) {
    if (usualWidth > 0 && sites.widthRatio() > MOST_WIDENING * usualWidth) {
      return "it is blurred: its stems look much wider than in the other views";
    }
    return sites.matchedShare() < LEAST_MATCH * usualMatch
        ? "it does not fit the other views: its camera is far off, or it is blurred"
        : "";
  }
}
