package ramify.inference;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import ramify.engine.Frame;
import ramify.engine.Settings;
import ramify.format.ScenarioJson;
import ramify.gp.PlantPrior;
import ramify.io.Images;
import ramify.likelihood.ViewLikelihood;
import ramify.math.Parallel;
import ramify.result.ViewEstimate;
import ramify.simulation.Simulation;
import ramify.state.CameraPrior;
import ramify.state.Cavities;
import ramify.state.SharedCorrection;
import ramify.state.Sites;
import ramify.state.StateLayout;
import ramify.state.ViewState;
import ramify.testing.Fixtures;
import ramify.tree.Vec3;
import ramify.view.Hint;
import ramify.view.View;

/** The three inner loops, on the simulator's scenario "paper". */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
public class InnerLoopsBenchmark {
  private final Settings settings = Fixtures.settings();
  private final Posterior posterior =
      new Posterior(
          PlantPrior.DEFAULT, CameraPrior.CALIBRATED, true, new Parallel(Runnable::run, 1));
  private Frame frame;
  private Cavities cavities;
  private ViewLikelihood likelihood;
  private List<Sites> answers;

  /** Lays the true tree on all views. */
  @Setup
  public void prepare() {
    Simulation simulation = new Simulation(ScenarioJson.read("paper", warning -> {}), 2);
    for (ViewEstimate view : simulation.truth().views()) {
      frame =
          new Frame(
              view.frame(),
              view.time(),
              view.camera(),
              Images.developed(simulation.photograph(view.frame())),
              false);
      posterior.add(frame.toView(settings));
    }
    posterior.reshape(simulation.truth().tree(), 950);
    List<Cavities> questions = posterior.askAll(2.5);
    cavities = questions.get(0);
    likelihood = new ViewLikelihood(cavities.evidence());
    answers =
        questions.stream()
            .map(question -> new ViewLikelihood(question.evidence()).refine(question))
            .toList();
  }

  @Benchmark
  public View pixelModelOfOneImage() {
    return frame.toView(settings);
  }

  @Benchmark
  public Sites siteUpdateOfOneView() {
    return likelihood.refine(cavities);
  }

  @Benchmark
  public List<double[]> filterAndSmootherOverAllViews() {
    StateLayout layout = new StateLayout(cavities.shape().basis());
    Dynamics dynamics = new Dynamics(PlantPrior.DEFAULT, CameraPrior.CALIBRATED, 950, 1, 1, 1);
    List<ViewState> views =
        IntStream.range(0, answers.size())
            .mapToObj(
                i ->
                    new ViewState(
                        new View(i, 10 * i, frame.camera(), cavities.evidence(), Hint.NONE),
                        cavities.sway(),
                        Vec3.ZERO,
                        Vec3.ZERO,
                        answers.get(i),
                        ""))
            .toList();
    return dynamics
        .filter(
            layout,
            dynamics.sharedPrior(cavities.shape(), layout, List.of(frame.camera())),
            views,
            views.stream()
                .map(
                    view ->
                        layout.factor(
                            view, new double[layout.restSize()], new SharedCorrection(0, 950)))
                .toList())
        .means();
  }
}
