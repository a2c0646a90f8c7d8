package ramify.ridge;

import boofcv.struct.image.GrayF32;
import ramify.image.BitRaster;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * How far each pixel's colour lies from the backdrop around it. Whatever the colours, a stem is
 * then a bright ridge, even where it passes from black cloth to white paper.
 *
 * <p>The backdrop is the median colour of a window around each tile corner. A pixel is compared
 * with the nearest in colour of its tile's four corners, so the border between two backdrops stays
 * dark.
 */
public final class Saliency {
  /** Side of a tile in pixels. The median's window is twice that, well above any stem's width. */
  public static final int TILE = 32;

  private static final int MEDIAN_STRIDE = 6;

  /** Corners closer than this in colour are one backdrop with a gradient. */
  private static final float SAME_BACKDROP = 24;

  /** A tile is plain unless it holds a step of this many times the usual tile's largest. */
  private static final double PLAIN_MARGIN = 1.6;

  /** Bounds on that step, in grey levels: below is quantisation, above may be a stem. */
  private static final int FAINTEST_STEP = 6;

  private static final int CLEAREST_STEP = 24;

  /** A tile is scanned along every so many rows and columns, for steps across so many pixels. */
  private static final int SCANNED_EVERY = 8;

  private static final int STEP_PX = 3;

  /**
   * A thin line is sought where the squared distance from the main backdrop is so many times the
   * local one.
   */
  private static final float CLUTTERED = 1.5f;

  /** The values of a byte. */
  private static final int LEVELS = 256;

  private final Photo photo;
  private final float[] main;

  private final int columns;
  private final int rows;
  private final float[][] corners;
  private final boolean[] busy;
  private final GrayF32 image;

  Saliency(Photo photo) {
    this.photo = photo;
    columns = (photo.width() + TILE - 1) / TILE;
    rows = (photo.height() + TILE - 1) / TILE;
    corners = new float[(columns + 1) * (rows + 1)][];
    image = new GrayF32(photo.width(), photo.height());
    main = median(0, 0, photo.width(), photo.height(), TILE / 2);
    ThinLines thin = new ThinLines(photo);
    busy = busyTiles();
    for (int tile = 0; tile < busy.length; tile++) {
      if (nearBusy(tile % columns, tile / columns)) {
        fill(tile % columns, tile / columns, thin);
      }
    }
  }

  GrayF32 image() {
    return image;
  }

  /** The median colour of the whole image, as red, green and blue. */
  Vec3 mainColour() {
    return new Vec3(main[0], main[1], main[2]);
  }

  /** Whether the tile of a pixel holds anything but plain backdrop. */
  boolean isBusy(int x, int y) {
    return busy[y / TILE * columns + x / TILE];
  }

  /** Whether a pixel's saliency has been computed. The rest is plain backdrop, and reads as 0. */
  public boolean isKnown(int x, int y) {
    return nearBusy(x / TILE, y / TILE);
  }

  /**
   * Where a stem could be hidden: on anything that stands out, or is not the frame's main backdrop.
   */
  BitRaster obstacles(double threshold) {
    BitRaster raster = new BitRaster(photo.width(), photo.height());

    byte[] rgb = photo.rgb();
    for (int y = 0; y < photo.height(); y += 2) {
      for (int left = 0; left < photo.width(); left += TILE) {
        boolean uniform = !isBusy(left, y);
        if (uniform && differs(rgb, y * photo.width() + left, main) < 4 * threshold * threshold) {
          continue;
        }
        for (int x = left; x < Math.min(left + TILE, photo.width()); x += 2) {
          int i = y * photo.width() + x;
          if (image.data[i] > threshold || differs(rgb, i, main) > 4 * threshold * threshold) {
            raster.set(x, y);
          }
        }
      }
    }
    return raster;
  }

  private static float differs(byte[] rgb, int pixel, float[] colour) {
    return Contrast.squared(
        (rgb[3 * pixel + 2] & 255) - colour[2],
        (rgb[3 * pixel + 1] & 255) - colour[1],
        (rgb[3 * pixel] & 255) - colour[0]);
  }

  /** The cheap first rejection: most tiles have no sharp step, and nothing later reads them. */
  private boolean[] busyTiles() {
    double[] steps = new double[columns * rows];
    for (int tile = 0; tile < steps.length; tile++) {
      steps[tile] = largestStep(tile % columns * TILE, tile / columns * TILE);
    }
    double threshold =
        Numbers.clamp(
            PLAIN_MARGIN * Numbers.quantile(steps.clone(), steps.length, 0.5),
            FAINTEST_STEP,
            CLEAREST_STEP);
    boolean[] found = new boolean[steps.length];
    for (int tile = 0; tile < steps.length; tile++) {
      found[tile] = steps[tile] > threshold;
    }
    return found;
  }

  /** Scans every eighth row and column, which any line through the tile must cross. */
  private int largestStep(int left, int top) {
    int width = photo.width();
    int right = Math.min(left + TILE, width - STEP_PX);
    int bottom = Math.min(top + TILE, photo.height() - STEP_PX);
    int largest = 0;
    for (int y = top + 3; y < bottom; y += SCANNED_EVERY) {
      largest = Math.max(largest, largestStep(y * width + left, 1, right - left));
    }
    for (int x = left + 3; x < right; x += SCANNED_EVERY) {
      largest = Math.max(largest, largestStep(top * width + x, width, bottom - top));
    }
    return largest;
  }

  private int largestStep(int first, int stride, int count) {
    byte[] rgb = photo.rgb();
    int largest = 0;
    for (int k = 0, i = 3 * first, ahead = 3 * STEP_PX * stride; k < count; k++, i += 3 * stride) {
      int red = (rgb[i] & 255) - (rgb[i + ahead] & 255);
      int green = (rgb[i + 1] & 255) - (rgb[i + ahead + 1] & 255);
      int blue = (rgb[i + 2] & 255) - (rgb[i + ahead + 2] & 255);
      largest =
          Math.max(largest, Math.max(Math.abs(green), Math.max(Math.abs(blue), Math.abs(red))));
    }
    return largest;
  }

  private boolean nearBusy(int column, int row) {
    for (int r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++) {
      for (int c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++) {
        if (busy[r * columns + c]) {
          return true;
        }
      }
    }
    return false;
  }

  private void fill(int column, int row, ThinLines thin) {
    float[] a = corner(column, row);
    float[] b = corner(column + 1, row);
    float[] c = corner(column, row + 1);
    float[] d = corner(column + 1, row + 1);
    boolean smooth = alike(a, b) && alike(a, c) && alike(b, d) && alike(c, d);
    float[][] backdrops = {a, b, c, d};
    float[] here = new float[3];
    float[] slope = new float[3];
    int count = Math.min(TILE, photo.width() - column * TILE);
    if (!smooth) {
      thin.measure(column * TILE, row * TILE);
    }
    for (int y = row * TILE; y < Math.min((row + 1) * TILE, photo.height()); y++) {
      if (smooth) {
        float down = (y - row * TILE) / (float) TILE;
        for (int k = 0; k < 3; k++) {
          here[k] = a[k] + down * (c[k] - a[k]);
          slope[k] = (b[k] + down * (d[k] - b[k]) - here[k]) / TILE;
        }
        fillRow(y * photo.width() + column * TILE, count, here, slope);
      } else {
        fillClutteredRow(column * TILE, y, count, backdrops, thin);
      }
    }
  }

  /**
   * In clutter a corner may have the stem's own colour. A pixel then still stands out if it lies on
   * a thin line, unless it is a gap through which the main backdrop shows.
   */
  private void fillClutteredRow(int left, int y, int count, float[][] backdrops, ThinLines thin) {
    byte[] rgb = photo.rgb();
    int margin = ThinLines.SIDE;
    boolean inside = y >= margin && y < photo.height() - margin;
    for (int x = left, i = y * photo.width() + left; x < left + count; x++, i++) {
      float nearest =
          least(
              least(differs(rgb, i, backdrops[0]), differs(rgb, i, backdrops[1])),
              least(differs(rgb, i, backdrops[2]), differs(rgb, i, backdrops[3])));
      float known = (float) Math.sqrt(nearest);
      float most = differs(rgb, i, main);
      if (most >= CLUTTERED * known * known
          && inside
          && x >= margin
          && x < photo.width() - margin) {
        known = Math.max(known, (float) Math.sqrt(least(thin.at(x - left, y % TILE), most)));
      }
      image.data[i] = known;
    }
  }

  private void fillRow(int first, int count, float[] start, float[] slope) {
    byte[] rgb = photo.rgb();
    for (int k = 0, i = 3 * first; k < count; k++, i += 3) {
      image.data[first + k] =
          (float)
              Math.sqrt(
                  Contrast.squared(
                      (rgb[i + 2] & 255) - start[2] - k * slope[2],
                      (rgb[i + 1] & 255) - start[1] - k * slope[1],
                      (rgb[i] & 255) - start[0] - k * slope[0]));
    }
  }

  /** Without the care for NaN that makes {@link Math#min} slow. */
  private static float least(float a, float b) {
    return a < b ? a : b;
  }

  private static boolean alike(float[] a, float[] b) {
    return Contrast.squared(a[2] - b[2], a[1] - b[1], a[0] - b[0]) < SAME_BACKDROP * SAME_BACKDROP;
  }

  private float[] corner(int column, int row) {
    int i = row * (columns + 1) + column;
    if (corners[i] == null) {
      corners[i] =
          median(
              (column - 1) * TILE,
              (row - 1) * TILE,
              (column + 1) * TILE,
              (row + 1) * TILE,
              MEDIAN_STRIDE);
    }
    return corners[i];
  }

  private float[] median(int left, int top, int right, int bottom, int stride) {
    int[] histogram = new int[3 * LEVELS];
    int count = 0;
    for (int y = Math.max(0, top); y < Math.min(bottom, photo.height()); y += stride) {
      for (int x = Math.max(0, left); x < Math.min(right, photo.width()); x += stride, count++) {
        for (int k = 0; k < 3; k++) {
          histogram[LEVELS * k + (photo.rgb()[3 * (y * photo.width() + x) + k] & 255)]++;
        }
      }
    }
    float[] median = new float[3];
    for (int k = 0; k < 3; k++) {
      int level = 0;
      for (int seen = histogram[LEVELS * k];
          2 * seen < count;
          seen += histogram[LEVELS * k + level]) {
        level++;
      }
      median[k] = level;
    }
    return median;
  }
}
