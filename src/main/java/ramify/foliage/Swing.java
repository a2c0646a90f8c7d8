package ramify.foliage;

import java.util.Arrays;
import java.util.List;
import ramify.blade.Blade;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * How far one blade's tip has swung in each view, beyond the sway that the posterior knows. A long,
 * narrow leaf has its own motion, which the posterior can learn only once the leaf is found.
 */
final class Swing {
  /** The deviation of a strap's tip, as a share of its length. Broader blades do not swing. */
  private static final double SHARE = 0.02;

  /** An observation that {@code gradient · move = pixels} at a vertex. */
  record Pull(int vertex, Vec3 gradient, double pixels, double precision) {}

  private final Vec3[] tips;

  /** At rest in so many views. */
  Swing(int views) {
    tips = new Vec3[views];
    Arrays.fill(tips, Vec3.ZERO);
  }

  /** The move in a view of one of so many stations. The blade bends from its base. */
  Vec3 at(int view, int station, int stations) {
    return tips[view].times(weight(station, stations));
  }

  private static double weight(int station, int stations) {
    return Numbers.square(station / (stations - 1.0));
  }

  /** Takes up what a swing explains of one view's pulls on a blade, and returns the rest. */
  List<Pull> absorb(int view, Blade blade, List<Pull> pulls) {
    if (!Cuts.isStrap(blade.length(), blade.width())) {
      return pulls;
    }
    double prior = 1 / Numbers.square(SHARE * blade.length());
    Mat3 precision = Mat3.IDENTITY.times(prior);
    Vec3 sum = tips[view].times(-prior);
    for (Pull pull : pulls) {
      Vec3 gradient = atTip(pull, blade);
      precision = precision.plus(Mat3.outer(gradient.times(pull.precision()), gradient));
      sum = sum.plus(pull.precision() * pull.pixels(), gradient);
    }
    Vec3 step = precision.inverse().times(sum);
    tips[view] = tips[view].plus(step);
    return pulls.stream()
        .map(
            pull ->
                new Pull(
                    pull.vertex(),
                    pull.gradient(),
                    pull.pixels() - atTip(pull, blade).dot(step),
                    pull.precision()))
        .toList();
  }

  private static Vec3 atTip(Pull pull, Blade blade) {
    return pull.gradient().times(weight(pull.vertex() / Blade.LINES, blade.stations()));
  }
}
