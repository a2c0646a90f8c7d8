package ramify.vision;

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
  void set(int x, int y) {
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
}
