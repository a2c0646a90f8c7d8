package ramify.engine;

import java.util.Optional;
import ramify.foliage.Cover;
import ramify.inference.Posterior;

/**
 * How well one reconstruction explains a capture, to be held against another of the same capture.
 *
 * @param logEvidence of the curves, from the lines in the images
 * @param strain as {@link Posterior#strain}
 * @param cover of the masks by the organs, if leaves were sought
 */
record Fit(double logEvidence, double strain, Optional<Cover> cover) {
  /** A tree that needs less sway and camera error wins with this much less evidence. */
  private static final double OVERRULE = 1.1;

  /** Leafy plants are compared by their masks, since most of their lines are not stems. */
  boolean isBetterThan(Fit other) {
    if (isLeafy() && other.isLeafy()) {
      return cover.orElseThrow().misfit() < other.cover.orElseThrow().misfit();
    }
    return logEvidence * (strain <= other.strain ? OVERRULE : 1 / OVERRULE) > other.logEvidence;
  }

  private boolean isLeafy() {
    return cover.filter(Cover::isLeafy).isPresent();
  }
}
