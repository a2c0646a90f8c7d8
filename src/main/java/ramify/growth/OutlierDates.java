package ramify.growth;

import java.util.List;
import ramify.result.Verdict;

/** The verdict on a capture that does not fit its plant's other dates. */
public final class OutlierDates {
  private static final String CODE = "other-plant";

  private OutlierDates() {}

  /** Whether a verdict has that reason. */
  public static boolean isOne(Verdict verdict) {
    return verdict.reasons().stream().anyMatch(reason -> reason.code().equals(CODE));
  }

  /** A verdict with that reason, or without it. */
  public static Verdict judged(Verdict verdict, boolean stranger) {
    List<Verdict.Reason> others =
        verdict.reasons().stream().filter(reason -> !reason.code().equals(CODE)).toList();
    Verdict own =
        others.isEmpty() && verdict.grade() == Verdict.Grade.DOUBTFUL
            ? Verdict.GOOD
            : new Verdict(verdict.grade(), others);
    return stranger
        ? own.and(
            Verdict.Grade.DOUBTFUL,
            CODE,
            "This plant does not fit its other dates, so its growth curves leave this one out. Were"
                + " two pots swapped, or was it cut back?")
        : own;
  }
}
