package ramify.engine;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import ramify.camera.Orbit;
import ramify.inference.Posterior;
import ramify.quality.Audit;
import ramify.result.Estimate;
import ramify.result.Verdict;
import ramify.scene.Pot;

/** Makes the estimates of a running reconstruction, and keeps what lasts from one to the next. */
final class Estimator {
  private static final String DISAGREEMENT =
      "the views hardly agree, so the tree may be wrong. Do the cameras turn in the wrong"
          + " direction, or belong to other images?";

  private final Settings settings;
  private final Posterior posterior;
  private final Reviser reviser;
  private final Adviser adviser;
  private int estimatedAt = -1;
  private Estimate latest = Estimate.EMPTY;
  private int potSoughtAt;
  private OptionalDouble potDiameter = OptionalDouble.empty();

  Estimator(Settings settings, Posterior posterior, Reviser reviser) {
    this.settings = settings;
    this.posterior = posterior;
    this.reviser = reviser;
    adviser = new Adviser(reviser::change, () -> reviser.audit().ofLeavesAlone());
  }

  /** After so many frames. While nobody looks at it, it is that of the last revision. */
  Estimate estimate(int frames, boolean finished, List<String> notes) {
    if (settings.interim() || finished || estimatedAt < reviser.count()) {
      estimatedAt = reviser.count();
      Audit audit = reviser.audit();
      latest =
          Estimates.of(
              posterior.marginals(!finished || settings.cutShort()),
              settings,
              reviser.logEvidence(),
              adviser,
              Stream.concat(
                      notes.stream(), Stream.of(DISAGREEMENT).filter(note -> audit.viewsDisagree()))
                  .toList(),
              audit
                  .verdict(settings.model().classifiers().verdict())
                  .and(reviser.leaves().blur())
                  .and(settings.cameras().areGiven() ? Verdict.GOOD : audit.ofFoundCameras()),
              orbit -> potDiameter(frames, orbit));
    }
    return latest;
  }

  /** In the world's units. It is sought once for each topology. */
  private OptionalDouble potDiameter(int frames, Orbit orbit) {
    if (potSoughtAt < reviser.count() && frames > Reconstruction.YOUNG) {
      potSoughtAt = reviser.count();
      potDiameter = Pot.diameter(posterior.means(), orbit);
    }
    return potDiameter;
  }
}
