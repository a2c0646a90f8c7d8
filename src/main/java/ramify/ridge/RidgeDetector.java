package ramify.ridge;

import boofcv.alg.filter.convolve.ConvolveImageNoBorder;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.concurrency.BoofConcurrency;
import boofcv.factory.filter.kernel.FactoryKernelGaussian;
import boofcv.struct.convolve.Kernel1D_F32;
import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ramify.image.BitRaster;
import ramify.math.Numbers;

/**
 * Finds the centre lines of bright ridges, 1 to about 12 pixels wide, on two levels of a pyramid.
 * Wider lines are the {@link BarDetector}'s.
 *
 * <p>Candidates are Steger's: pixels where the slope across the line vanishes. The centre and width
 * then come from the half-height crossings of the profile, which every level agrees on.
 */
final class RidgeDetector {
  private static final int LEVELS = 2;
  private static final double SIGMA = 1.0;
  private static final int RADIUS = 2;

  /**
   * The half-height width of an infinitely thin line after lens, demosaicing and our blur, in
   * pixels.
   */
  private static final double BLUR_WIDTH = 2.7;

  /**
   * Half-height widths that a level answers for, in its own pixels. The finest has no lower bound.
   */
  private static final double NARROWEST = 3.0;

  private static final double WIDEST = 7.0;

  private static final double PROFILE_STEP = 0.5;
  private static final int PROFILE_SAMPLES = 12;

  /** A ridge must curve this many times as much as the median pixel, and at least by the floor. */
  private static final double NOISE_MARGIN = 3.5;

  private static final double FAINTEST_CURVATURE = 1.0;

  /**
   * A ridge that falls by this share of its peak on both sides is a whole stem, not a highlight on
   * one.
   */
  private static final double CLEAN_DROP = 0.45;

  /**
   * Side of the patches that are smoothed at a time, in a level's pixels, and the margin that
   * profiles need.
   */
  private static final int PATCH = 64;

  private static final int MARGIN = 10;

  /** A ridge takes a disc of this share of its width, and of at least so many pixels. */
  private static final double TAKEN = 0.45;

  private static final double LEAST_TAKEN_PX = 1.5;

  /** From this width in pixels, a ridge must be free this share of it to either side too. */
  private static final int BROAD_PX = 4;

  private static final double FLANK = 0.3;

  /** The noise is read from every so many pixels. It is prime, so no column is favoured. */
  private static final int SAMPLED_EVERY = 211;

  /** The share of a second difference's noise that smoothing leaves. */
  private static final double SMOOTHED_NOISE = 0.15;

  /**
   * A crest is a pixel's own within this share of its side. Above a half, so that none falls
   * between two.
   */
  private static final double OWN_CREST = 0.62;

  /** A ridge's lesser fall is at least this share of its greater, and the second of its peak. */
  private static final double LOPSIDED = 0.25;

  private static final double SHALLOW = 0.15;

  /** In the coarser level's own pixels, the lens blurs so much less. */
  private static final double LESS_BLUR = 0.3;

  /** A profile has passed its valley when it has risen by this share of the peak. */
  private static final double VALLEY = 0.08;

  private static final Kernel1D_F32 KERNEL =
      FactoryKernelGaussian.gaussian1D(GrayF32.class, SIGMA, RADIUS);

  static {
    // Frames are spread over the cores already.
    BoofConcurrency.USE_CONCURRENT = false;
  }

  private final Saliency saliency;
  private final GrayF32 patch = new GrayF32(PATCH + 2 * MARGIN, PATCH + 2 * MARGIN);
  private final GrayF32 halfSmooth = patch.createSameShape();
  private final GrayF32 smooth = patch.createSameShape();
  private final double[] profile = new double[PROFILE_SAMPLES + 1];
  private double sideDrop;

  private RidgeDetector(Saliency saliency) {
    this.saliency = saliency;
  }

  /** The ridges, and those of the bars that no thin ridge stands for. */
  static List<Ridge> detect(Saliency saliency, List<Ridge> bars) {
    return new RidgeDetector(saliency).mergeLevels(bars);
  }

  /** Prefers the finest level that sees a whole stem, so that close neighbours stay apart. */
  private List<Ridge> mergeLevels(List<Ridge> bars) {
    GrayF32 image = saliency.image();
    double noise = noise(image);
    BitRaster taken = new BitRaster(image.width, image.height);
    List<Ridge> kept = new ArrayList<>();
    List<Ridge> doubtful = new ArrayList<>();
    for (int level = 0;
        level < LEVELS && Math.min(image.width, image.height) > 2 * MARGIN;
        level++) {
      int before = kept.size();
      for (Ridge ridge : scan(image, 1 << level, noise)) {
        if (!overlaps(taken, ridge)) {
          (ridge.nearDrop() >= CLEAN_DROP * ridge.peak() ? kept : doubtful).add(ridge);
        }
      }
      take(taken, kept.subList(before, kept.size()));
      if (level == 0) {
        List<Ridge> free =
            bars.stream()
                .filter(bar -> bar.widthPx() > 2 * WIDEST || !taken.get(bar.x(), bar.y()))
                .toList();
        kept.addAll(free);
        take(taken, free);
        GrayF32 half = new GrayF32((image.width + 1) / 2, (image.height + 1) / 2);
        AverageDownSampleOps.down(image, 2, half);
        image = half;
      }
    }
    doubtful.stream().filter(ridge -> !overlaps(taken, ridge)).forEach(kept::add);
    return kept;
  }

  private static void take(BitRaster taken, List<Ridge> ridges) {
    ridges.forEach(
        ridge ->
            taken.disc(
                ridge.x(),
                ridge.y(),
                Numbers.clamp(TAKEN * ridge.widthPx(), LEAST_TAKEN_PX, WIDEST / 2)));
  }

  private static boolean overlaps(BitRaster taken, Ridge ridge) {
    double reach = ridge.widthPx() < BROAD_PX ? 0 : FLANK * ridge.widthPx();
    return taken.get(ridge.x(), ridge.y())
        || taken.get(ridge.x() - reach * ridge.ty(), ridge.y() + reach * ridge.tx())
        || taken.get(ridge.x() + reach * ridge.ty(), ridge.y() - reach * ridge.tx());
  }

  /** The median second difference of the backdrop, scaled to what smoothing leaves of it. */
  private double noise(GrayF32 image) {
    double[] samples = new double[image.data.length / SAMPLED_EVERY + 1];
    int count = 0;
    for (int i = 2; i < image.data.length - 2; i += SAMPLED_EVERY) {
      if (saliency.isKnown(i % image.width, i / image.width)) {
        samples[count++] = Math.abs(image.data[i - 2] + image.data[i + 2] - 2 * image.data[i]);
      }
    }
    return Math.max(
        FAINTEST_CURVATURE / NOISE_MARGIN, SMOOTHED_NOISE * Numbers.quantile(samples, count, 0.5));
  }

  private List<Ridge> scan(GrayF32 image, int scale, double noise) {
    List<Ridge> found = new ArrayList<>();
    for (int top = 0; top < image.height; top += PATCH) {
      for (int left = 0; left < image.width; left += PATCH) {
        int right = Math.min(left + PATCH, image.width - 1);
        int bottom = Math.min(top + PATCH, image.height - 1);
        if (anyBusy(left * scale, top * scale, right * scale, bottom * scale)) {
          smoothPatch(image, left - MARGIN, top - MARGIN);
          for (int y = Math.max(1, top); y < bottom; y++) {
            scanRow(left, right, y, top, scale, noise, found);
          }
        }
      }
    }
    return found;
  }

  private boolean anyBusy(int left, int top, int right, int bottom) {
    for (int y = top; y < bottom; y += Saliency.TILE) {
      for (int x = left; x < right; x += Saliency.TILE) {
        if (saliency.isBusy(x, y)) {
          return true;
        }
      }
    }
    return false;
  }

  private void smoothPatch(GrayF32 image, int left, int top) {
    int from = Math.max(0, -left);
    int to = Math.min(patch.width, image.width - left);
    for (int y = 0; y < patch.height; y++) {
      int row = y * patch.width;
      System.arraycopy(
          image.data,
          Numbers.clamp(top + y, 0, image.height - 1) * image.width + left + from,
          patch.data,
          row + from,
          to - from);
      Arrays.fill(patch.data, row, row + from, patch.data[row + from]);
      Arrays.fill(patch.data, row + to, row + patch.width, patch.data[row + to - 1]);
    }
    ConvolveImageNoBorder.horizontal(KERNEL, patch, halfSmooth);
    ConvolveImageNoBorder.vertical(KERNEL, halfSmooth, smooth);
  }

  private void scanRow(
      int left, int right, int y, int top, int scale, double noise, List<Ridge> found) {
    float[] s = smooth.data;
    int w = smooth.width;
    float threshold = (float) (NOISE_MARGIN * noise);
    for (int x = left, i = (y - top + MARGIN) * w + MARGIN; x < right; x++, i++) {
      if (4 * s[i] - s[i - 1] - s[i + 1] - s[i - w] - s[i + w] > threshold) {
        Ridge ridge = measure(i, x, y, scale, noise);
        if (ridge != null) {
          found.add(ridge);
        }
      }
    }
  }

  private @Nullable Ridge measure(int i, int x, int y, int scale, double noise) {
    float[] s = smooth.data;
    int w = smooth.width;
    double xx = s[i - 1] + s[i + 1] - 2 * s[i];
    double yy = s[i - w] + s[i + w] - 2 * s[i];
    double xy = 0.25 * (s[i - w - 1] + s[i + w + 1] - s[i - w + 1] - s[i + w - 1]);
    double across = 0.5 * (xx + yy - Numbers.length(xx - yy, 2 * xy));
    double nx = xx < yy ? across - yy : xy;
    double ny = xx < yy ? xy : across - xx;
    double norm = Numbers.length(nx, ny);
    if (norm == 0 || -across < NOISE_MARGIN * noise) {
      return null;
    }
    nx /= norm;
    ny /= norm;
    double shift = -0.5 * (nx * (s[i + 1] - s[i - 1]) + ny * (s[i + w] - s[i - w])) / across;
    if (Math.abs(shift) > OWN_CREST * Math.max(Math.abs(nx), Math.abs(ny))) {
      return null;
    }
    int row = i / w;
    double px = i - row * w + shift * nx;
    double py = row + shift * ny;
    double peak = sample(px, py);
    double ahead = halfHeight(px, py, nx, ny, peak);
    double dropAhead = sideDrop;
    if (dropAhead < SHALLOW * peak) {
      return null;
    }
    double behind = halfHeight(px, py, -nx, -ny, peak);
    double nearDrop = Math.min(dropAhead, sideDrop);
    double farDrop = Math.max(dropAhead, sideDrop);
    double width = ahead + behind;
    if (nearDrop < LOPSIDED * farDrop
        || nearDrop < SHALLOW * peak
        || width > WIDEST
        || (scale > 1 && width < NARROWEST)) {
      return null;
    }
    // Half heights of unequal sides are not symmetric about the centre; the crest is the better
    // guess there.
    double centre = shift + 0.5 * (ahead - behind) * Numbers.square(nearDrop / farDrop);
    double blur = scale == 1 ? BLUR_WIDTH : BLUR_WIDTH - LESS_BLUR;
    double sharp = Math.cbrt(Math.max(1, width * width * width - blur * blur * blur));
    return new Ridge(
        (x + centre * nx + 0.5) * scale - 0.5,
        (y + centre * ny + 0.5) * scale - 0.5,
        -ny,
        nx,
        sharp * scale,
        peak,
        nearDrop,
        farDrop,
        (xx + yy - across) / across,
        -across / noise,
        -1);
  }

  /**
   * The distance at which the profile is halfway down to its first valley; leaves that fall in
   * {@code sideDrop}.
   */
  private double halfHeight(double x, double y, double dx, double dy, double peak) {
    profile[0] = peak;
    double lowest = peak;
    for (int k = 1; k <= PROFILE_SAMPLES; k++) {
      profile[k] = sample(x + k * PROFILE_STEP * dx, y + k * PROFILE_STEP * dy);
      if (k > 2 && profile[k] > lowest + VALLEY * peak) {
        break;
      }
      lowest = Math.min(lowest, profile[k]);
    }
    sideDrop = peak - lowest;
    if (sideDrop <= 0) {
      return WIDEST;
    }
    double half = peak - sideDrop / 2;
    int k = 1;
    while (profile[k] > half) {
      k++;
    }
    return PROFILE_STEP * (k - (half - profile[k]) / (profile[k - 1] - profile[k]));
  }

  private double sample(double x, double y) {
    int column = (int) x;
    int row = (int) y;
    int i = row * smooth.width + column;
    float[] s = smooth.data;
    double upper = s[i] + (x - column) * (s[i + 1] - s[i]);
    double lower =
        s[i + smooth.width] + (x - column) * (s[i + smooth.width + 1] - s[i + smooth.width]);
    return upper + (y - row) * (lower - upper);
  }
}
