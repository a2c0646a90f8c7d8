package ramify.inference;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import ramify.gp.GaussianProcess;
import ramify.math.Numbers;
import ramify.math.Vectors;
import ramify.state.Shape;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** The posterior's trees with their covariances. Immutable, and cheap until one is asked for. */
public final class Marginals {
  /** The detail's errors are shared over about this many nodes of a curve. */
  private static final double DETAIL_CORRELATION = Math.exp(-1 / 4.0);

  /**
   * This share of the misfit bends a stem, which is stiffer than a blade. The rest carries it
   * along, which changes no trait.
   */
  private static final double BENDING = 0.4;

  private final Snapshot means;
  private final Shape shape;

  /** The variance that each node gains for the motion that the modes leave out; may be empty. */
  private final double[] misfit;

  private final Blades blades;
  private final List<double[][]> viewCovariances;
  private final double[][] restCovariance;
  private final double[] meanSway;

  Marginals(
      Snapshot means,
      double[] misfit,
      Blades blades,
      List<double[][]> viewCovariances,
      double[][] restCovariance) {
    this.means = means;
    shape = means.shape();
    this.misfit = misfit;
    this.blades = blades;
    this.viewCovariances = viewCovariances;
    this.restCovariance = restCovariance;
    meanSway = new double[shape.basis().modes()];
    for (Snapshot.Posed view : means.views()) {
      Vectors.addScaled(meanSway, 1.0 / means.views().size(), view.sway(), 0, meanSway.length);
    }
  }

  public Snapshot means() {
    return means;
  }

  /** The tree averaged over the views. */
  public CurveTree meanTree() {
    return tree(meanSway, restCovariance);
  }

  /** The tree in one view. */
  public CurveTree treeIn(Snapshot.Posed view) {
    return shape.size() == 0
        ? CurveTree.EMPTY
        : tree(view.sway(), viewCovariances.get(view.index()));
  }

  private Mat3 detail(int node, double share) {
    return shape.detail()[node].plus(
        Mat3.IDENTITY.times(node < misfit.length ? share * misfit[node] : 0));
  }

  private CurveTree tree(double[] sway, double[][] covariance) {
    Mat3[] smooth = shape.basis().covariances(covariance);
    return shape.skeleton().toTree(shape.posed(sway), node -> detail(node, 1).plus(smooth[node]));
  }

  /**
   * A sample of {@link #meanTree}: a draw of the basis coefficients, plus detail that varies
   * smoothly along each curve.
   */
  public CurveTree draw(Random random) {
    if (shape.size() == 0) {
      return CurveTree.EMPTY;
    }
    double[] coefficients =
        new GaussianProcess<Integer>((i, j) -> restCovariance[i][j])
            .sample(IntStream.range(0, restCovariance.length).boxed().toList(), 1, random)
            .getDDRM()
            .data;
    Vec3[] white = new Vec3[shape.size()];
    for (int node = 0; node < white.length; node++) {
      int parent = shape.skeleton().parent(node);
      Vec3 fresh = Vec3.gaussian(random);
      white[node] =
          parent < 0
              ? fresh
              : white[parent]
                  .times(DETAIL_CORRELATION)
                  .plus(Math.sqrt(1 - Numbers.square(DETAIL_CORRELATION)), fresh);
    }
    int stems = shape.skeleton().stemNodes();
    CurveTree drawn =
        shape
            .skeleton()
            .toTree(
                node ->
                    shape
                        .at(node, meanSway)
                        .plus(shape.basis().move(node, coefficients))
                        .plus(
                            detail(node, node < stems ? BENDING : 1).cholesky().times(white[node])),
                null);
    return new CurveTree(drawn.curves(), blades.draw(drawn.leaves(), random));
  }
}
