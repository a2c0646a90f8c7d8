package ramify.likelihood;

/** A Gaussian on a line: here, the offset of a point across its curve in one image, in pixels. */
record Gaussian1(double mean, double variance) {
  /**
   * Removing a site may widen a marginal at most this many times; more means the two are out of
   * step.
   */
  private static final double MOST_WIDENING = 10;

  /** The cavity: this marginal with a site divided out. */
  Gaussian1 without(Site site) {
    double kept = Math.max(1 - site.precision() * variance, 1 / MOST_WIDENING);
    return new Gaussian1(mean + (1 / kept - 1) * (mean - site.target()), variance / kept);
  }

  Gaussian1 widened(double extraVariance) {
    return new Gaussian1(mean, variance + extraVariance);
  }
}
