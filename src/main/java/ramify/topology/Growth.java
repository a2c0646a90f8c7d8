package ramify.topology;

import java.util.Comparator;
import java.util.List;
import ramify.learning.Judge;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.vision.Shade;

/**
 * Reads from the strands whether the plant stands or hangs. Branches point away from the base, if
 * only at first; roots bear no flat blades; stems thin away from it, and the base ends in something
 * that hides it.
 */
final class Growth {
  /** What lies beyond the plant's top and bottom is looked at from this many steps away. */
  private static final double BEYOND = 6;

  /**
   * Branches that leave and run downwards by this mean sine settle it, whatever the ends touch: a
   * root may reach the floor of its vessel.
   */
  private static final double PLAINLY_DOWN = 0.25;

  private Growth() {}

  static boolean hangs(Jury jury, Crowd crowd, Vec3 up, Judge judge) {
    List<Bead> leading = crowd.leading();
    if (leading.isEmpty()) {
      return false;
    }
    double rise = 0;
    double start = 0;
    double weights = 2;
    for (int s = 0; s < crowd.strands().size(); s++) {
      Strand strand = crowd.strands().get(s);
      if (Crowd.isTouch(crowd.gap(s, 0)) != Crowd.isTouch(crowd.gap(s, 1))) {
        double weight = Math.sqrt(Math.min(40, strand.size())) * strand.median(Bead::support);
        rise +=
            (Crowd.isTouch(crowd.gap(s, 0)) ? weight : -weight)
                * strand.end(1).minus(strand.end(0)).unit().dot(up);
        start -= weight * strand.outward(Crowd.isTouch(crowd.gap(s, 0)) ? 0 : 1).dot(up);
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
    Vec3 step = up.times(BEYOND * jury.stepMm());
    float[] cues =
        Network.cues(
            rise / weights,
            start / weights,
            crowd.strands().stream()
                .flatMap(strand -> strand.beads().stream())
                .mapToDouble(bead -> bead.look().narrowing())
                .average()
                .orElseThrow(),
            Numbers.clamp(thinning, -0.7, 0.7),
            jury.hidden(byHeight.get(0).position().minus(step)),
            jury.hidden(byHeight.get(byHeight.size() - 1).position().plus(step)),
            Numbers.clamp(
                Numbers.median(leading, bead -> Shade.greenness(bead.look().colour())), 0, 0.06));
    return (rise + start) / 2 < -PLAINLY_DOWN * weights || judge.logOdds(cues, List.of())[0] > 0;
  }
}
