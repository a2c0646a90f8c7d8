package ramify.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import ramify.camera.Orbit;
import ramify.camera.Scale;
import ramify.correction.Draft;
import ramify.correction.Edit;
import ramify.inference.Marginals;
import ramify.inference.Posterior;
import ramify.inference.Snapshot;
import ramify.math.Parallel;
import ramify.result.Advice;
import ramify.result.Estimate;
import ramify.result.Verdict;
import ramify.result.ViewEstimate;
import ramify.scene.Pot;
import ramify.state.Cavities;
import ramify.state.Sites;
import ramify.tree.CurveTree;
import ramify.view.View;
import ramify.volume.Hull;
import ramify.volume.RoughMasks;
import ramify.volume.Views;

/**
 * Fits a result again with a person's edits as its topology. There is no revision, so nothing that
 * was removed grows back, and nothing that was added is pruned. The views must bring the result's
 * own cameras.
 */
public final class Refit implements Schedule {
  private final Settings settings;
  private final Settings measuring;
  private final Estimate automatic;
  private final List<Edit> edits;
  private final Parallel parallel;
  private final Posterior posterior;
  private final StepQueue steps;
  private final List<View> views = new ArrayList<>();

  /**
   * The edits must have passed {@link #check}. A scale in the settings takes the place of the
   * result's own, unless the cameras are calibrated.
   */
  public Refit(Settings base, Estimate automatic, List<Edit> edits, Parallel parallel) {
    settings =
        base.with(Cameras.CALIBRATED, Scale.NONE)
            .forPlant(Optional.of(automatic.up()), OptionalDouble.empty(), Optional.empty());
    measuring =
        settings.with(
            base.cameras().metric() ? Cameras.CALIBRATED : Cameras.UNSCALED, base.scale());
    this.automatic = automatic;
    this.edits = edits;
    this.parallel = parallel;
    posterior = new Posterior(settings.model().prior(), settings.cameraPrior(), true, parallel);
    steps = new StepQueue(posterior);
  }

  /**
   * Refuses edits that cannot be made, with an {@link IllegalArgumentException}, before any image
   * is read.
   */
  public static void check(Estimate automatic, List<Edit> edits) {
    Draft.edited(automatic.tree(), edits, new FlatLifter(automatic));
  }

  static ViewEstimate viewOf(Estimate estimate, int frame) {
    return estimate.views().stream()
        .filter(view -> view.frame() == frame)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "names frame " + frame + ", which the result does not use"));
  }

  @Override
  public void add(View view) {
    views.add(view);
  }

  @Override
  public void finish() {
    if (views.isEmpty()) {
      return;
    }
    double distance = Orbit.of(views.stream().map(View::camera).toList()).distance();
    steps.work(
        () -> {
          parallel.map(views, view -> StillLines.remove(view, views)).forEach(posterior::add);
          posterior.reshape(automatic.tree(), distance);
          posterior.sway(frame -> viewOf(automatic, frame).tree());
          Snapshot before = posterior.means();
          boolean adding =
              edits.stream()
                  .anyMatch(edit -> edit instanceof Edit.AddLeaf || edit instanceof Edit.Seek);
          Optional<Hull> hull =
              adding || !automatic.tree().leaves().isEmpty()
                  ? Optional.of(
                      Hull.of(
                          new RoughMasks(
                              new Views(before, automatic.up(), parallel), automatic.tree()),
                          adding,
                          false))
                  : Optional.empty();
          hull.map(Hull::masking).ifPresent(posterior::mask);
          CurveTree edited =
              Draft.edited(automatic.tree(), edits, new ViewLifter(before, hull, parallel));
          posterior.reshape(edited, distance);
          if (!isVainSearch(edited)) {
            for (double slack :
                new double[] {
                  StepQueue.WIDE, StepQueue.MEDIUM, StepQueue.NARROW, StepQueue.NARROW
                }) {
              steps.sweep(slack, slack < StepQueue.WIDE);
            }
          }
        });
  }

  /** Then nobody wants the fit. */
  private boolean isVainSearch(CurveTree edited) {
    return !edits.isEmpty()
        && edits.stream().allMatch(Edit.Seek.class::isInstance)
        && edited.leaves().size() == automatic.tree().leaves().size();
  }

  @Override
  public List<Cavities> advance() {
    return steps.advance();
  }

  @Override
  public void accept(List<Sites> answers) {
    steps.accept(answers);
  }

  /**
   * But for the scale, the verdict stays that of the automatic result, for nothing has checked the
   * edits.
   */
  @Override
  public Estimate estimate() {
    Advice advice = automatic.advice();
    Marginals marginals = posterior.marginals(false);
    boolean measured = !measuring.scale().equals(Scale.NONE);
    Estimate fitted =
        Estimates.of(
            marginals,
            measuring,
            automatic.logEvidence(),
            new Adviser(() -> 0, () -> Verdict.GOOD),
            advice.notes(),
            measured ? ScaleEstimate.besideScale(automatic.verdict()) : automatic.verdict(),
            orbit -> Pot.diameter(marginals.means(), orbit));
    boolean rescaled = measured && fitted.scaleKnown();
    List<CurveTree> draws = fitted.draws();
    return new Estimate(
            fitted.tree(),
            fitted.views(),
            fitted.logEvidence(),
            new Advice(
                fitted.advice().sigmaMm(),
                advice.converged(),
                advice.nextAngleDegrees(),
                rescaled && !measuring.cameras().metric() ? List.of() : advice.history(),
                advice.notes(),
                rescaled ? fitted.advice().scaleSigma() : advice.scaleSigma()),
            fitted.skipped(),
            rescaled ? draws : Estimates.rescaled(draws, advice.scaleSigma()),
            fitted.verdict(),
            rescaled || automatic.scaleKnown(),
            automatic.up())
        .alsoSkipping(automatic.skipped());
  }
}
