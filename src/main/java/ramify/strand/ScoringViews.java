package ramify.strand;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import ramify.camera.Lens;
import ramify.camera.Orbit;
import ramify.inference.PaletteFit;
import ramify.inference.Snapshot;
import ramify.inference.SwayField;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.vision.Palette;
import ramify.vision.ViewEvidence;

/** The views that decide one revision, and the scale of the scene. */
public final class ScoringViews {
  /** More views cost time and add little to a decision; they all count in EP. */
  private static final int MOST_VIEWS = 24;

  /** The distance between beads: a share of the image's diagonal, within bounds in pixels. */
  private static final double STEP_PER_DIAGONAL = 1 / 400.0;

  private static final double SHORTEST_STEP_PX = 3;
  private static final double LONGEST_STEP_PX = 5;

  /** Beyond the blur of a stem's own edge. */
  private static final double FLANK_PX = 3;

  /** Foliage is looked for so many steps beyond an end, and twice as far. */
  private static final int BEYOND_END = 3;

  /**
   * A bead's Occam factor: this for each view that it can be fitted to, up to so many, and this for
   * each chance match.
   */
  private static final double COST_PER_FIT = 1.5;

  private static final double MOST_FITS = 2.4;
  private static final double BEAD_COST_PER_VIEW = 0.1;

  /** A curve's: this, and this for each view. */
  private static final int CURVE_COST = 8;

  private static final double CURVE_COST_PER_VIEW = 1.6;

  private final List<ScoringView> scoring;
  private final SwayField field;

  private final Orbit orbit;
  private final Parallel parallel;
  private final Palette palette;
  private final double mmPerPixel;
  private final double stepMm;

  public ScoringViews(Snapshot posterior, int round, Parallel parallel) {
    this.parallel = parallel;
    List<Snapshot.Posed> views = posterior.views();
    // The first varies, so that successive revisions score against other views.
    int skipped = views.size() > MOST_VIEWS + 2 ? round % 2 : 0;
    scoring =
        Numbers.spread(views.subList(skipped, views.size()), MOST_VIEWS).stream()
            .map(ScoringView::new)
            .toList();
    field = posterior.swayField();
    palette = PaletteFit.of(posterior);
    orbit = Orbit.of(views.stream().map(Snapshot.Posed::working).toList());
    Lens lens = views.get(0).working().lens();
    mmPerPixel = lens.mmPerPixel(Math.abs(orbit.distance()));
    stepMm =
        mmPerPixel
            * Numbers.clamp(
                STEP_PER_DIAGONAL * Numbers.length(lens.width(), lens.height()),
                SHORTEST_STEP_PX,
                LONGEST_STEP_PX);
  }

  public List<ScoringView> all() {
    return scoring;
  }

  public int size() {
    return scoring.size();
  }

  public Palette palette() {
    return palette;
  }

  /**
   * The share of the views that have a place in frame in which it has the plant's colours. Near 1
   * inside foliage.
   */
  public double inPlant(Vec3 place) {
    return overViews(place, (evidence, at) -> palette.plant(evidence.shade(at.u(), at.v())));
  }

  /** How much foliage there is just beyond a strand's last end, from 0 to 1. */
  public double foliageBeyond(Strand strand) {
    return IntStream.of(BEYOND_END, 2 * BEYOND_END)
        .mapToDouble(
            steps -> Numbers.square(inPlant(strand.end(1).plus(steps * stepMm, strand.outward(1)))))
        .average()
        .orElseThrow();
  }

  /**
   * The share of those views in which the plant's colours reach well to one side of a stem of some
   * diameter. Near 1 along a blade's midrib.
   */
  public double flanked(Vec3 place, Vec3 direction, double diameter) {
    return overViews(
        place,
        (evidence, at) -> {
          at.aim(direction);
          double out = diameter * at.pixelsPerMm() + FLANK_PX;
          return Math.max(plantBeside(evidence, at, out), plantBeside(evidence, at, -out));
        });
  }

  /** The probability of plant so many pixels across the direction that was aimed at. */
  public double plantBeside(ViewEvidence evidence, Projector at, double offsetPx) {
    return palette.plant(evidence.shade(at.u() - offsetPx * at.ty(), at.v() + offsetPx * at.tx()));
  }

  /** The share of those views in which a stem could be hidden at a place. */
  public double hidden(Vec3 place) {
    return overViews(place, (evidence, at) -> evidence.mayHide(at.u(), at.v()) ? 1 : 0);
  }

  /** The mean of a measure over the views that have a place in frame. */
  double overViews(Vec3 place, ToDoubleBiFunction<ViewEvidence, Projector> measure) {
    int node = field.nodeNear(place);
    double sum = 0;
    double count = Numbers.TINY;
    for (ScoringView view : scoring) {
      Projector at = view.newProjector();
      if (at.project(place.plus(field.displacement(node, view.posed())))) {
        sum += measure.applyAsDouble(view.evidence(), at);
        count++;
      }
    }
    return sum / count;
  }

  public Parallel parallel() {
    return parallel;
  }

  public SwayField field() {
    return field;
  }

  public Orbit orbit() {
    return orbit;
  }

  public double mmPerPixel() {
    return mmPerPixel;
  }

  public double stepMm() {
    return stepMm;
  }

  /**
   * The Occam factor of one bead, as a negative logarithm. A bead has two free coordinates, so it
   * can be fitted to any two views; with two or three views the factor is eased, or no first tree
   * could be born. Chance matches grow with the views.
   */
  double beadCost() {
    return COST_PER_FIT * Math.min(size() - 1, MOST_FITS) + BEAD_COST_PER_VIEW * size();
  }

  /** The Occam factor of a curve's start and direction, likewise. */
  public double curveCost() {
    return CURVE_COST + CURVE_COST_PER_VIEW * size();
  }

  void claim(Strand strand) {
    scoring.forEach(view -> view.claim(strand.beads(), field));
  }
}
