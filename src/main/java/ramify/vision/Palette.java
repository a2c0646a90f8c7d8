package ramify.vision;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ramify.image.Shade;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * Which colours are plant, in one capture. With a view's {@link ColourMap}, it is that view's soft
 * mask.
 *
 * <p>A colour must be green, or like those found on the plant so far. It then counts for more the
 * more it keeps to the middle of the frames, so a green screen is still backdrop.
 */
public final class Palette {
  /**
   * The log odds of plant: for a colour that nothing speaks for, and for one that is plainly green
   * or the plant's own.
   */
  private static final double UNLIKELY = -6;

  private static final double LIKELY = 2;

  /**
   * Their growth with the lesser of green over red and green over blue, and where they are even.
   */
  private static final double ODDS_PER_GREEN = 150;

  private static final double EVEN_GREEN = 0.015;

  /** A bin with this share of the plant's own samples has even odds. */
  private static final double EVEN_SHARE = 0.004;

  /** Bounds on what a colour's place in the frames adds. */
  private static final double IN_BORDER = -5;

  private static final double IN_MIDDLE = 1;

  /**
   * A colour loses up to so much as its share of the border grows from rare to common. A large
   * plant reaches into the border too.
   */
  private static final double AS_BACKDROP = 2.5;

  private static final double RARE = 0.002;
  private static final double COMMON = 0.08;

  /** Images are silhouettes if pure black and white make up this share of them. */
  private static final double SILHOUETTE = 0.97;

  /** The share of the frames that any colour may have unseen. */
  private static final double UNSEEN = 1e-4;

  /** Green need not quite reach red, and must exceed blue, by these shares of the brightness. */
  private static final double OVER_RED = 0.01;

  private static final double OVER_BLUE = 0.012;

  private static final double[] GREEN_ODDS =
      IntStream.range(0, Shade.BINS)
          .mapToObj(Shade::colourOfBin)
          .mapToDouble(Palette::greenOdds)
          .toArray();

  /** Before anything is known of a capture. */
  public static final Palette GREEN = new Palette(List.of(), new int[0]);

  private final float[] plant = new float[Shade.BINS];

  /** From some of a capture's views, and the shades that have been seen on its plant. */
  public Palette(List<ColourMap> views, int[] own) {
    double[] middle = new double[Shade.BINS];
    double[] border = new double[Shade.BINS];
    views.forEach(view -> view.addCounts(middle, border));
    double inMiddle = Numbers.TINY + Arrays.stream(middle).sum();
    double inBorder = Numbers.TINY + Arrays.stream(border).sum();
    double[] seen = new double[Shade.BINS];
    for (int shade : own) {
      seen[Shade.bin(shade)] += 1.0 / own.length;
    }
    for (int bin = 0; bin < Shade.BINS; bin++) {
      // A colour must be much commoner on the plant than in the frames, or it is a miss.
      double chance = EVEN_SHARE + 2 * border[bin] / inBorder + middle[bin] / inMiddle;
      double odds = Math.max(GREEN_ODDS[bin], 2 * Math.log(seen[bin] / chance + Numbers.TINY));
      double place =
          2 * Math.log((middle[bin] / inMiddle + UNSEEN) / (border[bin] / inBorder + UNSEEN));
      double backdrop =
          Numbers.clamp(
              Math.log(border[bin] / inBorder / RARE + Numbers.TINY) / Math.log(COMMON / RARE),
              0,
              1);
      plant[bin] =
          (float)
              Numbers.logistic(
                  Numbers.clamp(odds, UNLIKELY, LIKELY)
                      + Numbers.clamp(place - backdrop * AS_BACKDROP, IN_BORDER, IN_MIDDLE));
    }
    int black = Shade.bin(Shade.of(0, 0, 0));
    int white = Shade.bin(Shade.of(255, 255, 255));
    if (middle[black] + middle[white] > SILHOUETTE * inMiddle
        && Math.min(middle[black], middle[white]) > 0) {
      plant[border[white] < border[black] ? white : black] =
          (float) Numbers.logistic(LIKELY + IN_MIDDLE);
    }
  }

  private static double greenOdds(Vec3 rgb) {
    return ODDS_PER_GREEN
        * (Math.min(
                Shade.greenness(rgb) + OVER_RED,
                0.5 * (rgb.y() - rgb.z()) / Shade.brightness(rgb) - OVER_BLUE)
            - EVEN_GREEN);
  }

  /** The probability that a shade is plant. */
  public float plant(int shade) {
    return plant[Shade.bin(shade)];
  }
}
