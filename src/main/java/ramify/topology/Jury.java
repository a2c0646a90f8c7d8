package ramify.topology;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import ramify.camera.Lens;
import ramify.camera.Orbit;
import ramify.inference.Projector;
import ramify.inference.Snapshot;
import ramify.inference.SwayField;
import ramify.math.Crew;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.vision.Palette;
import ramify.vision.ViewEvidence;

/** The views that decide one revision, and the scale of the scene. */
final class Jury {
  /** More views cost time and add little to a decision; they all count in EP. */
  private static final int MOST_WITNESSES = 24;

  /** The distance between beads: a share of the image's diagonal, within bounds in pixels. */
  private static final double STEP_PER_DIAGONAL = 1 / 400.0;

  private static final double SHORTEST_STEP_PX = 3;
  private static final double LONGEST_STEP_PX = 5;

  /** Beyond the blur of a stem's own edge. */
  private static final double FLANK_PX = 3;

  private final List<Witness> witnesses;
  private final SwayField field;

  private final Orbit orbit;
  private final Crew crew;
  private final Palette palette;
  private final double mmPerPixel;
  private final double stepMm;

  Jury(Snapshot posterior, int round, Crew crew) {
    this.crew = crew;
    List<Snapshot.Posed> views = posterior.views();
    // The first witness varies, so that successive revisions hear other views.
    int skipped = views.size() > MOST_WITNESSES + 2 ? round % 2 : 0;
    witnesses =
        Numbers.spread(views.subList(skipped, views.size()), MOST_WITNESSES).stream()
            .map(Witness::new)
            .toList();
    field = posterior.swayField();
    palette = posterior.palette();
    orbit = Orbit.of(views.stream().map(Snapshot.Posed::working).toList());
    Lens lens = views.get(0).working().lens();
    mmPerPixel = Math.abs(orbit.distance()) / lens.fx();
    stepMm =
        mmPerPixel
            * Numbers.clamp(
                STEP_PER_DIAGONAL * Numbers.length(lens.width(), lens.height()),
                SHORTEST_STEP_PX,
                LONGEST_STEP_PX);
  }

  List<Witness> witnesses() {
    return witnesses;
  }

  int size() {
    return witnesses.size();
  }

  Palette palette() {
    return palette;
  }

  /**
   * The share of the views that have a place in frame in which it has the plant's colours. Near 1
   * inside foliage.
   */
  double inPlant(Vec3 place) {
    return overViews(place, (evidence, at) -> palette.plant(evidence.shade(at.u(), at.v())));
  }

  /** How much foliage there is just beyond a strand's last end, from 0 to 1. */
  double foliageBeyond(Strand strand) {
    return IntStream.of(3, 6)
        .mapToDouble(
            steps -> Numbers.square(inPlant(strand.end(1).plus(steps * stepMm, strand.outward(1)))))
        .average()
        .orElseThrow();
  }

  /**
   * The share of those views in which the plant's colours reach well to one side of a stem of some
   * diameter. Near 1 along a blade's midrib.
   */
  double flanked(Vec3 place, Vec3 direction, double diameter) {
    return overViews(
        place,
        (evidence, at) -> {
          at.aim(direction);
          double out = diameter * at.pixelsPerMm() + FLANK_PX;
          return Math.max(
              palette.plant(evidence.shade(at.u() - out * at.ty(), at.v() + out * at.tx())),
              palette.plant(evidence.shade(at.u() + out * at.ty(), at.v() - out * at.tx())));
        });
  }

  /** The share of those views in which a stem could be hidden at a place. */
  double hidden(Vec3 place) {
    return overViews(place, (evidence, at) -> evidence.mayHide(at.u(), at.v()) ? 1 : 0);
  }

  /** The mean of a measure over the views that have a place in frame. */
  double overViews(Vec3 place, ToDoubleBiFunction<ViewEvidence, Projector> measure) {
    int node = field.nodeNear(place);
    double sum = 0;
    double count = 1e-9;
    for (Witness witness : witnesses) {
      Projector at = witness.newProjector();
      if (at.project(place.plus(field.displacement(node, witness.view())))) {
        sum += measure.applyAsDouble(witness.evidence(), at);
        count++;
      }
    }
    return sum / count;
  }

  Crew crew() {
    return crew;
  }

  SwayField field() {
    return field;
  }

  Orbit orbit() {
    return orbit;
  }

  double mmPerPixel() {
    return mmPerPixel;
  }

  double stepMm() {
    return stepMm;
  }

  /**
   * The Occam factor of one bead, as a negative logarithm. A bead has two free coordinates, so it
   * can be fitted to any two views; with two or three views the factor is eased, or no first tree
   * could be born. Chance matches grow with the views.
   */
  double beadCost() {
    return 1.5 * Math.min(size() - 1, 2.4) + 0.1 * size();
  }

  /** The Occam factor of a curve's start and direction, likewise. */
  double curveCost() {
    return 8 + 1.6 * size();
  }

  void claim(Strand strand) {
    witnesses.forEach(witness -> witness.claim(strand.beads(), field));
  }
}
