package ramify.topology;

import java.util.List;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.tree.Vec3;
/** Tells stems from the other thin things that all views agree on: stakes, leaves seen edge on, and the pot's rim. */
final class Anatomy {
  /** Fewer views cannot tell a round stem from a flat blade. */
  private static final int FEWEST_VIEWS = 5;

  /** A stake is at least this many beads long, and bends by less than this share of its length. */
  private static final int STAKE_BEADS = 25;
  private static final double STAKE_BEND = 0.006;

  /** Hues, as shares of red, green and blue, that differ by this much are not one plant's. */
  private static final double OTHER_HUE = 0.06;

  private final Jury jury;
  private final List<Strand> strands;

  Anatomy(Jury jury, List<Strand> strands) {
    this.jury = jury;
    this.strands = strands;
  }

  List<Strand> stems() { return strands.stream().filter(strand -> !isStake(strand) && probability(jury, strand.beads()) > 0.5).toList(); }

  /**
   * The probability that beads are a real stem. A stem is seen in most views that are free to see it, at one width; a blade is a line only from some sides, and its width changes. A long curve is a stem even if it is often hidden.
   */
  static double probability(Jury jury, List<Bead> beads) {
    double evidence = new Strand(beads).evidence() / jury.curveCost();
    if (jury.size() < FEWEST_VIEWS) { return Numbers.logistic(Math.min(evidence, jury.size() / 2.0)); }
    double support = Numbers.median(beads, Bead::support);
    double flatness = Numbers.median(beads, Bead::flatness);
    if (System.getenv("DBG") != null && jury.last) System.err.printf("STRAND n=%d ev=%.1f sup=%.2f flat=%.2f d=%.2f rgb %.0f %.0f %.0f at %.0f %.0f %.0f - %.0f %.0f %.0f%n", beads.size(), evidence, support, flatness, Numbers.median(beads, Bead::diameter), Numbers.median(beads, b -> b.colour().x()), Numbers.median(beads, b -> b.colour().y()), Numbers.median(beads, b -> b.colour().z()), beads.get(0).position().x(), beads.get(0).position().y(), beads.get(0).position().z(), beads.get(beads.size() -1).position().x(), beads.get(beads.size() -1).position().y(), beads.get(beads.size() -1).position().z()); //DBG
    return Numbers.logistic(10 * (support - 0.7) - 10 * (flatness - 0.25) + 2 * Math.log(Math.max(0.1, evidence) / 3));
  }

  /** Ruler-straight and bare, and unlike the rest of the plant in colour or thickness. */
  private boolean isStake(Strand strand) {
    if (jury.size() < FEWEST_VIEWS || strand.size() < STAKE_BEADS) { return false; }
    Vec3 start = strand.position(2);
    Vec3 chord = strand.position(strand.size() - 3).minus(start);
    Vec3 axis = chord.unit();
    if (strand.median(bead -> bead.position().minus(start).across(axis).norm()) > STAKE_BEND * chord.norm() / 2 + jury.mmPerPixel() / 2) { return false; }
    List<Strand> others = strands.stream().filter(other -> other != strand).toList();
    List<Bead> plant = others.stream().filter(other -> other.size() >= STAKE_BEADS).flatMap(other -> other.beads().stream()).toList();
    PointSearch on = new PointSearch(strand.positions());
    long borne = others.stream().filter(other -> Math.min(on.distance(other.position(0)), on.distance(other.position(other.size()))) < 3 * jury.stepMm()).count();
    return !plant.isEmpty() && borne <= 1 + others.size() / 6 && (hue(strand.beads()).distance(hue(plant)) > OTHER_HUE || strand.median(Bead::diameter) > 2 * Numbers.median(plant, Bead::diameter));
  }

  private static Vec3 hue(List<Bead> beads) {
    Vec3 sum = beads.stream().map(Bead::colour).reduce(new Vec3(1, 1, 1), Vec3::plus);
    return sum.times(1 / (sum.x() + sum.y() + sum.z()));
  }
}
