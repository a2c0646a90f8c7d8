package ramify.image;

import ramify.math.Numbers;

/** Points of an image sorted into square cells, for finding those near a place. */
public final class PixelGrid {
  private static final int CELL = 8;

  private final int columns;
  private final int rows;
  private final int[] starts;
  private final int[] members;

  /** Indexes points; those outside the image go to its border cells. */
  public PixelGrid(int width, int height, float[] xs, float[] ys) {
    columns = width / CELL + 1;
    rows = height / CELL + 1;
    starts = new int[columns * rows + 2];
    members = new int[xs.length];
    for (int i = 0; i < xs.length; i++) {
      starts[row(ys[i]) * columns + column(xs[i]) + 2]++;
    }
    for (int cell = 2; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    for (int i = 0; i < xs.length; i++) {
      members[starts[row(ys[i]) * columns + column(xs[i]) + 1]++] = i;
    }
  }

  /**
   * Fills a buffer with the points of the cells that a square touches, as far as they fit, and
   * returns their count.
   */
  public int near(double x, double y, double radius, int[] buffer) {
    int first = column(x - radius);
    int last = column(x + radius);
    int count = 0;
    for (int row = row(y - radius), end = row(y + radius); row <= end; row++) {
      for (int k = starts[row * columns + first], to = starts[row * columns + last + 1];
          k < to && count < buffer.length;
          k++) {
        buffer[count++] = members[k];
      }
    }
    return count;
  }

  private int column(double x) {
    return Numbers.clamp((int) x / CELL, 0, columns - 1);
  }

  private int row(double y) {
    return Numbers.clamp((int) y / CELL, 0, rows - 1);
  }
}
