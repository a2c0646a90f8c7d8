package ramify.vision;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A forest whose vote d is calibrated into likelihoods, so that the rarity of stems does not bias
 * it.
 *
 * @param stem {@code p(d | stem)} in equal bins from 0 to 1
 * @param background {@code p(d | background)} likewise
 */
public record PixelModel(RandomForest forest, double[] stem, double[] background) {
  /** Rejects histograms that do not match or hold an empty bin. */
  public PixelModel {
    if (stem.length == 0
        || stem.length != background.length
        || !DoubleStream.concat(Arrays.stream(stem), Arrays.stream(background))
            .allMatch(p -> p > 0)) {
      throw new IllegalArgumentException("the two histograms must be positive and of one length");
    }
  }

  /** Returns {@code p(d | stem) / (p(d | stem) + p(d | background))}. */
  double stemShare(float[] features) {
    int bin = bin(forest.vote(features), stem.length);
    return stem[bin] / (stem[bin] + background[bin]);
  }

  static int bin(double vote, int bins) {
    return Math.min(bins - 1, (int) (vote * bins));
  }
}
