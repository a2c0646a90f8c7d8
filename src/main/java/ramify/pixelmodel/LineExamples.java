package ramify.pixelmodel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import ramify.image.Photo;
import ramify.learning.Example;
import ramify.math.Numbers;
import ramify.ridge.Candidates;
import ramify.ridge.Ridge;
import ramify.tree.Vec3;

/** The lines of a simulated photograph, as examples for a {@link NetworkModel}. */
public final class LineExamples {
  /**
   * A photograph gives at most this many examples of each sort, so that no room or plant outweighs
   * the others.
   */
  private static final int MOST = 500;

  /** A label's channel is set from this level, and a line's edge lies at the second. */
  private static final int SET = 100;

  private static final int EDGE = 90;

  /** A line is wrong if the label is wider than so many of its widths and pixels. */
  private static final double TOO_WIDE = 2.2;

  private static final int TOO_WIDE_PX = 7;

  /** Likewise if it is narrower. */
  private static final double TOO_NARROW = 0.7;

  private static final int TOO_NARROW_PX = 4;

  /** It is right if its width is off by less than this share and so many pixels. */
  private static final double WIDTH_PLAY = 0.25;

  private static final double WIDTH_PLAY_PX = 2.5;

  /** And if its centre is, likewise. */
  private static final double CENTRE_PLAY = 0.2;

  private static final int CENTRE_PLAY_PX = 2;

  /** A line that is neither counts as wrong from this width in pixels. */
  private static final int BROAD_PX = 12;

  /** A label's edge is sought within so many widths and pixels. */
  private static final int REACH = 3;

  private static final int REACH_PX = 10;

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
        if (label.x() < label.y() + SET) {
          sorts
              .get(stem == 1 ? 0 : label.y() > SET ? 1 : 2)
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
        || ahead + behind > TOO_WIDE * width + TOO_WIDE_PX
        || ahead + behind < TOO_NARROW * width - TOO_NARROW_PX) {
      return 0;
    }
    return Math.abs(ahead + behind - width) < WIDTH_PLAY * width + WIDTH_PLAY_PX
            && Math.abs(ahead - behind) < CENTRE_PLAY * width + CENTRE_PLAY_PX
        ? 1
        : width > BROAD_PX ? 0 : Float.NaN;
  }

  private static double reach(Ridge ridge, Photo labels, int channel, int sign) {
    double out = 0;
    while (out < REACH * ridge.widthPx() + REACH_PX
        && labels
                .colour(ridge.x() - sign * out * ridge.ty(), ridge.y() + sign * out * ridge.tx())
                .get(channel)
            > EDGE) {
      out += 0.5;
    }
    return out;
  }
}
