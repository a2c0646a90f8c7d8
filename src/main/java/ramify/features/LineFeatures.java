package ramify.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ramify.camera.Lens;
import ramify.image.BitRaster;
import ramify.image.PixelGrid;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.vision.ColourMap;
import ramify.vision.ViewEvidence;

/**
 * The lines of one view that move with the plant, as evenly spaced marks from the image's centre. A
 * {@link Framing} scales it.
 */
public final class LineFeatures {
  /**
   * The diagonal of a picture that was not cropped, in feature units. So lengths mean the same for
   * any camera.
   */
  public static final double DIAGONAL = 2000;

  private static final double SPACING = 4;
  private static final int MOST_MARKS = 1600;
  private static final int SHORTEST_LINE = 3;

  /** A line of this many marks has ends that other views find again. */
  private static final int LINE_WITH_ENDS = 5;

  /** A mark is on a line of another direction beyond this sine. */
  private static final double MOST_SINE = 0.4;

  /** An end is free if no line lies a width and so many pixels beyond it. */
  private static final int BEYOND_END_PX = 6;

  /** A place is near a line within the spacing and this share of its width. */
  private static final double NEAR_PER_WIDTH = 0.05;

  /** A buffer of this length holds the marks within a short reach of a place. */
  public static final int MOST_NEAR = 128;

  /** A point of a line; {@code tx} and {@code ty} are its direction, outwards at an end. */
  public record Mark(double x, double y, double tx, double ty, double width, boolean end) {}

  private final List<Mark> marks = new ArrayList<>();
  private final Mark[] byHeight;
  private final double[] heights;
  private final PixelGrid grid;
  private final BitRaster near = new BitRaster((int) DIAGONAL, (int) DIAGONAL);
  private final Optional<ColourMap> silhouette;
  private final Lens lens;
  private final double scale;
  private final double halfWidth;
  private final double halfHeight;

  /** From the longest lines first. Its lengths are so many times the evidence's. */
  LineFeatures(ViewEvidence lines, double scale) {
    this.scale = scale;
    lens = lines.lens();
    silhouette = Optional.of(lines.colours()).filter(ColourMap::isSilhouette);

    halfWidth = scale * lens.width() / 2;
    halfHeight = scale * lens.height() / 2;
    for (List<ViewEvidence.Sample> chain :
        lines.chains().stream().sorted(Comparator.comparingInt(each -> -each.size())).toList()) {
      List<Mark> line = new ArrayList<>();
      for (int i = 0; i < chain.size() && marks.size() < MOST_MARKS; i++) {
        ViewEvidence.Sample s = chain.get(i);
        int side = i == 0 ? -1 : 1;
        double beyond = side * (BEYOND_END_PX + s.widthPx());
        boolean end =
            (i == 0 || i == chain.size() - 1)
                && chain.size() >= 2 * LINE_WITH_ENDS
                && lens.contains(s.x() + beyond * s.tx(), s.y() + beyond * s.ty())
                && !lines.nearRidge(s.x() + beyond * s.tx(), s.y() + beyond * s.ty());
        Mark mark =
            new Mark(
                scale * (s.x() - lens.cx()),
                scale * (s.y() - lens.cy()),
                side * s.tx(),
                side * s.ty(),
                scale * s.widthPx(),
                end);
        if (line.isEmpty()
            || end
            || Numbers.length(
                    mark.x() - line.get(line.size() - 1).x(),
                    mark.y() - line.get(line.size() - 1).y())
                > SPACING - 0.5) {
          line.add(mark);
        }
      }
      marks.addAll(line.size() < SHORTEST_LINE ? List.of() : line);
    }
    marks.forEach(
        mark ->
            near.disc(
                mark.x() + DIAGONAL / 2,
                mark.y() + DIAGONAL / 2,
                SPACING + NEAR_PER_WIDTH * mark.width()));
    byHeight = marks.stream().sorted(Comparator.comparingDouble(Mark::y)).toArray(Mark[]::new);
    heights = Stream.of(byHeight).mapToDouble(Mark::y).toArray();
    grid = new PixelGrid((int) DIAGONAL / 2, (int) DIAGONAL / 2, cells(Mark::x), cells(Mark::y));
  }

  private float[] cells(ToDoubleFunction<Mark> coordinate) {
    return Network.cues(
        marks.stream().mapToDouble(mark -> cell(coordinate.applyAsDouble(mark))).toArray());
  }

  private static double cell(double coordinate) {
    return (coordinate + DIAGONAL / 2) / 2;
  }

  public List<Mark> marks() {
    return marks;
  }

  public boolean contains(double u, double v) {
    return Math.abs(u) < halfWidth && Math.abs(v) < halfHeight;
  }

  /** Whether a place is inside a silhouette, where no line can show. */
  public boolean hides(double u, double v) {

    return silhouette.isPresent()
        && silhouette.get().isSilhouetted(u / scale + lens.cx(), v / scale + lens.cy());
  }

  public boolean isNearLine(double u, double v) {
    return near.get(u + DIAGONAL / 2, v + DIAGONAL / 2);
  }

  /** The marks between two heights. */
  public List<Mark> between(double top, double bottom) {
    return Arrays.asList(byHeight).subList(firstBelow(top), firstBelow(bottom));
  }

  private int firstBelow(double height) {
    int found = Arrays.binarySearch(heights, height);
    return found >= 0 ? found : -found - 1;
  }

  /**
   * The nearest mark within reach that runs about the given way, or any way if that is zero; or the
   * nearest such end.
   */
  public @Nullable Mark nearest(
      double u, double v, double tx, double ty, double reach, boolean end, int[] buffer) {
    Mark best = null;
    double least = reach * reach + SPACING * SPACING / 4;
    for (int k = grid.near(cell(u), cell(v), (reach + SPACING) / 2, buffer) - 1; k >= 0; k--) {
      Mark mark = marks.get(buffer[k]);
      double squared = Numbers.square(mark.x() - u) + Numbers.square(mark.y() - v);
      if (squared < least
          && Math.abs(mark.tx() * ty - mark.ty() * tx) < MOST_SINE
          && (!end || mark.end())) {
        least = squared;
        best = mark;
      }
    }
    return best;
  }
}
