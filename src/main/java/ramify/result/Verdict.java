package ramify.result;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How far a result can be trusted, and why no further. */
public record Verdict(Grade grade, List<Reason> reasons) {
  public static final Verdict GOOD = new Verdict(Grade.GOOD, List.of());

  /** Of a tree that was stored without a verdict. */
  public static final Verdict UNJUDGED =
      GOOD.and(
          Grade.DOUBTFUL,
          "unjudged",
          "This tree has not been judged. Reconstruct it again for a verdict.");

  /** From the best to the worst. */
  public enum Grade {
    /** Use the numbers unseen. */
    GOOD,
    /** Look first. */
    DOUBTFUL,
    /** There is no plant, or the views do not agree. */
    FAILED;

    /** Its name in files. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One thing that is wrong.
   *
   * @param code a fixed word, for programs
   * @param message what is wrong and what to do, for people
   */
  public record Reason(String code, String message) {}

  public Verdict {
    reasons = List.copyOf(reasons);
  }

  /** This verdict with one more reason, and the worse of the two grades. */
  public Verdict and(Grade other, String code, String message) {
    return and(new Verdict(other, List.of(new Reason(code, message))));
  }

  /** The worse of two grades, with its reasons first. */
  public Verdict and(Verdict other) {
    return other.grade.compareTo(grade) > 0
        ? other.and(this)
        : new Verdict(
            grade, Stream.concat(reasons.stream(), other.reasons.stream()).distinct().toList());
  }

  /** All messages in one line. */
  public String explanation() {
    return reasons.stream().map(Reason::message).collect(Collectors.joining(" "));
  }
}
