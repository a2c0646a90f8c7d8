package ramify.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import ramify.inference.Cavities;
import java.util.function.Consumer;
import java.util.Deque;
import ramify.result.Estimate;
import java.util.function.IntPredicate;
import java.util.List;
import ramify.inference.Posterior;
import ramify.topology.Revision;
import ramify.inference.Sites;
import java.util.function.Supplier;
import ramify.inference.View;
/**
 * The schedule of the method. After {@link #add} or {@link #finish}, call {@link #advance} and answer its questions with {@link #accept} until there are none.
 *
 * <p>Most frames cost one step of the filter. Whenever the views have grown by a third, all are swept and the topology is revised, so the total work is linear in the frames. Nothing depends on a clock or a random number. Not thread-safe.
 */
public final class Reconstruction {
  private static final double GROWTH = 1.3;

  /** The slack of the EP sweeps, in pixels: from what a search leaves, down to what the model does. */
  private static final double WIDE = 2.5;
  private static final double MEDIUM = 1.3;
  private static final double NARROW = 0.7;

  /** How many views new curves are born from, in a revision on the way and in the last. */
  private static final int REFERENCES = 3;
  private static final int LAST_REFERENCES = 8;

  /** Up to this many views, each is searched for again at every revision; later only those that fit this much worse than the best. */
  private static final int YOUNG = 5;
  private static final double POOR_FIT = 0.7;

  /** The paper gives birth from every fourth view. */
  private static final int PAPER_BIRTH_INTERVAL = 4;

  /** A step asks the views something and takes their answers, or asks nothing and just works. */
  private record Step(Supplier<List<Cavities>> ask, Consumer<List<Sites>> take) {}

  private final Settings settings;
  private final Posterior posterior;
  private final List<View> asGiven = new ArrayList<>();
  private final Deque<Step> steps = new ArrayDeque<>();
  private final Adviser adviser = new Adviser(List.of());
  private int revisedAt;
  private int revisions;
  private int nextId = 1;
  private double logEvidence;

  public Reconstruction(Settings settings) {
    this.settings = settings;
    posterior = new Posterior(settings.model().prior(), settings.cameraPrior(), settings.method() == Method.RAMIFY && System.getenv("ISO") == null);
  }

  /** Plans the work for a new view. */
  public void add(View view) {
    asGiven.add(view);
    int count = asGiven.size();
    work(() -> {
      posterior.add(StillLines.remove(view, asGiven));
      if (count <= YOUNG) { asGiven.forEach(earlier -> posterior.replace(StillLines.remove(earlier, asGiven))); }
    });
    if (count == 2) {
      work(posterior::alignPair);
    } else if (count > 2) {
      work(posterior::registerNewest);
      filterNewest(WIDE, false);
      filterNewest(MEDIUM, false);
      filterNewest(NARROW, true);
    }
    if (count <= YOUNG || count >= GROWTH * revisedAt) { revise(REFERENCES); }
  }

  /** Plans the work that ends the capture. */
  public void finish() {
    if (!asGiven.isEmpty()) {
      if (revisedAt < asGiven.size()) { revise(REFERENCES); }
      revise(LAST_REFERENCES);
      sweep(NARROW, true);
    }
  }

  /** Works until the views are needed and returns the questions for them, or none when all is done. */
  public List<Cavities> advance() {
    for (; !steps.isEmpty(); steps.pop()) {
      List<Cavities> questions = steps.getFirst().ask().get();
      if (!questions.isEmpty()) { return questions; }
    }
    return List.of();
  }

  /** Takes the answers, in the order of the questions. */
  public void accept(List<Sites> answers) { steps.pop().take().accept(answers); }

  /** The posterior now. */
  public Estimate estimate() { return Estimates.of(posterior.snapshot(), settings, logEvidence, adviser); }

  private void revise(int references) {
    int count = asGiven.size();
    revisedAt = count;
    if (count > 2) {
      work(() -> posterior.registerPoorViews(count <= YOUNG ? 1 : POOR_FIT));
      sweep(MEDIUM, false);
    }
    work(() -> reviseTopology(references));
    sweep(MEDIUM, false);
    sweep(NARROW, true);
  }

  private void reviseTopology(int references) {
    boolean paper = settings.method() == Method.PAPER;
    IntPredicate preferred = frame -> settings.tracing().map(tracing -> tracing.frame() == frame).orElse(false) || (paper && frame % PAPER_BIRTH_INTERVAL == 0);
    Revision revision = Revision.of(posterior.means(), new Revision.Plan(revisions++, paper ? 0 : references, preferred, !paper, settings.up(), nextId));
    revision.tree().curves().forEach(curve -> nextId = Math.max(nextId, curve.id() + 1));
    logEvidence = revision.logEvidence();
    adviser.noteRevision(revision.tree());
    posterior.reshape(revision.tree(), revision.distance());
  }

  private void sweep(double slackPx, boolean learn) { steps.add(new Step(() -> posterior.askAll(slackPx), answers -> posterior.absorbAll(answers, learn))); }

  private void filterNewest(double slackPx, boolean last) { steps.add(new Step(() -> posterior.askNewest(slackPx), answers -> posterior.absorbNewest(answers.get(0), last))); }

  private void work(Runnable job) {
    steps.add(new Step(() -> {
      job.run();
      return List.of();
    }, answers -> {}));
  }
}
