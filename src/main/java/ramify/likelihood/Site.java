package ramify.likelihood;

/**
 * EP's Gaussian stand-in for one point's likelihood in one view: {@code exp(-precision · (offset -
 * target)² / 2)}.
 */
record Site(double target, double precision) {
  static final Site FLAT = new Site(0, 0);

  /**
   * A site that narrows its cavity by less than this share says nothing, and its target is
   * unstable.
   */
  private static final double LEAST_NARROWING = 0.03;

  /**
   * The site that makes cavity × site match the tilted moments, or a flat one if that needs a
   * negative precision.
   */
  static Site between(Gaussian1 cavity, Gaussian1 tilted) {
    double narrowing = 1 - tilted.variance() / cavity.variance();
    return narrowing < LEAST_NARROWING
        ? FLAT
        : new Site(
            cavity.mean() + (tilted.mean() - cavity.mean()) / narrowing,
            narrowing / tilted.variance());
  }

  /** A blend in natural parameters, with {@code share} of the other site. */
  Site dampedTowards(Site other, double share) {
    double own = (1 - share) * precision;
    double fresh = share * other.precision;
    return own + fresh == 0
        ? FLAT
        : new Site((own * target + fresh * other.target) / (own + fresh), own + fresh);
  }

  /** This site's likelihood raised to a power. */
  Site weighted(double power) {
    return new Site(target, precision * power);
  }
}
