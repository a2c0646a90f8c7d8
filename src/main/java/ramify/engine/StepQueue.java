package ramify.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import ramify.inference.Posterior;
import ramify.state.Cavities;
import ramify.state.Sites;

/**
 * The work that is planned for a posterior, in order. A step asks the views something and takes
 * their answers, or asks nothing and just works.
 */
final class StepQueue {
  /**
   * The slack of the EP sweeps, in pixels: from what a search leaves, down to what the model does.
   */
  static final double WIDE = 2.5;

  static final double MEDIUM = 1.3;
  static final double NARROW = 0.7;

  private record Step(Supplier<List<Cavities>> ask, Consumer<List<Sites>> take) {}

  private final Posterior posterior;
  private final Deque<Step> steps = new ArrayDeque<>();

  StepQueue(Posterior posterior) {
    this.posterior = posterior;
  }

  /**
   * Plans a sweep over all views, which may also {@code learn} the sizes of the sway and of the
   * cameras' errors.
   */
  void sweep(double slackPx, boolean learn) {
    steps.add(
        new Step(() -> posterior.askAll(slackPx), answers -> posterior.absorbAll(answers, learn)));
  }

  /** Plans a step of the filter for the newest view. */
  void filterNewest(double slackPx, boolean last) {
    steps.add(
        new Step(
            () -> posterior.askNewest(slackPx),
            answers -> posterior.absorbNewest(answers.get(0), last)));
  }

  void work(Runnable job) {
    steps.add(
        new Step(
            () -> {
              job.run();
              return List.of();
            },
            answers -> {}));
  }

  /** As {@link Schedule#advance}. */
  List<Cavities> advance() {
    for (; !steps.isEmpty(); steps.pop()) {
      List<Cavities> questions = steps.getFirst().ask().get();
      if (!questions.isEmpty()) {
        return questions;
      }
    }
    return List.of();
  }

  void accept(List<Sites> answers) {
    steps.pop().take().accept(answers);
  }
}
