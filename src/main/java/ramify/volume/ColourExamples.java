package ramify.volume;

import java.util.BitSet;
import ramify.mask.Mask;

/**
 * Counts of each colour class in each tile, sorted by where the cells lie against a mask and the
 * hull's shadow.
 *
 * @param wellInside in both, and clear of the outline
 * @param onHull in both
 * @param offHull in the mask alone
 * @param unmaskedOnHull in the shadow alone
 * @param outside not in the mask, and if in the shadow then clear of the outline
 * @param beyondEnvelope not in the shadow of a far looser hull
 */
record ColourExamples(
    float[] wellInside,
    float[] onHull,
    float[] offHull,
    float[] unmaskedOnHull,
    float[] outside,
    float[] beyondEnvelope) {
  /** The outline's blend reaches so many pixels inwards and outwards. */
  private static final double BLEND_INSIDE_PX = 1;

  private static final double BLEND_OUTSIDE_PX = 3;

  /** With nothing counted. */
  ColourExamples(int tiles, int classes) {
    this(
        new float[tiles * classes],
        new float[tiles * classes],
        new float[tiles * classes],
        new float[tiles * classes],
        new float[tiles * classes],
        new float[tiles * classes]);
  }

  /** Counts a view, given as pairs of a cell and its place among the counts. */
  void add(int[] sampled, Mask mask, BitSet shadow, BitSet envelope) {
    for (int i = 0; i < sampled.length; i += 2) {
      add(sampled[i + 1], mask.distance(sampled[i]), shadow.get(sampled[i]));
      if (!envelope.get(sampled[i])) {
        beyondEnvelope[sampled[i + 1]]++;
      }
    }
  }

  private void add(int place, double distance, boolean inShadow) {
    if (distance > (inShadow ? BLEND_OUTSIDE_PX : 0)) {
      outside[place]++;
    }
    if (distance < 0) {
      (inShadow ? onHull : offHull)[place]++;
    }
    if (inShadow && distance < -BLEND_INSIDE_PX) {
      wellInside[place]++;
    }
    if (inShadow && distance > 0) {
      unmaskedOnHull[place]++;
    }
  }
}
