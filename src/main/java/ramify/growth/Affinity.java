package ramify.growth;

import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * The log odds that a part on one date is a part on a later one, against the later being new. An
 * organ keeps its side of the plant and its shape, and it grows but hardly shrinks. How far it may
 * have changed goes by how much the plant has grown, so no species' pace is assumed. All tails are
 * heavy, for either part may have been cut wrongly.
 */
final class Affinity {
  /** The prior log odds that an organ is still there, and is found. */
  static final double LASTS = 4;

  /** A plant changes as if it grew by this much, in its logarithm, each root of a day. */
  private static final double AGEING = 0.05;

  /** An organ's azimuth drifts by this many radians, and by the second for each unit of growth. */
  private static final double DRIFT = 0.12;

  private static final double DRIFT_WITH_GROWTH = 0.2;

  /** Its direction changes by this angle, which turns an upright organ's azimuth far. */
  private static final double NOD = 0.1;

  /**
   * Its azimuths about its node and about the crown say much the same, so each counts this much.
   */
  private static final double EACH_SIDE = 0.7;

  /** The error of a size's logarithm, and the range of that logarithm among a plant's organs. */
  private static final double SIZE_ERROR = 0.08;

  private static final double SIZES = 2;

  /** A small organ may grow so many times as fast as the plant. */
  private static final double SPURT = 2.5;

  /** The error of a place, as a share of the plant's extent. */
  private static final double PLACE_ERROR = 0.05;

  /** The logarithm of a blade's slenderness changes by this much. */
  private static final double SHAPE = 0.25;

  /** An organ's middle moves by this share of its reach from the crown, beside its growth. */
  private static final double MOVES = 0.25;

  /**
   * This share of the organs is full-grown, and changes at the second share of the others' pace.
   */
  private static final double MATURE = 0.4;

  private static final double RESTING = 0.1;

  /**
   * The crown moves sideways by this share of the extent. Another plant's in the pot is further.
   */
  private static final double LEAN = 0.15;

  /** What it costs if a curve has become another kind. */
  private static final double OTHER_KIND = 1;

  /** A gain is spread over this share of its usual bound, with a tail beyond. */
  private static final double USUAL = 0.7;

  private Affinity() {}

  /** Both must be leaves, or both curves. */
  static double of(Placed earlier, Placed later) {
    Part from = earlier.part();
    Part to = later.part();
    double growth =
        Math.max(0, Math.log(later.bulk() / earlier.bulk()))
            + AGEING * Math.sqrt(later.day() - earlier.day());
    return LASTS
        + EACH_SIDE * side(outer(from).minus(from.node()), outer(to).minus(to.node()), growth)
        + EACH_SIDE
            * side(outer(from).minus(earlier.crown()), outer(to).minus(later.crown()), growth)
        + Math.log(
            MATURE * Math.exp(change(earlier, later, growth, RESTING))
                + (1 - MATURE) * Math.exp(change(earlier, later, growth, 1)))
        + tail(later.crown().minus(earlier.crown()).across(Vec3.Z).norm() / (LEAN * later.extent()))
        - (from.kind().equals(to.kind()) ? 0 : OTHER_KIND);
  }

  /** Its outer half shows its side best. */
  private static Vec3 outer(Part part) {
    return part.middle().towards(part.tip(), 0.5);
  }

  /** The change of azimuth has a wrapped Cauchy density, against an even one. */
  private static double side(Vec3 from, Vec3 to, double growth) {
    double out = Numbers.length(from.x(), from.y()) + Numbers.TINY;
    double outLater = Numbers.length(to.x(), to.y()) + Numbers.TINY;
    double spread =
        Numbers.length(
            DRIFT + DRIFT_WITH_GROWTH * growth,
            NOD * Numbers.length(from.z() / out, to.z() / outLater));
    double rho = Math.exp(-spread);
    double cosine = (from.x() * to.x() + from.y() * to.y()) / (out * outLater);
    return Math.log((1 - rho * rho) / (1 + rho * rho - 2 * rho * cosine));
  }

  /**
   * Of its size, its shape and its place, if it grows at a share of the usual pace. The path to its
   * tip does not depend on how it bends, nor on where it was taken to begin.
   */
  private static double change(Placed earlier, Placed later, double growth, double pace) {
    Part from = earlier.part();
    Part to = later.part();
    double youth = 1 - earlier.size() / earlier.bulk();
    double grown = Math.log(later.size() / earlier.size());
    double longer =
        Math.log((to.length().value() + Numbers.TINY) / (from.length().value() + Numbers.TINY));
    double error = PLACE_ERROR * later.extent();
    double stretch = Math.max(Math.expm1(growth) * from.path(), later.extent() - earlier.extent());
    Vec3 before = from.middle().minus(earlier.crown().across(Vec3.Z));
    Vec3 after = to.middle().minus(later.crown().across(Vec3.Z));
    double play =
        error + Math.abs(to.path() - from.path()) + MOVES * to.middle().distance(later.crown());
    return gain(grown, pace * growth * (1 + (SPURT - 1) * youth), SIZE_ERROR, SIZES)
        + tail((longer - grown) / (SHAPE * (1 + pace * growth)))
        + gain(to.path() - from.path(), pace * stretch, error, later.extent())
        + tail(after.distance(before) / play);
  }

  /** The density of a gain of about {@code usual} or less, against a flat one of a range. */
  private static double gain(double value, double usual, double error, double range) {
    return Math.max(0, Math.log(range / (usual + Math.E * error)))
        + tail(value / (value < 0 ? error : error + USUAL * usual));
  }

  /** The logarithm of Student's density of three degrees, less that at its peak. */
  private static double tail(double deviations) {
    return -2 * Math.log1p(deviations * deviations / 3);
  }
}
