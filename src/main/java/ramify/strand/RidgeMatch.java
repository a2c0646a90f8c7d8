package ramify.strand;

import org.jspecify.annotations.Nullable;
import ramify.inference.SwayField;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.vision.Palette;
import ramify.vision.ViewEvidence;

/**
 * What one view sees of the points along a curve, one after another.
 *
 * <p>A point gains where it falls on an unclaimed ridge of its own direction, and loses on plain
 * backdrop. Pixels that are claimed or out of frame say nothing, and those where a stem could hide
 * say little. The view keeps a small running offset, for the sway and camera error that the
 * posterior has not caught yet.
 */
final class RidgeMatch {
  /**
   * The likelihood ratio of a point on a sure ridge, on plain backdrop, where something may hide
   * it, and where a leaf may.
   */
  private static final double ON_RIDGE = 8;

  private static final double ON_BACKDROP = 0.15;
  private static final double ON_OBSTACLE = 0.7;
  private static final double IN_FOLIAGE = 0.85;

  /** The deviations of a match: across the ridge in pixels, and of its direction in radians. */
  private static final double OFFSET_SIGMA = 1.1;

  private static final double DIRECTION_SIGMA = 0.24;

  /** The first's variance grows with the squared width, and the second with the doubt in pixels. */
  private static final double VARIANCE_PER_WIDTH = 0.015;

  private static final double DIRECTION_PER_DOUBT = 0.08;

  /** Foreshortening widens the second too, down to this share of the length seen. */
  private static final double LEAST_SEEN = 0.3;

  /** A sample stands for a pixel of its ridge to either side, and this share of its width more. */
  private static final double LENGTH_PER_WIDTH = 0.15;

  private static final double SEARCH_PX = 4;
  private static final double SEARCH_PER_WIDTH = 0.08;

  /** No match is further off, in squared deviations. */
  private static final double GATE = 12;

  /** The share of a residual that the offset takes up, how it fades, and its bound in pixels. */
  private static final double OFFSET_GAIN = 0.35;

  private static final double OFFSET_MEMORY = 0.95;
  private static final double MOST_OFFSET_PX = 3;

  /**
   * From this width in pixels, a line's width and lightness are steady to these shares. A change
   * costs at most so much.
   */
  private static final double THICK_PX = 9;

  private static final double WIDTH_SIGMA = 0.2;
  private static final double LIGHTNESS_SIGMA = 0.25;
  private static final double MOST_UNLIKE = 3.5;

  /** The share of a change in width or lightness that is taken up at each point. */
  static final double LOOK_GAIN = 0.12;

  /** Added to the green level, so that the noise of a dark line is no great change. */
  private static final double DARK = 10;

  private final ScoringView view;
  private final Palette palette;
  private final Projector at;
  private final int[] buffer;
  private Vec3 sway = Vec3.ZERO;
  private double offsetU;
  private double offsetV;
  private double lightness;

  /**
   * Of the last point. The residual is along {@code (nx, ny)}, and its gradient is in the world.
   */
  private Vec3 gradient = Vec3.ZERO;

  private double nx;
  private double ny;
  private double residual;
  private double weight;
  private double diameter;
  private boolean free;
  private ViewEvidence.@Nullable Sample ridge;

  /** The buffer is for {@link ViewEvidence#near}, and may be shared. */
  RidgeMatch(ScoringView view, Palette palette, int[] buffer) {
    this.view = view;
    this.palette = palette;
    this.buffer = buffer;
    at = view.newProjector();
  }

  /** Takes the sway of a node of the field for the points to come. */
  void follow(SwayField field, int node) {
    sway = field.displacement(node, view.posed());
  }

  /**
   * The log likelihood ratio of a stem here.
   *
   * @param doubt widens the match, in pixels
   * @param usualDiameter of the curve so far, in mm
   */
  double look(Vec3 position, Vec3 direction, double doubt, double usualDiameter) {
    weight = 0;
    free =
        at.project(position.x() + sway.x(), position.y() + sway.y(), position.z() + sway.z())
            && !view.isClaimed(at.u(), at.v());
    if (!free) {
      return 0;
    }
    double u = at.u() + offsetU;
    double v = at.v() + offsetV;
    double seen = Math.min(1, at.aim(direction));
    ViewEvidence evidence = view.evidence();
    double angleVariance =
        Numbers.square(
            (DIRECTION_SIGMA + DIRECTION_PER_DOUBT * doubt) / Math.max(LEAST_SEEN, seen));
    double reach = SEARCH_PX + doubt + SEARCH_PER_WIDTH * diameter * at.pixelsPerMm();
    double least = GATE;
    ViewEvidence.Sample best = null;
    for (int k = evidence.near(u, v, reach, buffer) - 1; k >= 0; k--) {
      ViewEvidence.Sample sample = evidence.sample(buffer[k]);
      double sine = sample.tx() * at.ty() - sample.ty() * at.tx();
      double cost = offsetCost(sample, u, v, doubt) + sine * sine / angleVariance;
      cost += cost < least ? unlike(sample, usualDiameter) : 0;
      if (cost < least) {
        least = cost;
        best = sample;
      }
    }
    double missed =
        !evidence.mayHide(u, v)
            ? ON_BACKDROP
            : palette.plant(evidence.shade(u, v)) > 0.5f ? IN_FOLIAGE : ON_OBSTACLE;
    double found = best == null || view.isClaimed(best.x(), best.y()) ? 0 : take(best, least, u, v);
    return seen * Math.log(missed + found);
  }

  private static double offsetCost(ViewEvidence.Sample sample, double u, double v, double doubt) {
    double across = (sample.x() - u) * sample.ty() - (sample.y() - v) * sample.tx();
    double along = Math.abs((sample.x() - u) * sample.tx() + (sample.y() - v) * sample.ty());
    double beyond = along - 1 - LENGTH_PER_WIDTH * sample.widthPx();
    return (across * across + (beyond > 0 ? beyond * beyond : 0))
        / (OFFSET_SIGMA * OFFSET_SIGMA
            + doubt * doubt
            + VARIANCE_PER_WIDTH * sample.widthPx() * sample.widthPx());
  }

  /** Makes a sample the match, and returns its likelihood ratio. */
  private double take(ViewEvidence.Sample sample, double cost, double u, double v) {
    double found = ON_RIDGE * Math.sqrt(sample.share()) * Math.exp(-cost / 2);
    nx = -sample.ty();
    ny = sample.tx();
    residual = (sample.x() - u) * nx + (sample.y() - v) * ny;
    gradient = at.gradient(nx, ny);
    weight = found / (found + ON_OBSTACLE);
    diameter = sample.widthPx() / at.pixelsPerMm();
    ridge = sample;
    return found;
  }

  /**
   * How unlike a line is to the curve so far, in width and in lightness. It keeps a thick stem from
   * being followed on to a pole that it touches.
   */
  private double unlike(ViewEvidence.Sample sample, double usualDiameter) {
    double expected = usualDiameter * at.pixelsPerMm();
    if (expected < THICK_PX) {
      return 0;
    }
    double wider = (sample.widthPx() - expected) / (WIDTH_SIGMA * expected + 1);
    double lighter = lightness == 0 ? 0 : (lightness(sample) / lightness - 1) / LIGHTNESS_SIGMA;
    return Math.min(MOST_UNLIKE, wider * wider + lighter * lighter);
  }

  private static double lightness(ViewEvidence.Sample sample) {
    return DARK + sample.colour().y();
  }

  /** Lets the offset take up some of the residual that remains after the point has moved. */
  void settle(Vec3 moved) {
    ViewEvidence.Sample own = sureRidge();
    if (own != null) {
      lightness += (lightness == 0 ? 1 : LOOK_GAIN) * (lightness(own) - lightness);
    }
    double step = OFFSET_GAIN * weight * (residual - gradient.dot(moved));
    offsetU = Numbers.clamp(OFFSET_MEMORY * offsetU + step * nx, -MOST_OFFSET_PX, MOST_OFFSET_PX);
    offsetV = Numbers.clamp(OFFSET_MEMORY * offsetV + step * ny, -MOST_OFFSET_PX, MOST_OFFSET_PX);
  }

  /** The ridge, if it is more likely the point's own than not. */
  ViewEvidence.@Nullable Sample sureRidge() {
    return weight > 0.5 ? ridge : null;
  }

  /** Whether the point is in frame, and no other curve has its pixel. */
  boolean isFree() {
    return free;
  }

  Vec3 gradient() {
    return gradient;
  }

  double residual() {
    return residual;
  }

  /** The probability that the ridge is the point's own; 0 if there is none. */
  double weight() {
    return weight;
  }

  /** Of the last ridge, in mm. */
  double diameter() {
    return diameter;
  }
}
