package ramify.inference;

import java.util.ArrayList;
import java.util.List;
import ramify.math.Numbers;
import ramify.tree.CurveTree;

/**
 * One view's sites for the midribs. Where a blade's edge is on the plant's outline, the gap between
 * the two measures the midrib's place; inside the outline it says nothing.
 */
final class BladeSites {
  /** The outline is sought this many pixels beyond three deviations of the slack. */
  private static final double REACH_PX = 5;

  /** How much likelier an edge is on the outline than beside it. */
  private static final double OUTLINE_ODDS = 20;

  /**
   * The power of a site. An edge's error is shared along its blade and between views, so many say
   * little more than one.
   */
  private static final double WEIGHT = 0.2;

  private BladeSites() {}

  static List<Sites.Placed> of(Cavities asked) {
    Shape shape = asked.shape();
    CurveTree pose = shape.skeleton().toTree(node -> shape.at(node, asked.sway()), null);
    Outline outline = new Outline(asked.camera(), asked.evidence(), asked.palette());
    outline.cover(pose);
    Projector at = new Projector(asked.camera());
    PointLikelihood likelihood = new PointLikelihood();
    List<Sites.Placed> placed = new ArrayList<>();
    for (int leaf = 0; leaf < pose.leaves().size(); leaf++) {
      int[] nodes = shape.skeleton().nodesOfLeaf(leaf);
      for (Outline.Gap gap :
          outline.gaps(pose.leaves().get(leaf), REACH_PX + 3 * asked.slackPx())) {
        at.project(pose.leaves().get(leaf).midrib().get(gap.point()));
        // An edge's own waves are far larger than a midrib's doubt, so the cavity is as wide as
        // they are.
        Gaussian1 cavity =
            new Gaussian1(0, Numbers.square(2 * gap.sigmaPx()) + Numbers.square(asked.slackPx()));
        likelihood.clear();
        likelihood.add(gap.pixels(), gap.sigmaPx(), OUTLINE_ODDS);
        Site site = Site.between(cavity, likelihood.tilted(cavity)).weighted(WEIGHT);
        if (site.precision() > 0) {
          placed.add(
              new Sites.Placed(
                  nodes[gap.point()],
                  false,
                  gap.nx(),
                  gap.ny(),
                  gap.nx() * at.u() + gap.ny() * at.v() + site.target(),
                  site.precision()));
        }
      }
    }
    return placed;
  }
}
