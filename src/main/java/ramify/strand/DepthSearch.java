package ramify.strand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.vision.ViewEvidence;

/**
 * Finds where along its ray a ridge of one view may lie, and which way it runs there, by asking the
 * other views.
 */
final class DepthSearch {
  /** One step moves the point by this many pixels in the view that is most to the side. */
  private static final double STEP_PX = 2;

  /** The search covers this share of the field of view, before and behind the focus. */
  private static final double RANGE = 0.55;

  private static final int MOST_VIEWS = 12;
  private static final int PEAKS = 5;

  /** The scores of a view at one depth, and the sum at which a depth is given up. */
  private static final double ON_FREE_RIDGE = 1;

  private static final double ON_CLAIMED = 0.2;
  private static final double ON_OBSTACLE = -0.4;
  private static final double ON_BACKDROP = -1.3;
  private static final double HOPELESS = -2.5;

  /** Slopes towards the camera are tried in these steps, in radians, this many to either side. */
  private static final double SLOPE_STEP = 0.22;

  private static final int SLOPES = 6;

  /** The samples that one place may meet. */
  private static final int MOST_NEAR = 128;

  /** Views that part by a smaller sine are searched as if they parted by this. */
  private static final double LEAST_SINE = 0.1;

  /** The search comes no nearer than this share of the focus's depth. */
  private static final double NEAREST = 0.3;

  /** A seed's direction needs this score from each view, of up to so many. */
  private static final double SEED_SCORE = 0.25;

  private static final int SEED_VIEWS = 8;

  /** A depth needs this score from each view, and the second in all. */
  private static final double LEAST_PEAK = 0.5;

  private static final double PEAK_SCORE = 0.15;

  /** A plateau spans at most so many steps. */
  private static final int WIDEST_PLATEAU = 6;

  /** The prior cost of a slope towards the camera, per squared radian. */
  private static final double SLOPE_COST = 0.1;

  /** A view scores a direction from 1 down to 0 at this sine, and no lower than the second. */
  private static final double WORST_DIRECTION = -0.3;

  private static final double DIRECTION_SINE = 0.3;

  /** The nearest ridge is sought within so many pixels, and taken within this square. */
  private static final double RIDGE_PX = 3.5;

  private static final int RIDGE_PX_SQUARED = 12;

  /** A place and direction, with the views' log likelihood ratio there. */
  record Seed(Vec3 position, Vec3 direction, double score) {}

  private final ScoringViews views;
  private final ScoringView reference;
  private final List<ScoringView> others;
  private final Projector[] projectors;
  private final double nearest;
  private final double stepMm;
  private final double[] scores;
  private final int[] buffer = new int[MOST_NEAR];

  DepthSearch(ScoringViews views, ScoringView reference) {
    this.views = views;
    this.reference = reference;
    Camera camera = reference.camera();
    ToDoubleFunction<ScoringView> sine =
        other -> other.camera().forward().cross(camera.forward()).norm();
    others =
        Numbers.spread(
            views.all().stream()
                .filter(w -> w != reference)
                .sorted(Comparator.comparingDouble(sine).reversed())
                .toList(),
            MOST_VIEWS);
    projectors =
        others.stream().map(other -> new Projector(other.camera())).toArray(Projector[]::new);
    stepMm = STEP_PX * views.mmPerPixel() / Math.max(LEAST_SINE, sine.applyAsDouble(others.get(0)));
    double focus = Math.abs(camera.depth(views.orbit().focus()));
    double range =
        RANGE * views.mmPerPixel() * Math.max(camera.lens().width(), camera.lens().height());
    nearest = Math.max(NEAREST * focus, focus - range);
    scores = new double[(int) ((focus + range - nearest) / stepMm) + 3];
  }

  /** The likeliest seeds for a ridge, best first. */
  List<Seed> seeds(ViewEvidence.Sample ridge) {
    Camera camera = reference.camera();
    Vec3 centre = camera.centre();
    Vec3 ray = camera.ray(new Pixel(ridge.x(), ridge.y()));
    Vec3 along =
        camera
            .ray(new Pixel(ridge.x() + ridge.tx(), ridge.y() + ridge.ty()))
            .minus(ray)
            .across(ray.unit())
            .unit();
    int node = views.field().nodeNear(centre.plus(camera.depth(views.orbit().focus()), ray));
    Vec3 origin = centre.minus(views.field().displacement(node, reference.posed()));
    Vec3[] origins =
        others.stream()
            .map(w -> origin.plus(views.field().displacement(node, w.posed())))
            .toArray(Vec3[]::new);
    for (int i = 0; i < scores.length; i++) {
      scores[i] = score(origins, ray, nearest + i * stepMm);
    }
    List<Seed> seeds = new ArrayList<>();
    for (int k = 0; k < PEAKS; k++) {
      double peak = takePeak();
      if (peak < 0) {
        break;
      }
      double depth = nearest + peak * stepMm;
      seeds.add(orient(origin.plus(depth, ray), origins, ray, depth, along));
    }
    seeds.removeIf(seed -> seed.score() < SEED_SCORE * Math.min(others.size(), SEED_VIEWS));
    seeds.sort(Comparator.comparingDouble(seed -> -seed.score()));
    return seeds;
  }

  private double score(Vec3[] origins, Vec3 ray, double depth) {
    double sum = 0;
    for (int i = 0; i < origins.length && sum > HOPELESS; i++) {
      ScoringView view = others.get(i);
      Projector at = projectors[i];
      if (at.project(
          origins[i].x() + depth * ray.x(),
          origins[i].y() + depth * ray.y(),
          origins[i].z() + depth * ray.z())) {
        double u = at.u();
        double v = at.v();
        sum +=
            view.evidence().nearRidge(u, v)
                ? (view.isClaimed(u, v) ? ON_CLAIMED : ON_FREE_RIDGE)
                : view.evidence().mayHide(u, v) ? ON_OBSTACLE : ON_BACKDROP;
      } else {
        sum += ON_OBSTACLE;
      }
    }
    return sum;
  }

  /**
   * Removes the highest plateau of the scores and returns its middle, or -1 if none is high enough.
   */
  private double takePeak() {
    int first = 0;
    for (int i = 1; i < scores.length; i++) {
      first = scores[i] > scores[first] ? i : first;
    }
    if (scores[first] < Math.max(LEAST_PEAK, PEAK_SCORE * others.size())) {
      return -1;
    }
    int last = first;
    while (last + 1 < scores.length
        && last < first + WIDEST_PLATEAU
        && scores[last + 1] == scores[first]) {
      last++;
    }
    Arrays.fill(scores, Math.max(0, first - 2), Math.min(scores.length, last + 3), HOPELESS);
    return (first + last) / 2.0;
  }

  /**
   * Picks the slope towards the camera that agrees best with the ridges that the other views have
   * there.
   */
  private Seed orient(Vec3 position, Vec3[] origins, Vec3 ray, double depth, Vec3 along) {
    Vec3[] directions = new Vec3[2 * SLOPES + 1];
    double[] sums = new double[directions.length];
    for (int k = 0; k < directions.length; k++) {
      double slope = (k - SLOPES) * SLOPE_STEP;
      directions[k] = along.times(Math.cos(slope)).plus(Math.sin(slope), ray.unit());
      sums[k] = -SLOPE_COST * slope * slope;
    }
    for (int i = 0; i < origins.length; i++) {
      ScoringView view = others.get(i);
      Projector at = projectors[i];
      ViewEvidence.Sample ridge =
          at.project(origins[i].plus(depth, ray)) ? nearestFreeRidge(view, at.u(), at.v()) : null;
      for (int k = 0; ridge != null && k < directions.length; k++) {
        at.aim(directions[k]);
        sums[k] +=
            Math.max(
                WORST_DIRECTION,
                1 - Numbers.square((ridge.tx() * at.ty() - ridge.ty() * at.tx()) / DIRECTION_SINE));
      }
    }
    int best = 0;
    for (int k = 1; k < sums.length; k++) {
      best = sums[k] > sums[best] ? k : best;
    }
    return new Seed(position, directions[best], sums[best]);
  }

  private ViewEvidence.@Nullable Sample nearestFreeRidge(ScoringView view, double u, double v) {
    ViewEvidence.Sample best = null;
    double least = RIDGE_PX_SQUARED;
    for (int k = view.evidence().near(u, v, RIDGE_PX, buffer) - 1; k >= 0; k--) {
      ViewEvidence.Sample ridge = view.evidence().sample(buffer[k]);
      double squared = Numbers.square(ridge.x() - u) + Numbers.square(ridge.y() - v);
      if (squared < least) {
        least = squared;
        best = ridge;
      }
    }
    return best == null || view.isClaimed(best.x(), best.y()) ? null : best;
  }
}
