package ramify.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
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
import ramify.tree.CurveTree;
import ramify.volume.Hull;

/**
 * The schedule of the method. It has the protocol of a {@link Schedule}.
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

  /**
   * A tree that few views support and that explains little, by this sum of the two shares, may have
   * led the cameras astray. So may one of this few curves, which can slide along itself.
   */
  private static final double ASTRAY = 0.55;

  private static final int BARE_STEM = 2;

  /** The paper gives birth from every fourth view. */
  private static final int PAPER_BIRTH_INTERVAL = 4;

  private final Settings settings;
  private final Crew crew;
  private final Posterior posterior;
  private final List<View> asGiven = new ArrayList<>();
  private final Steps steps;
  private final Leafing leaves;
  private final Adviser adviser = new Adviser();
  private boolean finished;
  private int revisedAt;
  private int revisions;
  private int nextId = 1;
  private double logEvidence;
  private int potSoughtAt;
 private int estimatedAt = -1;
 private Estimate latest = Estimate.EMPTY;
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
    steps = new Steps(posterior);
    leaves = new Leafing(settings, crew);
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
      steps.filterNewest(Steps.WIDE, false);
      steps.filterNewest(Steps.MEDIUM, false);
      steps.filterNewest(Steps.NARROW, true);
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
    finished = true;
    if (asGiven.size() > FRESH * revisedAt) {
      review();
    }
    if (!asGiven.isEmpty()) {
      conclude();
      steps.work(
          () -> {
            if (leaves.isWorthRepeating()) {
              conclude();
            }
          });
    }
  }

  private void conclude() {
    revise(LAST_REFERENCES);
    steps.sweep(Steps.NARROW, true);
  }

  /** The symptoms of the tree as it is now. */
  private Audit audit() {
    return new Audit(posterior.means(), findings, leaves.cover(), strain(), adviser.change());
  }

  /** Whether the tree may have been led astray while it was young. */
  boolean hadBadStart() {
    return (logEvidence <= 0 && !posterior.means().isLeafy())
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

  /** As {@link Schedule#advance}. */
  List<Cavities> advance() {
    return steps.advance();
  }

  /** Takes the answers, in the order of the questions. */
  void accept(List<Sites> answers) {
    try {
      steps.accept(answers);
    } catch (ArithmeticException e) {
      // Only a tree on cameras that are far off makes a system singular. The next revision is born
      // afresh.
      posterior.startOver();
      logEvidence = 0;
    }
  }

  /** The posterior now. While nobody looks at it, that of the last revision. */
  Estimate estimate(List<String> notes) {
    if (settings.interim() || finished || estimatedAt < revisions) {
      estimatedAt = revisions;
      latest = fresh(notes);
    }
    return latest;
  }

  private Estimate fresh(List<String> notes) {
    Audit audit = audit();
    Stream<String> doubt =
        Stream.of(
                "the views hardly agree, so the tree may be wrong. Do the cameras turn in the wrong"
                    + " direction, or belong to other images?")
            .filter(note -> audit.viewsDisagree());
    return Estimates.of(
        posterior.snapshot(!finished || settings.cutShort()),
        settings,
        logEvidence,
        adviser,
        Stream.concat(notes.stream(), doubt).toList(),
        audit.verdict(settings.model().judges().verdict()).and(leaves.blur()),
        this::potDiameter);
  }

  /** In the world's units. It is sought once for each topology. */
  private OptionalDouble potDiameter(Orbit orbit) {
    if (potSoughtAt < revisions && asGiven.size() > YOUNG) {
      potSoughtAt = revisions;
      Snapshot now = posterior.means();
      potDiameter = Pot.diameter(now, orbit);
    }
    return potDiameter;
  }

  private void revise(int references) {
    int count = asGiven.size();
    revisedAt = count;
    if (count > 2) {
      steps.work(() -> posterior.registerPoorViews(count <= YOUNG ? 1 : POOR_FIT));
      if (count > YOUNG) {
        // A branch that began at a wrong depth lies beyond the reach of a narrower search in the
        // later views.
        steps.sweep(Steps.WIDE, false);
      }
      steps.sweep(Steps.MEDIUM, false);
    }
    steps.work(() -> reviseTopology(references));
    steps.sweep(Steps.MEDIUM, false);
    steps.sweep(Steps.NARROW, true);
  }

  private void reviseTopology(int references) {
    boolean paper = settings.method() == Method.PAPER;
    IntPredicate preferred =
        frame ->
            settings.tracing().map(tracing -> tracing.frame() == frame).orElse(false)
                || (paper && frame % PAPER_BIRTH_INTERVAL == 0);
    Snapshot before = posterior.means();
    boolean poorLines =
        findings.unsupported() + findings.unexplained() > ASTRAY
            || before.restingTree().curves().size() <= BARE_STEM;
    if (!paper
        && before.views().size() > YOUNG
        && !posterior.isTrusting()
        && !before.isLeafy()
        && poorLines
        && Revision.agreement(posterior.asGiven(), crew) > Revision.agreement(before, crew)) {
      posterior.trustCameras();
      before = posterior.means();
    }
    boolean last = references == LAST_REFERENCES;
    Optional<Hull> hull =
        !paper && leaves.isDue(before.views(), last)
            ? Optional.of(leaves.carve(posterior, last, poorLines))
            : Optional.empty();
    before = posterior.means();
    Revision revision = revision(before, references, preferred, leaves.hanging());
    if (revision.hanging() && hull.filter(leaves::stands).isPresent()) {
      revision = revision(before, references, preferred, leaves.hanging());
    }
    revisions++;
    revision.tree().curves().forEach(curve -> nextId = Math.max(nextId, curve.id() + 1));
    logEvidence = revision.logEvidence();
    findings = revision.findings();
    CurveTree tree =
        revision.hanging()
            ? revision.tree()
            : leaves.on(revision.tree(), hull, posterior, () -> nextId++);
    adviser.noteRevision(tree);
    posterior.reshape(tree, revision.distance());
  }

  private Revision revision(
      Snapshot before, int references, IntPredicate preferred, Optional<Boolean> hanging) {
    boolean paper = settings.method() == Method.PAPER;
    return Revision.of(
        before,
        new Revision.Plan(
            revisions,
            paper ? 0 : references,
            preferred,
            !paper,
            settings.vertical(),
            hanging,
            nextId,
            settings.model().judges()),
        crew);
  }
}
