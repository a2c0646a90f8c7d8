package ramify.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ramify.inference.Projector;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/**
 * Walks along a curve in space and reads the rasterised likelihood of every view under it.
 *
 * <p>A point gains where it falls on an unclaimed ridge of its own direction, and loses on plain
 * backdrop. Pixels that are claimed or out of frame say nothing, and those where a stem could hide
 * say little. Each view keeps a small running offset, for the sway and camera error that the
 * posterior has not caught yet.
 */
final class Walker {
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

  private static final double SEARCH_PX = 4;
  private static final double SEARCH_PER_WIDTH = 0.08;

  /**
   * The share of a residual that a view's offset takes up, how it fades, and its bound in pixels.
   */
  private static final double OFFSET_GAIN = 0.35;

  private static final double OFFSET_MEMORY = 0.95;
  private static final double MOST_OFFSET_PX = 3;

  /**
   * From this width in pixels, a line's width and lightness are steady to these shares. A change
   * costs at most so much, and this share of it is taken up.
   */
  private static final double THICK_PX = 9;

  private static final double WIDTH_SIGMA = 0.2;
  private static final double LIGHTNESS_SIGMA = 0.25;
  private static final double MOST_UNLIKE = 3.5;
  private static final double LOOK_GAIN = 0.12;

  /**
   * What one view saw of the last point. The residual is along {@code (nx, ny)}, and its gradient
   * is in the world.
   */
  static final class Sighting {
    private final Projector projector;
    private Vec3 sway = Vec3.ZERO;
    private Vec3 gradient = Vec3.ZERO;
    private double offsetU;
    private double offsetV;
    private double nx;
    private double ny;
    private double residual;
    private double weight;
    private double diameter;
    private double lightness;
    private ViewEvidence.@Nullable Sample ridge;

    private Sighting(Witness witness) {
      projector = new Projector(witness.camera());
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
  }

  private final Jury jury;
  private final Sighting[] sightings;
  private final int[] buffer = new int[256];
  private final double[] scratch;
  private int swayNode = -2;
  private int steps;
  private double free;
  private double usualDiameter;
  private double diameter;

  Walker(Jury jury) {
    this.jury = jury;
    sightings = new Sighting[jury.size()];
    Arrays.setAll(sightings, i -> new Sighting(jury.witnesses().get(i)));
    scratch = new double[jury.size()];
  }

  /** The beads of a polyline. */
  static Strand appraise(Jury jury, List<Vec3> points) {
    Walker walker = new Walker(jury);
    List<Bead> beads = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Vec3 direction =
          points
              .get(Math.min(points.size() - 1, i + 1))
              .minus(points.get(Math.max(0, i - 1)))
              .unit();
      double evidence = walker.look(points.get(i), direction, 0) - jury.beadCost();
      beads.add(walker.bead(points.get(i), evidence));
      walker.settle(Vec3.ZERO);
    }
    return new Strand(beads);
  }

  Sighting sighting(int witness) {
    return sightings[witness];
  }

  /**
   * The log likelihood ratio of a stem here over all views; {@code doubt} widens the match, in
   * pixels.
   */
  double look(Vec3 position, Vec3 direction, double doubt) {
    int node = steps++ % 4 == 0 ? jury.field().nodeNear(position) : swayNode;
    double sum = 0;
    free = 0;
    for (int i = 0; i < sightings.length; i++) {
      Witness witness = jury.witnesses().get(i);
      if (node != swayNode) {
        sightings[i].sway = jury.field().displacement(node, witness.view());
      }
      sum += look(witness, sightings[i], position, direction, doubt);
    }
    swayNode = node;
    return sum;
  }

  private double look(
      Witness witness, Sighting sighting, Vec3 position, Vec3 direction, double doubt) {
    sighting.weight = 0;
    Projector at = sighting.projector;
    if (!at.project(
        position.x() + sighting.sway.x(),
        position.y() + sighting.sway.y(),
        position.z() + sighting.sway.z())) {
      return 0;
    }
    double u = at.u() + sighting.offsetU;
    double v = at.v() + sighting.offsetV;
    if (witness.isClaimed(at.u(), at.v())) {
      return 0;
    }
    double seen = Math.min(1, at.aim(direction));
    ViewEvidence evidence = witness.evidence();
    double angleVariance = Numbers.square((DIRECTION_SIGMA + 0.08 * doubt) / Math.max(0.3, seen));
    double least = 12;
    ViewEvidence.Sample best = null;
    for (int k =
            evidence.near(
                    u,
                    v,
                    SEARCH_PX + doubt + SEARCH_PER_WIDTH * sighting.diameter * at.pixelsPerMm(),
                    buffer)
                - 1;
        k >= 0;
        k--) {
      ViewEvidence.Sample ridge = evidence.sample(buffer[k]);
      double across = (ridge.x() - u) * ridge.ty() - (ridge.y() - v) * ridge.tx();
      double beyond =
          Math.max(
              0,
              Math.abs((ridge.x() - u) * ridge.tx() + (ridge.y() - v) * ridge.ty())
                  - 1
                  - 0.15 * ridge.widthPx());
      double sine = ridge.tx() * at.ty() - ridge.ty() * at.tx();
      double cost =
          (across * across + beyond * beyond)
                  / (OFFSET_SIGMA * OFFSET_SIGMA
                      + doubt * doubt
                      + 0.015 * ridge.widthPx() * ridge.widthPx())
              + sine * sine / angleVariance;
      cost += cost < least ? unlike(ridge, sighting) : 0;
      if (cost < least) {
        least = cost;
        best = ridge;
      }
    }
    double missed =
        !evidence.mayHide(u, v)
            ? ON_BACKDROP
            : jury.palette().plant(evidence.shade(u, v)) > 0.5f ? IN_FOLIAGE : ON_OBSTACLE;
    double found = 0;
    if (best != null && !witness.isClaimed(best.x(), best.y())) {
      found = ON_RIDGE * Math.sqrt(best.share()) * Math.exp(-0.5 * least);
      sighting.nx = -best.ty();
      sighting.ny = best.tx();
      sighting.residual = (best.x() - u) * sighting.nx + (best.y() - v) * sighting.ny;
      sighting.gradient = at.gradient(sighting.nx, sighting.ny);
      sighting.weight = found / (found + ON_OBSTACLE);
      sighting.diameter = best.widthPx() / at.pixelsPerMm();
      sighting.ridge = best;
    }
    free++;
    return seen * Math.log(missed + found);
  }

  /**
   * How unlike a line is to the curve so far, in width and in lightness. It keeps a thick stem from
   * being followed on to a pole that it touches.
   */
  private double unlike(ViewEvidence.Sample ridge, Sighting sighting) {
    double expected = usualDiameter * sighting.projector.pixelsPerMm();
    if (expected < THICK_PX) {
      return 0;
    }
    double wider = (ridge.widthPx() - expected) / (WIDTH_SIGMA * expected + 1);
    double lighter =
        sighting.lightness == 0 ? 0 : (lightness(ridge) / sighting.lightness - 1) / LIGHTNESS_SIGMA;
    return Math.min(MOST_UNLIKE, wider * wider + lighter * lighter);
  }

  private static double lightness(ViewEvidence.Sample ridge) {
    return 10 + ((ridge.rgb() >> 8) & 255);
  }

  /**
   * Lets each view's offset take up some of the residual that remains after the point has moved.
   */
  void settle(Vec3 moved) {
    int count = 0;
    for (Sighting sighting : sightings) {
      if (sighting.weight > 0.5 && sighting.ridge != null) {
        scratch[count++] = sighting.diameter;
        sighting.lightness +=
            (sighting.lightness == 0 ? 1 : LOOK_GAIN)
                * (lightness(sighting.ridge) - sighting.lightness);
      }
      double step =
          OFFSET_GAIN * sighting.weight * (sighting.residual - sighting.gradient.dot(moved));
      sighting.offsetU =
          Numbers.clamp(
              OFFSET_MEMORY * sighting.offsetU + step * sighting.nx,
              -MOST_OFFSET_PX,
              MOST_OFFSET_PX);
      sighting.offsetV =
          Numbers.clamp(
              OFFSET_MEMORY * sighting.offsetV + step * sighting.ny,
              -MOST_OFFSET_PX,
              MOST_OFFSET_PX);
    }
    if (count > 1) {
      usualDiameter +=
          (usualDiameter == 0 ? 1 : LOOK_GAIN)
              * (Numbers.quantile(scratch, count, 0.4) - usualDiameter);
    }
  }

  private Bead bead(Vec3 position, double evidence) {
    int count = 0;
    Vec3 colour = Vec3.ZERO;
    double share = 0;
    double misfit = 0;
    for (Sighting sighting : sightings) {
      ViewEvidence.Sample ridge = sighting.ridge;
      if (sighting.weight > 0.5 && ridge != null) {
        scratch[count++] = sighting.diameter;
        colour =
            colour.plus(new Vec3(ridge.rgb() >> 16, (ridge.rgb() >> 8) & 255, ridge.rgb() & 255));
        share += ridge.share();
        misfit += Math.abs(sighting.residual) / (ridge.widthPx() + 3);
      }
    }
    double each = 1.0 / Math.max(1, count);
    diameter =
        count == 0
            ? Math.max(diameter, 2 * jury.mmPerPixel())
            : Numbers.quantile(scratch, count, 0.5);
    double scale = count == 0 ? 0 : 1 / (diameter + jury.mmPerPixel());
    double narrowing = scale * (diameter - Numbers.quantile(scratch, count, 0.15));
    double widening = Math.min(1, scale * (Numbers.quantile(scratch, count, 0.85) - diameter));
    return new Bead(
        position,
        swayNode,
        evidence,
        diameter,
        new Bead.Look(
            count / Math.max(1, free),
            free / sightings.length,
            narrowing,
            widening,
            share * each,
            misfit * each,
            colour.times(each)),
        0);
  }
}
