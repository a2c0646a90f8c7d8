package ramify.strand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/**
 * Scores the points along a curve in space, one after another, by a {@link RidgeMatch} in each
 * view.
 */
public final class StrandScorer {
  /** The sway changes slowly along a curve, so it is looked up at every so many points. */
  private static final int SWAY_EVERY = 4;

  /** Overlaps only widen a line, so the usual diameter is this quantile over the views. */
  private static final double CLEAR = 0.4;

  /** The quantiles that stand for the narrow and the wide side of a line that is not round. */
  private static final double NARROW = 0.15;

  private static final double WIDE = 0.85;

  /** A misfit is a share of the line's width and so many pixels. */
  private static final int MISFIT_PX = 3;

  private static final int MOST_NEAR = 256;

  private final ScoringViews views;
  private final RidgeMatch[] matches;
  private final double[] diameters;
  private int swayNode = -2;
  private int steps;
  private double usualDiameter;
  private double diameter;

  public StrandScorer(ScoringViews views) {
    this.views = views;
    int[] buffer = new int[MOST_NEAR];
    matches = new RidgeMatch[views.size()];
    Arrays.setAll(matches, i -> new RidgeMatch(views.all().get(i), views.palette(), buffer));
    diameters = new double[views.size()];
  }

  /** The beads of a polyline. */
  public static Strand appraise(ScoringViews views, List<Vec3> points) {
    StrandScorer scorer = new StrandScorer(views);
    List<Bead> beads = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Vec3 direction =
          points
              .get(Math.min(points.size() - 1, i + 1))
              .minus(points.get(Math.max(0, i - 1)))
              .unit();
      double evidence = scorer.look(points.get(i), direction, 0) - views.beadCost();
      beads.add(scorer.bead(points.get(i), evidence));
      scorer.settle(Vec3.ZERO);
    }
    return new Strand(beads);
  }

  /** What a view saw of the last point. */
  RidgeMatch match(int view) {
    return matches[view];
  }

  /**
   * The log likelihood ratio of a stem here over all views; {@code doubt} widens the match, in
   * pixels.
   */
  public double look(Vec3 position, Vec3 direction, double doubt) {
    int node = steps++ % SWAY_EVERY == 0 ? views.field().nodeNear(position) : swayNode;
    double sum = 0;
    for (RidgeMatch match : matches) {
      if (node != swayNode) {
        match.follow(views.field(), node);
      }
      sum += match.look(position, direction, doubt, usualDiameter);
    }
    swayNode = node;
    return sum;
  }

  /** Learns from the last point, which has been moved since it was looked at. */
  void settle(Vec3 moved) {
    int count = 0;
    for (RidgeMatch match : matches) {
      if (match.sureRidge() != null) {
        diameters[count++] = match.diameter();
      }
      match.settle(moved);
    }
    if (count > 1) {
      usualDiameter +=
          (usualDiameter == 0 ? 1 : RidgeMatch.LOOK_GAIN)
              * (Numbers.quantile(diameters, count, CLEAR) - usualDiameter);
    }
  }

  private Bead bead(Vec3 position, double evidence) {
    int count = 0;
    double free = 0;
    Vec3 colour = Vec3.ZERO;
    double share = 0;
    double misfit = 0;
    for (RidgeMatch match : matches) {
      ViewEvidence.Sample ridge = match.sureRidge();
      free += match.isFree() ? 1 : 0;
      if (ridge != null) {
        diameters[count++] = match.diameter();
        colour = colour.plus(ridge.colour());
        share += ridge.share();
        misfit += Math.abs(match.residual()) / (ridge.widthPx() + MISFIT_PX);
      }
    }
    double each = 1.0 / Math.max(1, count);
    diameter =
        count == 0
            ? Math.max(diameter, 2 * views.mmPerPixel())
            : Numbers.quantile(diameters, count, 0.5);
    double scale = count == 0 ? 0 : 1 / (diameter + views.mmPerPixel());
    double narrowing = scale * (diameter - Numbers.quantile(diameters, count, NARROW));
    double widening = Math.min(1, scale * (Numbers.quantile(diameters, count, WIDE) - diameter));
    return new Bead(
        position,
        swayNode,
        evidence,
        diameter,
        new Bead.Look(
            count / Math.max(1, free),
            free / matches.length,
            narrowing,
            widening,
            share * each,
            misfit * each,
            colour.times(each)),
        0);
  }
}
