package ramify.quality;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import ramify.result.Verdict;
import ramify.tree.Curve;
import ramify.tree.CurveTree;

/** The verdict on which curve carries which. */
final class BranchingAudit {
  /** The share of the curves that may be expected to hang elsewhere, and at least so many. */
  private static final double MOST_CONTESTED = 0.2;

  private static final double FEWEST_CONTESTED = 1.5;

  /** A message names so many curves. */
  private static final int NAMED = 5;

  /** A few short stalks are hidden on any leafy plant. With more, its branching is a guess. */
  private static final int MOST_INFERRED = 7;

  private BranchingAudit() {}

  /**
   * {@code doubts} are {@link ramify.topology.Findings#doubts}; a curve that has none was inferred.
   */
  static Verdict of(CurveTree tree, Map<Integer, Double> doubts) {
    List<Map.Entry<Integer, Double>> seen =
        tree.curves().stream()
            .map(Curve::id)
            .filter(doubts::containsKey)
            .map(id -> Map.entry(id, doubts.getOrDefault(id, 0.0)))
            .sorted(Comparator.comparingDouble(each -> -each.getValue()))
            .toList();
    double contested = seen.stream().mapToDouble(Map.Entry::getValue).sum();
    int inferred = tree.curves().size() - seen.size();

    Verdict verdict = Verdict.GOOD;
    if (contested > Math.max(FEWEST_CONTESTED, MOST_CONTESTED * tree.curves().size())) {
      verdict =
          verdict.and(
              Verdict.Grade.DOUBTFUL,
              "unsure-parents",
              String.format(
                  Locale.ROOT,
                  "Other trees fit the images nearly as well: about %.0f curves may hang from"
                      + " another, or go another way at a fork. Look first at %s.",
                  contested,
                  seen.stream()
                      .filter(each -> each.getValue() > 0)
                      .limit(NAMED)
                      .map(each -> each.getKey().toString())
                      .collect(Collectors.joining(", "))));
    }
    return inferred <= MOST_INFERRED || tree.leaves().isEmpty()
        ? verdict
        : verdict.and(
            Verdict.Grade.DOUBTFUL,
            "hidden-stalks",
            inferred
                + " stalks and stems are hidden among the leaves, and were inferred. Their lengths,"
                + " and which carries which, may be wrong. The blades are not affected.");
  }
}
