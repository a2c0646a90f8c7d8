package ramify.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.gp.GaussianProcess;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.vision.Palette;
import ramify.vision.Shade;
import ramify.vision.ViewEvidence;

/** The posterior at one moment. Immutable, and cheap until a tree is asked for. */
public final class Snapshot {
  /** The detail's errors are shared over about this many nodes of a curve. */
  private static final double DETAIL_CORRELATION = Math.exp(-1 / 4.0);

  /**
   * This share of the misfit bends a stem, which is stiffer than a blade. The rest carries it
   * along, which changes no trait.
   */
  private static final double BENDING = 0.4;

  private static final int PALETTE_VIEWS = 8;
  private static final int PALETTE_NODES = 500;

  /**
   * A view that is in use.
   *
   * @param working its corrected camera, in the pixels of its evidence
   * @param corrected its corrected camera at full resolution
   */
  public record Posed(int index, View view, double[] sway, Camera working, Camera corrected) {}

  /**
   * The shared level's covariance is too narrow, for a real sway has heavier tails than its prior.
   * This factor is empirical; docs/accuracy.md has the coverage that it gives.
   */
  private static final double WIDENING = 1.3;

  private final Shape shape;

  /** The variance that each node gains for the motion that the modes leave out; may be empty. */
  private final double[] misfit;

  private final Blades blades;
  private final List<ViewState> states;
  private final List<Posed> views = new ArrayList<>();
  private final List<double[][]> viewCovariances;
  private final double[][] restCovariance;
  private final double[] meanSway;
  private final double zoom;

  Snapshot(
      Shape shape,
      double[] misfit,
      Blades blades,
      List<ViewState> states,
      SharedCorrection shared,
      List<double[][]> viewCovariances,
      double[][] restCovariance) {
    this.shape = shape;
    this.misfit = misfit;
    this.blades = blades;
    zoom = shared.zoom();
    this.states = states;
    this.viewCovariances = viewCovariances;
    this.restCovariance = restCovariance;
    for (int i = 0; i < states.size(); i++) {
      ViewState state = states.get(i);
      if (state.isUsed()) {
        views.add(
            new Posed(
                i,
                state.view(),
                state.sway(),
                shared.working(state),
                shared.correct(state.view().camera(), state)));
      }
    }
    views.sort(Comparator.comparingInt(posed -> posed.view().frame()));
    meanSway = new double[shape.basis().modes()];
    views.forEach(
        view ->
            Conditional.addScaled(meanSway, 1.0 / views.size(), view.sway(), 0, meanSway.length));
  }

  /** The views in use, by frame number. */
  public List<Posed> views() {
    return Collections.unmodifiableList(views);
  }

  /** The reason for each frame that is left out. */
  public Map<Integer, String> faults() {
    return states.stream()
        .filter(s -> !s.isUsed())
        .collect(Collectors.toMap(s -> s.view().frame(), ViewState::fault));
  }

  /** How much less of the tree the poorer views match than the better ones, from 0 to 1. */
  public double unevenness() {
    double[] shares = states.stream().mapToDouble(state -> state.sites().matchedShare()).toArray();
    return 1
        - (Numbers.quantile(shares, shares.length, 0.15) + 0.01)
            / (Numbers.quantile(shares, shares.length, 0.85) + 0.01);
  }

  /** The logarithm of the factor that the focal length has been corrected by. */
  public double zoom() {
    return zoom;
  }

  /**
   * The plant's colours, learnt from under the stems and midribs in a few views. A point gives only
   * the views that agree on its colour, for in the others something hides it.
   */
  public Palette palette() {
    List<Posed> some = Numbers.spread(views, PALETTE_VIEWS);
    List<Projector> projectors = some.stream().map(view -> new Projector(view.working())).toList();
    IntStream.Builder own = IntStream.builder();
    int stems = shape.skeleton().stemNodes();
    for (int node = 0; node < shape.size(); node += 1 + shape.size() / PALETTE_NODES) {
      List<Integer> shades = new ArrayList<>();
      for (int i = 0; i < some.size(); i++) {
        Projector at = projectors.get(i);
        ViewEvidence evidence = some.get(i).view().evidence();
        if (at.project(shape.at(node, some.get(i).sway()))
            && (node < stems
                ? evidence.nearRidge(at.u(), at.v())
                : evidence.mayHide(at.u(), at.v()))) {
          shades.add(evidence.shade(at.u(), at.v()));
        }
      }
      if (2 * shades.size() >= some.size()) {
        Shade.alike(shades).forEach(own::add);
      }
    }
    return new Palette(
        some.stream().map(view -> view.view().evidence().colours()).toList(),
        own.build().toArray());
  }

  /** Whether blades are most of the plant. */
  public boolean isLeafy() {
    return shape.skeleton().isLeafy();
  }

  public SwayField swayField() {
    return new SwayField(shape);
  }

  /** The tree that the sway is added to, without covariances. */
  public CurveTree restingTree() {
    return shape.skeleton().toTree(node -> shape.positions()[node], null);
  }

  /** The tree averaged over the views. */
  public CurveTree meanTree() {
    return tree(meanSway, restCovariance);
  }

  /** The tree in one view. */
  public CurveTree treeIn(Posed view) {
    return shape.size() == 0
        ? CurveTree.EMPTY
        : tree(view.sway(), viewCovariances.get(view.index()));
  }

  private Mat3 detail(int node, double share) {
    return shape.detail()[node].plus(
        Mat3.IDENTITY.times(node < misfit.length ? share * misfit[node] : 0));
  }

  private CurveTree tree(double[] sway, double[][] covariance) {
    return shape
        .skeleton()
        .toTree(
            node -> shape.at(node, sway),
            node ->
                detail(node, 1).plus(shape.basis().covariance(node, covariance).times(WIDENING)));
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
