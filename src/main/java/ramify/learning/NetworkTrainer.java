package ramify.learning;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import ramify.math.Numbers;

/**
 * Fits a {@link Network} by cross-entropy, so that its answers are log odds. Adam (Kingma and Ba,
 * 2015) with weight decay, from a fixed seed.
 */
public final class NetworkTrainer {
  private static final int BATCH = 64;
  private static final float RATE = 0.01f;

  /**
   * Noise on the standardised cues. It keeps the fit from resting on fine differences that only
   * simulated scenes have.
   */
  private static final float JITTER = 0.15f;

  /**
   * Among so many cues, this share is hidden at random, so that no answer rests on one that a real
   * scene may lack.
   */
  private static final int MANY_CUES = 50;

  private static final double DROPOUT = 0.12;

  /** Adam's 1 − β₁, 1 − β₂ and ε. */
  private static final float FIRST_GAIN = 0.1f;

  private static final float SECOND_GAIN = 0.01f;
  private static final float EPSILON = 1e-6f;

  /** No weight is smaller, for subnormal numbers are very slow. */
  private static final float LEAST_WEIGHT = 1e-9f;

  /** Keeps the scale of a constant cue finite. */
  private static final double LEAST_DEVIATION = 1e-6;

  private final Network network;
  private final Moments hidden;
  private final Moments output;
  private final SplittableRandom random;

  /** A layer's gradient, and its running first and second moments. */
  private record Moments(float[][] weights, float[][] gradient, float[][] first, float[][] second) {
    Moments(float[][] weights) {
      this(weights, zeros(weights), zeros(weights), zeros(weights));
    }

    private static float[][] zeros(float[][] like) {
      return Arrays.stream(like).map(row -> new float[row.length]).toArray(float[][]::new);
    }

    void add(float[] inputs, float[] errors) {
      for (int i = 0; i <= inputs.length; i++) {
        Network.addScaled(gradient[i], i < inputs.length ? inputs[i] : 1, errors);
      }
    }

    void step(float rate, float decay, float lowest) {
      for (int i = 0; i < weights.length; i++) {
        boolean bias = i == weights.length - 1;
        for (int j = 0; j < weights[i].length; j++) {
          float slope = gradient[i][j] / BATCH + (bias ? 0 : decay * weights[i][j]);
          first[i][j] += FIRST_GAIN * (slope - first[i][j]);
          second[i][j] += SECOND_GAIN * (slope * slope - second[i][j]);
          float moved =
              weights[i][j] - rate * first[i][j] / ((float) Math.sqrt(second[i][j]) + EPSILON);

          weights[i][j] =
              Math.abs(moved) < LEAST_WEIGHT
                  ? LEAST_WEIGHT
                  : bias ? moved : Math.max(lowest, moved);
          gradient[i][j] = 0;
        }
      }
    }
  }

  private NetworkTrainer(List<Example> examples, int units, long seed) {
    random = new SplittableRandom(seed);
    int cues = examples.get(0).cues().length;
    float[] mean = new float[cues];
    float[] scale = new float[cues];
    for (int i = 0; i < cues; i++) {
      int cue = i;
      double[] values = examples.stream().mapToDouble(example -> example.cues()[cue]).toArray();
      mean[i] = (float) Arrays.stream(values).average().orElseThrow();
      if (!Float.isFinite(mean[i])) {
        throw new IllegalArgumentException("cue " + i + " is not a number in some example");
      }
      scale[i] = (float) (1 / (Numbers.deviation(values) + LEAST_DEVIATION));
    }
    hidden = new Moments(units == 0 ? new float[0][] : randomLayer(cues, units));
    output = new Moments(randomLayer(units == 0 ? cues : units, examples.get(0).answers().length));
    network = new Network(mean, scale, hidden.weights(), output.weights());
  }

  /**
   * The mean log odds of so many networks, each from another seed, with so many hidden units and
   * after so many steps. Away from the examples, one network's answer depends much on its seed.
   */
  public static Network fit(
      List<Example> examples, int members, int units, int steps, double decay) {
    return Ensemble.mean(
        LongStream.rangeClosed(1, members)
            .parallel()
            .mapToObj(
                seed ->
                    new NetworkTrainer(examples, units, seed)
                        .run(examples, steps, (float) decay, Float.NEGATIVE_INFINITY))
            .toList());
  }

  /** A linear model in which no cue can speak against the answer. */
  public static Network fitIncreasing(List<Example> examples, int steps, double decay) {
    return new NetworkTrainer(examples, 0, 1).run(examples, steps, (float) decay, 0);
  }

  private Network run(List<Example> examples, int steps, float decay, float lowest) {
    for (int step = 0; step < steps; step++) {
      for (int i = 0; i < BATCH; i++) {
        learn(examples.get(random.nextInt(examples.size())));
      }
      float rate = RATE * (1 - step / (float) steps);
      hidden.step(rate, decay, lowest);
      output.step(rate, decay, lowest);
    }
    return network;
  }

  private void learn(Example example) {
    float[] cues = network.standardised(example.cues());
    for (int i = 0; i < cues.length; i++) {
      cues[i] =
          (cues.length >= MANY_CUES && random.nextDouble() < DROPOUT ? 0 : cues[i])
              + JITTER * (float) random.nextGaussian();
    }
    float[] units = network.units(cues);
    float[] errors = Network.layer(network.output(), units);
    for (int k = 0; k < errors.length; k++) {
      float answer = example.answers()[k];
      errors[k] =
          Float.isNaN(answer)
              ? 0
              : example.weight() * ((float) Numbers.logistic(errors[k]) - answer);
    }
    output.add(units, errors);
    if (network.hidden().length > 0) {
      float[] back = new float[units.length];
      for (int j = 0; j < units.length; j++) {
        for (int k = 0; units[j] > 0 && k < errors.length; k++) {
          back[j] += errors[k] * network.output()[j][k];
        }
      }
      hidden.add(cues, back);
    }
  }

  private float[][] randomLayer(int inputs, int outputs) {
    float[][] weights = new float[inputs + 1][outputs];
    for (int i = 0; i < inputs * outputs; i++) {
      weights[i / outputs][i % outputs] = (float) (random.nextGaussian() / Math.sqrt(inputs));
    }
    return weights;
  }
}
