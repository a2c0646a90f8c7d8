package ramify.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.blade.Blade;
import ramify.blade.Coverage;
import ramify.blade.EdgeGaps;
import ramify.blade.Masking;
import ramify.camera.Camera;
import ramify.mask.Contour;
import ramify.mask.Mask;
import ramify.math.Numbers;
import ramify.state.Cavities;
import ramify.state.Shape;
import ramify.state.Sites;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.view.Projector;
import ramify.vision.ViewEvidence;

/**
 * One view's sites for the blades. Each serves twice: it moves its own vertex, and through the
 * midrib beside it, it measures the sway and the camera.
 */
final class BladeSites {
  /** The scale of the gaps, in pixels: this, and so many times the slack. */
  private static final double SCALE_PX = 1.5;

  private static final double SCALE_PER_SLACK = 2;

  /** It grows by so many times this quantile of the vertices' ways outside the mask. */
  private static final double SCALE_PER_MISFIT = 4;

  private static final double MISFIT = 0.85;

  /** A vertex is matched if it is no further outside the mask, in pixels. */
  private static final double MATCHED_PX = 2;

  /** The sites, and how many of the vertices in the image lie on the plant. */
  record Found(List<Sites.Placed> midribs, List<Sites.Edge> edges, int visible, int matched) {
    static final Found NONE = new Found(List.of(), List.of(), 0, 0);
  }

  private final Masking masking;
  private final Mask mask;
  private final Contour contour;

  BladeSites(ViewEvidence evidence, Camera camera, Masking masking) {
    this.masking = masking;
    mask = masking.mask(evidence, camera);
    contour = new Contour(mask);
  }

  boolean isOf(Masking other) {
    return masking.equals(other);
  }

  Found of(Cavities asked) {
    Shape shape = asked.shape();
    CurveTree pose = shape.skeleton().toTree(shape.posed(asked.sway()), null);
    Coverage coverage = new Coverage(asked.camera(), mask, masking.ground());
    for (Curve curve : pose.curves()) {
      coverage.add(
          coverage.of(
              curve.points(),
              IntStream.range(0, curve.points().size()).mapToObj(curve::diameterAt).toList()),
          1);
    }
    List<Blade> blades = pose.leaves().stream().map(Blade::of).toList();
    List<int[]> footprints = blades.stream().map(coverage::of).toList();
    footprints.forEach(footprint -> coverage.add(footprint, 1));
    Projector at = new Projector(asked.camera());
    double[] outside =
        pose.leaves().stream()
            .flatMap(leaf -> leaf.points().stream())
            .filter(point -> !coverage.mayHide(point))
            .mapToDouble(
                point -> at.project(point) ? Math.max(0, mask.distance(at.u(), at.v())) : -1)
            .filter(gap -> gap >= 0)
            .toArray();
    int matched = (int) DoubleStream.of(outside).filter(gap -> gap <= MATCHED_PX).count();
    double scalePx =
        SCALE_PX
            + SCALE_PER_SLACK * asked.slackPx()
            + SCALE_PER_MISFIT * Numbers.quantile(outside, outside.length, MISFIT);
    List<Sites.Placed> midribs = new ArrayList<>();
    List<Sites.Edge> edges = new ArrayList<>();
    for (int leaf = 0; leaf < blades.size(); leaf++) {
      Blade blade = blades.get(leaf);
      int[] nodes = shape.skeleton().nodesOfLeaf(leaf);
      coverage.add(footprints.get(leaf), -1);
      for (EdgeGaps.Gap gap : EdgeGaps.of(blade, coverage, contour, scalePx)) {
        int station = gap.vertex() / Blade.LINES;
        at.project(blade.vertex(gap.vertex()));
        edges.add(new Sites.Edge(leaf, gap.vertex(), placed(nodes[station], gap, at)));
        at.project(blade.midrib(station));
        midribs.add(placed(nodes[station], gap, at));
      }
      coverage.add(footprints.get(leaf), 1);
    }
    return new Found(midribs, edges, outside.length, matched);
  }

  private static Sites.Placed placed(int node, EdgeGaps.Gap gap, Projector at) {
    double line = gap.nx() * at.u() + gap.ny() * at.v() + gap.pixels();
    return new Sites.Placed(node, false, gap.nx(), gap.ny(), line, gap.precision());
  }
}
