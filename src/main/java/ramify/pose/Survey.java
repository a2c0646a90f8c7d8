package ramify.pose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.camera.Scale;
import ramify.inference.View;
import ramify.math.Crew;
import ramify.math.Numbers;
import ramify.result.Skipped;
import ramify.result.Verdict;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/**
 * The cameras of a capture, found from its views. The world is a {@link Turntable}'s: z is up, the
 * origin is where the first view's line of sight passes the axis, and its camera stands on the side
 * of -y.
 */
public final class Survey {
  /** Fewer views do not decide their own cameras. */
  public static final int FEWEST_VIEWS = 3;

  /** More views are laid on the tracks of so many, one by one. */
  private static final int MOST_ADJUSTED = 72;

  /**
   * An attempt has failed if less than this share of the lines agree, or if it placed less than
   * this share of the views.
   */
  private static final double LEAST_AGREEMENT = 0.15;

  private static final double LEAST_PLACED = 0.5;

  /**
   * The size of a sketch's unit where nothing gives the scale, in mm. The prior suits plants of
   * about this size.
   */
  private static final double NOMINAL_MM = 0.3;

  private static final String ADVICE =
      "Take 18 or more photographs, 20 degrees apart or less, with the whole plant in each and a"
          + " plain backdrop. Or give cameras in a capture.json.";

  private final List<ViewEvidence> evidence;
  private final Attempt attempt;
  private final Crew crew;
  private final Map<Integer, View> placed = new TreeMap<>();
  private final Map<Integer, Pose> poses = new TreeMap<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private final Optional<Hearsay> hearsay;
  private final Pose first;
  private final double mmPerUnit;
  private final boolean toScale;

  /** Surveys views that are in order of number. */
  public Survey(List<View> all, Scale scale, Crew crew) {
    this.crew = crew;
    List<View> views = Numbers.spread(all, MOST_ADJUSTED);
    evidence = views.stream().map(view -> view.evidence().ofLimbs()).toList();
    attempt =
        Trials.best(
            crew.map(evidence, own -> Sketches.of(own, evidence)),
            Landmarks.of(evidence, crew),
            views.stream()
                .map(view -> view.hint().turnDegrees().stream().map(Math::toRadians).findFirst())
                .toList(),
            crew);
    Layout layout = attempt.layout();
    hearsay =
        attempt.agreement() < LEAST_AGREEMENT || layout.size() < LEAST_PLACED * views.size()
            ? Optional.empty()
            : Optional.of(new Hearsay(views, attempt));
    if (hearsay.isEmpty()) {
      first = new Pose(0, 0, 0, 0, 0, 0);
      mmPerUnit = NOMINAL_MM;
      toScale = true;
      return;
    }
    attempt.adjust(hearsay.get().priors(), 4);
    int lowest = Collections.min(layout.placed());
    first = layout.pose(lowest);
    OptionalDouble unit = unit(views.get(lowest), scale);
    mmPerUnit =
        unit.orElse(
            scale
                .mmPerPixel()
                .map(mm -> mm / Sketch.scale(views.get(lowest).camera().lens()))
                .orElse(NOMINAL_MM));
    toScale = unit.isPresent();
    layout.placed().forEach(view -> place(views.get(view), layout.pose(view)));
    Set<View> tried = Set.copyOf(views);
    all.stream()
        .filter(view -> !placed.containsKey(view.frame()))
        .forEach(
            view -> {
              if (tried.contains(view)) {
                skip(view);
              } else {
                add(view);
              }
            });
  }

  /**
   * A focal length that the images do not show cannot turn a distance into a scale; only a given
   * one can.
   */
  private OptionalDouble unit(View view, Scale scale) {
    Lens lens = view.camera().lens();
    boolean measured = isFocalMeasured();
    if (scale.distance().isEmpty() || !(measured || view.hint().hasFocal())) {
      return OptionalDouble.empty();
    }
    double focal = measured ? 1 / attempt.layout().perspective() : lens.fx() * Sketch.scale(lens);
    Vec3 toOrigin =
        first.rotation().transposeTimes(new Vec3(first.shiftX(), first.shiftY(), focal));
    return OptionalDouble.of(
        scale.distance().get() * Math.exp(first.scale()) / toOrigin.across(Vec3.Z).norm());
  }

  /** Places one more view beside the others as they are, and returns it with its camera. */
  public Optional<View> add(View view) {
    List<Integer> near =
        poses.keySet().stream()
            .sorted(Comparator.comparingInt(frame -> Math.abs(frame - view.frame())))
            .limit(2)
            .toList();
    Optional<Pose> pose =
        near.size() < 2
            ? Optional.empty()
            : byCorners(view, near.get(0), near.get(1))
                .or(
                    () ->
                        attempt.locate(
                            Sketches.of(view.evidence().ofLimbs(), evidence), pose(near.get(0))));
    pose.ifPresentOrElse(found -> place(view, found), () -> skip(view));
    return Optional.ofNullable(placed.get(view.frame()));
  }

  /** From the corners that it shares with the nearest frame, and that with the next. */
  private Optional<Pose> byCorners(View view, int nearest, int next) {
    Layout pair = new Layout(List.of());
    pair.place(0, pose(next), 0);
    pair.place(1, pose(nearest), 0);
    pair.change((number, pose) -> pose, attempt.layout().perspective());
    List<ViewEvidence> three =
        Stream.of(placed.get(next), placed.get(nearest), view).map(View::evidence).toList();
    return new Resection(Landmarks.of(three, crew), pair, 2).near(pose(nearest));
  }

  private Pose pose(int frame) {
    return Objects.requireNonNull(poses.get(frame));
  }

  private void skip(View view) {
    skipped.add(
        new Skipped(
            view.frame(),
            "",
            "no camera was found for it. It may be blurred, or taken from above or of something"
                + " else"));
  }

  private void place(View view, Pose pose) {
    Lens lens = view.camera().lens();
    double focal = 1 / Math.max(1e-4 / Sketch.DIAGONAL, attempt.layout().perspective());
    Mat3 rotation = pose.plus(-first.turn(), 0, 0, 0, 0, 0).rotation();
    Vec3 sight = first.rotation().row2();
    Vec3 passing =
        first
            .rotation()
            .transposeTimes(new Vec3(-first.shiftX(), -first.shiftY(), 0))
            .times(Math.exp(-first.scale()));
    double height =
        passing.z()
            - sight.z()
                * passing.across(Vec3.Z).dot(sight)
                / Math.max(0.01, 1 - sight.z() * sight.z());
    Vec3 translation =
        new Vec3(pose.shiftX(), pose.shiftY(), focal)
            .times(Math.exp(-pose.scale()))
            .plus(rotation.times(Vec3.Z.times(height)));
    poses.put(view.frame(), pose);
    placed.put(
        view.frame(),
        view.through(
            new Camera(
                lens.zoomed(focal / Sketch.scale(lens) / lens.fx()),
                rotation,
                translation.times(mmPerUnit))));
  }

  /** The views that have cameras, in order of number; none if the survey failed. */
  public List<View> views() {
    return List.copyOf(placed.values());
  }

  public List<Skipped> skipped() {
    return List.copyOf(skipped);
  }

  public List<String> notes() {
    return hearsay.map(Hearsay::notes).orElse(List.of());
  }

  public boolean isFocalMeasured() {
    return hearsay.map(Hearsay::isFocalMeasured).orElse(false);
  }

  /** The focal length's deviation, as a share of it. */
  public double focalSigma() {
    return isFocalMeasured() ? attempt.perspectiveSigma() / attempt.layout().perspective() : 0;
  }

  /** Whether the cameras stand at the distance that was measured. */
  public boolean isToScale() {
    return toScale;
  }

  public Verdict verdict() {
    if (hearsay.isEmpty()) {
      return Verdict.GOOD.and(
          Verdict.Grade.FAILED,
          "no-cameras",
          "The cameras could not be found: the images have too few corners and lines in common that"
              + " move as one plant. "
              + ADVICE);
    }
    return skipped.size() <= Math.max(1, placed.size() / 4)
        ? hearsay.get().verdict()
        : hearsay
            .get()
            .verdict()
            .and(
                Verdict.Grade.DOUBTFUL,
                "views-disagree",
                "No camera was found for " + skipped.size() + " of the views. " + ADVICE);
  }
}
