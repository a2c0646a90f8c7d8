package ramify.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.camera.Scale;
import ramify.inference.Snapshot;
import ramify.math.Numbers;
import ramify.result.Verdict;
import ramify.tree.CurveTree;

/**
 * Turns the world's units into mm, by what the user has measured.
 *
 * @param factor on all lengths
 * @param sigma the factor's deviation, as a share of it
 * @param known false if nothing gives a unit
 */
record Ruler(double factor, double sigma, boolean known, Verdict verdict) {
  /** How well people measure each, with how well it is found in the images, as shares. */
  private static final double PIXEL_SIGMA = 0.005;

  private static final double DISTANCE_SIGMA = 0.01;
  private static final double POT_SIGMA = 0.015;
  private static final double HEIGHT_SIGMA = 0.02;

  /** Two measures contradict each other beyond this ratio. */
  private static final double CONTRADICTION = 1.15;

  /** No plant on a turntable is lower or taller, in mm. */
  private static final double LOWEST = 3;

  private static final double TALLEST = 10_000;

  private record Reading(String name, double factor, double sigma) {}

  /**
   * {@code pot} gives the rim's diameter in the world's units, and is asked only if one was
   * measured.
   */
  static Ruler of(
      Snapshot posterior,
      CurveTree tree,
      Orbit orbit,
      Settings settings,
      Supplier<OptionalDouble> pot) {
    Scale scale = settings.scale();
    List<Camera> cameras = posterior.views().stream().map(Snapshot.Posed::corrected).toList();
    Camera first = cameras.get(0);
    double height = tree.heightMm(orbit.up());
    List<Reading> readings = new ArrayList<>();
    Verdict verdict = Verdict.GOOD;
    if (settings.cameras().metric()) {
      readings.add(new Reading("the cameras", 1, 0));
    }
    scale
        .mmPerPixel()
        .ifPresent(
            mm ->
                readings.add(
                    new Reading(
                        "--mm-per-pixel",
                        mm * first.lens().fx() / first.depth(orbit.focus()),
                        PIXEL_SIGMA)));
    if (scale.distance().isPresent() && settings.cameras().showsDistance()) {
      readings.add(
          new Reading(
              "--distance",
              settings.cameras().distanceFactor(posterior.zoom(), scale.distance().get(), cameras),
              Numbers.length(DISTANCE_SIGMA, settings.cameras().focalSigma())));
    } else if (scale.distance().isPresent() && readings.isEmpty()) {
      verdict =
          verdict.and(
              Verdict.Grade.DOUBTFUL,
              "no-scale",
              "The lens is too long for the images to show its focal length, so the distance gives"
                  + " no scale. Give --mm-per-pixel, or --focal too.");
    }
    if (scale.potDiameter().isPresent()) {
      OptionalDouble found = pot.get();
      found.ifPresent(
          diameter ->
              readings.add(
                  new Reading("--pot-diameter", scale.potDiameter().get() / diameter, POT_SIGMA)));
      verdict =
          !readings.isEmpty() || tree.curves().isEmpty()
              ? verdict
              : verdict.and(
                  Verdict.Grade.DOUBTFUL,
                  "no-scale",
                  "No round rim was found, so the pot's diameter gives no scale. Keep the whole rim"
                      + " in the picture, or give --height or --distance.");
    }
    scale
        .height()
        .filter(mm -> height > 0)
        .ifPresent(mm -> readings.add(new Reading("--height", mm / height, HEIGHT_SIGMA)));
    return readings.isEmpty()
        ? new Ruler(1, 0, false, verdict)
        : new Ruler(
            readings.get(0).factor(),
            readings.get(0).sigma(),
            true,
            verdict.and(check(readings, height)));
  }

  private static Verdict check(List<Reading> readings, double height) {
    Reading used = readings.get(0);
    Verdict verdict = Verdict.GOOD;
    for (Reading other : readings) {
      double ratio = other.factor() / used.factor();
      if (Math.max(ratio, 1 / ratio) > CONTRADICTION) {
        verdict =
            verdict.and(
                Verdict.Grade.DOUBTFUL,
                "scale-contradicted",
                String.format(
                    Locale.ROOT,
                    "By %s, all lengths would be %.2f times those by %s, which were used. Measure"
                        + " both again, in mm.",
                    other.name(),
                    ratio,
                    used.name()));
      }
    }
    double mm = height * used.factor();
    return height <= 0 || (mm > LOWEST && mm < TALLEST)
        ? verdict
        : verdict.and(
            Verdict.Grade.DOUBTFUL,
            "scale-contradicted",
            String.format(
                Locale.ROOT,
                "By %s, the plant is %.2g mm tall. Is the unit right?",
                used.name(),
                mm));
  }
}
