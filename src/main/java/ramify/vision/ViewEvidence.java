package ramify.vision;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.BitRaster;
import ramify.image.Photo;
import ramify.image.PixelGrid;
import ramify.image.Shade;
import ramify.math.Numbers;
import ramify.pixelmodel.PixelModel;
import ramify.ridge.Candidates;
import ramify.tree.Vec3;

/**
 * All that is kept of a photograph: its likely stem centres, in chains, where a stem could hide,
 * and its colours. Immutable.
 *
 * <p>Positions are those an ideal lens would give, so inference never meets distortion.
 */
public final class ViewEvidence {

  /** What a user's own mask or tracing is trusted with. */
  private static final double MASK_SHARE = 0.97;

  /** Reach of {@link #nearRidge}, in pixels: the misfit that sway and camera error leave. */
  private static final double NEAR_PX = 2.4;

  private static final double NEAR_PER_WIDTH = 0.07;

  /** A line is repeated if this share of it is found again within these pixels and this sine. */
  private static final double REPEATED_SHARE = 0.6;

  private static final double SAME_PLACE_PX = 0.7;
  private static final double SAME_DIRECTION = 0.12;

  /** A buffer of this length holds the samples within a few pixels of a place. */
  public static final int FEW_NEAR = 64;

  /** A wider line is no harder to hit, in pixels. */
  private static final int WIDEST_PX = 40;

  /** A chain is looked for at so many of its samples, each within so many pixels. */
  private static final int PROBES = 12;

  private static final int PROBE_PX = 2;

  /**
   * One sample of a stem's centre line.
   *
   * @param tx with {@code ty}, the unit direction towards the end of its chain
   * @param share {@code p(d | stem) / (p(d | stem) + p(d | background))}
   * @param rgb its colour, as 0xRRGGBB
   */
  public record Sample(float x, float y, float tx, float ty, float widthPx, float share, int rgb) {
    /** Red, green and blue from 0 to 255. */
    public Vec3 colour() {
      return new Vec3(rgb >> Short.SIZE, (rgb >> Byte.SIZE) & 255, rgb & 255);
    }
  }

  /** What the evidence was read from. */
  private enum Source {
    PHOTOGRAPH,
    MASK,
    TRACING
  }

  private final Lens lens;
  private final List<List<Sample>> chains;
  private final Sample[] samples;
  private final PixelGrid grid;
  private final BitRaster nearRidge;
  private final BitRaster obstacles;
  private final Source source;
  private final ColourMap colours;
  private final Limbs limbs;
  private final List<Corner> corners;

  private ViewEvidence(
      Lens lens,
      List<List<Sample>> chains,
      Limbs limbs,
      List<Corner> corners,
      BitRaster obstacles,
      ColourMap colours,
      Source source) {
    this.limbs = limbs;
    this.corners = corners;
    this.colours = colours;
    this.source = source;
    this.lens = lens;
    this.chains = chains;
    this.obstacles = obstacles;
    samples = chains.stream().flatMap(List::stream).toArray(Sample[]::new);
    float[] xs = new float[samples.length];
    float[] ys = new float[samples.length];
    nearRidge = new BitRaster(lens.width(), lens.height());
    for (int i = 0; i < samples.length; i++) {
      xs[i] = samples[i].x();
      ys[i] = samples[i].y();
      nearRidge.disc(
          xs[i], ys[i], NEAR_PX + NEAR_PER_WIDTH * Math.min(WIDEST_PX, samples[i].widthPx()));
    }
    grid = new PixelGrid(lens.width(), lens.height(), xs, ys);
  }

  /**
   * Judges a photograph taken through the given lens. Limbs and corners serve to find cameras, and
   * are kept only if they are asked for.
   */
  public static ViewEvidence ofPhoto(Photo photo, Lens lens, PixelModel model, boolean forCameras) {
    return of(photo, lens, model, forCameras, Source.PHOTOGRAPH);
  }

  private static ViewEvidence of(
      Photo photo, Lens lens, PixelModel model, boolean forCameras, Source source) {
    Candidates candidates = new Candidates(photo);
    Lines lines = new Lines(candidates, lens, model, forCameras);
    ColourMap colours = new ColourMap(photo, candidates.saliency(), lens);
    Limbs limbs = forCameras ? Outlines.beside(lines.limbs(), colours, lens) : Limbs.NONE;
    return new ViewEvidence(
        lens.ideal(),
        lines.stems(),
        limbs,
        forCameras ? CornerDetector.detect(photo, lens) : List.of(),
        candidates.obstacles(),
        colours,
        source);
  }

  /** Takes every light line of a mask for stem. */
  public static ViewEvidence ofMask(Photo mask, Lens lens, boolean forCameras) {
    return of(
        mask,
        lens,
        features ->
            Candidates.isLight(features)
                ? new PixelModel.Shares(MASK_SHARE, MASK_SHARE)
                : new PixelModel.Shares(0, 0),
        forCameras,
        Source.MASK);
  }

  /** Whether its lines are stem on a user's word. */
  public boolean isMask() {
    return source != Source.PHOTOGRAPH;
  }

  /** Whether some views are silhouettes that are mostly broad, and best known by their outlines. */
  public static boolean areBroadSilhouettes(List<ViewEvidence> views) {
    return views.stream().mapToLong(view -> view.limbs.broadness()).sum() > 0;
  }

  /**
   * This evidence with the centre lines of blades among its chains, or with its outline for them.
   */
  public ViewEvidence ofLimbs(boolean outlined) {
    return new ViewEvidence(
        lens,
        outlined ? limbs.outline() : limbs.middles(),
        limbs,
        corners,
        obstacles,
        colours,
        source);
  }

  /** The same positions, taken to be through another ideal lens. */
  public ViewEvidence through(Lens other) {
    return new ViewEvidence(other, chains, limbs, corners, obstacles, colours, source);
  }

  /**
   * Of a picture whose lens was taken for ideal, and has proved to be this one. It has no corners.
   */
  public ViewEvidence straightened(Lens real) {
    return warped(Warp.straightening(real), List.of(), colours.through(real));
  }

  /** Of the picture after a quarter turn, clockwise. Its lens must have been ideal. */
  public ViewEvidence turned() {
    Warp warp = Warp.turning(lens);
    return warped(
        warp, corners.stream().map(corner -> corner.turned(warp)).toList(), colours.turned(warp));
  }

  private ViewEvidence warped(Warp warp, List<Corner> moved, ColourMap map) {
    return new ViewEvidence(
        warp.lens(), warp.of(chains), limbs.through(warp), moved, warp.of(obstacles), map, source);
  }

  /** The {@link Shade} at a place. */
  public int shade(double x, double y) {
    return colours.shade(x, y);
  }

  public List<Corner> corners() {
    return corners;
  }

  public ColourMap colours() {
    return colours;
  }

  /** This evidence with some of its chains only. */
  public ViewEvidence keeping(Predicate<List<Sample>> keep) {
    List<List<Sample>> kept = chains.stream().filter(keep).toList();
    return kept.size() == chains.size()
        ? this
        : new ViewEvidence(lens, kept, limbs, corners, obstacles, colours, source);
  }

  /** This evidence as a user's tracing, which may leave stems out and says nothing of widths. */
  public ViewEvidence asPartial() {
    return new ViewEvidence(lens, chains, limbs, corners, obstacles, colours, Source.TRACING);
  }

  public boolean isPartial() {
    return source == Source.TRACING;
  }

  /** The ideal lens that positions refer to. */
  public Lens lens() {
    return lens;
  }

  public List<List<Sample>> chains() {
    return chains;
  }

  public int size() {
    return samples.length;
  }

  public Sample sample(int number) {
    return samples[number];
  }

  /**
   * Fills a buffer with the numbers of the samples within a radius, and of some beyond it; returns
   * their count.
   */
  public int near(double x, double y, double radius, int[] buffer) {
    return grid.near(x, y, radius, buffer);
  }

  /**
   * Whether most of another view's chain lies in this view too, at the very place that a small move
   * takes it to.
   */
  public boolean repeats(List<Sample> chain, UnaryOperator<Pixel> move, int[] buffer) {
    List<Sample> probes = Numbers.spread(chain, PROBES);
    int found = 0;
    for (Sample sample : probes) {
      Pixel place = move.apply(new Pixel(sample.x(), sample.y()));
      for (int k = near(place.x(), place.y(), PROBE_PX, buffer) - 1; k >= 0; k--) {
        Sample twin = samples[buffer[k]];
        double dx = twin.x() - place.x();
        double dy = twin.y() - place.y();
        if (dx * dx + dy * dy < PROBE_PX * PROBE_PX
            && Math.abs(dx * sample.ty() - dy * sample.tx()) < SAME_PLACE_PX
            && Math.abs(twin.tx() * sample.ty() - twin.ty() * sample.tx()) < SAME_DIRECTION) {
          found++;
          break;
        }
      }
    }
    return found >= REPEATED_SHARE * probes.size();
  }

  public boolean nearRidge(double x, double y) {
    return nearRidge.get(x, y);
  }

  /** Whether a stem here could be invisible, behind or against something else. */
  public boolean mayHide(double x, double y) {
    return isPartial() || obstacles.get(x, y);
  }
}
