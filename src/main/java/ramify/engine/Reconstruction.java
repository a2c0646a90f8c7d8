package ramify.engine;

import java.util.ArrayList;
import java.util.List;
import ramify.inference.Posterior;
import ramify.math.Parallel;
import ramify.result.Estimate;
import ramify.state.Cavities;
import ramify.state.Sites;
import ramify.view.View;

/**
 * The schedule of the method. It has the protocol of a {@link Schedule}.
 *
 * <p>Most frames cost one step of the filter. Whenever the views have grown by a factor, all are
 * swept and the topology is revised, so the total work is linear in the frames. Nothing depends on
 * a clock or a random number. Not thread-safe.
 */
final class Reconstruction {
  private static final double GROWTH = 1.3;

  /**
   * A revision hears no more views than this. Beyond them the tree changes little, so revisions are
   * further apart.
   */
  private static final int SETTLED = 24;

  private static final double SETTLED_GROWTH = 1.7;

  /**
   * The last revision needs no other before it if the views have grown by less than this since one.
   */
  private static final double FRESH = 1.15;

  /**
   * Up to this many views, each is searched for again at every revision; later only those that fit
   * this much worse than the best.
   */
  static final int YOUNG = 5;

  private static final double POOR_FIT = 0.7;

  /** Real captures stay below this strain. */
  private static final double USUAL_STRAIN = 5;

  private final Posterior posterior;
  private final List<View> asGiven = new ArrayList<>();
  private final StepQueue steps;
  private final Reviser reviser;
  private final Estimator estimator;

  private boolean finished;
  private int revisedAt;

  Reconstruction(Settings settings, Parallel parallel) {

    posterior =
        new Posterior(
            settings.model().prior(),
            settings.cameraPrior(),
            settings.method() == Method.RAMIFY,
            parallel);
    steps = new StepQueue(posterior);
    reviser = new Reviser(settings, posterior, parallel);
    estimator = new Estimator(settings, posterior, reviser);
  }

  /** Plans the work for a new view. */
  void add(View view) {
    asGiven.add(view);
    int count = asGiven.size();
    steps.work(
        () -> {
          posterior.add(StillLines.remove(view, asGiven));
          if (count <= YOUNG) {
            asGiven.forEach(earlier -> posterior.replace(StillLines.remove(earlier, asGiven)));
          }
        });
    if (count == 2) {
      steps.work(posterior::alignPair);
    } else if (count > 2) {
      steps.work(posterior::registerNewest);
      steps.filterNewest(StepQueue.WIDE, false);
      steps.filterNewest(StepQueue.MEDIUM, false);
      steps.filterNewest(StepQueue.NARROW, true);
    }
    if (count <= YOUNG || count >= (count > SETTLED ? SETTLED_GROWTH : GROWTH) * revisedAt) {
      revise(false);
    }
  }

  /** Plans a revision, unless the last has heard every view. */
  private void review() {
    if (revisedAt < asGiven.size()) {
      revise(false);
    }
  }

  /** Plans the work that ends the capture. */
  void finish() {
    finished = true;
    if (asGiven.size() > FRESH * revisedAt) {
      review();
    }
    if (!asGiven.isEmpty()) {
      conclude();
      steps.work(
          () -> {
            if (reviser.leaves().isWorthRepeating()) {
              conclude();
            }
          });
    }
  }

  private void conclude() {
    revise(true);
    steps.sweep(StepQueue.NARROW, true);
  }

  /** Whether the tree may have been led astray while it was young. */
  boolean hadBadStart() {
    return (reviser.logEvidence() <= 0 && !posterior.means().isLeafy())
        || reviser.audit().viewsDisagree()
        || posterior.strain() > USUAL_STRAIN
        || asGiven.stream()
            .limit(YOUNG)
            .map(View::frame)
            .anyMatch(posterior.means().faults()::containsKey);
  }

  /** How well the last revision's tree explains the views. */
  Fit fit() {
    return new Fit(reviser.logEvidence(), posterior.strain(), reviser.leaves().cover());
  }

  /** As {@link Schedule#advance}. */
  List<Cavities> advance() {
    return steps.advance();
  }

  /** Takes the answers, in the order of the questions. */
  void accept(List<Sites> answers) {
    try {
      steps.accept(answers);
    } catch (ArithmeticException e) {
      // Only a tree on cameras that are far off makes a system singular.
      reviser.startOver();
    }
  }

  /** The posterior now. */
  Estimate estimate(List<String> notes) {
    return estimator.estimate(asGiven.size(), finished, notes);
  }

  private void revise(boolean last) {
    int count = asGiven.size();
    revisedAt = count;
    if (count > 2) {
      steps.work(() -> posterior.registerPoorViews(count <= YOUNG ? 1 : POOR_FIT));
      if (count > YOUNG) {
        // A branch that began at a wrong depth lies beyond the reach of a narrower search in the
        // later views.
        steps.sweep(StepQueue.WIDE, false);
      }
      steps.sweep(StepQueue.MEDIUM, false);
    }
    steps.work(() -> reviser.revise(last));
    steps.sweep(StepQueue.MEDIUM, false);
    steps.sweep(StepQueue.NARROW, true);
  }
}
