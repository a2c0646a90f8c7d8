package ramify.stereo;

import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * What is needed of some surfels to judge a seam beside them.
 *
 * @param sum with {@code squares}, the moments of their places
 * @param bonds the sum of all their bonds, also of those to others
 */
record Extent(int count, Vec3 sum, Mat3 squares, double bonds) {
  static final Extent EMPTY = new Extent(0, Vec3.ZERO, Mat3.ZERO, 0);

  /** A seam counts less by this factor, for each smaller side's worth of gaps about it. */
  private static final double PER_GAP = 3;

  static Extent of(Vec3 place, double bonds) {
    return new Extent(1, place, Mat3.outer(place, place), bonds);
  }

  Extent plus(Extent other) {
    return new Extent(
        count + other.count, sum.plus(other.sum), squares.plus(other.squares), bonds + other.bonds);
  }

  Extent minus(Extent other) {
    return plus(
        new Extent(-other.count, other.sum.times(-1), other.squares.times(-1), -other.bonds));
  }

  /** In proportion to the area of an ellipse with these moments. */
  private double area() {
    Mat3 spread = squares.plus(Mat3.outer(sum, sum).times(-1.0 / count)).times(1.0 / count);
    return Math.sqrt(Math.max(0, spread.trace() * spread.trace() - spread.times(spread).trace()));
  }

  /**
   * How much a seam with so much bond is like one inside a leaf, where it is about 1. Where two
   * leaves touch it is short for their size, and together they are not convex.
   */
  double seam(Extent other, double bond) {
    Extent small = count < other.count ? this : other;
    double gaps = (plus(other).area() - area() - other.area()) / (small.area() + Numbers.TINY);
    double length = 2 * bond * small.count / small.bonds;
    return length / Math.sqrt(small.count) / (1 + PER_GAP * Numbers.clamp(gaps, 0, 1));
  }
}
