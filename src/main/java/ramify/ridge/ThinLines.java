package ramify.ridge;

import java.util.Arrays;
import java.util.stream.IntStream;
import ramify.image.Photo;

/**
 * How far each pixel of a tile differs from two opposite neighbours that are alike. The loops run
 * over whole planes of one colour and have no branches, so the compiler vectorises them. Not
 * thread-safe.
 */
final class ThinLines {
  /** How far to either side of a thick line the surroundings are read, in pixels. */
  static final int SIDE = 11;

  /** The same for a thin line. */
  private static final int NEAR_SIDE = 4;

  /** A patch is a tile with that margin. */
  private static final int PATCH = Saliency.TILE + 2 * SIDE;

  /** The tile's first pixel in its patch, and the way from there to beyond its last. */
  private static final int FIRST = SIDE * PATCH + SIDE;

  private static final int SPAN = PATCH * PATCH - 2 * FIRST;

  /** Across, down and along both diagonals. */
  private static final int[] STEPS =
      IntStream.of(NEAR_SIDE, SIDE)
          .flatMap(
              r -> IntStream.of(r, r * PATCH, 3 * r / 4 * (PATCH + 1), 3 * r / 4 * (PATCH - 1)))
          .toArray();

  private final Photo photo;

  /** Each has a plane for blue, green and red. */
  private final float[][] patch = new float[3][PATCH * PATCH];

  private final float[][] own = new float[3][SPAN];
  private final float[][] ahead = new float[3][SPAN];
  private final float[][] behind = new float[3][SPAN];
  private final float[] toAhead = new float[SPAN];
  private final float[] toBehind = new float[SPAN];
  private final float[] between = new float[SPAN];
  private final float[] best = new float[SPAN];

  ThinLines(Photo photo) {
    this.photo = photo;
  }

  /** Measures the tile with this corner. */
  void measure(int left, int top) {
    for (int y = Math.max(0, top - SIDE); y < Math.min(photo.height(), top - SIDE + PATCH); y++) {
      int from = Math.max(0, left - SIDE);
      unpack(
          y * photo.width() + from,
          Math.min(photo.width(), left - SIDE + PATCH) - from,
          FIRST + (y - top) * PATCH + from - left);
    }
    shift(0, own);
    Arrays.fill(best, 0);
    for (int step : STEPS) {
      shift(step, ahead);
      shift(-step, behind);
      squares(own, ahead, toAhead);
      squares(own, behind, toBehind);
      squares(ahead, behind, between);
      keepBest();
    }
  }

  /** The squared contrast at a place in the tile, which must lie {@link #SIDE} inside the frame. */
  float at(int x, int y) {
    return best[y * PATCH + x];
  }

  private void unpack(int pixel, int count, int first) {
    byte[] rgb = photo.rgb();
    for (int i = first, k = 3 * pixel; i < first + count; i++, k += 3) {
      patch[0][i] = rgb[k + 2] & 255;
      patch[1][i] = rgb[k + 1] & 255;
      patch[2][i] = rgb[k] & 255;
    }
  }

  private void shift(int step, float[][] into) {
    for (int plane = 0; plane < patch.length; plane++) {
      System.arraycopy(patch[plane], FIRST + step, into[plane], 0, SPAN);
    }
  }

  private static void squares(float[][] one, float[][] other, float[] into) {
    float[] blue = one[0];
    float[] green = one[1];
    float[] red = one[2];
    float[] theirBlue = other[0];
    float[] theirGreen = other[1];
    float[] theirRed = other[2];
    for (int i = 0; i < SPAN; i++) {
      into[i] =
          Contrast.squared(blue[i] - theirBlue[i], green[i] - theirGreen[i], red[i] - theirRed[i]);
    }
  }

  private void keepBest() {
    for (int i = 0; i < SPAN; i++) {
      best[i] = Math.max(best[i], Math.min(toAhead[i], toBehind[i]) - 0.5f * between[i]);
    }
  }
}
