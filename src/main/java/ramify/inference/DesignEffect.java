package ramify.inference;

import java.util.List;
import java.util.function.IntFunction;
import ramify.math.Numbers;
import ramify.math.Vectors;
import ramify.state.Shape;
import ramify.state.SharedCorrection;
import ramify.state.Sites;
import ramify.state.ViewState;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * The variance of the error that a curve's sites share, over what the filter takes their mean's to
 * be. A bush has more twigs than the sway has modes, so each twig is off by a motion of its own,
 * and stays so for several views.
 */
final class DesignEffect {
  private DesignEffect() {}

  /** From the residuals of the views in use, which are in the order of time. */
  static double of(Shape shape, List<ViewState> views, SharedCorrection common) {
    List<ViewState> used = views.stream().filter(ViewState::isUsed).toList();
    return of(
        used.stream().map(view -> pulls(shape, view, common)).toList(),
        used.stream()
            .flatMap(view -> view.sites().placed().stream())
            .mapToDouble(Sites.Placed::precision)
            .sum());
  }

  /**
   * The pulls are taken as a first-order autoregression, which lasts for all views at most.
   *
   * @param pulls in each view, the curves' sums of residual times precision, along x and y
   * @param precision the sum over all sites, which is what independent pulls' squares sum to
   */
  static double of(List<double[]> pulls, double precision) {
    double squares = pulls.stream().mapToDouble(pull -> Vectors.dot(pull, pull)).sum();
    double lagged = 0;
    for (int i = 1; i < pulls.size(); i++) {
      lagged += Vectors.dot(pulls.get(i - 1), pulls.get(i));
    }
    double lasting = Math.max(1, (squares + lagged) / (squares - lagged + Numbers.TINY));
    return Math.min(pulls.size(), lasting) * squares / (precision + Numbers.TINY);
  }

  private static double[] pulls(Shape shape, ViewState view, SharedCorrection common) {
    CurveTree tree = shape.skeleton().tree();
    double[] pulls = new double[2 * (tree.curves().size() + tree.leaves().size())];
    Projector at = new Projector(common.working(view));
    IntFunction<Vec3> posed = shape.posed(view.sway());
    for (Sites.Placed site : view.sites().placed()) {
      at.project(posed.apply(site.node()));
      double pull = site.precision() * site.residual(at);
      int curve = shape.skeleton().curve(site.node());
      pulls[2 * curve] += pull * site.nx();
      pulls[2 * curve + 1] += pull * site.ny();
    }
    return pulls;
  }
}
