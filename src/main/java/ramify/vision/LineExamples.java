package ramify.vision;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import ramify.learning.Example;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/** The lines of a simulated photograph, as examples for a {@link NetworkModel}. */
public final class LineExamples {
  /**
   * A photograph gives at most this many examples of each sort, so that no room or plant outweighs
   * the others.
   */
  private static final int MOST = 500;

  private LineExamples() {}

  /**
   * In the labels, white is stem, green is leaf, and red is a pole, which one view cannot tell from
   * a stem.
   */
  public static List<Example> of(Photo photo, Photo labels) {
    Candidates candidates = new Candidates(photo);
    List<List<Supplier<Example>>> sorts =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (List<Ridge> chain : candidates.chains()) {
      for (int i = 0; i < chain.size(); i++) {
        Ridge ridge = chain.get(i);
        Vec3 label = labels.colour(ridge.x(), ridge.y());
        float stem = centred(ridge, labels, 2);
        float limb = stem == 1 ? 1 : centred(ridge, labels, 1);
        int index = i;
        if (label.x() < label.y() + 100) {
          sorts
              .get(stem == 1 ? 0 : label.y() > 100 ? 1 : 2)
              .add(
                  () ->
                      new Example(candidates.features(chain, index), new float[] {stem, limb}, 1));
        }
      }
    }
    return IntStream.range(0, sorts.size())
        .boxed()
        .flatMap(sort -> Numbers.spread(sorts.get(sort), sort == 1 ? MOST / 2 : MOST).stream())
        .map(Supplier::get)
        .toList();
  }

  /**
   * 1 if a line runs down the middle of a channel's white and is as wide, 0 if it is far from that,
   * and otherwise not known.
   */
  private static float centred(Ridge ridge, Photo labels, int channel) {
    double ahead = reach(ridge, labels, channel, 1);
    double behind = reach(ridge, labels, channel, -1);
    double width = ridge.widthPx();
    if (ahead + behind == 0
        || ahead + behind > 2.2 * width + 7
        || ahead + behind < 0.7 * width - 4) {
      return 0;
    }
    return Math.abs(ahead + behind - width) < 0.25 * width + 2.5
            && Math.abs(ahead - behind) < 0.2 * width + 2
        ? 1
        : width > 12 ? 0 : Float.NaN;
  }

  private static double reach(Ridge ridge, Photo labels, int channel, int sign) {
    double out = 0;
    while (out < 3 * ridge.widthPx() + 10
        && labels
                .colour(ridge.x() - sign * out * ridge.ty(), ridge.y() + sign * out * ridge.tx())
                .get(channel)
            > 90) {
      out += 0.5;
    }
    return out;
  }
}
