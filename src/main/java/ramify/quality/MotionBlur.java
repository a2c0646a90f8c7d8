package ramify.quality;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.image.Shade;
import ramify.mask.Mask;
import ramify.math.Numbers;
import ramify.result.Verdict;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/**
 * Finds the blur of a table that turns during the exposure. It smears the plant's outline one way
 * only, and thin tips vanish in it.
 */
public final class MotionBlur {
  /** A smear counts from so many pixels, if it also makes edges so many times wider. */
  private static final double MOST_PX = 4;

  private static final double MOST_RATIO = 1.3;

  /** The outline's edges are as wide as this quantile, for those near the axis hardly move. */
  private static final double WIDE = 0.7;

  /** An edge is read over so many cells to either side, and needs this contrast in levels. */
  private static final int SIDE = 6;

  private static final double LEAST_CONTRAST = 30;

  /** An edge faces along a row or a column if its normal's other part is below this. */
  private static final double ASKEW = 0.4;

  private static final int VIEWS = 6;

  private MotionBlur() {}

  /** Of some views, each with its mask. */
  public static Verdict of(List<ViewEvidence> views, List<Mask> masks) {
    List<Integer> some = Numbers.spread(IntStream.range(0, views.size()).boxed().toList(), VIEWS);
    double across = Numbers.median(some, view -> width(views.get(view), masks.get(view), 1, 0));
    double down = Numbers.median(some, view -> width(views.get(view), masks.get(view), 0, 1));
    double least = Math.min(across, down);
    double most = Math.max(across, down);
    double smear = Math.sqrt(most * most - least * least);
    return least > 0 && smear > MOST_PX && most > MOST_RATIO * least
        ? Verdict.GOOD.and(
            Verdict.Grade.DOUBTFUL,
            "blurred",
            String.format(
                Locale.ROOT,
                "The plant is smeared one way by about %.0f pixels, so thin tips are lost and it"
                    + " may be larger than measured. Stop the table for each photograph, or expose"
                    + " for less time.",
                smear))
        : Verdict.GOOD;
  }

  /** Of the outline's edges that face along a row or a column, in pixels; 0 if there are none. */
  private static double width(ViewEvidence view, Mask mask, int right, int below) {
    DoubleStream.Builder widths = DoubleStream.builder();
    int ahead = right + below * mask.columns();
    int aside = below + right * mask.columns();
    for (int row = SIDE; row < mask.rows() - SIDE; row++) {
      for (int column = SIDE; column < mask.columns() - SIDE; column++) {
        int cell = row * mask.columns() + column;
        if (mask.isPlant(cell) != mask.isPlant(cell + ahead)
            && Math.abs(mask.distance(cell + aside) - mask.distance(cell - aside))
                < ASKEW * 2 * Mask.CELL) {
          edge(view, Mask.CELL * column, Mask.CELL * row, right, below).ifPresent(widths);
        }
      }
    }
    double[] all = widths.build().toArray();
    return Numbers.quantile(all, all.length, WIDE);
  }

  /** Its contrast over its steepest slope. */
  private static OptionalDouble edge(ViewEvidence view, int x, int y, int right, int below) {
    List<Vec3> colours =
        IntStream.rangeClosed(-SIDE, SIDE)
            .map(step -> view.shade(x + Mask.CELL * step * right, y + Mask.CELL * step * below))
            .mapToObj(Shade::colour)
            .toList();
    double contrast = 0;
    double steepest = 0;
    for (int i = 1; i < colours.size(); i++) {
      contrast = Math.max(contrast, colours.get(i).distance(colours.get(0)));
      steepest = Math.max(steepest, colours.get(i).distance(colours.get(i - 1)));
    }
    return contrast < LEAST_CONTRAST
        ? OptionalDouble.empty()
        : OptionalDouble.of(Mask.CELL * contrast / steepest);
  }
}
