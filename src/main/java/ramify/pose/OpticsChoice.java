package ramify.pose;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import ramify.bundle.Bundle;
import ramify.bundle.CameraLayout;
import ramify.bundle.Observations;
import ramify.bundle.Optics;
import ramify.bundle.Pose;
import ramify.camera.Pixel;
import ramify.math.Numbers;
import ramify.math.Parallel;

/**
 * Finds out whether the lens distorts, and whether the pictures were zoomed or cropped while the
 * camera stood still. Each is tried on the same sightings, and kept if it fits them plainly better.
 * Crops are taken to be of a still camera, unless that fits plainly worse.
 */
final class OpticsChoice {
  /** A choice must take this share off the loss. Sway and wrong pairs take off less. */
  private static final double GAIN = 0.012;

  /** Pictures may have been zoomed if their scales differ by this share. */
  private static final double ZOOMED = 0.03;

  /** The bend that half of the views ask for differs from that of all by less than this share. */
  private static final double HALVES_DIFFER = 0.5;

  /** The widths of Cauchy's loss in the steps of a trial, in deviations. */
  private static final double[] TOLERANCES = {4, 2, 1.5, 1.5};

  private record Trial(CameraLayout layout, double loss) {}

  private OpticsChoice() {}

  /**
   * The layout through better optics, if there are any.
   *
   * @param mayBend false if the distortion is known and taken out
   */
  static Optional<CameraLayout> better(
      CameraLayout layout, Observations seen, boolean cropped, boolean mayBend, Parallel parallel) {
    Optics optics = layout.optics();
    Optional<CameraLayout> reframed =
        optics.aim().isEmpty() && (cropped || mayBeZoomed(layout))
            ? ifBetter(layout, optics.aimedAt(aim(layout)), cropped ? -GAIN : GAIN, seen, parallel)
            : Optional.empty();
    return reframed.isEmpty() && mayBend && optics.bend().isEmpty()
        ? ifBetter(layout, optics.withBend(0), GAIN, seen, parallel)
            .filter(bent -> lasts(bent, seen, parallel))
        : reframed;
  }

  /** Whether both halves of the capture ask for the same bend. A sway that mimics one changes. */
  private static boolean lasts(CameraLayout bent, Observations seen, Parallel parallel) {
    double middle = Numbers.median(bent.placed(), view -> view);
    return parallel
        .map(
            List.of(true, false),
            early -> trial(bent.through(bent.optics()), seen.in(view -> view < middle == early)))
        .stream()
        .mapToDouble(
            half ->
                half.layout().optics().bend().orElseThrow() / bent.optics().bend().orElseThrow())
        .allMatch(ratio -> Math.abs(ratio - 1) < HALVES_DIFFER);
  }

  private static Optional<CameraLayout> ifBetter(
      CameraLayout layout, Optics other, double gain, Observations seen, Parallel parallel) {
    List<Trial> trials =
        parallel.map(
            List.of(layout.optics(), other), optics -> trial(layout.through(optics), seen));
    return Optional.of(trials.get(1))
        .filter(trial -> trial.loss() < (1 - gain) * trials.get(0).loss())
        .map(Trial::layout);
  }

  private static boolean mayBeZoomed(CameraLayout layout) {
    DoubleSummaryStatistics scales =
        layout.placed().stream().mapToDouble(view -> layout.pose(view).scale()).summaryStatistics();
    return scales.getMax() - scales.getMin() > ZOOMED;
  }

  /** Crops are taken to lie about the lens's axis on average. */
  private static Pixel aim(CameraLayout layout) {
    List<Pose> poses = layout.placed().stream().map(layout::pose).toList();
    return new Pixel(
        poses.stream().mapToDouble(pose -> pose.shiftX() * Math.exp(-pose.scale())).sum()
            / poses.size(),
        poses.stream().mapToDouble(pose -> pose.shiftY() * Math.exp(-pose.scale())).sum()
            / poses.size());
  }

  private static Trial trial(CameraLayout layout, Observations given) {
    Observations seen = given;
    for (double tolerance : TOLERANCES) {
      seen =
          new Observations(
              new Bundle(layout)
                  .step(seen.tracks(), seen.sightings(), tolerance, Bundle.Priors.NONE),
              seen.sightings());
    }
    return new Trial(layout, seen.loss(layout, TOLERANCES[TOLERANCES.length - 1]));
  }
}
