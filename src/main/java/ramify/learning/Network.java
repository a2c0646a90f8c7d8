package ramify.learning;

import java.util.Arrays;
import java.util.List;
import ramify.tree.Vec3;

/**
 * A perceptron with one hidden layer of rectifiers, or with none. Cues are standardised and then
 * bounded, so one far outside the training's range cannot overrule the others.
 *
 * @param hidden a row for each cue and a last one of biases, with a column for each hidden unit; no
 *     rows for a linear model
 * @param output likewise from the hidden units, or the cues, to the answers
 */
public record Network(float[] mean, float[] scale, float[][] hidden, float[][] output)
    implements Classifier {
  /** In standard deviations. */
  private static final float BOUND = 3.5f;

  /** Rejects arrays that do not fit together. */
  public Network {
    boolean fits =
        scale.length == mean.length
            && (hidden.length == 0 || hidden.length == mean.length + 1)
            && isRectangle(hidden)
            && isRectangle(output)
            && output.length == 1 + (hidden.length == 0 ? mean.length : hidden[0].length);
    if (!fits) {
      throw new IllegalArgumentException("the network's layers do not fit together");
    }
  }

  private static boolean isRectangle(float[][] rows) {
    return Arrays.stream(rows).allMatch(row -> row.length == rows[0].length);
  }

  @Override
  public float[] logOdds(float[] cues, List<Vec3> where) {
    return layer(output, units(standardised(cues)));
  }

  /** Each cue's distance from its mean in training, in standard deviations. */
  public float[] standardised(float[] cues) {
    float[] values = new float[mean.length];
    for (int i = 0; i < values.length; i++) {
      float value = (cues[i] - mean[i]) * scale[i];
      values[i] = value > BOUND ? BOUND : value > -BOUND ? value : -BOUND;
    }
    return values;
  }

  float[] units(float[] standardised) {
    if (hidden.length == 0) {
      return standardised;
    }
    float[] units = layer(hidden, standardised);
    for (int i = 0; i < units.length; i++) {
      units[i] = Math.max(0, units[i]);
    }
    return units;
  }

  static float[] layer(float[][] weights, float[] inputs) {
    float[] sums = weights[inputs.length].clone();
    for (int i = 0; i < inputs.length; i++) {
      addScaled(sums, inputs[i], weights[i]);
    }
    return sums;
  }

  static void addScaled(float[] target, float factor, float[] source) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }

  /** Cues as a network takes them. */
  public static float[] cues(double... values) {
    float[] cues = new float[values.length];
    for (int i = 0; i < cues.length; i++) {
      cues[i] = (float) values[i];
    }
    return cues;
  }
}
