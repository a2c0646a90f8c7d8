package ramify.strand;

import ramify.tree.Vec3;

/**
 * A point of a candidate curve, and what the views say of it.
 *
 * @param swayNode the node whose sway it follows
 * @param evidence its log Bayes factor: the views' log likelihood ratio, less the Occam factor of
 *     its place
 * @param odds the log odds that it lies on a stem, once {@code BeadClassifier} has judged it
 */
public record Bead(
    Vec3 position, int swayNode, double evidence, double diameter, Look look, double odds) {
  /**
   * How a bead looks in the views that see it.
   *
   * @param support the share of the views free to see it that do
   * @param free the share of the views in which it is in frame and not behind another curve
   * @param narrowing how much thinner than usual it looks in some views: near 0 for a round stem
   * @param widening likewise, how much thicker
   * @param share the pixel model's mean share of stem
   * @param misfit the mean distance from the lines' centres, over its width
   * @param colour red, green and blue
   */
  public record Look(
      double support,
      double free,
      double narrowing,
      double widening,
      double share,
      double misfit,
      Vec3 colour) {}

  public double support() {
    return look.support();
  }

  public Bead judged(double logOdds) {
    return new Bead(position, swayNode, evidence, diameter, look, logOdds);
  }
}
