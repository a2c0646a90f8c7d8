package ramify.quality;

import java.util.Locale;
import ramify.math.Units;
import ramify.result.Verdict;

/**
 * What can be measured of a result without its truth. Each is 0 at best, and more can only count
 * against the result.
 */
public enum Symptom {
  UNEXPLAINED(
      "unexplained",
      "%.0f%% of what looks like plant has no curve or leaf. Look at the overlays; more views or a"
          + " plainer backdrop would help."),
  UNPLACED(
      "detached",
      "%.0f%% of the stem that was found could not be joined to the plant. Add views that show its"
          + " base."),
  UNDECIDED(
      "ambiguous",
      "Much of what was found may be stem, or may be leaf, pole or pot. Look at the overlays, and"
          + " correct what is wrong."),
  UNSUPPORTED(
      "weak-support",
      "The curves are missing in %.0f%% of the views that should show them. Check the focus, and"
          + " that the plant keeps still."),
  IMPROBABLE(
      "weak-curves",
      "About %.0f%% of the curves may be false. Look at those with a low probability."),
  SMALL(
      "little-plant",
      "Very little stem was found. Move closer, or add views in which the stems are not hidden."),
  FEW_VIEWS("few-views", "There are too few views to be sure of the stems. Take 18 or more."),
  LITTLE_TURN(
      "little-turn",
      "The views are from too few sides, so depth is uncertain. Turn the plant by half a turn or"
          + " more."),
  LEFT_OUT(
      "views-disagree",
      "%.0f%% of the views do not fit the others. Was the plant moved or swapped, or are the images"
          + " in the wrong order?"),
  UNEVEN(
      "views-disagree",
      "The tree fits some views far worse than others. Was the plant moved or swapped, or are the"
          + " images in the wrong order?"),
  STRAINED(
      "views-disagree",
      "The views agree only if the plant swayed widely or the cameras are far off. Calibrate again,"
          + " or leave the cameras out so that they are found."),
  UNSETTLED("unsettled", "The tree still changed by %.0f%% with the last views. Add more."),
  FOLIAGE(
      "unexplained",
      "%.0f%% of the foliage has no leaf, so the leaf area is too small. Add views, also from"
          + " above.");

  private final String code;
  private final String message;

  Symptom(String code, String message) {
    this.code = code;
    this.message = message;
  }

  Verdict verdict(Verdict.Grade grade, double value) {
    return Verdict.GOOD.and(
        grade, code, String.format(Locale.ROOT, message, Units.PERCENT * value));
  }
}
