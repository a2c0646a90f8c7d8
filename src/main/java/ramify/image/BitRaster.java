package ramify.image;

import java.util.Arrays;
import ramify.math.Numbers;

/** A binary image with cells of 2×2 pixels. Everything outside it reads as false. */
public final class BitRaster {
  private final int columns;
  private final int rows;
  private final long[] bits;

  public BitRaster(int widthPx, int heightPx) {
    columns = (widthPx + 1) / 2;
    rows = (heightPx + 1) / 2;
    bits = new long[(columns * rows + 63) / 64];
  }

  public boolean get(double x, double y) {
    if (!(x >= 0 && y >= 0 && x < 2 * columns - 1 && y < 2 * rows - 1)) {
      return false;
    }
    int cell = ((int) (y + 0.5) >> 1) * columns + ((int) (x + 0.5) >> 1);
    return (bits[cell >> 6] & (1L << cell)) != 0;
  }

  /** Sets the cell that holds a pixel of the image. */
  public void set(int x, int y) {
    int cell = (y >> 1) * columns + (x >> 1);
    bits[cell >> 6] |= 1L << cell;
  }

  /** Sets the cells whose centres lie in a disc. */
  public void disc(double x, double y, double radius) {
    int lastRow = Math.min(rows - 1, (int) Math.floor((y + radius - 0.5) / 2));
    for (int row = Math.max(0, (int) Math.ceil((y - radius - 0.5) / 2)); row <= lastRow; row++) {
      double half = Math.sqrt(Math.max(0, radius * radius - Numbers.square(2 * row + 0.5 - y)));
      int last = Math.min(columns - 1, (int) Math.floor((x + half - 0.5) / 2));
      for (int column = Math.max(0, (int) Math.ceil((x - half - 0.5) / 2));
          column <= last;
          column++) {
        set(2 * column, 2 * row);
      }
    }
  }

  /** Sets the cells that a triangle touches, given its corners as x and y. */
  public void triangle(double[] a, double[] b, double[] c) {
    double[][] corners = {a, b, c, a};
    int lastRow =
        Math.min(rows - 1, (int) Math.floor((Math.max(a[1], Math.max(b[1], c[1])) + 0.5) / 2));
    for (int row = Math.max(0, (int) Math.floor((Math.min(a[1], Math.min(b[1], c[1])) + 0.5) / 2));
        row <= lastRow;
        row++) {
      double left = Double.MAX_VALUE;
      double right = -Double.MAX_VALUE;
      double y = 2 * row + 0.5;
      for (int k = 0; k < 3; k++) {
        double[] from = corners[k];
        double[] to = corners[k + 1];
        if ((from[1] - y) * (to[1] - y) <= 0 || Math.abs(from[1] - y) <= 1) {
          double x =
              from[0]
                  + (to[0] - from[0])
                      * ((from[1] - y) * (to[1] - y) < 0 ? (y - from[1]) / (to[1] - from[1]) : 0);
          left = Math.min(left, x);
          right = Math.max(right, x);
        }
      }
      for (int column = Math.max(0, (int) Math.floor((left + 0.5) / 2)),
              last = Math.min(columns - 1, (int) Math.floor((right + 0.5) / 2));
          column <= last;
          column++) {
        set(2 * column, 2 * row);
      }
    }
  }

  /** Sets what another raster of this size has set. */
  public void add(BitRaster other) {
    for (int i = 0; i < bits.length; i++) {
      bits[i] |= other.bits[i];
    }
  }

  public void clear() {
    Arrays.fill(bits, 0);
  }
}
