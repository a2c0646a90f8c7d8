package ramify.pixelmodel;

import ramify.ridge.Candidates;

/**
 * Binary decision trees in flat arrays, each tree in preorder.
 *
 * @param roots the first node of each tree
 * @param feature what a node tests, or -1 for a leaf
 * @param value a node's threshold, or a leaf's share of stem
 * @param above the node to go to if the feature exceeds the threshold; otherwise it is the next
 */
public record RandomForest(int[] roots, int[] feature, float[] value, int[] above) {
  /** Rejects arrays that would send a walk astray. */
  public RandomForest {
    int nodes = feature.length;
    boolean sound = roots.length > 0 && value.length == nodes && above.length == nodes;
    for (int root : roots) {
      sound &= root >= 0 && root < nodes;
    }
    for (int i = 0; sound && i < nodes; i++) {
      sound =
          feature[i] < 0
              ? value[i] >= 0 && value[i] <= 1
              : feature[i] < Candidates.FEATURES && above[i] > i && above[i] < nodes;
    }
    if (!sound) {
      throw new IllegalArgumentException("the forest's nodes do not form trees");
    }
  }

  /** The mean of the trees' votes for stem, from 0 to 1. */
  double vote(float[] features) {
    double sum = 0;
    for (int root : roots) {
      int node = root;
      while (feature[node] >= 0) {
        node = features[feature[node]] > value[node] ? above[node] : node + 1;
      }
      sum += value[node];
    }
    return sum / roots.length;
  }
}
