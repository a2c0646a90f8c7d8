package ramify.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ramify.math.Parallel;
import ramify.state.CameraPrior;
import ramify.state.Shape;
import ramify.state.SharedCorrection;
import ramify.state.StateLayout;
import ramify.state.TableAxis;
import ramify.state.ViewState;

/**
 * A pass of the filter through all views, and what it was given.
 *
 * @param shared the prior of the shared state
 * @param factors of each view
 */
record FilterPass(
    Dynamics dynamics,
    TableAxis axis,
    double[][] shared,
    List<double[][]> factors,
    KalmanFilter filter) {
  /** Fewer views cannot tell sway from camera error. */
  private static final int VIEWS_TO_LEARN = 5;

  /** The views' sites as factors on the state, about the present means. */
  static final class Start {
    private final Dynamics dynamics;
    private final Shape shape;
    private final List<ViewState> views;
    private final SharedCorrection common;
    private final Parallel parallel;
    private final StateLayout layout;
    private final double[][] shared;
    private final List<double[][]> ofSites;

    Start(
        Dynamics dynamics,
        Shape shape,
        List<ViewState> views,
        SharedCorrection common,
        Parallel parallel) {
      this.dynamics = dynamics;
      this.shape = shape;
      this.views = views;
      this.common = common;
      this.parallel = parallel;
      StateLayout state = new StateLayout(shape.basis());
      layout = state;
      shared =
          dynamics.sharedPrior(shape, layout, views.stream().map(v -> v.view().camera()).toList());
      ofSites = parallel.map(views, v -> state.factor(v, new double[state.restSize()], common));
    }

    /** With {@code learn}, the dynamics and the axis are first fitted to the sites. */
    FilterPass filter(TableAxis axis, boolean learn) {
      if (!learn || views.size() < VIEWS_TO_LEARN) {
        return under(dynamics, axis);
      }
      List<Dynamics> tried = dynamics.neighbours();
      List<FilterPass> passes = parallel.map(tried, each -> under(each, TableAxis.UNKNOWN));
      Dynamics learnt =
          dynamics.learnt(
              passes.stream().mapToDouble(pass -> pass.filter().logEvidence()).toArray());
      TableAxis shown = axisOf(passes.get(0).filter());
      return tried.contains(learnt) && !shown.isKnown()
          ? passes.get(tried.indexOf(learnt))
          : under(learnt, shown);
    }

    /** Found cameras have no world that was laid on the table. */
    private TableAxis axisOf(KalmanFilter free) {
      if (!dynamics.cameras().equals(CameraPrior.CALIBRATED)) {
        return TableAxis.UNKNOWN;
      }
      List<double[]> means = free.means();
      return TableAxis.of(
          IntStream.range(0, views.size())
              .mapToObj(i -> layout.read(views.get(i), means.get(i)))
              .toList(),
          shape.positions(),
          common);
    }

    private FilterPass under(Dynamics tried, TableAxis axis) {
      List<double[][]> factors =
          IntStream.range(0, views.size())
              .mapToObj(i -> axis.addedTo(ofSites.get(i), layout, views.get(i), common))
              .toList();
      return new FilterPass(
          tried, axis, shared, factors, tried.filter(layout, shared, views, factors));
    }
  }

  /**
   * With a view's factor in place of any that it had.
   *
   * @param earlier the filter through the views before it, which are so many
   */
  FilterPass and(KalmanFilter earlier, int views, double[][] factor) {
    List<double[][]> all = new ArrayList<>(factors.subList(0, views));
    all.add(factor);
    return new FilterPass(dynamics, axis, shared, all, earlier.update(factor));
  }
}
