package ramify.image;

import java.util.Arrays;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/** An image as red, green and blue bytes, row by row. Never changed once made. */
public record Photo(int width, int height, byte[] rgb) {
  /** Of blue, green and red bytes, which it takes over. */
  public static Photo ofBlueFirst(int width, int height, byte[] bytes) {
    for (int row = 0; row < height; row++) {
      swap(bytes, 3 * width * row, 3 * width * (row + 1));
    }
    return new Photo(width, height, bytes);
  }

  private static void swap(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i += 3) {
      byte blue = bytes[i];
      bytes[i] = bytes[i + 2];
      bytes[i + 2] = blue;
    }
  }

  /** The colour of the nearest pixel, as red, green and blue from 0 to 255. */
  public Vec3 colour(double x, double y) {
    int i =
        3
            * (Numbers.clamp((int) (y + 0.5), 0, height - 1) * width
                + Numbers.clamp((int) (x + 0.5), 0, width - 1));
    return new Vec3(rgb[i] & 255, rgb[i + 1] & 255, rgb[i + 2] & 255);
  }

  /**
   * This image mirrored left to right, top to bottom, and then about its diagonal, as far as each
   * is asked for.
   */
  public Photo flipped(boolean diagonally, boolean horizontally, boolean vertically) {
    byte[] out = new byte[rgb.length];
    for (int y = 0, from = 0; y < height; y++) {
      int row = vertically ? height - 1 - y : y;
      for (int x = 0; x < width; x++, from += 3) {
        int column = horizontally ? width - 1 - x : x;
        System.arraycopy(
            rgb, from, out, 3 * (diagonally ? column * height + row : row * width + column), 3);
      }
    }
    return diagonally ? new Photo(height, width, out) : new Photo(width, height, out);
  }

  /** This image, black wherever another is, whatever that one's size. */
  public Photo matted(Photo matte) {
    byte[] out = rgb.clone();
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (matte
                .rgb[
                3
                        * ((int) ((long) y * matte.height / height) * matte.width
                            + (int) ((long) x * matte.width / width))
                    + 1]
            == 0) {
          Arrays.fill(out, 3 * (y * width + x), 3 * (y * width + x + 1), (byte) 0);
        }
      }
    }
    return new Photo(width, height, out);
  }

  /** The means of blocks of {@code factor × factor} pixels. */
  public Photo reduced(int factor) {
    if (factor == 1) {
      return this;
    }
    int w = width / factor;
    int h = height / factor;
    byte[] out = new byte[3 * w * h];
    int[] sums = new int[3 * w];
    for (int y = 0; y < h; y++) {
      Arrays.fill(sums, 0);
      for (int row = y * factor; row < (y + 1) * factor; row++) {
        addRow(3 * width * row, factor, sums);
      }
      divide(sums, factor * factor, out, 3 * w * y);
    }
    return new Photo(w, h, out);
  }

  /** Adds so many pixels of the row that begins at a byte to each pixel of the sums. */
  private void addRow(int first, int factor, int[] sums) {
    for (int k = 0; k < factor; k++) {
      for (int i = 0, from = first + 3 * k; i < sums.length; i += 3, from += 3 * factor) {
        sums[i] += rgb[from] & 255;
        sums[i + 1] += rgb[from + 1] & 255;
        sums[i + 2] += rgb[from + 2] & 255;
      }
    }
  }

  private static void divide(int[] sums, int count, byte[] out, int first) {
    double share = 1.0 / count;
    for (int i = 0; i < sums.length; i++) {
      out[first + i] = (byte) (int) ((sums[i] + count / 2 + 0.5) * share);
    }
  }
}
