package ramify.pixelmodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Grows a random forest: bootstrap samples, and at each node the best Gini split of a few random
 * ones.
 */
final class ForestGrower {
  private static final int TREES = 12;
  private static final int DEPTH = 9;
  private static final int FEWEST_IN_LEAF = 20;
  private static final int SPLITS_TRIED = 40;
  private static final int MOST_SAMPLES = 60_000;

  /** Features with their label. */
  record Example(float[] features, boolean stem) {}

  private final int features;
  private final Random random = new Random(1);
  private final int[] feature = new int[TREES << (DEPTH + 1)];
  private final float[] value = new float[feature.length];
  private final int[] above = new int[feature.length];
  private int nodes;

  private ForestGrower(int features) {
    this.features = features;
  }

  /** Uses the first {@code features} features, and draws both classes equally often. */
  static RandomForest grow(List<Example> stems, List<Example> others, int features) {
    ForestGrower grower = new ForestGrower(features);
    int[] roots = new int[TREES];
    for (int tree = 0; tree < TREES; tree++) {
      List<Example> sample = new ArrayList<>();
      for (int i = 0; i < Math.min(MOST_SAMPLES, stems.size() + others.size()); i++) {
        List<Example> from = i % 2 == 0 ? stems : others;
        sample.add(from.get(grower.random.nextInt(from.size())));
      }
      roots[tree] = grower.nodes;
      grower.split(sample, 0);
    }
    int count = grower.nodes;
    return new RandomForest(
        roots,
        Arrays.copyOf(grower.feature, count),
        Arrays.copyOf(grower.value, count),
        Arrays.copyOf(grower.above, count));
  }

  private void split(List<Example> sample, int depth) {
    int node = nodes++;
    long stems = sample.stream().filter(Example::stem).count();
    feature[node] = -1;
    value[node] = stems / (float) sample.size();
    double least = impurity(stems, sample.size()) - 1;
    for (int i = 0; depth < DEPTH && i < SPLITS_TRIED && least > 0; i++) {
      int tested = random.nextInt(features);
      float threshold = sample.get(random.nextInt(sample.size())).features()[tested];
      int high = 0;
      int highStems = 0;
      for (Example example : sample) {
        if (example.features()[tested] > threshold) {
          high++;
          highStems += example.stem() ? 1 : 0;
        }
      }
      int low = sample.size() - high;
      if (Math.min(low, high) >= FEWEST_IN_LEAF
          && impurity(highStems, high) + impurity(stems - highStems, low) < least) {
        least = impurity(highStems, high) + impurity(stems - highStems, low);
        feature[node] = tested;
        value[node] = threshold;
      }
    }
    if (feature[node] >= 0) {
      split(
          sample.stream().filter(e -> !(e.features()[feature[node]] > value[node])).toList(),
          depth + 1);
      above[node] = nodes;
      split(
          sample.stream().filter(e -> e.features()[feature[node]] > value[node]).toList(),
          depth + 1);
    }
  }

  private static double impurity(long stems, int count) {
    return stems * (double) (count - stems) / count;
  }
}
