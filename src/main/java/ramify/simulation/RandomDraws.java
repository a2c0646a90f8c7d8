package ramify.simulation;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import ramify.tree.Vec3;

/** The draws that the simulator's rules are written in. */
record RandomDraws(Random random) {
  RandomDraws(long seed) {
    this(new Random(new SplittableRandom(seed).nextLong()));
  }

  double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Even on a logarithmic scale. */
  double scale(double low, double high) {
    return Math.exp(between(Math.log(low), Math.log(high)));
  }

  /** Both bounds included. */
  int count(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double normal(double deviation) {
    return deviation * random.nextGaussian();
  }

  Vec3 vector(double deviation) {
    return Vec3.gaussian(random).times(deviation);
  }

  double angle() {
    return between(0, 2 * Math.PI);
  }

  <T> T of(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
