package ramify.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.tree.Vec3;

/**
 * Tells stems from the other thin things that all views agree on: stakes, leaves seen edge on, and
 * the pot's rim. Each strand is compared with the plant's own best stems, so no colour or size is
 * assumed.
 */
final class Anatomy {
  /** Fewer views cannot tell a round stem from a flat blade. */
  private static final int FEWEST_VIEWS = 5;

  /**
   * The log odds of a stem that is like the best ones and has twice the evidence it needs, and
   * their growth per logarithm of more.
   */
  private static final double USUAL_ODDS = 1.5;

  private static final double ODDS_PER_EVIDENCE = 2;

  /** A blade is a line only from some sides: the log odds per share of the views that see it. */
  private static final double ODDS_PER_SUPPORT = 6;

  /**
   * A blade's width changes with the view. Against it count this ratio to the stems' change, and
   * this change in itself.
   */
  private static final double FLATTER = 1.3;

  private static final double FLAT = 0.35;

  /**
   * A blade is greener than its stem: green's share of red and green exceeds the stem's by more
   * than this.
   */
  private static final double GREENER = 0.012;

  /** Hues, as shares of red, green and blue, that differ by this much are not one plant's. */
  private static final double OTHER_HUE = 0.06;

  /** A stake is at least this many beads long, and bends by less than this share of its length. */
  private static final int STAKE_BEADS = 25;

  private static final double STAKE_BEND = 0.006;

  /** A blade is this many times wider than the stems. */
  private static final double WIDER = 1.5;

  /**
   * A rosette's leaf rises from the foot of the plant by less than this share of its length, and
   * has these log odds against it.
   */
  private static final double ROSETTE_RISE = 0.45;

  private static final double ROSETTE_ODDS = 3;

  private record Look(double support, double flatness, double diameter, Vec3 hue) {
    static Look of(List<Bead> beads) {
      Vec3 colour =
          new Vec3(
              1 + Numbers.median(beads, b -> b.colour().x()),
              1 + Numbers.median(beads, b -> b.colour().y()),
              1 + Numbers.median(beads, b -> b.colour().z()));
      return new Look(
          Numbers.median(beads, Bead::support),
          Numbers.median(beads, Bead::flatness),
          Numbers.median(beads, Bead::diameter),
          colour.times(1 / (colour.x() + colour.y() + colour.z())));
    }

    double greenness() {
      return hue.y() / (hue.x() + hue.y());
    }
  }

  private final Jury jury;
  private final List<Strand> strands;
  private final Look usual;

  private final Vec3 up;
  private final double foot;

  Anatomy(Jury jury, List<Strand> candidates, Vec3 up) {
    this.jury = jury;
    this.up = up;
    strands = candidates.stream().filter(strand -> !isStake(strand, candidates)).toList();
    double most = strands.stream().mapToDouble(Strand::evidence).max().orElse(0);
    List<Bead> best =
        strands.stream()
            .filter(strand -> strand.evidence() >= most / 8)
            .flatMap(strand -> strand.beads().stream())
            .toList();
    usual = Look.of(best);
    foot = best.stream().mapToDouble(bead -> bead.position().dot(up)).min().orElse(0);
  }

  List<Strand> stems() {
    return strands.stream()
        .filter(strand -> probability(strand.beads()) > 0.5)
        .map(this::withoutBlades)
        .toList();
  }

  /** Trims the ends at which a stem has been followed on into a leaf. */
  private Strand withoutBlades(Strand strand) {
    List<Bead> beads = new ArrayList<>(strand.beads());
    double wide = 1.15 * strand.median(Bead::diameter);
    double round =
        Math.max(FLAT, 2 * Math.max(usual.flatness(), strand.median(Bead::flatness))) + 0.1;
    for (int end = 0; end < 2 && jury.size() >= FEWEST_VIEWS; end++) {
      int cut = 0;
      double sum = 0;
      double most = FLAT;
      for (int i = 0; i < beads.size() / 3; i++) {
        sum += Math.min(beads.get(i).diameter() > wide ? FLAT : 0, beads.get(i).flatness() - round);
        cut = sum > most ? i + 1 : cut;
        most = Math.max(most, sum);
      }
      // A stem's own foot is thick too, and leaves crowd it; but it points straight down.
      boolean isFoot =
          beads.get(cut).position().minus(beads.get(0).position()).unit().dot(up) > 0.85;
      beads.subList(0, isFoot ? 0 : cut).clear();
      Collections.reverse(beads);
    }
    return new Strand(beads);
  }

  /** The probability that beads are a real stem. */
  double probability(List<Bead> beads) {
    double evidence = new Strand(beads).evidence() / jury.curveCost();
    if (jury.size() < FEWEST_VIEWS) {
      return Numbers.logistic(Math.min(evidence, jury.size() / 2.0));
    }
    Look look = Look.of(beads);
    boolean rosette =
        beads.stream()
            .allMatch(
                bead ->
                    bead.position().dot(up) - foot < ROSETTE_RISE * beads.size() * jury.stepMm());
    return Numbers.logistic(
        USUAL_ODDS
            + ODDS_PER_EVIDENCE * Math.log(Math.max(0.1, evidence) / 2)
            + ODDS_PER_SUPPORT * Math.min(0.05, look.support() - usual.support())
            - 4
                * Math.max(
                    0, Math.log((look.flatness() + 0.04) / (usual.flatness() + 0.04) / FLATTER))
            - 6 * Math.max(0, look.flatness() - FLAT)
            - 2.5 * Math.max(0, Math.log(look.diameter() / usual.diameter() / WIDER))
            - (rosette ? ROSETTE_ODDS : 0)
            - Math.min(4, 70 * Math.max(0, look.greenness() - usual.greenness() - GREENER))
            - 40 * Math.max(0, look.hue().distance(usual.hue()) - 1.5 * OTHER_HUE));
  }

  /** Ruler-straight and bare, and unlike the rest of the plant in colour or thickness. */
  private boolean isStake(Strand strand, List<Strand> all) {
    if (jury.size() < FEWEST_VIEWS || strand.size() < STAKE_BEADS) {
      return false;
    }
    Vec3 start = strand.position(2);
    Vec3 chord = strand.position(strand.size() - 3).minus(start);
    Vec3 axis = chord.unit();
    if (strand.median(bead -> bead.position().minus(start).across(axis).norm())
        > STAKE_BEND * chord.norm() / 2 + jury.mmPerPixel() / 2) {
      return false;
    }
    List<Strand> others = all.stream().filter(other -> !other.equals(strand)).toList();
    List<Bead> plant =
        others.stream()
            .filter(other -> other.size() >= STAKE_BEADS)
            .flatMap(other -> other.beads().stream())
            .toList();
    PointSearch on = new PointSearch(strand.positions());
    long borne =
        others.stream()
            .filter(
                other ->
                    Math.min(
                            on.distance(other.position(0)),
                            on.distance(other.position(other.size())))
                        < 3 * jury.stepMm())
            .count();
    return !plant.isEmpty()
        && borne <= 1 + others.size() / 6
        && (Look.of(strand.beads()).hue().distance(Look.of(plant).hue()) > OTHER_HUE
            || strand.median(Bead::diameter) > 2 * Numbers.median(plant, Bead::diameter));
  }
}
