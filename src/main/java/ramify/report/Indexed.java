package ramify.report;

import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.io.Images;
import ramify.io.PalettePng;

/**
 * Reduces a picture to 256 colours of its own. Its PNG then has a third of the samples and none of
 * the sensor's noise, which is what takes the time to compress.
 */
final class Indexed {
  private static final int COLOURS = 256;

  /**
   * Colours are counted in cells of five bits a channel. These bits of a cell's number say which of
   * 64 coarse regions it is in.
   */
  private static final int CELLS = 1 << 15;

  private static final int REGION_BITS = 0b11000_11000_11000;

  private Indexed() {}

  /** Of an image of the type {@code TYPE_3BYTE_BGR}. */
  static byte[] png(BufferedImage image) {
    byte[] bgr = Images.bytesOf(image);
    int[] counts = new int[CELLS];
    for (int i = 0; i < bgr.length; i += 3) {
      counts[cell(bgr, i)]++;
    }
    List<Integer> used =
        IntStream.range(0, CELLS)
            .filter(cell -> counts[cell] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(cell -> -counts[cell]))
            .toList();
    // Each region's commonest colour comes first, so that a thin line keeps its hue.
    Set<Integer> regions = new HashSet<>();
    int[] palette =
        Stream.concat(
                used.stream().filter(cell -> regions.add(cell & REGION_BITS)).toList().stream(),
                used.stream())
            .distinct()
            .limit(COLOURS)
            .mapToInt(Indexed::rgb)
            .toArray();
    byte[] nearest = new byte[CELLS];
    used.forEach(cell -> nearest[cell] = (byte) nearest(rgb(cell), palette));
    byte[] indices = new byte[bgr.length / 3];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = nearest[cell(bgr, 3 * i)];
    }
    return PalettePng.of(image.getWidth(), indices, palette);
  }

  private static int cell(byte[] bgr, int i) {
    return (bgr[i + 2] & 0xf8) << 7 | (bgr[i + 1] & 0xf8) << 2 | (bgr[i] & 0xf8) >> 3;
  }

  private static int rgb(int cell) {
    return (cell >> 10) << 19 | ((cell >> 5) & 31) << 11 | (cell & 31) << 3 | 0x040404;
  }

  private static int nearest(int rgb, int[] palette) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < palette.length && least > 0; i++) {
      int red = (rgb >> 16) - (palette[i] >> 16);
      int green = ((rgb >> 8) & 255) - ((palette[i] >> 8) & 255);
      int blue = (rgb & 255) - (palette[i] & 255);
      if (red * red + green * green + blue * blue < least) {
        least = red * red + green * green + blue * blue;
        best = i;
      }
    }
    return best;
  }
}
