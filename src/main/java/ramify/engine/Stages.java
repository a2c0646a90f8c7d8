package ramify.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import ramify.inference.Cavities;
import ramify.inference.Sites;
import ramify.inference.View;
import ramify.math.Crew;
import ramify.result.Estimate;

/**
 * One capture from its first view to its last, with the same protocol as {@link Reconstruction}.
 *
 * <p>Views are used as they come. If they came out of order, the end starts again in order, so the
 * final tree depends only on which frames there are. A rough rig is put on trial once it has turned
 * far enough: each {@link RigGuess} is reconstructed, and the one with the most evidence goes on. A
 * wrong camera among the first few spoils all that is built on it, so a doubtful result is tried
 * again from the last view backwards.
 */
public final class Stages {
  /**
   * The trial needs this many views, over this many radians, for perspective to tell the guesses
   * apart.
   */
  private static final int TRIAL_VIEWS = 7;

  private static final double TRIAL_TURN = Math.toRadians(50);

  /** To contradict the user, a guess needs this many times the evidence. */
  private static final double OVERRULE = 1.1;

  /**
   * With a long lens both directions fit at first. The wrong one sees perspective inside out, and
   * drives the logarithm of the focal length up beyond this.
   */
  private static final double INSIDE_OUT = 0.3;

  private record Trial(RigGuess guess, Reconstruction run) {
    double merit() {
      return run.logEvidence() / (guess.notes().isEmpty() ? 1 : OVERRULE);
    }

    /** Of two trees with about the same evidence, the one that needs less sway and camera error. */
    boolean isSounderThan(Trial other) {
      return merit() * (run.strain() <= other.run.strain() ? OVERRULE : 1 / OVERRULE)
          > other.merit();
    }

    boolean beats(Trial other) {
      return other.run.zoom() > INSIDE_OUT
          ? run.zoom() < other.run.zoom()
              && OVERRULE * run.logEvidence() > other.run.logEvidence() / OVERRULE
          : merit() > other.merit();
    }
  }

  private final Settings settings;
  private final Crew crew;
  private final List<View> views = new ArrayList<>();
  private final Deque<View> waiting = new ArrayDeque<>();
  private final Deque<RigGuess> untried = new ArrayDeque<>();
  private Trial best;
  private Trial running;
  private boolean tried;
  private boolean reversalTried;
  private boolean finishing;
  private boolean finished;
  private boolean backwardsTried;

  public Stages(Settings settings, Crew crew) {
    this.crew = crew;
    this.settings = settings;
    best = start(RigGuess.AS_GIVEN);
    running = best;
  }

  public void add(View view) {
    waiting.add(view);
  }

  /** Says that no more views will come. */
  public void finish() {
    finishing = true;
    List<View> ordered = views.stream().sorted(Comparator.comparingInt(View::frame)).toList();
    if (!ordered.equals(views)) {
      waiting.addAll(ordered);
      views.clear();
      tried = false;
      reversalTried = false;
      best = start(RigGuess.AS_GIVEN);
      running = best;
    }
  }

  /**
   * Works until the views are needed and returns the questions for them, or none when all is done.
   */
  public List<Cavities> advance() {
    List<Cavities> questions = running.run().advance();
    while (questions.isEmpty() && plan()) {
      questions = running.run().advance();
    }
    return questions;
  }

  public void accept(List<Sites> answers) {
    running.run().accept(answers);
  }

  public Estimate estimate() {
    return best.run().estimate(best.guess().notes());
  }

  /** Gives the running reconstruction its next work, and says whether there is any. */
  private boolean plan() {
    best = (backwardsTried ? running.isSounderThan(best) : running.beats(best)) ? running : best;
    running = best;
    if (!untried.isEmpty()) {
      running = start(untried.pop());
      running.run().review();
    } else if (isTrialDue()) {
      tried = true;
      RigGuess.plausible(views).stream().skip(1).forEach(untried::add);
      running.run().review();
    } else if (!reversalTried && best.run().zoom() > INSIDE_OUT) {
      reversalTried = true;
      untried.add(new RigGuess(!best.guess().reversed(), 0, best.guess().roll()));
    } else if (!waiting.isEmpty()) {
      views.add(waiting.getFirst());
      running.run().add(running.guess().apply(waiting.pop()));
    } else if (finishing) {
      finishing = false;
      finished = true;
      running.run().finish();
    } else if (finished
        && settings.method() == Method.RAMIFY
        && !backwardsTried
        && best.run().hadBadStart()) {
      backwardsTried = true;
      Collections.reverse(views);
      running = start(best.guess());
      running.run().finish();
    } else {
      return false;
    }
    return true;
  }

  private boolean isTrialDue() {
    return settings.roughCameras()
        && !tried
        && views.size() > 2
        && ((finishing && waiting.isEmpty())
            || (views.size() >= TRIAL_VIEWS
                && views.stream()
                    .anyMatch(
                        view ->
                            view.camera().forward().angle(views.get(0).camera().forward())
                                > TRIAL_TURN)));
  }

  private Trial start(RigGuess guess) {
    Reconstruction run = new Reconstruction(settings, crew);
    views.forEach(view -> run.add(guess.apply(view)));
    return new Trial(guess, run);
  }
}
