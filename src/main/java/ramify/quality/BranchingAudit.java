package ramify.quality;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import ramify.result.Verdict;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;

/** The verdict on which curve carries which. */
final class BranchingAudit {
  /** The share of the curves that may be expected to hang elsewhere, and at least so many. */
  private static final double MOST_CONTESTED = 0.2;

  private static final double FEWEST_CONTESTED = 1.5;

  /** A message names so many curves. */
  private static final int NAMED = 5;

  /** A few short stalks are hidden on any leafy plant. With more, its branching is a guess. */
  private static final int MOST_INFERRED = 7;

  /** Likewise with the stalks of leaflets, of which fewer show: see {@link #leaflets}. */
  private static final double MOST_UNSEEN = 11;

  private BranchingAudit() {}

  /**
   * How many leaflets' stalks the tree may lack: one for each further blade on a stalk, and one for
   * each blade on a side curve that may be two.
   */
  private static double leaflets(CurveTree tree) {
    List<Leaf> aside =
        tree.leaves().stream().filter(leaf -> !tree.curve(leaf.parent()).isRoot()).toList();
    List<Integer> stalks =
        aside.stream().map(Leaf::parent).filter(id -> tree.curve(id).kind() == Kind.STALK).toList();
    return stalks.size()
        - Set.copyOf(stalks).size()
        + aside.stream().mapToDouble(leaf -> 1 - leaf.probability()).sum();
  }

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
    double unseen = inferred + leaflets(tree);
    return (inferred <= MOST_INFERRED && unseen <= MOST_UNSEEN) || tree.leaves().isEmpty()
        ? verdict
        : verdict.and(
            Verdict.Grade.DOUBTFUL,
            Audit.HIDDEN_STALKS,
            "About "
                + Math.round(unseen)
                + " stalks and stems are hidden among the leaves. Their lengths, and which carries"
                + " which, may be wrong, and leaflets that overlap may count as one. The total leaf"
                + " area is not affected.");
  }
}
