package ramify.inference;

import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.gp.PlantPrior;
import ramify.math.Numbers;
import ramify.math.OuterSum;
import ramify.state.Basis;
import ramify.state.CameraPrior;
import ramify.state.Shape;
import ramify.state.SharedCorrection;
import ramify.state.StateLayout;
import ramify.state.ViewState;
import ramify.tree.Vec3;
import ramify.view.View;

/**
 * The prior of the filter over views.
 *
 * @param distance from the plant to the cameras, or to their {@link SharedCorrection#pivot}, in mm
 * @param swayScale multiplies the sway's variance; learnt from the capture
 * @param cameraScale multiplies the variance of each camera's error; likewise
 * @param depthScale the same along the line of sight. It follows the cameras' scale, and has no say
 *     in it
 */
record Dynamics(
    PlantPrior plant,
    CameraPrior cameras,
    double distance,
    double swayScale,
    double cameraScale,
    double depthScale) {
  /** Frames with one time stamp may still differ a little. */
  private static final double MOST_CORRELATION = 0.9999;

  /** Each scale is tried this many times larger and smaller, within the bounds. */
  private static final double SCALE_STEP = 2.5;

  private static final double LEAST_SCALE = 0.01;
  private static final double GREATEST_SCALE = 40;

  /**
   * The deviation of a change of scale under its prior, in steps. A smaller change than the second
   * is not worth a filter.
   */
  private static final double CHANGE_SIGMA = 1.5;

  private static final double LEAST_CHANGE = 0.15;

  /**
   * Images do not stop points from sliding along their curves; the whole tree is held to this share
   * of the distance.
   */
  private static final double SLIDE = 0.01;

  /**
   * Across its curves, the tree is held to this share. It decides the depth of a tree that one view
   * has seen.
   */
  private static final double STRAY = 0.05;

  /**
   * Until the plant has turned by this many degrees, errors of depth would pull the focal length
   * astray.
   */
  private static final double TURN_FOR_ZOOM = 105;

  /** The factor on the deviation of what is not to move. */
  private static final double HELD = 1e-3;

  /**
   * A camera's distance is seen only by the plant's size in the image, which a sway that the modes
   * leave out changes too. So it gets this many times the play of a shift across.
   */
  private static final double DEPTH_PLAY = 2;

  private static final int HELD_NODES = 120;

  /** The resting tree bends about this many times more, in variance, than it sways. */
  private static final double REST_MODE_VARIANCE = 1000;

  Dynamics at(double newDistance) {
    return new Dynamics(plant, cameras, newDistance, swayScale, cameraScale, depthScale);
  }

  /** With the least sway and camera error. Both grow again if the views ask for it. */
  Dynamics trusting() {
    return settled(LEAST_SCALE * SCALE_STEP, LEAST_SCALE);
  }

  /** The deviation of one camera's aim, in radians. */
  double aim() {
    return cameras.aim() * Math.sqrt(cameraScale);
  }

  double swayCorrelation(double seconds) {
    return Math.min(MOST_CORRELATION, plant.timeKernel().covariance(0, seconds));
  }

  KalmanFilter predict(KalmanFilter filter, StateLayout layout, View from, View to) {
    double memory = Math.pow(cameras.memory(), Math.abs(to.frame() - from.frame()));
    return filter.predict(
        layout.perLocal(swayCorrelation(to.time() - from.time()), memory, memory, memory));
  }

  /** Filters all views in their order. */
  KalmanFilter filter(
      StateLayout layout, double[][] shared, List<ViewState> views, List<double[][]> factors) {
    KalmanFilter filter =
        KalmanFilter.start(
            layout.perLocal(
                swayScale,
                cameraScale * Numbers.square(cameras.turn()),
                cameraScale * Numbers.square(cameras.shift() * distance),
                depthScale * Numbers.square(DEPTH_PLAY * cameras.shift() * distance)),
            shared);
    for (int i = 0; i < views.size(); i++) {
      filter =
          (i == 0 ? filter : predict(filter, layout, views.get(i - 1).view(), views.get(i).view()))
              .update(factors.get(i));
    }
    return filter;
  }

  /** These dynamics, and then those with one scale a step smaller or larger. */
  List<Dynamics> neighbours() {
    return List.of(
        this,
        scaled(swayScale / SCALE_STEP, cameraScale),
        scaled(swayScale * SCALE_STEP, cameraScale),
        scaled(swayScale, cameraScale / SCALE_STEP),
        scaled(swayScale, cameraScale * SCALE_STEP));
  }

  /**
   * These dynamics with each scale moved towards its posterior mean, given the log marginal
   * likelihood of the {@link #neighbours}.
   */
  Dynamics learnt(double[] logEvidence) {
    return settled(
        moved(swayScale, logEvidence[1], logEvidence[0], logEvidence[2]),
        moved(cameraScale, logEvidence[3], logEvidence[0], logEvidence[4]));
  }

  /**
   * Takes the three values for a Gaussian in the scale's logarithm. The mean lies above the mode,
   * by more the less the views say.
   */
  private static double moved(double scale, double below, double here, double above) {
    double precision = Math.max(0, 2 * here - below - above) + 1 / Numbers.square(CHANGE_SIGMA);
    double steps = Numbers.clamp((above - below + Math.log(SCALE_STEP)) / 2 / precision, -1, 1);
    return Math.abs(steps) < LEAST_CHANGE
        ? scale
        : Numbers.clamp(scale * Math.pow(SCALE_STEP, steps), LEAST_SCALE, GREATEST_SCALE);
  }

  private Dynamics scaled(double sway, double camera) {
    return new Dynamics(plant, cameras, distance, sway, camera, depthScale);
  }

  private Dynamics settled(double sway, double camera) {
    return new Dynamics(plant, cameras, distance, sway, camera, camera);
  }

  /**
   * The prior of the shared half of the state: the focal length's, and a weak hold of every node to
   * where it is now.
   *
   * <p>The resting tree's own prior acts in the {@link TreeSmoother} alone. Arc length is measured
   * on the tree itself, so a smaller tree is no likelier; its pull here would shrink the tree and
   * drag the cameras along.
   */
  double[][] sharedPrior(Shape shape, StateLayout layout, List<Camera> given) {

    Basis basis = shape.basis();
    OuterSum hold = new OuterSum(layout.shared());
    int stride = 1 + shape.size() / HELD_NODES;
    for (int node = 0; node < shape.size(); node += stride) {
      Vec3 tangent = shape.slopes()[node].unit();
      Vec3 side = tangent.perpendicular();
      double share = stride / (shape.size() * distance * distance);
      basis.along(node, tangent, hold.nextRow(share / (SLIDE * SLIDE)));
      basis.along(node, side, hold.nextRow(share / (STRAY * STRAY)));
      basis.along(node, side.cross(tangent), hold.nextRow(share / (STRAY * STRAY)));
    }
    double[][] system = hold.total();
    for (int i = 0; i < basis.size(); i++) {
      system[i][i] += i < Basis.PROJECTIVE ? 1 / plant.offsetVariance() : 1 / REST_MODE_VARIANCE;
    }
    system[basis.size()][basis.size()] =
        1 / Numbers.square(cameras.zoom() * (Orbit.spanDegrees(given) < TURN_FOR_ZOOM ? HELD : 1));
    for (int i = basis.size() + 1; i < layout.shared(); i++) {
      system[i][i] = 1 / Numbers.square(distance);
    }
    return system;
  }
}
