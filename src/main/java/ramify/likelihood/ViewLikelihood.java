package ramify.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import ramify.blade.Masking;
import ramify.math.Numbers;
import ramify.state.Cavities;
import ramify.state.Shape;
import ramify.state.Sites;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.vision.ViewEvidence;

/**
 * One view's half of parallel EP: for every point, from cavity to tilted moments to site. Holds
 * work buffers; not thread-safe.
 */
public final class ViewLikelihood {
  /** The share of a new site in the damped update. */
  private static final double DAMPING = 0.85;

  /** How much likelier a point is on a sure ridge than beside it. */
  private static final double RIDGE_ODDS = 80;

  /**
   * The error of a ridge's centre, in pixels, with what the model leaves out. It grows with the
   * width.
   */
  private static final double RIDGE_SIGMA = 0.4;

  private static final double RIDGE_SIGMA_PER_WIDTH = 0.07;

  /** The error of where a line ends, in pixels. */
  private static final double TIP_SIGMA = 1.5;

  /** Errors along a ridge are shared over this many pixels, so denser points add no evidence. */
  private static final double INDEPENDENT_PX = 5;

  /** The deviation of a ridge's direction from its curve's, in radians. */
  private static final double DIRECTION_SIGMA = 0.25;

  /**
   * Two curves that run together make one ridge that belongs to neither; a crossing disturbs less.
   */
  private static final double MERGED_WEIGHT = 0.04;

  private static final double CROSSED_WEIGHT = 0.4;

  private static final double WIDEST_SEARCH_PX = 24;

  /** The samples that one point may meet. */
  private static final int MOST_NEAR = 512;

  /** Curves run together from this cosine. */
  private static final double TOGETHER = 0.7;

  /** A ridge is sought within so many deviations of the cavity, and so many pixels more. */
  private static final int SEARCH_SIGMAS = 3;

  private static final double SPARE_PX = 1.5;

  /**
   * A sample stands for so many pixels of its ridge to either side, and this share of its width.
   */
  private static final double SAMPLE_PX = 1.2;

  private static final double SAMPLE_PER_WIDTH = 0.25;

  /**
   * A ridge's direction may be off by so many deviations. Its weight falls with their square, at
   * this rate.
   */
  private static final double DIRECTION_GATE = 2.5;

  private static final double DIRECTION_FALL = 0.25;

  /** A point lies on a ridge within so many pixels. */
  private static final double MATCHED_PX = 1.5;

  /** A chain's end is a tip's from this cosine, with this share of a ridge's odds. */
  private static final double END_COSINE = 0.8;

  private static final double END_SHARE = 0.25;

  /** An end is free if no line lies a width and so many pixels beyond it. */
  private static final int BEYOND_END_PX = 5;

  private final ViewEvidence evidence;
  private final List<ViewEvidence.Sample> ends = new ArrayList<>();
  private final PointLikelihood likelihood = new PointLikelihood();
  private final int[] buffer = new int[MOST_NEAR];
  private double nearestWidth;
  private @Nullable BladeSites silhouette;

  public ViewLikelihood(ViewEvidence evidence) {
    this.evidence = evidence;
    for (List<ViewEvidence.Sample> chain : evidence.chains()) {
      addIfFree(chain.get(0), -1);
      addIfFree(chain.get(chain.size() - 1), 1);
    }
  }

  public boolean isOf(ViewEvidence other) {
    return evidence == other;
  }

  /** Answers cavities with new sites. */
  public Sites refine(Cavities asked) {
    Shape shape = asked.shape();
    IntFunction<Vec3> posed = shape.posed(asked.sway());
    Projection seen = new Projection(shape, posed, asked.camera());
    Projector at = new Projector(asked.camera());
    Sites.Placed[] previous = new Sites.Placed[2 * shape.size()];
    for (Sites.Placed site : asked.previous().placed()) {
      previous[2 * site.node() + (site.tip() ? 1 : 0)] = site;
    }
    List<Sites.Placed> placed = new ArrayList<>();
    double[] ratios = new double[shape.size()];
    int visible = 0;
    int matched = 0;
    for (int node = 0; node < shape.skeleton().stemNodes(); node++) {
      if (!at.project(posed.apply(node))) {
        continue;
      }
      visible++;
      double overlap = seen.overlapCosine(node, buffer);
      double weight =
          Math.min(1, seen.spacingPx(node) / INDEPENDENT_PX)
              * (overlap < 0 ? 1 : overlap > TOGETHER ? MERGED_WEIGHT : CROSSED_WEIGHT);
      nearestWidth = 0;
      refine(
          asked,
          at,
          new Sites.Placed(node, false, -seen.ty(node), seen.tx(node), 0, weight),
          previous[2 * node],
          placed);
      if (nearestWidth > 0) {
        ratios[matched++] = (nearestWidth + 1) / (seen.widthPx(node) + 1);
      }
      if (shape.skeleton().next(node) == node) {
        refine(
            asked,
            at,
            new Sites.Placed(node, true, seen.tx(node), seen.ty(node), 0, weight),
            previous[2 * node + 1],
            placed);
      }
    }
    int stems = shape.skeleton().stemNodes();
    BladeSites.Found blades = stems < shape.size() ? blades(asked) : BladeSites.Found.NONE;
    placed.addAll(blades.midribs());
    // A blade stays on the plant in a view that is some way off, so it counts only where it must.
    boolean leafy = shape.skeleton().isLeafy();
    return Sites.of(
        asked,
        posed,
        placed,
        blades.edges(),
        leafy ? blades.matched() / (blades.visible() + 1.0) : matched / (visible + 1.0),
        leafy ? 0 : Numbers.quantile(ratios, matched, 0.5));
  }

  private BladeSites.Found blades(Cavities asked) {
    Masking masking = asked.masking();
    if (masking == null || evidence.isPartial()) {
      return BladeSites.Found.NONE;
    }
    if (silhouette == null || !silhouette.isOf(masking)) {
      silhouette = new BladeSites(evidence, asked.givenCamera(), masking);
    }
    return silhouette.of(asked);
  }

  /**
   * One EP step for one point. The probe gives the direction to measure in, and as its precision
   * the likelihood's power.
   */
  private void refine(
      Cavities asked,
      Projector at,
      Sites.Placed probe,
      Sites.@Nullable Placed previous,
      List<Sites.Placed> into) {
    Site site =
        previous == null ? Site.FLAT : new Site(previous.residual(at), previous.precision());
    Gaussian1 marginal =
        new Gaussian1(
            0, asked.shape().detail()[probe.node()].quadratic(at.gradient(probe.nx(), probe.ny())));
    Gaussian1 cavity =
        marginal
            .without(site)
            .widened(Numbers.square(asked.slackPx() + (probe.tip() ? TIP_SIGMA : 0)));
    double reach =
        Math.min(
            WIDEST_SEARCH_PX,
            Math.abs(cavity.mean()) + SEARCH_SIGMAS * Math.sqrt(cavity.variance()) + SPARE_PX);
    likelihood.clear();
    if (probe.tip()) {
      gatherEnds(at.u(), at.v(), probe.nx(), probe.ny(), reach, 2 + asked.slackPx());
    } else {
      gatherRidges(at.u(), at.v(), probe.nx(), probe.ny(), reach);
    }
    Site fresh = Site.between(cavity, likelihood.tilted(cavity)).weighted(probe.precision());
    Site next = previous == null ? fresh : site.dampedTowards(fresh, DAMPING);
    if (next.precision() > 0) {
      into.add(
          new Sites.Placed(
              probe.node(),
              probe.tip(),
              probe.nx(),
              probe.ny(),
              probe.nx() * at.u() + probe.ny() * at.v() + next.target(),
              next.precision()));
    }
  }

  private void gatherRidges(double u, double v, double nx, double ny, double reach) {
    for (int k = evidence.near(u, v, reach, buffer) - 1; k >= 0; k--) {
      ViewEvidence.Sample ridge = evidence.sample(buffer[k]);
      double along = (ridge.x() - u) * ny - (ridge.y() - v) * nx;
      double sine = ridge.tx() * nx + ridge.ty() * ny;
      if (Math.abs(along) > SAMPLE_PX + SAMPLE_PER_WIDTH * ridge.widthPx()
          || Math.abs(sine) > DIRECTION_GATE * DIRECTION_SIGMA) {
        continue;
      }
      double offset =
          (ridge.x() - u) * nx
              + (ridge.y() - v) * ny
              - along * sine / (ridge.tx() * ny - ridge.ty() * nx);
      if (Math.abs(offset) < reach) {
        double agreement =
            1 / Numbers.square(1 + DIRECTION_FALL * Numbers.square(sine / DIRECTION_SIGMA));
        likelihood.add(
            offset,
            Numbers.length(RIDGE_SIGMA, RIDGE_SIGMA_PER_WIDTH * ridge.widthPx()),
            RIDGE_ODDS * ridge.share() * agreement);
        nearestWidth = Math.abs(offset) < MATCHED_PX ? ridge.widthPx() : nearestWidth;
      }
    }
  }

  private void gatherEnds(double u, double v, double tx, double ty, double reach, double play) {
    for (ViewEvidence.Sample end : ends) {
      double along = (end.x() - u) * tx + (end.y() - v) * ty;
      if (Math.abs(along) < reach
          && Math.abs((end.x() - u) * ty - (end.y() - v) * tx) < play
          && end.tx() * tx + end.ty() * ty > END_COSINE) {
        likelihood.add(along, TIP_SIGMA, END_SHARE * RIDGE_ODDS);
      }
    }
  }

  /** Keeps the end of a chain, pointing outwards, if the line does not go on beyond it. */
  private void addIfFree(ViewEvidence.Sample end, int sign) {
    double beyond = sign * (BEYOND_END_PX + end.widthPx());
    double x = end.x() + beyond * end.tx();
    double y = end.y() + beyond * end.ty();
    if (evidence.lens().contains(x, y) && !evidence.nearRidge(x, y)) {
      ends.add(
          new ViewEvidence.Sample(
              end.x(),
              end.y(),
              sign * end.tx(),
              sign * end.ty(),
              end.widthPx(),
              end.share(),
              end.rgb()));
    }
  }
}
