package ramify.mask;

import java.util.ArrayList;
import java.util.List;
import ramify.math.Numbers;

/** A mask's outline, as points that are about {@link #SPACING_PX} apart. Immutable. */
public final class Contour {
  /** One point is taken from each square of so many cells that the outline crosses. */
  private static final int BLOCK = 3;

  public static final double SPACING_PX = 0.8 * BLOCK * Mask.CELL;

  /** A point, and the unit direction out of the plant. */
  public record Point(double u, double v, double nx, double ny) {}

  private final List<List<Point>> rows = new ArrayList<>();

  /** Traces a mask. The frame's edge is no part of the outline. */
  public Contour(Mask mask) {
    for (int top = 1; top + BLOCK < mask.rows(); top += BLOCK) {
      List<Point> row = new ArrayList<>();
      for (int left = 1; left + BLOCK < mask.columns(); left += BLOCK) {
        int middle = (top + BLOCK / 2) * mask.columns() + left + BLOCK / 2;
        if (Math.abs(mask.distance(middle)) <= BLOCK * Mask.CELL / 2.0) {
          double u = Mask.CELL * (left + BLOCK / 2) + 0.5;
          double v = Mask.CELL * (top + BLOCK / 2) + 0.5;
          row.add(nearest(mask, u, v));
        }
      }
      rows.add(row);
    }
  }

  /** The point of the outline that is nearest a place, by the slope of the distance there. */
  public static Point nearest(Mask mask, double u, double v) {
    double nx = mask.distance(u + Mask.CELL, v) - mask.distance(u - Mask.CELL, v);
    double ny = mask.distance(u, v + Mask.CELL) - mask.distance(u, v - Mask.CELL);
    double length = Numbers.length(nx, ny) + Numbers.TINY;
    double distance = mask.distance(u, v);
    return new Point(
        u - distance * nx / length, v - distance * ny / length, nx / length, ny / length);
  }

  /** The points in a box. */
  public List<Point> within(double left, double top, double right, double bottom) {
    List<Point> found = new ArrayList<>();
    int last = Math.min(rows.size() - 1, (int) (bottom / (BLOCK * Mask.CELL)));
    for (int row = Math.max(0, (int) (top / (BLOCK * Mask.CELL)) - 1); row <= last; row++) {
      for (Point point : rows.get(row)) {
        if (point.u() >= left && point.u() <= right) {
          found.add(point);
        }
      }
    }
    return found;
  }
}
