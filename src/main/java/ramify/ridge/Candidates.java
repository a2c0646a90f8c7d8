package ramify.ridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ramify.image.BitRaster;
import ramify.image.Photo;
import ramify.image.Shade;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * The chains of ridges in one photograph, and the features that a pixel model judges them by.
 *
 * <p>Contrast and width are taken relative to the photograph's own long, clean lines. That is how
 * one model adapts to any exposure, magnification and plant.
 */
public final class Candidates {
  /** Stored models refer to features by number, so new ones go at the end. */
  public static final int FEATURES = 30;

  private static final int LIGHTNESS = 25;

  /** Side of the cells in which lines are counted, in pixels. */
  private static final int DENSITY_CELL = 48;

  /** Samples to either side over which a line's steadiness is judged. */
  private static final int CONTEXT = 8;

  /** Above this ratio of signal to noise, a line is plain to see, and more says nothing. */
  private static final double CLEAREST = 25;

  /**
   * Likewise for a line's length in widths, and for its steadiness: a straight, even stem is no
   * less a stem.
   */
  private static final double LONGEST = 20;

  /** And for how fully and evenly it falls to both sides. */
  private static final double CLEANEST = 0.9;

  private static final double STEADIEST = 0.025;

  /** Wider lines are too often leaves to say what is usual, in pixels. */
  private static final double WIDEST_STEM_PX = 25;

  /**
   * What is usual is learnt from every so many samples of long chains, where they fall by this
   * share of their peak.
   */
  private static final int SAMPLED_EVERY = 4;

  private static final double CLEAN_DROP = 0.6;
  private static final int LONG_CHAIN = 5;

  /**
   * The usual contrast is this quantile of theirs. It and the usual width have floors, in levels
   * and pixels.
   */
  private static final double STRONG = 0.8;

  private static final int LEAST_CONTRAST = 8;
  private static final double LEAST_WIDTH_PX = 1.5;

  /**
   * The shares of that contrast from which a line is distinct, and from which anything may hide
   * one.
   */
  private static final double DISTINCT = 0.4;

  private static final double HIDING = 0.3;

  /** A plain line is no rounder. */
  private static final double ROUNDEST = 0.25;

  /**
   * The colours beside a line are read so many pixels beyond its edges, and their texture so many
   * further.
   */
  private static final double BESIDE_PX = 2.5;

  private static final int TEXTURE_PX = 6;

  /** A greater length in pixels says nothing more. */
  private static final int LONGEST_PX = 300;

  /** The distance between colours that is mere noise. */
  private static final int COLOUR_NOISE = 5;

  private final Photo photo;
  private final Saliency saliency;
  private final List<List<Ridge>> chains;
  private final int[] densities;
  private final double density;
  private final double usualContrast;
  private final double usualWidth;

  public Candidates(Photo photo) {
    this.photo = photo;
    saliency = new Saliency(photo);
    chains =
        RidgeChains.link(
            RidgeDetector.detect(saliency, BarDetector.detect(photo, saliency)),
            photo.width(),
            photo.height());
    densities = new int[(photo.width() / DENSITY_CELL + 1) * (photo.height() / DENSITY_CELL + 1)];
    chains.forEach(chain -> chain.forEach(ridge -> densities[cell(ridge)]++));
    density = Math.log1p(Arrays.stream(densities).average().orElseThrow());
    List<Ridge> clean = new ArrayList<>();
    for (List<Ridge> chain : chains) {
      for (int i = 0; i < chain.size(); i += SAMPLED_EVERY) {
        Ridge ridge = chain.get(i);
        if (chain.size() > LONG_CHAIN * CONTEXT
            && ridge.widthPx() < WIDEST_STEM_PX
            && ridge.nearDrop() > CLEAN_DROP * ridge.peak()) {
          clean.add(ridge);
        }
      }
    }
    double contrast =
        Numbers.quantile(
            clean.stream().mapToDouble(Ridge::nearDrop).toArray(), clean.size(), STRONG);
    usualContrast = Math.max(LEAST_CONTRAST, contrast);
    usualWidth =
        Math.max(
            LEAST_WIDTH_PX,
            Numbers.median(
                clean.stream().filter(r -> r.nearDrop() > DISTINCT * contrast).toList(),
                Ridge::widthPx));
  }

  public Photo photo() {
    return photo;
  }

  public List<List<Ridge>> chains() {
    return chains;
  }

  private int cell(Ridge ridge) {
    return Numbers.clamp((int) ridge.y(), 0, photo.height())
            / DENSITY_CELL
            * (photo.width() / DENSITY_CELL + 1)
        + Numbers.clamp((int) ridge.x(), 0, photo.width()) / DENSITY_CELL;
  }

  public Saliency saliency() {
    return saliency;
  }

  public BitRaster obstacles() {
    return saliency.obstacles(HIDING * usualContrast);
  }

  /**
   * Whether a line stands alone on its backdrop, as strong as the photograph's stems, and as thin
   * or else of a steady width.
   */
  public boolean isPlain(List<Ridge> chain, int index) {
    Ridge ridge = chain.get(index);
    if (ridge.nearDrop() < DISTINCT * usualContrast
        || ridge.roundness() > ROUNDEST
        || ridge.signalToNoise() < CLEAREST) {
      return false;
    }
    if (!ridge.isBar()) {
      return ridge.nearDrop() > CLEANEST * ridge.peak() && ridge.widthPx() < 2 * usualWidth;
    }
    List<Ridge> around =
        chain.subList(Math.max(0, index - CONTEXT), Math.min(chain.size(), index + CONTEXT + 1));
    return ridge.nearDrop() > Numbers.square(CLEANEST) * ridge.peak()
        && around.size() > Math.max(CONTEXT, Math.min(2 * CONTEXT, ridge.widthPx()))
        && around.stream()
            .allMatch(
                other ->
                    Math.abs(other.widthPx() - ridge.widthPx())
                        < 1 + 2 * STEADIEST * ridge.widthPx());
  }

  /** Whether features are those of a line that is lighter than its sides. */
  public static boolean isLight(float[] features) {
    return features[LIGHTNESS] > 0;
  }

  public float[] features(List<Ridge> chain, int index) {
    Ridge ridge = chain.get(index);
    double out = 0.5 * ridge.widthPx() + BESIDE_PX;
    Vec3 centre = photo.colour(ridge.x(), ridge.y());
    Vec3 left = photo.colour(ridge.x() - out * ridge.ty(), ridge.y() + out * ridge.tx());
    Vec3 right = photo.colour(ridge.x() + out * ridge.ty(), ridge.y() - out * ridge.tx());
    int from = Math.max(0, index - CONTEXT);
    int to = Math.min(chain.size() - 1, index + CONTEXT);
    double widthChange = 0;
    double contrastChange = 0;
    double wobble = 0;
    for (int i = from; i <= to; i++) {
      Ridge other = chain.get(i);
      widthChange += Math.abs(other.widthPx() - ridge.widthPx());
      contrastChange += Math.abs(other.peak() - ridge.peak());
      wobble += Math.abs(other.tx() * ridge.ty() - other.ty() * ridge.tx());
    }
    int count = to - from + 1;
    double span =
        Numbers.length(
            chain.get(to).x() - chain.get(from).x(), chain.get(to).y() - chain.get(from).y());
    double length = span * chain.size() / count;
    double brightness = centre.x() + centre.y() + centre.z() + 1;
    Vec3 sides = left.towards(right, 0.5);
    Vec3 backdrop = saliency.mainColour();
    double leftTexture =
        Contrast.between(
            left,
            photo.colour(
                ridge.x() - (out + TEXTURE_PX) * ridge.ty(),
                ridge.y() + (out + TEXTURE_PX) * ridge.tx()));
    double rightTexture =
        Contrast.between(
            right,
            photo.colour(
                ridge.x() + (out + TEXTURE_PX) * ridge.ty(),
                ridge.y() - (out + TEXTURE_PX) * ridge.tx()));
    return Network.cues(
        Math.min(CLEAREST, ridge.signalToNoise()),
        ridge.nearDrop() / usualContrast,
        ridge.widthPx() / usualWidth,
        Math.min(CLEANEST, ridge.nearDrop() / ridge.peak()),
        Math.min(CLEANEST, ridge.nearDrop() / ridge.farDrop()),
        ridge.roundness(),
        Math.max(1 - CLEANEST, Contrast.between(left, right) / ridge.peak()),
        Contrast.between(centre, sides) / ridge.peak(),
        Math.min(LONGEST, length / (ridge.widthPx() + 1)),
        ridge.widthPx(),
        Math.max(STEADIEST, widthChange / count / (ridge.widthPx() + 1)),
        Math.max(STEADIEST, contrastChange / count / ridge.peak()),
        Math.max(STEADIEST, wobble / count),
        centre.x() / brightness,
        centre.y() / brightness,
        brightness,
        ridge.isBar() ? 1 : 0,
        Math.max(0, ridge.inner()),
        Math.log(ridge.widthPx()),
        Math.log(ridge.nearDrop() + 2),
        Math.log(Math.min(LONGEST_PX, length) + 1),
        Shade.greenness(centre),
        Shade.yellowness(centre),
        Shade.greenness(centre) - Shade.greenness(sides),
        Math.min(Shade.greenness(left), Shade.greenness(right)),
        Math.log(Shade.brightness(centre) / Shade.brightness(sides)),
        Math.log(
            (Contrast.between(centre, backdrop) + COLOUR_NOISE)
                / (Math.min(Contrast.between(left, backdrop), Contrast.between(right, backdrop))
                    + COLOUR_NOISE)),
        Math.log((Math.min(leftTexture, rightTexture) + 3) / (ridge.nearDrop() + 3)),
        Math.log1p(densities[cell(ridge)]),
        density);
  }
}
