package ramify.ridge;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ramify.image.Photo;
import ramify.math.Numbers;

/**
 * The colour edges of a photograph at half its size, to a fraction of a pixel: Canny's maxima of Di
 * Zenzo's gradient.
 *
 * <p>Levels are square roots, so that a stem still differs from a leaf where both are in shade.
 */
final class Edges {
  /**
   * Bounds on the faintest step that counts, in levels; between them it is this many times the
   * median step.
   */
  private static final double FAINTEST = 8;

  private static final double CLEAREST = 22;
  private static final double NOISE_MARGIN = 3;

  private static final int TILE = Saliency.TILE / 2;

  /** A level is so many times the root of the brightness and this offset. */
  private static final int LEVEL_GAIN = 18;

  private static final int DARK = 12;

  /** The weights of the colours in the lightness, and their sum. */
  private static final int BLUE = 3;

  private static final int GREEN = 11;
  private static final int RED = 6;
  private static final int ALL = 20;

  /** The noise is read from every so many pixels. It is prime, so no column is favoured. */
  private static final int SAMPLED_EVERY = 199;

  /** Sobel's kernel gives four times a step, and so this many times its square. */
  private static final int SOBEL_SQUARED = 16;

  /** The level of a sum of four pixels. The offset keeps the noise of black from growing. */
  private static final short[] LEVELS = new short[4 * 255 + 1];

  static {
    for (int sum = 0; sum < LEVELS.length; sum++) {
      LEVELS[sum] = (short) Math.round(LEVEL_GAIN * Math.sqrt(sum / 4.0 + DARK));
    }
  }

  /** A point of an edge, with its unit normal and the height of its step. */
  record Edge(float x, float y, float nx, float ny, float step) {}

  private final int width;
  private final int height;
  private final short[][] planes;
  private final float[] squares;
  private final int[] numbers;
  private final List<Edge> all = new ArrayList<>();
  private final float[] tensor = new float[3];
  private final double faintest;

  Edges(Photo photo, Saliency saliency) {
    width = photo.width() / 2;
    height = photo.height() / 2;
    planes = new short[3][width * height];
    squares = new float[width * height];
    numbers = new int[width * height];
    inTiles(saliency::isKnown, 0, (from, to) -> develop(photo.rgb(), photo.width(), from, to));
    faintest = Numbers.clamp(NOISE_MARGIN * medianStep(saliency), FAINTEST, CLEAREST);
    inTiles(saliency::isBusy, 1, this::measure);
    inTiles(saliency::isBusy, 2, this::findMaxima);
  }

  List<Edge> all() {
    return all;
  }

  double faintest() {
    return faintest;
  }

  boolean contains(float x, float y) {
    return x >= 0 && y >= 0 && x < width - 1 && y < height - 1;
  }

  /**
   * The edge that passes through a pixel, if any. Edges are two pixels thick here, so that no ray
   * slips through.
   */
  @Nullable Edge at(float x, float y) {
    int number = numbers[((int) (y + 0.5f)) * width + (int) (x + 0.5f)];
    return number == 0 ? null : all.get(number - 1);
  }

  private interface Where {
    boolean holds(int x, int y);
  }

  private interface Run {
    void over(int from, int to);
  }

  private void inTiles(Where where, int margin, Run run) {
    for (int y = margin; y < height - margin; y++) {
      for (int left = 0; left < width; left += TILE) {
        if (where.holds(2 * left, 2 * y)) {
          run.over(
              y * width + Math.max(margin, left),
              y * width + Math.min(width - margin, left + TILE));
        }
      }
    }
  }

  private void develop(byte[] rgb, int fullWidth, int from, int to) {
    for (int i = from, k = 6 * (from / width * fullWidth + from % width); i < to; i++, k += 6) {
      int red = level(rgb, k, 3 * fullWidth);
      int green = level(rgb, k + 1, 3 * fullWidth);
      int blue = level(rgb, k + 2, 3 * fullWidth);
      planes[0][i] = (short) ((BLUE * blue + GREEN * green + RED * red) / ALL);
      planes[1][i] = (short) ((red + green) / 2 - blue);
      planes[2][i] = (short) (red - green);
    }
  }

  private static int level(byte[] rgb, int at, int row) {
    return LEVELS[
        (rgb[at] & 255) + (rgb[at + 3] & 255) + (rgb[at + row] & 255) + (rgb[at + row + 3] & 255)];
  }

  private double medianStep(Saliency saliency) {
    double[] steps = new double[squares.length / SAMPLED_EVERY + 1];
    int count = 0;
    for (int i = width + 1; i < squares.length - width - 1; i += SAMPLED_EVERY) {
      steps[count++] =
          saliency.isKnown(2 * (i % width), 2 * (i / width)) ? Math.sqrt(gradient(i)) : 0;
    }
    return Numbers.quantile(steps, count, 0.5);
  }

  /**
   * The squared height of the step at a pixel, by Sobel's kernel. Leaves the structure tensor in
   * its field.
   */
  private float gradient(int i) {
    float xx = 0;
    float yy = 0;
    float xy = 0;
    for (short[] p : planes) {
      int falling = p[i + width + 1] - p[i - width - 1];
      int rising = p[i - width + 1] - p[i + width - 1];
      int dx = falling + rising + 2 * (p[i + 1] - p[i - 1]);
      int dy = falling - rising + 2 * (p[i + width] - p[i - width]);
      xx += dx * dx;
      yy += dy * dy;
      xy += dx * dy;
    }
    tensor[0] = xx;
    tensor[1] = yy;
    tensor[2] = xy;
    return (xx + yy) / SOBEL_SQUARED;
  }

  private void measure(int from, int to) {
    for (int i = from; i < to; i++) {
      squares[i] = gradient(i);
    }
  }

  private void findMaxima(int from, int to) {
    for (int i = from; i < to; i++) {
      float square = squares[i];
      if (square > faintest * faintest
          && ((square > squares[i - 1] && square >= squares[i + 1])
              || (square > squares[i - width] && square >= squares[i + width]))) {
        addIfMaximum(i);
      }
    }
  }

  private void addIfMaximum(int i) {
    gradient(i);
    boolean upright = tensor[0] > tensor[1];
    int across = upright ? 1 : width;
    if (squares[i] <= squares[i - across] || squares[i] < squares[i + across]) {
      return;
    }
    double largest =
        0.5 * (tensor[0] + tensor[1] + Numbers.length(tensor[0] - tensor[1], 2 * tensor[2]));
    double nx = upright ? largest - tensor[1] : tensor[2];
    double ny = upright ? tensor[2] : largest - tensor[0];
    double norm = Numbers.length(nx, ny);
    double before = Math.sqrt(squares[i - across]);
    double step = Math.sqrt(squares[i]);
    double after = Math.sqrt(squares[i + across]);
    double shift = 0.5 * (before - after) / (before + after - 2 * step);
    if (norm > 0 && Math.abs(shift) <= 0.5) {
      int row = i / width;
      all.add(
          new Edge(
              (float) (i % width + (upright ? shift : 0)),
              (float) (row + (upright ? 0 : shift)),
              (float) (nx / norm),
              (float) (ny / norm),
              (float) step));
      numbers[i] = all.size();
      numbers[shift > 0 ? i + across : i - across] = all.size();
    }
  }
}
