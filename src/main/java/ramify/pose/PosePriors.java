package ramify.pose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.bundle.Bundle;
import ramify.bundle.CameraLayout;
import ramify.camera.Lens;
import ramify.features.Framing;
import ramify.features.LineFeatures;
import ramify.math.Numbers;
import ramify.result.Verdict;
import ramify.view.View;

/**
 * Holds what was said of a capture against what its images show. What they bear out becomes a tight
 * prior; what they contradict is reported.
 */
final class PosePriors {
  /** The perspective is known if it is this many deviations from none. */
  private static final double SIGNIFICANT = 4;

  /**
   * A given focal length is borne out within this share, or that many deviations, and is then held
   * to this share.
   */
  private static final double FOCAL_SLACK = 0.1;

  private static final double FOCAL_SIGMA = 0.01;

  /** A lens that shows no perspective is written with this focal length, in diagonals. */
  private static final double TELECENTRIC = 120;

  /**
   * Given turns are borne out if the steps are right to this share and no view strays by this many
   * radians; they are then held to so many.
   */
  private static final double STEP_SLACK = 0.06;

  private static final double STRAY = Math.toRadians(4);
  private static final double TURN_SIGMA = Math.toRadians(0.1);

  /** A smaller tilt does not say which way is up, in radians. */
  private static final double LEAST_TILT = 0.04;

  private final List<View> views;
  private final Framing framing;
  private final CameraLayout layout;
  private final double sigma;
  private final boolean measured;
  private final List<String> notes = new ArrayList<>();
  private Verdict verdict = Verdict.GOOD;

  /** Turns an attempt's layout into the true one of its two mirror images, and upright. */
  PosePriors(List<View> views, Framing framing, Attempt attempt) {
    this.framing = framing;
    this.views = views;
    layout = attempt.layout();
    sigma = attempt.perspectiveSigma();
    measured = Math.abs(layout.perspective()) > SIGNIFICANT * sigma;
    double tilt = Numbers.median(layout.placed(), view -> layout.pose(view).tilt());
    boolean sideways = Math.abs(layout.pose(layout.placed().get(0)).roll()) > 1;
    boolean signed = views.get(0).hint().signed() && !steps().isEmpty();
    if ((measured
            ? layout.perspective()
            : signed
                ? stepRatio()
                : Math.abs(tilt) > LEAST_TILT && !sideways ? tilt : layout.perspective())
        < 0) {
      layout.change(
          (view, pose) -> pose.mirrored(), layout.optics().withPerspective(-layout.perspective()));
      tilt = -tilt;
    }
    if (!measured && !signed && Math.abs(tilt) <= LEAST_TILT) {
      notes.add(
          "the lens shows too little perspective to tell the plant from its mirror image. Give"
              + " --step with its sign to settle that");
    }
    if (sideways) {
      notes.add("the photographs lie on their side, and were read so");
      if (tilt < 0) {
        layout.change((view, pose) -> pose.upsideDown(), layout.optics());
      }
    } else if (measured && tilt < -LEAST_TILT && attempt.showsGround()) {
      // Nobody sees the soil from below.
      notes.add("the photographs are upside down, and were read so");
      layout.change((view, pose) -> pose.upsideDown(), layout.optics());
    }
  }

  /** Whether the images show the focal length. */
  boolean isFocalMeasured() {
    return measured;
  }

  List<String> notes() {
    return notes;
  }

  Verdict verdict() {
    return verdict;
  }

  /** To be asked once. */
  Bundle.Priors priors() {
    return new Bundle.Priors(perspective(), turns());
  }

  private Bundle.Belief perspective() {
    View first = views.get(layout.placed().get(0));
    Lens lens = first.camera().lens();
    double given =
        layout.optics().zoom(layout.pose(layout.placed().get(0)))
            / (lens.fx() * framing.scale(first));
    double found = layout.perspective();
    if (first.hint().hasFocal()
        && Math.abs(found - given) < Math.max(FOCAL_SLACK * given, 2 * SIGNIFICANT * sigma)) {
      return new Bundle.Belief(given, Math.min(FOCAL_SIGMA * given, sigma));
    }
    if (first.hint().hasFocal()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "the focal length was given as %.0f pixels, but the images show %s. Were they resized"
                  + " or cropped?",
              lens.fx(),
              measured
                  ? Math.round(lens.fx() * given / found) + ", which was used"
                  : "a far longer lens"));
    }
    double least = 1 / (TELECENTRIC * LineFeatures.DIAGONAL);
    return measured
        ? new Bundle.Belief(found, found)
        : new Bundle.Belief(Math.max(least, found - sigma), FOCAL_SIGMA * least);
  }

  /**
   * For each two views that follow each other and have hints: the turn that was hinted between
   * them, and the one found.
   */
  private List<double[]> steps() {
    List<Integer> hinted = hinted();
    return IntStream.range(1, hinted.size())
        .mapToObj(
            i -> {
              double said = hint(hinted.get(i)) - hint(hinted.get(i - 1));
              return new double[] {
                Math.IEEEremainder(said, 2 * Math.PI),
                Math.IEEEremainder(
                    layout.pose(hinted.get(i)).turn() - layout.pose(hinted.get(i - 1)).turn(),
                    2 * Math.PI)
              };
            })
        .filter(step -> step[0] != 0)
        .toList();
  }

  private List<Integer> hinted() {
    return layout.placed().stream()
        .filter(view -> views.get(view).hint().turnDegrees().isPresent())
        .sorted(Comparator.comparingDouble(this::hint))
        .toList();
  }

  private double hint(int view) {
    return Math.toRadians(views.get(view).hint().turnDegrees().orElseThrow());
  }

  private double stepRatio() {
    return Numbers.median(steps(), step -> step[1] / step[0]);
  }

  private Map<Integer, Bundle.Belief> turns() {
    if (steps().isEmpty()) {
      return Map.of();
    }
    double ratio = stepRatio();
    boolean signed = views.get(0).hint().signed();
    if (signed && ratio < 0) {
      notes.add(
          "the plant turns the other way than the step says, so the step's sign was changed. A"
              + " positive step is anticlockwise seen from above");
    }
    if (Math.abs(Math.abs(ratio) - 1) > STEP_SLACK) {
      double said = Math.toDegrees(Numbers.median(steps(), step -> Math.abs(step[0])));
      String message =
          String.format(
              Locale.ROOT,
              "The turn from view to view was given as %.1f degrees, but the images show %.1f,"
                  + " which was used. Check --step, and the files' names and order.",
              said,
              said * Math.abs(ratio));
      if (signed) {
        verdict = verdict.and(Verdict.Grade.DOUBTFUL, "step-contradicted", message);
      } else {
        notes.add(message);
      }
      return Map.of();
    }
    int anchor = layout.placed().stream().filter(hinted()::contains).findFirst().orElseThrow();
    DoubleFunction<Map<Integer, Double>> gaps =
        slope ->
            hinted().stream()
                .collect(
                    Collectors.toMap(
                        view -> view,
                        view ->
                            Math.IEEEremainder(
                                layout.pose(anchor).turn()
                                    + slope * (hint(view) - hint(anchor))
                                    - layout.pose(view).turn(),
                                2 * Math.PI),
                        (a, b) -> a,
                        TreeMap::new));
    if (DoubleStream.of(ratio, Math.signum(ratio))
        .allMatch(
            slope -> gaps.apply(slope).values().stream().anyMatch(gap -> Math.abs(gap) > STRAY))) {
      notes.add(
          "the views are not where the step or their names say, as when a photograph is missing, so"
              + " their turns were taken from the images");
      return Map.of();
    }
    Map<Integer, Bundle.Belief> turns = new TreeMap<>();
    gaps.apply(Math.signum(ratio))
        .forEach(
            (view, gap) ->
                turns.put(view, new Bundle.Belief(layout.pose(view).turn() + gap, TURN_SIGMA)));
    return turns;
  }
}
