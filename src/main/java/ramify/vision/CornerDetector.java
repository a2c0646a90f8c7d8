package ramify.vision;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.Photo;
import ramify.tree.Vec3;

/**
 * Finds {@link Corner}s at two sizes, as peaks of the Hessian's determinant, which a shear does not
 * change. BoofCV's own descriptors allow for rotation and scale, and not for shear.
 */
final class CornerDetector {

  /** A level is so many times the root of the brightness and this offset. */
  private static final int LEVEL_GAIN = 16;

  private static final int DARK = 8;

  /** The most corners of each size, which is twice the one before. */
  private static final int[] MOST = {2200, 800};

  /** The blur that looks are read from, and the further one that peaks are sought in. */
  private static final double LOOK_SIGMA = 0.7;

  private static final double PEAK_SIGMA = 1.2;

  /** A peak's curvature is at least this, in the levels of {@link #LEVELS} per square pixel. */
  private static final float FAINTEST = 0.6f;

  /**
   * The determinant over the squared trace is 1/4 for a round spot, and less than this on a line.
   */
  private static final float ROUNDNESS = 0.06f;

  /** A look's places lie within this many pixels, and within the second after a shear. */
  private static final int RADIUS = 9;

  private static final int MARGIN = 15;

  /** The same measure of the gradients within so many pixels is less than this on an edge. */
  private static final int WINDOW = 5;

  private static final float STRAIGHT = 0.02f;

  /** Each shear comes with this share of the opposite one across it, as from a camera 25° up. */
  private static final double COUNTER_SHEAR = 0.17;

  private static final double[] SHEARS = {0.4, -0.4, 0.8, -0.8};

  /** The square root of the brightness, in which noise is about even. By the sum of a pixel. */
  private static final float[] LEVELS = new float[3 * 255 + 1];

  /** For each look, the offsets of its places. Those across a shear serve a picture on its side. */
  private static final List<Pixel[]> PLACES = new ArrayList<>();

  static {
    for (int sum = 0; sum < LEVELS.length; sum++) {
      LEVELS[sum] = (float) (LEVEL_GAIN * Math.sqrt(sum / 3.0 + DARK));
    }
    PLACES.add(places(0, 0));
    for (double shear : SHEARS) {
      PLACES.add(places(shear, -COUNTER_SHEAR * shear));
      PLACES.add(places(-COUNTER_SHEAR * shear, shear));
    }
  }

  private final GrayF32 image;
  private final int width;
  private final float[] strengths;
  private final float[] samples = new float[Corner.WORDS * Long.SIZE];

  private CornerDetector(GrayF32 grey) {
    width = grey.width;
    image = BlurImageOps.gaussian(grey, null, LOOK_SIGMA, 2, null);
    float[] smooth = BlurImageOps.gaussian(image, null, PEAK_SIGMA, 3, null).data;
    strengths = new float[smooth.length];
    for (int y = 1; y < grey.height - 1; y++) {
      measureRow(smooth, y * width + 1);
    }
  }

  /** A sunflower's spiral for each word, a quarter turn on from the last word's. */
  private static Pixel[] places(double shearX, double shearY) {
    return IntStream.range(0, Corner.WORDS * Long.SIZE)
        .mapToObj(
            bit -> {
              int seed = bit % Long.SIZE;
              int quarters = bit / Long.SIZE + seed;
              double radius = RADIUS * Math.sqrt((seed + 0.5) / Long.SIZE);
              double angle = Math.PI / 2 * (quarters + seed * (3 - Math.sqrt(5)) / 2);
              double x = radius * Math.cos(angle);
              double y = radius * Math.sin(angle);
              return new Pixel(x + shearX * y, y + shearY * x);
            })
        .toArray(Pixel[]::new);
  }

  /** Each size's strongest first. */
  static List<Corner> detect(Photo photo, Lens lens) {
    GrayF32 grey = new GrayF32(photo.width(), photo.height());
    byte[] rgb = photo.rgb();
    for (int i = 0; i < grey.data.length; i++) {
      grey.data[i] = LEVELS[(rgb[3 * i] & 255) + (rgb[3 * i + 1] & 255) + (rgb[3 * i + 2] & 255)];
    }
    List<Corner> corners = new ArrayList<>();
    for (int level = 0;
        level < MOST.length && Math.min(grey.width, grey.height) > 2 * MARGIN;
        level++) {
      CornerDetector detector = new CornerDetector(grey);
      for (int pixel : detector.peaks(MOST[level])) {
        corners.add(detector.describe(pixel, 1 << level, lens));
      }
      GrayF32 half = new GrayF32((grey.width + 1) / 2, (grey.height + 1) / 2);
      AverageDownSampleOps.down(grey, 2, half);
      grey = half;
    }
    return List.copyOf(corners);
  }

  private void measureRow(float[] s, int first) {
    for (int i = first; i < first + width - 2; i++) {
      float xx = s[i - 1] + s[i + 1] - 2 * s[i];
      float yy = s[i - width] + s[i + width] - 2 * s[i];
      float xy = (s[i - width - 1] + s[i + width + 1] - s[i - width + 1] - s[i + width - 1]) / 4;
      float determinant = xx * yy - xy * xy;
      // All ones if it is round. In noise, a branch would be guessed wrong half of the time.
      int round =
          Float.floatToRawIntBits(ROUNDNESS * (xx + yy) * (xx + yy) - determinant)
              >> (Integer.SIZE - 1);
      strengths[i] = Float.intBitsToFloat(Float.floatToRawIntBits(determinant) & round);
    }
  }

  private int[] peaks(int most) {
    IntStream.Builder peaks = IntStream.builder();
    for (int row = MARGIN; row < image.height - MARGIN; row++) {
      addPeaks(row * width + MARGIN, (row + 1) * width - MARGIN, peaks);
    }
    return peaks
        .build()
        .mapToLong(i -> (long) -Float.floatToIntBits(strengths[i]) << Integer.SIZE | i)
        .sorted()
        .mapToInt(key -> (int) key)
        .filter(pixel -> !isOnEdge(pixel))
        .limit(most)
        .toArray();
  }

  private void addPeaks(int from, int to, IntStream.Builder peaks) {
    for (int i = from; i < to; i++) {
      if (strengths[i] >= FAINTEST * FAINTEST
          && strengths[i] >= strengths[i + 1]
          && strengths[i] > strengths[i - 1]
          && isPeak(i)) {
        peaks.add(i);
      }
    }
  }

  private boolean isPeak(int i) {
    for (int row = i - 2 * width; row <= i + 2 * width; row += width) {
      for (int other = row - 2; other <= row + 2; other++) {
        if (strengths[other] > strengths[i] || (strengths[other] == strengths[i] && other < i)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * By the structure tensor. The steps of pixels along an edge are peaks too, and all look alike.
   */
  private boolean isOnEdge(int pixel) {
    float[] s = image.data;
    float xx = 0;
    float yy = 0;
    float xy = 0;
    for (int row = pixel - WINDOW * width; row <= pixel + WINDOW * width; row += width) {
      for (int i = row - WINDOW; i <= row + WINDOW; i++) {
        float dx = s[i + 1] - s[i - 1];
        float dy = s[i + width] - s[i - width];
        xx += dx * dx;
        yy += dy * dy;
        xy += dx * dy;
      }
    }
    return xx * yy - xy * xy < STRAIGHT * (xx + yy) * (xx + yy);
  }

  /** Of the parabola through a peak and its two neighbours, from the peak. */
  private double vertex(int i, int step) {
    double before = strengths[i - step];
    double after = strengths[i + step];
    return (after - before) / (2 * (2 * strengths[i] - before - after));
  }

  private Corner describe(int pixel, int size, Lens lens) {
    int row = pixel / width;
    double x = pixel % width + vertex(pixel, 1);
    double y = row + vertex(pixel, width);
    long[] looks = new long[Corner.WORDS * PLACES.size()];
    for (int look = 0; look < PLACES.size(); look++) {
      float mean = sample(x, y, PLACES.get(look));
      for (int word = 0; word < Corner.WORDS; word++) {
        looks[Corner.WORDS * look + word] = above(mean, word * Long.SIZE);
      }
    }
    Vec3 ray = lens.ray(new Pixel((x + 0.5) * size - 0.5, (y + 0.5) * size - 0.5));
    return new Corner(
        lens.fx() * ray.x() + lens.cx(), lens.fy() * ray.y() + lens.cy(), size, looks);
  }

  /** A bit for each sample from one on. It is a difference's sign, which needs no branch. */
  private long above(float level, int first) {
    long bits = 0;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      bits |=
          (long) (Float.floatToRawIntBits(level - samples[first + bit]) >>> (Integer.SIZE - 1))
              << bit;
    }
    return bits;
  }

  /** Reads the image about a place into {@link #samples}, and returns their mean. */
  private float sample(double x, double y, Pixel[] places) {
    float[] s = image.data;
    float sum = 0;
    for (int k = 0; k < samples.length; k++) {
      float u = (float) (x + places[k].x());
      float v = (float) (y + places[k].y());
      int i = ((int) v) * width + (int) u;
      float upper = s[i] + (u - (int) u) * (s[i + 1] - s[i]);
      float lower = s[i + width] + (u - (int) u) * (s[i + width + 1] - s[i + width]);
      samples[k] = upper + (v - (int) v) * (lower - upper);
      sum += samples[k];
    }
    return sum / samples.length;
  }
}
