package ramify.blade;

import java.util.ArrayList;
import java.util.List;
import ramify.mask.Contour;
import ramify.math.Numbers;
import ramify.view.Projector;

/**
 * What one view's silhouette says of a blade. A vertex outside the mask is drawn in. A piece of the
 * outline that no other organ explains draws the nearest part of the blade out. Inside the mask,
 * and behind the pot, the view says nothing.
 */
public final class EdgeGaps {
  /** The error of an outline, with the waves that a blade's three lines cannot follow. */
  private static final double SIGMA_PX = 2;

  /** An outline shows the crests of those waves, so the edge lies this far inside it. */
  private static final double INSET_PX = 0.4;

  /** Those errors are shared over this many pixels, so denser points add no evidence. */
  private static final double INDEPENDENT_PX = 12;

  /** The outline is sought within so many times the scale of the gaps. */
  private static final double REACH = 4;

  /** An outline is another organ's if that covers a place this far inside it, or a third of it. */
  private static final double EXPLAINED_PX = 3;

  /** The nearest part of a blade is sought in stretches of so many vertices. */
  private static final int STRETCH = 3 * Blade.LINES;

  /** The values of a stretch's box. */
  private static final int BOX = 4;

  /** An outline faces the blade if the way to it is within 60° of its normal. */
  private static final int FACING = 4;

  /**
   * A site that wants a vertex moved in the image.
   *
   * @param nx with {@code ny}, the unit direction that it measures
   */
  public record Gap(int vertex, double nx, double ny, double pixels, double precision) {}

  private final Coverage others;
  private final double scalePx;
  private final double[] us;
  private final double[] vs;

  /** For each stretch of the blade, its image's middle and half its width and height. */
  private final double[] boxes;

  private final List<Gap> gaps = new ArrayList<>();

  private EdgeGaps(Blade blade, Coverage others, double scalePx) {
    this.others = others;
    this.scalePx = scalePx;
    us = new double[blade.size()];
    vs = new double[blade.size()];
    boxes = new double[BOX * (blade.size() / STRETCH + 1)];
  }

  /**
   * The sites of a blade as it stands in the view.
   *
   * @param others the view with every other organ drawn
   * @param scalePx a gap that is much wider than this is taken for something else, and weighs less
   */
  public static List<Gap> of(Blade blade, Coverage others, Contour contour, double scalePx) {
    EdgeGaps found = new EdgeGaps(blade, others, scalePx);
    Projector at = others.projector();
    double left = Double.MAX_VALUE;
    double top = Double.MAX_VALUE;
    double right = 0;
    double bottom = 0;
    double spacing = blade.length() / (blade.stations() - 1);
    for (int i = 0; i < blade.size(); i++) {
      boolean inFrame = at.project(blade.vertex(i));
      found.us[i] = at.u();
      found.vs[i] = at.v();
      left = Math.min(left, at.u());
      right = Math.max(right, at.u());
      top = Math.min(top, at.v());
      bottom = Math.max(bottom, at.v());
      double outside = others.mask().distance(at.u(), at.v()) + INSET_PX;
      if (inFrame && outside > 0 && !others.mayHide(blade.vertex(i))) {
        found.add(
            i,
            Contour.nearest(others.mask(), at.u(), at.v()),
            -outside,
            spacing * at.pixelsPerMm());
      }
    }
    for (int first = 0; first < blade.size(); first += STRETCH) {
      found.bound(first);
    }
    double reach = REACH * scalePx;
    contour
        .within(left - reach, top - reach, right + reach, bottom + reach)
        .forEach(found::drawOut);
    return found.gaps;
  }

  private void bound(int first) {
    int end = Math.min(us.length, first + STRETCH + Blade.LINES);
    for (int axis = 0; axis < 2; axis++) {
      double[] places = axis == 0 ? us : vs;
      double low = places[first];
      double high = low;
      for (int i = first + 1; i < end; i++) {
        low = Math.min(low, places[i]);
        high = Math.max(high, places[i]);
      }
      boxes[BOX * (first / STRETCH) + axis] = (low + high) / 2;
      boxes[BOX * (first / STRETCH) + 2 + axis] = (high - low) / 2;
    }
  }

  /** The squared distance from a point to the box of the stretch that begins at a vertex. */
  private double toStretch(Contour.Point point, int first) {
    int box = BOX * (first / STRETCH);
    double x = Math.abs(point.u() - boxes[box]) - boxes[box + 2];
    double y = Math.abs(point.v() - boxes[box + 1]) - boxes[box + 3];
    return (x > 0 ? x * x : 0) + (y > 0 ? y * y : 0);
  }

  private void drawOut(Contour.Point point) {
    if (isExplained(point, EXPLAINED_PX / 3) || isExplained(point, EXPLAINED_PX)) {
      return;
    }
    double least = Numbers.square(REACH * scalePx);
    int vertex = -1;
    double gap = 0;
    for (int first = 0; first < us.length; first += STRETCH) {
      int end =
          toStretch(point, first) > least
              ? first
              : Math.min(first + STRETCH, us.length - Blade.LINES);
      for (int from = first; from < end; from++) {
        double x = point.u() - us[from];
        double y = point.v() - vs[from];
        double dx = us[from + Blade.LINES] - us[from];
        double dy = vs[from + Blade.LINES] - vs[from];
        double length2 = dx * dx + dy * dy + Numbers.TINY;

        double share = Numbers.clamp((x * dx + y * dy) / length2, 0, 1);
        x -= share * dx;
        y -= share * dy;
        if (x * x + y * y < least) {
          least = x * x + y * y;
          vertex = share < 0.5 ? from : from + Blade.LINES;
          gap = x * point.nx() + y * point.ny();
        }
      }
    }
    // An outline that faces away from the blade, or lies beyond another organ, is not the blade's.
    if (gap > INSET_PX && FACING * gap * gap >= least && !isExplained(point, gap / 2)) {
      add(vertex, point, gap - INSET_PX, Contour.SPACING_PX);
    }
  }

  private boolean isExplained(Contour.Point point, double depth) {
    return others.covers(point.u() - depth * point.nx(), point.v() - depth * point.ny());
  }

  /** The likelihood is Cauchy's, so the site's precision falls with the gap. */
  private void add(int vertex, Contour.Point point, double pixels, double lengthPx) {
    double precision =
        lengthPx
            / INDEPENDENT_PX
            / Numbers.square(SIGMA_PX)
            / (1 + Numbers.square(pixels / scalePx));
    gaps.add(new Gap(vertex, point.nx(), point.ny(), pixels, precision));
  }
}
