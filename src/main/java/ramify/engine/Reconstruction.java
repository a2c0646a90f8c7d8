package ramify.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ramify.camera.Orbit;
import ramify.inference.Cavities;
import ramify.inference.Posterior;
import ramify.inference.Sites;
import ramify.inference.Snapshot;
import ramify.inference.View;
import ramify.math.Crew;
import ramify.quality.Audit;
import ramify.result.Estimate;
import ramify.scene.Pot;
import ramify.topology.Findings;
import ramify.topology.Revision;
import ramify.tree.Curve;

/**
 * The schedule of the method. After {@link #add} or {@link #finish}, call {@link #advance} and
 * answer its questions with {@link #accept} until there are none.
 *
 * <p>Most frames cost one step of the filter. Whenever the views have grown by a third, all are
 * swept and the topology is revised, so the total work is linear in the frames. Nothing depends on
 * a clock or a random number. Not thread-safe.
 */
final class Reconstruction {
  private static final double GROWTH = 1.3;

  /**
   * The last revision needs no other before it if the views have grown by less than this since one.
   */
  private static final double FRESH = 1.15;

  /**
   * The slack of the EP sweeps, in pixels: from what a search leaves, down to what the model does.
   */
  private static final double WIDE = 2.5;

  private static final double MEDIUM = 1.3;
  private static final double NARROW = 0.7;

  /** How many views new curves are born from, in a revision on the way and in the last. */
  private static final int REFERENCES = 2;

  private static final int LAST_REFERENCES = 8;

  /**
   * Up to this many views, each is searched for again at every revision; later only those that fit
   * this much worse than the best.
   */
  private static final int YOUNG = 5;

  private static final double POOR_FIT = 0.7;

  /** Real captures stay below this strain. */
  private static final double USUAL_STRAIN = 5;

  /** The paper gives birth from every fourth view. */
  private static final int PAPER_BIRTH_INTERVAL = 4;

  /** A step asks the views something and takes their answers, or asks nothing and just works. */
  private record Step(Supplier<List<Cavities>> ask, Consumer<List<Sites>> take) {}

  private final Settings settings;
  private final Crew crew;
  private final Posterior posterior;
  private final List<View> asGiven = new ArrayList<>();
  private final Deque<Step> steps = new ArrayDeque<>();
  private final Adviser adviser = new Adviser();
  private int revisedAt;
  private int revisions;
  private int nextId = 1;
  private double logEvidence;
  private int potSoughtAt;
  private OptionalDouble potDiameter = OptionalDouble.empty();
  private Findings findings = Findings.NONE;

  Reconstruction(Settings settings, Crew crew) {
    this.crew = crew;
    this.settings = settings;
    posterior =
        new Posterior(
            settings.model().prior(),
            settings.cameraPrior(),
            settings.method() == Method.RAMIFY,
            crew);
  }

  /** Plans the work for a new view. */
  void add(View view) {
    asGiven.add(view);
    int count = asGiven.size();
    work(
        () -> {
          posterior.add(StillLines.remove(view, asGiven));
          if (count <= YOUNG) {
            asGiven.forEach(earlier -> posterior.replace(StillLines.remove(earlier, asGiven)));
          }
        });
    if (count == 2) {
      work(posterior::alignPair);
    } else if (count > 2) {
      work(posterior::registerNewest);
      filterNewest(WIDE, false);
      filterNewest(MEDIUM, false);
      filterNewest(NARROW, true);
    }
    if (count <= YOUNG || count >= GROWTH * revisedAt) {
      revise(REFERENCES);
    }
  }

  /** Plans a revision, unless the last has heard every view. */
  private void review() {
    if (revisedAt < asGiven.size()) {
      revise(REFERENCES);
    }
  }

  /** Plans the work that ends the capture. */
  void finish() {
    if (asGiven.size() > FRESH * revisedAt) {
      review();
    }
    if (!asGiven.isEmpty()) {
      revise(LAST_REFERENCES);
      sweep(NARROW, true);
    }
  }

  /** The symptoms of the tree as it is now. */
  private Audit audit() {
    return new Audit(posterior.means(), findings, strain(), adviser.change());
  }

  /** Whether the tree may have been led astray while it was young. */
  boolean hadBadStart() {
    return logEvidence <= 0
        || audit().viewsDisagree()
        || strain() > USUAL_STRAIN
        || asGiven.stream()
            .limit(YOUNG)
            .map(View::frame)
            .anyMatch(posterior.means().faults()::containsKey);
  }

  /** As {@link Posterior#strain}. */
  double strain() {
    return posterior.strain();
  }

  /** Of the last revision's tree. */
  double logEvidence() {
    return logEvidence;
  }

  /**
   * Works until the views are needed and returns the questions for them, or none when all is done.
   */
  List<Cavities> advance() {
    for (; !steps.isEmpty(); steps.pop()) {
      List<Cavities> questions = steps.getFirst().ask().get();
      if (!questions.isEmpty()) {
        return questions;
      }
    }
    return List.of();
  }

  /** Takes the answers, in the order of the questions. */
  void accept(List<Sites> answers) {
    try {
      steps.pop().take().accept(answers);
    } catch (ArithmeticException e) {
      // Only a tree on cameras that are far off makes a system singular. The next revision is born
      // afresh.
      posterior.startOver();
      logEvidence = 0;
    }
  }

  /** The posterior now. */
  Estimate estimate(List<String> notes) {
    Audit audit = audit();
    Stream<String> doubt =
        Stream.of(
                "the views hardly agree, so the tree may be wrong. Do the cameras turn in the wrong"
                    + " direction, or belong to other images?")
            .filter(note -> audit.viewsDisagree());
    return Estimates.of(
        posterior.snapshot(),
        settings,
        logEvidence,
        adviser,
        Stream.concat(notes.stream(), doubt).toList(),
        audit.verdict(settings.model().judges().verdict()),
        this::potDiameter);
  }

  /** In the world's units. It is sought once for each topology. */
  private OptionalDouble potDiameter(Orbit orbit) {
    if (potSoughtAt < revisions && asGiven.size() > YOUNG) {
      potSoughtAt = revisions;
      Snapshot now = posterior.means();
      potDiameter =
          now.restingTree().children(Curve.NONE).stream()
              .map(root -> root.points().get(0))
              .min(Comparator.comparingDouble(orbit.up()::dot))
              .map(base -> Pot.diameter(now.views(), orbit, base))
              .orElse(OptionalDouble.empty());
    }
    return potDiameter;
  }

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
    IntPredicate preferred =
        frame ->
            settings.tracing().map(tracing -> tracing.frame() == frame).orElse(false)
                || (paper && frame % PAPER_BIRTH_INTERVAL == 0);
    Revision revision =
        Revision.of(
            posterior.means(),
            new Revision.Plan(
                revisions++,
                paper ? 0 : references,
                preferred,
                !paper,
                settings.vertical(),
                settings.hanging(),
                nextId,
                settings.model().judges()),
            crew);
    revision.tree().curves().forEach(curve -> nextId = Math.max(nextId, curve.id() + 1));
    logEvidence = revision.logEvidence();
    findings = revision.findings();
    adviser.noteRevision(revision.tree());
    posterior.reshape(revision.tree(), revision.distance());
  }

  private void sweep(double slackPx, boolean learn) {
    steps.add(
        new Step(() -> posterior.askAll(slackPx), answers -> posterior.absorbAll(answers, learn)));
  }

  private void filterNewest(double slackPx, boolean last) {
    steps.add(
        new Step(
            () -> posterior.askNewest(slackPx),
            answers -> posterior.absorbNewest(answers.get(0), last)));
  }

  private void work(Runnable job) {
    steps.add(
        new Step(
            () -> {
              job.run();
              return List.of();
            },
            answers -> {}));
  }
}
