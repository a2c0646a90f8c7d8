package ramify.quality;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ramify.foliage.Cover;
import ramify.math.Numbers;
import ramify.math.Units;
import ramify.result.Verdict;
import ramify.tree.Leaf;

/** The verdict on the leaves, from how the organs cover the masks and how sure each blade is. */
final class LeafAudit {
  /** A part that is out of the frame in this share of the views is seen in too few to be carved. */
  private static final double MOST_CUT = 0.7;

  /** The shares of a leafy plant's masks that may be left bare, and be covered beyond them. */
  private static final double MOST_BARE = 0.055;

  private static final double MOST_SPILT = 0.04;

  /** A plant of stems is used for its stems, so more of its foliage may be bare. */
  private static final double MOST_BARE_AMONG_STEMS = 0.06;

  /** Masks may miss thin stems. If they miss as much as they hold, they are not of the plant. */
  private static final double MOST_OFF_MASKS = 1;

  /** Less than this share of a plant at its foot is no rosette. */
  private static final double MOST_ROSETTE = 0.03;

  /** A result is doubted if it is expected to lack a leaf, and this share of those it gives. */
  private static final double MOST_DROPPED = 0.1;

  /** The share of the leaf area that may be expected to be in false leaves. */
  private static final double MOST_IMPROBABLE = 0.45;

  /** Fewer silhouettes leave room for leaves that are not there. */
  private static final int FEWEST_VIEWS = 9;

  private LeafAudit() {}

  /** {@code sought} is empty before the first search for leaves. */
  static Verdict of(Optional<Cover> sought, List<Leaf> leaves, int views) {
    if (sought.isEmpty()) {
      return doubt(true, "unsettled", "The leaves have not been sought yet. Add more views.", 0);
    }
    Cover cover = sought.get();
    double improbable =
        leaves.stream().mapToDouble(leaf -> (1 - leaf.probability()) * leaf.areaMm2()).sum()
            / (leaves.stream().mapToDouble(Leaf::areaMm2).sum() + Numbers.TINY);
    return doubt(
            cover.cut() >= MOST_CUT,
            "out-of-frame",
            "The plant runs out of the picture in %.0f%% of the views, so it may be larger than"
                + " measured. Move the camera back. If only a stake runs out, it was taken for"
                + " plant: check in the overlays that no stem climbs it.",
            cover.cut())
        .and(ofMissed(cover, leaves.size()))
        .and(
            doubt(
                cover.isLeafy() && cover.spilt() > MOST_SPILT,
                "leaves-misfit",
                "The leaves stick out of the plant's outline by %.0f%% of its area. They moved"
                    + " between the views, or hide each other too much to be told apart.",
                cover.spilt()))
        .and(
            doubt(
                !cover.isLeafy() && cover.spilt() > MOST_OFF_MASKS,
                "no-outline",
                "The stems were found, but the plant's outline was not, so any leaves are missing."
                    + " Use a plain backdrop that is unlike the plant.",
                0))
        .and(
            doubt(
                improbable > MOST_IMPROBABLE,
                "weak-leaves",
                "About %.0f%% of the leaf area may be in blades that are not one leaf each. Look at"
                    + " those with a low probability.",
                improbable))
        .and(
            doubt(
                cover.isLeafy() && leaves.size() == 1,
                "little-plant",
                "Only one blade was found, and it may be a pole, a label or the soil. Look at the"
                    + " overlays.",
                0))
        .and(
            doubt(
                cover.isLeafy() && views < FEWEST_VIEWS,
                "few-views",
                "There are too few views to be sure of the leaves. Take 12 or more.",
                0));
  }

  /** The doubts that there are more leaves than those that are given. */
  static Verdict ofMissed(Cover cover, int given) {
    return doubt(
            cover.unexplained() > (cover.isLeafy() ? MOST_BARE : MOST_BARE_AMONG_STEMS),
            "unexplained",
            "%.0f%% of the plant in the pictures has no leaf or stem, so the leaf area may be"
                + " too small. Look at the overlays; keep the plant still, before a plain"
                + " backdrop.",
            cover.unexplained())
        .and(
            doubt(
                cover.rosette() > MOST_ROSETTE,
                "rosette",
                "The leaves at the plant's foot could not be told from the soil or from each other,"
                    + " so the leaf count and area leave them out. The stems are not affected.",
                0))
        .and(
            doubt(
                cover.dropped() >= Math.max(1, MOST_DROPPED * given),
                "dropped-leaves",
                "Some small leaves could not be told from buds, pods or stalks, so the leaf count"
                    + " and area leave them out. The stems are not affected. Move the camera"
                    + " closer, or trace those leaves.",
                0));
  }

  private static Verdict doubt(boolean holds, String code, String message, double share) {
    return holds
        ? Verdict.GOOD.and(
            Verdict.Grade.DOUBTFUL,
            code,
            String.format(Locale.ROOT, message, Units.PERCENT * share))
        : Verdict.GOOD;
  }
}
