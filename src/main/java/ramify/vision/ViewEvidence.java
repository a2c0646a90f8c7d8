package ramify.vision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * All that is kept of a photograph: its likely stem centres, in chains, and where a stem could
 * hide. Immutable.
 *
 * <p>Positions are those an ideal lens would give, so inference never meets distortion.
 */
public final class ViewEvidence {
  /** Ridges with a smaller share of stem likelihood are dropped. */
  private static final double LEAST_SHARE = 0.12;

  /**
   * A line that is plain to see keeps this share whatever the forest says, for the forest may never
   * have seen such an image. The other views decide.
   */
  private static final double PLAIN_SHARE = 0.55;

  /** What a user's own mask or tracing is trusted with. */
  private static final double MASK_SHARE = 0.97;

  /** Reach of {@link #nearRidge}, in pixels: the misfit that sway and camera error leave. */
  private static final double NEAR_PX = 2.6;

  /** The forest judges every second sample; the other takes its neighbour's verdict. */
  private static final int JUDGED_EVERY = 2;

  /**
   * One sample of a stem's centre line.
   *
   * @param tx with {@code ty}, the unit direction towards the end of its chain
   * @param share {@code p(d | stem) / (p(d | stem) + p(d | background))}
   * @param rgb its colour, as 0xRRGGBB
   */
  public record Sample(float x, float y, float tx, float ty, float widthPx, float share, int rgb) {}

  private final Lens lens;
  private final List<List<Sample>> chains;
  private final Sample[] samples;
  private final PixelGrid grid;
  private final BitRaster nearRidge;
  private final BitRaster obstacles;
  private final boolean partial;

  private ViewEvidence(Lens lens, List<List<Sample>> chains, BitRaster obstacles, boolean partial) {
    this.partial = partial;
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
      nearRidge.disc(xs[i], ys[i], NEAR_PX);
    }
    grid = new PixelGrid(lens.width(), lens.height(), xs, ys);
  }

  /** Judges a photograph taken through the given lens. */
  public static ViewEvidence ofPhoto(Photo photo, Lens lens, PixelModel model) {
    return of(new Candidates(photo), lens, model::stemShare);
  }

  /** Takes every line of a mask for stem. */
  public static ViewEvidence ofMask(Photo mask, Lens lens) {
    return of(new Candidates(mask), lens, features -> MASK_SHARE);
  }

  private static ViewEvidence of(
      Candidates candidates, Lens lens, ToDoubleFunction<float[]> judge) {
    List<List<Sample>> chains = new ArrayList<>();
    for (List<Ridge> chain : candidates.chains()) {
      List<Sample> run = new ArrayList<>();
      double[] shares = new double[(chain.size() + JUDGED_EVERY - 1) / JUDGED_EVERY];
      Arrays.setAll(
          shares,
          k ->
              Math.max(
                  candidates.isPlain(chain.get(k * JUDGED_EVERY)) ? PLAIN_SHARE : 0,
                  judge.applyAsDouble(candidates.features(chain, k * JUDGED_EVERY))));
      for (int i = 0; i <= chain.size(); i++) {
        int k = i / JUDGED_EVERY;
        double share =
            i == chain.size()
                ? 0
                : (shares[Math.max(0, k - 1)]
                        + shares[k]
                        + shares[Math.min(shares.length - 1, k + 1)])
                    / 3;
        if (share >= LEAST_SHARE) {
          run.add(sample(candidates.photo(), lens, chain, i, share));
        } else if (!run.isEmpty()) {
          if (run.size() > 2) {
            chains.add(List.copyOf(run));
          }
          run.clear();
        }
      }
    }
    return new ViewEvidence(lens.ideal(), List.copyOf(chains), candidates.obstacles(), false);
  }

  private static Sample sample(Photo photo, Lens lens, List<Ridge> chain, int index, double share) {
    Ridge ridge = chain.get(index);
    Ridge before = chain.get(Math.max(0, index - 2));
    Ridge after = chain.get(Math.min(chain.size() - 1, index + 2));
    // The chord steadies the Hessian's direction, and gives it a sign.
    double dx = after.x() - before.x();
    double dy = after.y() - before.y();
    double own = Math.copySign(Numbers.length(dx, dy), dx * ridge.tx() + dy * ridge.ty());
    Vec3 at = lens.ray(new Pixel(ridge.x(), ridge.y()));
    Vec3 ahead =
        lens.ray(new Pixel(ridge.x() + dx + own * ridge.tx(), ridge.y() + dy + own * ridge.ty()));
    Vec3 direction =
        new Vec3(lens.fx() * (ahead.x() - at.x()), lens.fy() * (ahead.y() - at.y()), 0).unit();
    Vec3 colour = photo.colour(ridge.x(), ridge.y());
    return new Sample(
        (float) (lens.fx() * at.x() + lens.cx()),
        (float) (lens.fy() * at.y() + lens.cy()),
        (float) direction.x(),
        (float) direction.y(),
        (float) ridge.widthPx(),
        (float) share,
        (int) colour.x() << 16 | (int) colour.y() << 8 | (int) colour.z());
  }

  /** This evidence with some of its chains only. */
  public ViewEvidence keeping(Predicate<List<Sample>> keep) {
    List<List<Sample>> kept = chains.stream().filter(keep).toList();
    return kept.size() == chains.size() ? this : new ViewEvidence(lens, kept, obstacles, partial);
  }

  /** This evidence as a user's tracing, which may leave stems out and says nothing of widths. */
  public ViewEvidence asPartial() {
    return new ViewEvidence(lens, chains, obstacles, true);
  }

  public boolean isPartial() {
    return partial;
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

  public boolean nearRidge(double x, double y) {
    return nearRidge.get(x, y);
  }

  /** Whether a stem here could be invisible, behind or against something else. */
  public boolean mayHide(double x, double y) {
    return partial || obstacles.get(x, y);
  }
}
