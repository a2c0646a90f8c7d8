package ramify.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import ramify.camera.Camera;
import ramify.math.Numbers;
import ramify.state.Shape;
import ramify.state.SharedCorrection;
import ramify.state.ViewState;
import ramify.tree.CurveTree;
import ramify.view.View;

/** The posterior's means at one moment: the tree, and each view's camera and sway. Immutable. */
public final class Snapshot {

  /** The quantiles that stand for the poorer views and the better. */
  private static final double POORER = 0.15;

  private static final double BETTER = 0.85;

  /** Keeps the ratio of two shares finite. */
  private static final double SLIGHT = 0.01;

  /**
   * A view that is in use.
   *
   * @param working its corrected camera, in the pixels of its evidence
   * @param corrected its corrected camera at full resolution
   */
  public record Posed(int index, View view, double[] sway, Camera working, Camera corrected) {}

  private final Shape shape;

  private final List<ViewState> states;
  private final List<Posed> views = new ArrayList<>();

  private final double zoom;

  Snapshot(Shape shape, List<ViewState> states, SharedCorrection shared) {
    this.shape = shape;
    zoom = shared.zoom();
    this.states = states;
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
  }

  Shape shape() {
    return shape;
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
        - (Numbers.quantile(shares, shares.length, POORER) + SLIGHT)
            / (Numbers.quantile(shares, shares.length, BETTER) + SLIGHT);
  }

  /** The logarithm of the factor that the focal length has been corrected by. */
  public double zoom() {
    return zoom;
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
}
