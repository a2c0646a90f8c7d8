package ramify.engine;

import java.util.Optional;
import ramify.inference.Posterior;
import ramify.inference.Snapshot;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.quality.Audit;
import ramify.topology.Findings;
import ramify.topology.Revision;
import ramify.tree.CurveTree;
import ramify.volume.Hull;

/**
 * Gives a posterior its next topology: the curves from the lines, then the leaves from the hull.
 */
final class Reviser {
  /** How many views new curves are born from, in a revision on the way and in the last. */
  private static final int REFERENCES = 2;

  private static final int LAST_REFERENCES = 8;

  /**
   * A tree that few views support and that explains little, by this sum of the two shares, may have
   * led the cameras astray. So may one of this few curves, which can slide along itself.
   */
  private static final double ASTRAY = 0.55;

  private static final int BARE_STEM = 2;

  /** The paper gives birth from every fourth view. */
  private static final int PAPER_BIRTH_INTERVAL = 4;

  private final Settings settings;
  private final Posterior posterior;
  private final Parallel parallel;
  private final LeafSchedule leaves;
  private final boolean paper;
  private int revisions;
  private int nextId = 1;
  private double logEvidence;
  private Findings findings = Findings.NONE;
  private double lengthMm;
  private double change = 1;

  Reviser(Settings settings, Posterior posterior, Parallel parallel) {
    this.settings = settings;
    this.posterior = posterior;
    this.parallel = parallel;
    leaves = new LeafSchedule(settings, parallel);
    paper = settings.method() == Method.PAPER;
  }

  /** The {@code last} revision of a capture searches more widely, and carves more finely. */
  void revise(boolean last) {
    boolean poorLines =
        findings.unsupported() + findings.unexplained() > ASTRAY
            || posterior.means().restingTree().curves().size() <= BARE_STEM;
    if (poorLines && !paper && areGivenCamerasBetter()) {
      posterior.trustCameras();
    }
    Optional<Hull> hull =
        !paper && leaves.isDue(posterior.means().views(), last)
            ? leaves.carve(posterior, last, poorLines)
            : Optional.empty();
    Revision revision = ofCurves(last);
    if (revision.hanging() && hull.filter(leaves::stands).isPresent()) {
      revision = ofCurves(last);
    }
    revisions++;
    revision.tree().curves().forEach(curve -> nextId = Math.max(nextId, curve.id() + 1));
    logEvidence = revision.logEvidence();
    findings = revision.findings();
    CurveTree tree =
        revision.hanging()
            ? revision.tree()
            : leaves.on(revision.tree(), hull, posterior, () -> nextId++);
    change =
        Math.abs(tree.lengthMm() - lengthMm) / (Math.max(tree.lengthMm(), lengthMm) + Numbers.TINY);
    lengthMm = tree.lengthMm();
    posterior.reshape(tree, revision.distance());
  }

  private boolean areGivenCamerasBetter() {
    Snapshot now = posterior.means();
    return now.views().size() > Reconstruction.YOUNG
        && !posterior.isTrusting()
        && !now.isLeafy()
        && Revision.agreement(posterior.asGiven(), parallel) > Revision.agreement(now, parallel);
  }

  private Revision ofCurves(boolean last) {
    int references = last ? LAST_REFERENCES : REFERENCES;
    return Revision.of(
        posterior.means(),
        new Revision.Plan(
            revisions,
            paper ? 0 : references,
            this::isPreferred,
            !paper,
            settings.vertical(),
            leaves.hanging(),
            last || settings.interim(),
            nextId,
            settings.model().classifiers()),
        parallel);
  }

  /** Whether curves are born from a frame in every revision. */
  private boolean isPreferred(int frame) {
    return settings.tracing().filter(tracing -> tracing.frame() == frame).isPresent()
        || (paper && frame % PAPER_BIRTH_INTERVAL == 0);
  }

  /** Gives up a tree that has run away. The next is born afresh. */
  void startOver() {
    posterior.startOver();
    logEvidence = 0;
  }

  /** The symptoms of the tree as it is now. */
  Audit audit() {
    return new Audit(posterior.means(), findings, leaves.cover(), posterior.strain(), change);
  }

  LeafSchedule leaves() {
    return leaves;
  }

  /** How many revisions there have been. */
  int count() {
    return revisions;
  }

  /** Of the last revision's tree. */
  double logEvidence() {
    return logEvidence;
  }

  /** The share by which the last revision changed the tree's length. */
  double change() {
    return change;
  }
}
