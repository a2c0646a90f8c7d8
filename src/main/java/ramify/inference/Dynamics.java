package ramify.inference;

import ramify.math.Conditional;
import java.util.List;
import ramify.math.Numbers;
import ramify.gp.PlantPrior;
import java.util.function.ToDoubleFunction;
/**
 * The prior of the filter over views.
 *
 * @param distance from the cameras to the plant, in mm
 * @param swayScale multiplies the sway's variance; learnt from the capture
 * @param cameraScale multiplies the variance of each camera's error; likewise
 */
record Dynamics(PlantPrior plant, CameraPrior cameras, double distance, double swayScale, double cameraScale) {
  /** Frames with one time stamp may still differ a little. */
  private static final double MOST_CORRELATION = 0.9999;

  /** Each scale is tried this many times larger and smaller, within the bounds. */
  private static final double SCALE_STEP = 2.5;
  private static final double LEAST_SCALE = 0.01;
  private static final double GREATEST_SCALE = 40;

  /** A change of scale must raise the log evidence by this much, as the sites are a little overconfident. */
  private static final double SCALE_PENALTY = 2;

  /** Images do not stop points from sliding along their curves; the whole tree is held to this share of the distance. */
  private static final double SLIDE = 0.01;

  Dynamics at(double newDistance) { return new Dynamics(plant, cameras, newDistance, swayScale, cameraScale); }

  /** The deviation of one camera's aim, in radians. */
  double aim() { return cameras.aim() * Math.sqrt(cameraScale); }

  double swayCorrelation(double seconds) { return Math.min(MOST_CORRELATION, plant.timeKernel().covariance(0, seconds)); }

  KalmanFilter predict(KalmanFilter filter, StateLayout layout, View from, View to) {
    double memory = Math.pow(cameras.memory(), Math.abs(to.frame() - from.frame()));
    return filter.predict(layout.perLocal(swayCorrelation(to.time() - from.time()), memory, memory));
  }

  /** Filters all views in their order. */
  KalmanFilter filter(StateLayout layout, double[][] shared, List<ViewState> views, List<double[][]> factors) {
    KalmanFilter filter = KalmanFilter.start(layout.perLocal(swayScale, cameraScale * Numbers.square(cameras.turn()), cameraScale * Numbers.square(cameras.shift() * distance)), shared);
    for (int i = 0; i < views.size(); i++) {
      filter = (i == 0 ? filter : predict(filter, layout, views.get(i - 1).view(), views.get(i).view())).update(factors.get(i));
    }
    return filter;
  }

  /** One step of each scale towards the maximum of the marginal likelihood. */
  Dynamics learn(ToDoubleFunction<Dynamics> logEvidence) {
    Dynamics best = this;
    double highest = logEvidence.applyAsDouble(this);
    for (boolean sway : new boolean[] {true, false}) {
      for (double step : new double[] {1 / SCALE_STEP, SCALE_STEP}) {
        double scale = (sway ? best.swayScale : best.cameraScale) * step;
        Dynamics tried = new Dynamics(plant, cameras, distance, sway ? scale : best.swayScale, sway ? best.cameraScale : scale);
        double evidence = scale < LEAST_SCALE || scale > GREATEST_SCALE ? highest : logEvidence.applyAsDouble(tried);
        if (evidence > highest + SCALE_PENALTY) {
          best = tried;
          highest = evidence;
          break;
        }
      }
    }
    return best;
  }

  /** The prior of the shared half of the state: the resting tree's prior restricted to the basis, and the rig's. */
  double[][] sharedPrior(Shape shape, StateLayout layout) {
    Skeleton skeleton = shape.skeleton();
    Basis basis = shape.basis();
    int functions = basis.size();
    int size = layout.shared();
    double[][] system = new double[size][size + 1];
    double[][] bending = new double[functions][functions];
    double[] positionGaps = new double[functions];
    double[] slopeGaps = new double[functions];
    double[] slide = new double[size];
    double[][] slopes = new double[shape.size()][];
    for (int node = 0; node < shape.size(); node++) {
      slopes[node] = basis.slopes(skeleton, node);
      int parent = skeleton.parent(node);
      if (parent < 0) { continue; }
      Skeleton.Edge edge = skeleton.edge(node);
      for (int k = 0; k < functions; k++) {
        positionGaps[k] = edge.positionGap(basis.at(node)[k], basis.at(parent)[k], slopes[parent][k]);
        slopeGaps[k] = edge.slopeGap(slopes[node][k], slopes[parent][k]);
        for (int j = 0; j <= k; j++) { bending[j][k] += edge.product(positionGaps[j], slopeGaps[j], positionGaps[k], slopeGaps[k]); }
      }
      for (int axis = 0; axis < 3; axis++) {
        double positionGap = shape.positionGap(node, axis);
        double slopeGap = shape.slopeGap(node, axis);
        for (int k = 0; k < functions; k++) {
          system[3 * k + axis][size] -= edge.product(positionGaps[k], slopeGaps[k], positionGap, slopeGap);
          slide[3 * k + axis] = basis.at(node)[k] * shape.slopes()[node].get(axis);
        }
      }
      for (int i = 0; node % 4 == 0 && i < 3 * functions; i++) {
        Conditional.addScaled(system[i], 4 * slide[i] / (shape.size() * Numbers.square(SLIDE * distance)), slide, i, size);
      }
    }
    for (int i = 0; i < 3 * functions; i++) {
      system[i][i] += 1 / plant.offsetVariance();
      for (int j = i; j < 3 * functions; j += 3) { system[i][j] += bending[i / 3][j / 3]; }
    }
    double[] rig = {cameras.rigTilt(), cameras.rigTurn(), cameras.rigTurn(), cameras.rigZoom()};
    for (int i = 0; i < rig.length; i++) { system[3 * functions + i][3 * functions + i] = 1 / Numbers.square(rig[i]); }
    return system;
  }
}
