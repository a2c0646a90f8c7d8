package ramify.pixelmodel;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The pixel model of one rig: a forest whose vote d is calibrated into likelihoods, so that the
 * rarity of stems does not bias it.
 *
 * @param stem {@code p(d | stem)} in equal bins from 0 to 1
 * @param background {@code p(d | background)} likewise
 */
public record ForestModel(RandomForest forest, double[] stem, double[] background)
    implements PixelModel {
  /** Rejects histograms that do not match or hold an empty bin. */
  public ForestModel {
    if (stem.length == 0
        || stem.length != background.length
        || !DoubleStream.concat(Arrays.stream(stem), Arrays.stream(background))
            .allMatch(p -> p > 0)) {
      throw new IllegalArgumentException("the two histograms must be positive and of one length");
    }
  }

  @Override
  public Shares judge(float[] features) {
    int bin = bin(forest.vote(features), stem.length);
    double share = stem[bin] / (stem[bin] + background[bin]);
    return new Shares(share, share);
  }

  static int bin(double vote, int bins) {
    return Math.min(bins - 1, (int) (vote * bins));
  }
}
