package ramify.topology;

import java.util.Comparator;
import java.util.List;
import ramify.image.Shade;
import ramify.learning.Classifier;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.strand.Bead;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.tree.Vec3;

/**
 * Reads from the strands whether the plant stands or hangs. Branches point away from the base, if
 * only at first; roots bear no flat blades; stems thin away from it, and the base ends in something
 * that hides it.
 */
final class GrowthDirection {
  /** What lies beyond the plant's top and bottom is looked at from this many steps away. */
  private static final double BEYOND = 6;

  /**
   * Branches that leave and run downwards by this mean sine settle it, whatever the ends touch: a
   * root may reach the floor of its vessel.
   */
  private static final double PLAINLY_DOWN = 0.25;

  /** A branch weighs no more from so many beads. */
  private static final int LONG_BRANCH = 40;

  /** The bounds on two cues: the log ratio of the diameters, and the greenness. */
  private static final double MOST_THINNING = 0.7;

  private static final double MOST_GREEN = 0.06;

  private GrowthDirection() {}

  static boolean hangs(
      ScoringViews views, StrandStatistics statistics, Vec3 up, Classifier classifier) {
    List<Bead> leading = statistics.leading();
    if (leading.isEmpty()) {
      return false;
    }
    double rise = 0;
    double start = 0;
    double weights = 2;
    for (int s = 0; s < statistics.strands().size(); s++) {
      Strand strand = statistics.strands().get(s);
      if (StrandStatistics.isTouch(statistics.gap(s, 0))
          != StrandStatistics.isTouch(statistics.gap(s, 1))) {
        double weight =
            Math.sqrt(Math.min(LONG_BRANCH, strand.size())) * strand.median(Bead::support);
        rise +=
            (StrandStatistics.isTouch(statistics.gap(s, 0)) ? weight : -weight)
                * strand.end(1).minus(strand.end(0)).unit().dot(up);
        start -=
            weight * strand.outward(StrandStatistics.isTouch(statistics.gap(s, 0)) ? 0 : 1).dot(up);
        weights += weight;
      }
    }
    List<Bead> byHeight =
        leading.stream()
            .sorted(Comparator.comparingDouble(bead -> bead.position().dot(up)))
            .toList();
    int third = (byHeight.size() + 2) / 3;
    double thinning =
        Math.log(
            Numbers.median(byHeight.subList(0, third), Bead::diameter)
                / Numbers.median(
                    byHeight.subList(byHeight.size() - third, byHeight.size()), Bead::diameter));
    Vec3 step = up.times(BEYOND * views.stepMm());
    float[] cues =
        Network.cues(
            rise / weights,
            start / weights,
            statistics.strands().stream()
                .flatMap(strand -> strand.beads().stream())
                .mapToDouble(bead -> bead.look().narrowing())
                .average()
                .orElseThrow(),
            Numbers.clamp(thinning, -MOST_THINNING, MOST_THINNING),
            views.hidden(byHeight.get(0).position().minus(step)),
            views.hidden(byHeight.get(byHeight.size() - 1).position().plus(step)),
            Numbers.clamp(
                Numbers.median(leading, bead -> Shade.greenness(bead.look().colour())),
                0,
                MOST_GREEN));
    return (rise + start) / 2 < -PLAINLY_DOWN * weights
        || classifier.logOdds(cues, List.of())[0] > 0;
  }
}
