package ramify.image;

import java.util.List;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * A colour in 16 bits: six of lightness, and five each of greenness and yellowness. The steps are
 * finest near black and near grey.
 */
public final class Shade {
  /** How many shades there are. */
  public static final int COUNT = 1 << 16;

  /** Histograms of colours have this many bins, 16 along each of the three. */
  public static final int BINS = 1 << 12;

  /** Added to the sum of red, green and blue, so that the noise of black has no hue. */
  private static final int DARK = 40;

  /** Shades are alike within so many steps of hue, and twice as many of lightness. */
  private static final int ALIKE = 2;

  private static final int HUE_STEPS = 1024;

  /** The layout of a shade's bits. */
  private static final int HUE_BITS = 5;

  private static final int LIGHT_SHIFT = 10;
  private static final int LAST_HUE = 31;
  private static final int LIGHT_LEVELS = 64;

  /** The step of hue that grey has. */
  private static final int GREY = 16;

  private static final byte[] HUES = new byte[2 * HUE_STEPS + 1];
  private static final byte[] LIGHTS = new byte[3 * 255 + 1];

  static {
    for (int i = 0; i < HUES.length; i++) {
      double hue = i / (double) HUE_STEPS - 1;
      HUES[i] =
          (byte)
              Numbers.clamp(
                  (int) (GREY + GREY * Math.signum(hue) * Math.sqrt(2 * Math.abs(hue))),
                  0,
                  LAST_HUE);
    }
    for (int sum = 0; sum < LIGHTS.length; sum++) {
      LIGHTS[sum] = (byte) (int) (LIGHT_LEVELS * Math.sqrt(sum / (double) LIGHTS.length));
    }
  }

  private Shade() {}

  public static int of(int red, int green, int blue) {
    float scale = HUE_STEPS / (float) (red + green + blue + DARK);
    return LIGHTS[red + green + blue] << LIGHT_SHIFT
        | HUES[(int) (HUE_STEPS + 0.5f + (green - red) * scale)] << HUE_BITS
        | HUES[(int) (HUE_STEPS + 0.5f + ((red + green) / 2f - blue) * scale)];
  }

  /** Red, green and blue at the middle of a shade's steps. */
  public static Vec3 colour(int shade) {
    double sum = LIGHTS.length * Numbers.square(((shade >> LIGHT_SHIFT) + 0.5) / LIGHT_LEVELS);
    double greener = hue(shade >> HUE_BITS & LAST_HUE) * (sum + DARK);
    double mean = (sum + hue(shade & LAST_HUE) * (sum + DARK)) / 3;
    return new Vec3(mean - greener / 2, mean + greener / 2, sum - 2 * mean);
  }

  private static double hue(int step) {
    double root = (step + 0.5 - GREY) / GREY;
    return root * Math.abs(root) / 2;
  }

  public static int bin(int shade) {
    return (shade >> 12) << 8 | (shade >> 6 & 15) << 4 | (shade >> 1 & 15);
  }

  /** Whether a bin holds the shades without any hue. */
  public static boolean isGrey(int bin) {
    return (bin & 255) == (bin(of(0, 0, 0)) & 255);
  }

  public static Vec3 colourOfBin(int bin) {
    int shade = (bin >> 8) << 12 | (bin >> 4 & 15) << 6 | (bin & 15) << 1;
    return colour(shade).towards(colour(shade | 3 << LIGHT_SHIFT | 1 << HUE_BITS | 1), 0.5);
  }

  /** Those of some shades that are near their median. */
  public static List<Integer> alike(List<Integer> shades) {
    double light = Numbers.median(shades, shade -> shade >> LIGHT_SHIFT);
    double green = Numbers.median(shades, shade -> shade >> HUE_BITS & LAST_HUE);
    double yellow = Numbers.median(shades, shade -> shade & LAST_HUE);
    return shades.stream()
        .filter(
            shade ->
                Math.abs((shade >> LIGHT_SHIFT) - light) <= 2 * ALIKE
                    && Math.abs((shade >> HUE_BITS & LAST_HUE) - green) <= ALIKE
                    && Math.abs((shade & LAST_HUE) - yellow) <= ALIKE)
        .toList();
  }

  /** Green less red, over the brightness. */
  public static double greenness(Vec3 rgb) {
    return (rgb.y() - rgb.x()) / brightness(rgb);
  }

  /** Red and green less blue, likewise. */
  public static double yellowness(Vec3 rgb) {
    return ((rgb.x() + rgb.y()) / 2 - rgb.z()) / brightness(rgb);
  }

  /** Above 0 even for black. */
  public static double brightness(Vec3 rgb) {
    return rgb.x() + rgb.y() + rgb.z() + DARK;
  }
}
