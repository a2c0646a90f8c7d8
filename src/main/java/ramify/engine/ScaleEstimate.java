package ramify.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
record ScaleEstimate(double factor, double sigma, boolean known, Verdict verdict) {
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

  /** A pot that is narrower, or a camera that is nearer, in mm, was measured in cm or m. */
  private static final double SMALLEST_POT = 20;

  private static final double NEAREST = 40;

  private static final String NO_SCALE = "no-scale";
  private static final String CONTRADICTED = "scale-contradicted";

  private record Reading(String name, double factor, double sigma) {}

  /**
   * {@code pot} gives the rim's diameter in the world's units, and is asked only if one was
   * measured.
   */
  static ScaleEstimate of(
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
    List<String> failures = new ArrayList<>();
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
                        mm / first.lens().mmPerPixel(first.depth(orbit.focus())),
                        PIXEL_SIGMA)));
    if (scale.distance().isPresent() && settings.cameras().showsDistance()) {
      readings.add(
          new Reading(
              "--distance",
              settings.cameras().distanceFactor(posterior.zoom(), scale.distance().get(), cameras),
              Numbers.length(DISTANCE_SIGMA, settings.cameras().focalSigma())));
    } else if (scale.distance().isPresent()) {
      failures.add(
          "The lens is too long for the images to show its focal length, so the distance gives no"
              + " scale.");
    }
    if (scale.potDiameter().isPresent()) {
      OptionalDouble found = pot.get();
      found.ifPresent(
          diameter ->
              readings.add(
                  new Reading("--pot-diameter", scale.potDiameter().get() / diameter, POT_SIGMA)));
      if (found.isEmpty() && !tree.curves().isEmpty()) {
        failures.add(
            "No round rim was found, so the pot's diameter gives no scale. Keep the whole rim in"
                + " the picture.");
      }
    }
    scale
        .height()
        .filter(mm -> height > 0)
        .ifPresent(mm -> readings.add(new Reading("--height", mm / height, HEIGHT_SIGMA)));
    return readings.isEmpty()
        ? new ScaleEstimate(1, 0, false, unscaled(failures))
        : new ScaleEstimate(
            readings.get(0).factor(),
            readings.get(0).sigma(),
            true,
            check(readings, height).and(absurd(scale)));
  }

  /** The two measures that it offers cannot fail, so neither has been given. */
  private static Verdict unscaled(List<String> failures) {
    return failures.isEmpty()
        ? Verdict.GOOD
        : Verdict.GOOD.and(
            Verdict.Grade.DOUBTFUL,
            NO_SCALE,
            String.join(" ", failures) + " Give --height or --mm-per-pixel.");
  }

  private static Verdict absurd(Scale scale) {
    return Stream.concat(
            scale
                .potDiameter()
                .filter(mm -> mm < SMALLEST_POT)
                .map(mm -> "The pot is said to be " + mm + " mm wide")
                .stream(),
            scale
                .distance()
                .filter(mm -> mm < NEAREST)
                .map(mm -> "The camera is said to stand " + mm + " mm from the axis")
                .stream())
        .map(
            said ->
                Verdict.GOOD.and(
                    Verdict.Grade.DOUBTFUL, CONTRADICTED, said + ". Is the unit right?"))
        .reduce(Verdict.GOOD, Verdict::and);
  }

  /** A verdict without what an earlier scale gave it. */
  static Verdict besideScale(Verdict verdict) {
    List<Verdict.Reason> others =
        verdict.reasons().stream()
            .filter(reason -> !Set.of(NO_SCALE, CONTRADICTED).contains(reason.code()))
            .toList();
    return others.isEmpty() ? Verdict.GOOD : new Verdict(verdict.grade(), others);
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
                CONTRADICTED,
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
            CONTRADICTED,
            String.format(
                Locale.ROOT,
                "By %s, the plant is %.2g mm tall. Is the unit right?",
                used.name(),
                mm));
  }
}
