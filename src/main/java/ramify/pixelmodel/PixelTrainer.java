package ramify.pixelmodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.ridge.Candidates;
import ramify.ridge.Ridge;

/** Fits the pixel model of one rig to photographs with stem masks. */
public final class PixelTrainer {
  private static final int BINS = 32;

  /** The paper's smoothing of the histograms, in bins. */
  private static final double SMOOTHING = 1;

  private static final int FEWEST_EXAMPLES = 40;

  /** A mask shows stem from this level. */
  private static final int SET = 100;

  /** The samples in a run. Every third run is held out. */
  private static final int RUN = 12;

  private final List<ForestGrower.Example> stems = new ArrayList<>();
  private final List<ForestGrower.Example> others = new ArrayList<>();

  /** Adds the ridges of a photograph. In the mask, white is stem and black is not. */
  public void add(Photo photo, Photo mask) {
    Candidates candidates = new Candidates(photo);
    for (List<Ridge> chain : candidates.chains()) {
      for (int i = 0; i < chain.size(); i++) {
        Ridge ridge = chain.get(i);
        boolean stem = mask.colour(ridge.x(), ridge.y()).y() > SET;
        (stem ? stems : others).add(new ForestGrower.Example(candidates.features(chain, i), stem));
      }
    }
  }

  /**
   * Adds what another trainer has collected, as a plain photograph may hold too few
   * counter-examples.
   */
  public void addBackgroundOf(PixelTrainer other, int most) {
    others.addAll(Numbers.spread(other.others, most));
  }

  /** Whether enough of the lines in the photographs lie under the masks. */
  public boolean hasStems() {
    return stems.size() >= FEWEST_EXAMPLES;
  }

  /** Grows the forest on two thirds of the examples, and calibrates it on the rest. */
  public ForestModel fit() {
    RandomForest forest =
        ForestGrower.grow(part(stems, false), part(others, false), Candidates.FEATURES);
    return new ForestModel(
        forest, histogram(forest, part(stems, true)), histogram(forest, part(others, true)));
  }

  /** Holds out runs, since neighbouring samples are nearly the same. */
  private static List<ForestGrower.Example> part(
      List<ForestGrower.Example> examples, boolean heldOut) {
    return IntStream.range(0, examples.size())
        .filter(i -> (i / RUN % 3 == 2) == heldOut)
        .mapToObj(examples::get)
        .toList();
  }

  private static double[] histogram(RandomForest forest, List<ForestGrower.Example> examples) {
    double[] counts = new double[BINS];
    Arrays.fill(counts, 1);
    for (ForestGrower.Example example : examples) {
      int centre = ForestModel.bin(forest.vote(example.features()), BINS);
      for (int bin = 0; bin < BINS; bin++) {
        counts[bin] += Math.exp(-0.5 * Numbers.square((bin - centre) / SMOOTHING));
      }
    }
    double total = Arrays.stream(counts).sum();
    return Arrays.stream(counts).map(count -> count / total).toArray();
  }
}
