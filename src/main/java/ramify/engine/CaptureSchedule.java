package ramify.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import ramify.math.Parallel;
import ramify.pose.Survey;
import ramify.result.Estimate;
import ramify.state.Cavities;
import ramify.state.Sites;
import ramify.view.View;

/**
 * One capture from its first view to its last.
 *
 * <p>Views are used as they come. If they came out of order, or their cameras had to be found, the
 * end starts again in order, so the final tree depends only on which frames there are. A wrong
 * camera among the first few spoils all that is built on it, so a doubtful result is tried again
 * from the last view backwards.
 */
public final class CaptureSchedule implements Schedule {
  /**
   * Unknown cameras are surveyed afresh when the views have grown by this factor, which keeps the
   * total work linear.
   */
  private static final double SURVEY_GROWTH = 1.5;

  private enum Phase {
    CAPTURING,
    FORWARDS,
    BACKWARDS,
    DONE
  }

  private final Settings settings;
  private final Parallel parallel;
  private final List<View> views = new ArrayList<>();
  private Phase phase = Phase.CAPTURING;
  private Optional<Survey> survey = Optional.empty();
  private int surveyedAt;
  private Reconstruction best;
  private Reconstruction running;

  public CaptureSchedule(Settings settings, Parallel parallel) {
    this.parallel = parallel;
    this.settings = settings;
    best = new Reconstruction(settings, parallel);
    running = best;
  }

  @Override
  public void add(View view) {
    views.add(view);
    if (settings.cameras().areGiven() || views.size() == 1) {
      running.add(view);
    } else if (settings.interim()
        && views.size() >= Math.max(Survey.FEWEST_VIEWS, SURVEY_GROWTH * surveyedAt)) {
      restart();
    } else {
      survey.flatMap(known -> known.add(view)).ifPresent(running::add);
    }
  }

  @Override
  public void finish() {
    if (!settings.cameras().areGiven() || !inOrder().equals(views)) {
      restart();
    }
    phase = Phase.FORWARDS;
    running.finish();
  }

  @Override
  public List<Cavities> advance() {
    List<Cavities> questions = running.advance();
    if (questions.isEmpty() && phase == Phase.FORWARDS) {
      phase =
          settings.method() == Method.RAMIFY && best.hadBadStart() ? Phase.BACKWARDS : Phase.DONE;
      if (phase == Phase.BACKWARDS) {
        List<View> backwards = new ArrayList<>(usable());
        Collections.reverse(backwards);
        running = start(backwards);
        running.finish();
        questions = running.advance();
      }
    }
    if (questions.isEmpty() && phase == Phase.BACKWARDS) {
      phase = Phase.DONE;
      best = running.fit().isBetterThan(best.fit()) ? running : best;
    }
    return questions;
  }

  @Override
  public void accept(List<Sites> answers) {
    running.accept(answers);
  }

  @Override
  public Estimate estimate() {
    Estimate estimate = best.estimate(survey.map(Survey::notes).orElse(List.of()));
    return survey
        .map(
            known ->
                estimate
                    .judged(
                        known.views().isEmpty()
                            ? known.verdict()
                            : known.verdict().and(estimate.verdict()))
                    .alsoSkipping(known.skipped()))
        .orElse(estimate);
  }

  private List<View> inOrder() {
    return views.stream().sorted(Comparator.comparingInt(View::frame)).toList();
  }

  /** The views that have cameras. */
  private List<View> usable() {
    return survey
        .map(Survey::views)
        .orElseGet(
            () -> settings.cameras().areGiven() ? inOrder() : inOrder().stream().limit(1).toList());
  }

  private void restart() {
    if (!settings.cameras().areGiven() && views.size() >= Survey.FEWEST_VIEWS) {
      surveyedAt = views.size();
      survey = Optional.of(new Survey(inOrder(), settings.scale(), parallel));
    }
    best = start(usable());
    running = best;
  }

  private Reconstruction start(List<View> some) {
    Cameras cameras =
        survey
            .map(
                known ->
                    new Cameras(
                        known.isToScale() ? Cameras.Source.FOUND : Cameras.Source.UNKNOWN,
                        known.focalSigma()))
            .orElse(settings.cameras());
    Reconstruction run = new Reconstruction(settings.with(cameras, settings.scale()), parallel);
    some.forEach(run::add);
    return run;
  }
}
