package ramify.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ramify.blade.Masking;
import ramify.blade.Relief;
import ramify.gp.PlantPrior;
import ramify.likelihood.EpipolarAlignment;
import ramify.likelihood.Registration;
import ramify.math.Parallel;
import ramify.math.Vectors;
import ramify.state.Basis;
import ramify.state.CameraPrior;
import ramify.state.Cavities;
import ramify.state.Shape;
import ramify.state.SharedCorrection;
import ramify.state.Sites;
import ramify.state.Skeleton;
import ramify.state.StateLayout;
import ramify.state.SwayModes;
import ramify.state.TableAxis;
import ramify.state.ViewState;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.view.View;

/**
 * The running Gaussian posterior over the resting tree, its sway and the cameras, for one topology
 * at a time.
 *
 * <p>The global update of EP has two levels. The {@link KalmanFilter} over views solves jointly for
 * the cameras, the sway and the smooth part of the tree; the {@link TreeSmoother} then solves for
 * the tree in full. Their fixed point is the exact mean. Not thread-safe.
 */
public final class Posterior {

  /**
   * Covariances are smoothed again when the views have grown by this factor, which keeps their
   * total cost linear.
   */
  private static final double SMOOTHING_GROWTH = 1.05;

  /**
   * A large correction of the focal length is solved for again about its result, at most this
   * often.
   */
  private static final int MOST_LINEARISATIONS = 5;

  private final List<ViewState> views = new ArrayList<>();
  private final boolean bends;
  private final Parallel parallel;
  private Dynamics dynamics;
  private TableAxis axis = TableAxis.UNKNOWN;
  private Shape shape;
  private StateLayout layout;
  private SharedCorrection common = new SharedCorrection(0, 0);
  private Blades blades = Blades.proposing(List.of());
  private @Nullable Masking masking;
  private boolean trusting;
  private int version;
  private int smoothedAt;

  /**
   * The filter through every view but a newly added one, and through all. Null until the first
   * sweep of a topology.
   */
  private @Nullable KalmanFilter earlier;

  private @Nullable FilterPass pass;

  /** How much of the filter's "rest" the shape has already been moved by. */
  private double[] restApplied = new double[0];

  private double[] misfit = new double[0];
  private Mat3[] nodePrecision = new Mat3[0];
  private SmoothedCovariances spread = SmoothedCovariances.NONE;

  /** With {@code bends} false, the sway is the paper's; see {@link SwayModes}. */
  public Posterior(PlantPrior plant, CameraPrior cameras, boolean bends, Parallel parallel) {
    this.parallel = parallel;
    this.bends = bends;
    dynamics = new Dynamics(plant, cameras, 1, 1, 1, 1);
    shape = emptyShape();
    layout = new StateLayout(shape.basis());
  }

  /**
   * Adds a view, expecting the plant and the camera's error to be much as in the view nearest in
   * number.
   */
  public void add(View view) {
    ViewState state =
        new ViewState(
            view, new double[shape.basis().modes()], Vec3.ZERO, Vec3.ZERO, Sites.NONE, "");
    ViewState near =
        views.stream()
            .filter(ViewState::isUsed)
            .min(Comparator.comparingInt(v -> Math.abs(v.view().frame() - view.frame())))
            .orElse(state);
    double kept = dynamics.swayCorrelation(view.time() - near.view().time());
    double memory = dynamics.cameras().memory();
    earlier =
        pass == null
            ? null
            : dynamics.predict(pass.filter(), layout, views.get(views.size() - 1).view(), view);
    views.add(
        state.at(
            Arrays.stream(near.sway()).map(c -> kept * c).toArray(),
            near.turn().times(memory),
            near.shift().times(memory)));
  }

  /**
   * Drops the lines that stand still in the image from every view, given each view's evidence
   * without them.
   */
  public void replace(View cleaned) {
    views.replaceAll(
        v ->
            v.view().frame() != cleaned.frame()
                ? v
                : new ViewState(cleaned, v.sway(), v.turn(), v.shift(), v.sites(), v.fault()));
  }

  /** Turns the second view so that it agrees with the first about the epipolar planes. */
  public void alignPair() {
    if (!dynamics.cameras().isExact()) {
      turn(
          1,
          EpipolarAlignment.turn(
              common.working(views.get(0)),
              views.get(0).view().evidence(),
              common.working(views.get(1)),
              views.get(1).view().evidence(),
              dynamics.aim()));
    }
  }

  /** Searches for the turn that lays the tree on the newest view. */
  public void registerNewest() {
    register(List.of(views.size() - 1));
  }

  /** Searches again for every view that fits worse than {@code share} of the best. */
  public void registerPoorViews(double share) {
    double best = views.stream().mapToDouble(v -> v.sites().matchedShare()).max().orElse(0);
    register(
        IntStream.range(0, views.size())
            .filter(i -> views.get(i).sites().matchedShare() <= share * best)
            .boxed()
            .toList());
  }

  private void register(List<Integer> indices) {
    if (shape.size() > 0
        && !dynamics.cameras().isExact()
        && !trusting
        && !shape.skeleton().isLeafy()) {
      List<Vec3> turns =
          parallel.map(
              indices.stream().map(views::get).toList(),
              state -> new Registration(shape, state, common, dynamics.aim()).turn(state.turn()));
      IntStream.range(0, turns.size()).forEach(i -> turn(indices.get(i), turns.get(i)));
    }
  }

  private void turn(int index, Vec3 by) {
    views.set(index, views.get(index).turned(by));
  }

  /** Takes a new topology. Its sites are yet to be found; the sway is carried over. */
  public void reshape(CurveTree tree, double distance) {
    dynamics =
        dynamics.at(
            distance * (views.isEmpty() ? 1 : views.get(0).view().camera().lens().nearness()));
    if (tree.curves().isEmpty() && shape.size() > 0) {
      // The corrections were fitted to a tree that has turned out to be wrong.
      views.replaceAll(ViewState::uncorrected);
      common = new SharedCorrection(0, 0);
      axis = TableAxis.UNKNOWN;
    }
    common = common.at(distance);
    Skeleton skeleton = new Skeleton(tree, dynamics.plant());
    Shape next = Shape.of(skeleton, new Basis(skeleton, dynamics.plant(), bends));
    UnaryOperator<double[]> carry = new SwayField(shape).carryTo(next);
    views.replaceAll(
        v -> v.at(carry.apply(v.sway()), v.turn(), v.shift()).with(Sites.NONE, v.fault()));
    shape = next;
    blades = Blades.proposing(tree.leaves());
    layout = new StateLayout(next.basis());
    pass = null;
    earlier = null;
  }

  /** The views with their cameras as they were given, and no tree. */
  public Snapshot asGiven() {
    return new Snapshot(
        emptyShape(),
        views.stream().map(ViewState::uncorrected).toList(),
        new SharedCorrection(0, 0));
  }

  private Shape emptyShape() {
    Skeleton empty = new Skeleton(CurveTree.EMPTY, dynamics.plant());
    return Shape.of(empty, new Basis(empty, dynamics.plant(), bends));
  }

  /**
   * Starts over from the cameras as they were given, which have proved better than their
   * corrections. From now on they are only nudged.
   */
  public void trustCameras() {
    startOver();
    views.replaceAll(ViewState::uncorrected);
    trusting = true;
    dynamics = dynamics.trusting();
  }

  /** Takes back the views that were left out, with their cameras as they were given. */
  public void pardon() {
    views.replaceAll(view -> view.isUsed() ? view : view.uncorrected());
  }

  public boolean isTrusting() {
    return trusting;
  }

  /** Takes what the blades' outlines are read by. */
  public void mask(Masking learnt) {
    masking = learnt;
  }

  /** Starts each view's sway from where the tree is known to have stood in it, point for point. */
  public void sway(IntFunction<CurveTree> poseInFrame) {
    Function<CurveTree, double[]> fit = new SwayField(shape).fitter();
    views.replaceAll(
        v -> v.at(fit.apply(poseInFrame.apply(v.view().frame())), v.turn(), v.shift()));
  }

  /** Gives up a tree that has run away, and keeps the views. */
  public void startOver() {
    reshape(CurveTree.EMPTY, common.distance());
  }

  /** The questions of a sweep over all views, or none if there is no tree. */
  public List<Cavities> askAll(double slackPx) {
    views.sort(
        Comparator.comparingDouble((ViewState v) -> v.view().time())
            .thenComparingInt(v -> v.view().frame()));
    return ask(views, slackPx);
  }

  /** The question for the newest view alone, or none if there is no fitted tree. */
  public List<Cavities> askNewest(double slackPx) {
    return earlier == null
        ? List.of()
        : ask(views.subList(views.size() - 1, views.size()), slackPx);
  }

  private List<Cavities> ask(List<ViewState> asked, double slackPx) {
    version++;
    return shape.size() == 0
        ? List.of()
        : asked.stream()
            .map(v -> new Cavities(version, shape, v, common, masking, slackPx))
            .toList();
  }

  /**
   * The global update after {@link #askAll}, with the answers in the order of the questions.
   *
   * @param learn whether to also fit the size of the sway and of the camera errors
   */
  public void absorbAll(List<Sites> answers, boolean learn) {
    IntStream.range(0, views.size())
        .forEach(i -> views.set(i, views.get(i).with(answers.get(i), "")));
    views.replaceAll(new ViewCheck(views, dynamics)::judge);
    earlier = null;
    spread = SmoothedCovariances.NONE;
    // One view says nothing of depth, and the prior alone would only shrink the tree towards the
    // camera.
    boolean lone = views.size() == 1;
    for (int round = 0; round < MOST_LINEARISATIONS; round++) {
      SharedCorrection before = common;
      pass = filterAll(learn && round == 0);
      if (!lone) {
        moveTo(pass.filter().means());
      }
      if (!common.isFarFrom(before) || round == MOST_LINEARISATIONS - 1) {
        break;
      }
      views.replaceAll(
          v ->
              v.with(
                  v.sites().linearisedAt(new Cavities(version, shape, v, common, masking, 0)),
                  v.fault()));
    }

    TreeSmoother smoother = TreeSmoother.observing(shape, shape.anchors(), views, common);
    Shape solved = smoother.solve(dynamics.plant(), false);
    shape =
        lone
            ? new Shape(
                shape.skeleton(), shape.basis(), shape.positions(), shape.slopes(), solved.detail())
            : solved;
    Blades.Solved leaves =
        blades.observing(shape, views, common, masking == null ? Relief.NONE : masking.relief());
    blades = leaves.blades();
    shape = leaves.shape();
    nodePrecision = smoother.precision();
    misfit = smoother.misfit();
  }

  /**
   * One step of the filter after {@link #askNewest}; its cost does not grow with the views before.
   *
   * @param last whether this is the view's last answer, which then also refines the tree's detail
   */
  public void absorbNewest(Sites answer, boolean last) {
    int newest = views.size() - 1;
    ViewState answered = views.get(newest).with(answer, "");
    views.set(
        newest,
        last ? new ViewCheck(views.subList(0, newest), dynamics).judge(answered) : answered);
    ViewState view = views.get(newest);
    double[][] factor =
        axis.addedTo(layout.factor(view, restApplied, common), layout, view, common);
    pass = Objects.requireNonNull(pass).and(Objects.requireNonNull(earlier), newest, factor);
    moveTo(pass.filter().means());
    if (last) {
      TreeSmoother smoother =
          TreeSmoother.observing(shape, nodePrecision, views.subList(newest, newest + 1), common);
      shape = smoother.solve(dynamics.plant(), true);
      nodePrecision = smoother.precision();
      spread = spread.and(layout.coefficientCovariance(pass.filter().covariance()));
    }
  }

  private FilterPass filterAll(boolean learn) {
    restApplied = new double[layout.restSize()];
    FilterPass done =
        new FilterPass.Start(dynamics, shape, views, common, parallel).filter(axis, learn);
    dynamics = done.dynamics();
    axis = done.axis();
    return done;
  }

  /**
   * How many times the prior's variance the views need to agree: of the sway or of the cameras,
   * whichever is more.
   */
  public double strain() {
    return Math.max(dynamics.swayScale(), dynamics.cameraScale());
  }

  private void moveTo(List<double[]> means) {
    for (int i = 0; i < views.size(); i++) {
      views.set(i, layout.read(views.get(i), means.get(i)));
    }
    double[] rest = layout.rest(means.get(0));
    double[] step = rest.clone();
    Vectors.addScaled(step, -1, restApplied, 0, step.length);
    shape = shape.plus(step);
    restApplied = rest;
    common = layout.common(means.get(0), common.distance());
  }

  /** The current means, for the topology moves. */
  public Snapshot means() {
    return new Snapshot(shape, List.copyOf(views), common);
  }

  /** The current means and covariances. If the capture {@code goesOn}, its mean sway is open. */
  public Marginals marginals(boolean goesOn) {
    if (pass != null
        && (spread.each().size() != views.size() || views.size() > SMOOTHING_GROWTH * smoothedAt)) {
      smoothedAt = views.size();
      spread = SmoothedCovariances.of(pass, layout, views, DesignEffect.of(shape, views, common));
    }
    return new Marginals(
        means(),
        pass == null ? new double[0] : misfit,
        blades,
        spread.each(),
        goesOn ? spread.ofLaterMean() : spread.ofMean());
  }
}
