package ramify.vision;

import java.util.ArrayList;
import java.util.List;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * The chains of ridges in one photograph, and the features that the forest judges them by.
 *
 * <p>Contrast and width are taken relative to the photograph's own long, clean lines. That is how
 * one model adapts to any exposure, magnification and plant.
 */
public final class Candidates {
  /** Features that describe shape and contrast. They come first. */
  static final int SHAPE_FEATURES = 13;

  /** With the three for colour, which only a model trained on one rig uses. */
  static final int FEATURES = 16;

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

  private final Photo photo;
  private final Saliency saliency;
  private final List<List<Ridge>> chains;
  private final double usualContrast;
  private final double usualWidth;

  public Candidates(Photo photo) {
    this.photo = photo;
    saliency = new Saliency(photo);
    chains = RidgeChains.link(RidgeDetector.detect(saliency), photo.width(), photo.height());
    List<Ridge> clean = new ArrayList<>();
    for (List<Ridge> chain : chains) {
      for (int i = 0; i < chain.size(); i += 4) {
        Ridge ridge = chain.get(i);
        if (chain.size() > 5 * CONTEXT && ridge.nearDrop() > 0.6 * ridge.peak()) {
          clean.add(ridge);
        }
      }
    }
    double contrast =
        Numbers.quantile(clean.stream().mapToDouble(Ridge::nearDrop).toArray(), clean.size(), 0.8);
    usualContrast = Math.max(8, contrast);
    usualWidth =
        Math.max(
            1.5,
            Numbers.median(
                clean.stream().filter(r -> r.nearDrop() > 0.4 * contrast).toList(),
                Ridge::widthPx));
  }

  Photo photo() {
    return photo;
  }

  List<List<Ridge>> chains() {
    return chains;
  }

  BitRaster obstacles() {
    return saliency.obstacles(0.3 * usualContrast);
  }

  /**
   * Whether a ridge stands alone on its backdrop, as strong and as thin as the photograph's stems.
   */
  boolean isPlain(Ridge ridge) {
    return ridge.nearDrop() > CLEANEST * ridge.peak()
        && ridge.nearDrop() > 0.4 * usualContrast
        && ridge.widthPx() < 2 * usualWidth
        && ridge.roundness() < 0.25
        && ridge.signalToNoise() > CLEAREST;
  }

  float[] features(List<Ridge> chain, int index) {
    Ridge ridge = chain.get(index);
    double out = 0.5 * ridge.widthPx() + 2.5;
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
    double[] values = {
      Math.min(CLEAREST, ridge.signalToNoise()),
      ridge.nearDrop() / usualContrast,
      ridge.widthPx() / usualWidth,
      Math.min(CLEANEST, ridge.nearDrop() / ridge.peak()),
      Math.min(CLEANEST, ridge.nearDrop() / ridge.farDrop()),
      ridge.roundness(),
      Math.max(1 - CLEANEST, Saliency.distance(left, right) / ridge.peak()),
      Saliency.distance(centre, left.towards(right, 0.5)) / ridge.peak(),
      Math.min(LONGEST, length / (ridge.widthPx() + 1)),
      ridge.widthPx(),
      Math.max(STEADIEST, widthChange / count / (ridge.widthPx() + 1)),
      Math.max(STEADIEST, contrastChange / count / ridge.peak()),
      Math.max(STEADIEST, wobble / count),
      centre.x() / brightness,
      centre.y() / brightness,
      brightness
    };
    float[] features = new float[FEATURES];
    for (int i = 0; i < FEATURES; i++) {
      features[i] = (float) values[i];
    }
    return features;
  }
}
