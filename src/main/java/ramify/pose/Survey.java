package ramify.pose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.bundle.CameraLayout;
import ramify.bundle.Gauge;
import ramify.bundle.Landmarks;
import ramify.bundle.Optics;
import ramify.bundle.Pose;
import ramify.bundle.Resection;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.camera.Scale;
import ramify.camera.Turntable;
import ramify.features.BackdropMotion;
import ramify.features.CornerFeatures;
import ramify.features.Framing;
import ramify.features.MovingLines;
import ramify.features.Orientations;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.result.Skipped;
import ramify.result.Verdict;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.view.View;
import ramify.vision.ViewEvidence;

/**
 * The cameras of a capture, found from its views. The world is a {@link Turntable}'s: z is up, the
 * origin is where the first view's line of sight passes the axis, and its camera stands on the side
 * of -y.
 */
public final class Survey {
  /** Fewer views do not decide their own cameras. */
  public static final int FEWEST_VIEWS = CameraLayout.FEWEST_VIEWS;

  /** Nor do fewer than these decide their lens's distortion or zoom, or how steady their aim is. */
  private static final int FEWEST_FOR_OPTICS = 7;

  /** More views are laid on the tracks of so many, one by one. */
  private static final int MOST_ADJUSTED = 72;

  /**
   * The size of a feature unit where nothing gives the scale, in mm. The prior suits plants of
   * about this size.
   */
  private static final double NOMINAL_MM = 0.3;

  /**
   * Keeps the origin near for a camera that looks straight down. It is a squared cosine of the
   * tilt.
   */
  private static final double LEAST_LEVEL = 0.01;

  /** A result is doubtful if more than one view is skipped for so many that are placed. */
  private static final int PLACED_PER_SKIPPED = 4;

  private static final String ADVICE =
      "Take 18 or more photographs, 20 degrees apart or less, with the whole plant in each and a"
          + " plain backdrop. Or give cameras in a capture.json.";

  private final Orientations orientations = new Orientations();
  private final MovingLines viewLines;
  private final Attempt attempt;
  private final Parallel parallel;
  private final boolean outlined;
  private final Framing framing;
  private final Map<Integer, View> placed = new TreeMap<>();
  private final Map<Integer, Pose> poses = new TreeMap<>();

  /** Of the placed views, before their lenses were known. */
  private final Map<Integer, View> asSeen = new HashMap<>();

  private final List<Skipped> skipped = new ArrayList<>();
  private final Optional<PosePriors> posePriors;

  /** The frame at which another plant begins. */
  private final Optional<Integer> secondPlant;

  private final Pose first;
  private final double mmPerUnit;
  private final boolean toScale;

  /** Surveys views that are in order of number. */
  public Survey(List<View> all, Scale scale, Parallel parallel) {
    this.parallel = parallel;
    List<View> tried = Numbers.spread(all, MOST_ADJUSTED);
    List<View> views = orientations.lay(tried, parallel);
    outlined = ViewEvidence.areBroadSilhouettes(views.stream().map(View::evidence).toList());
    List<ViewEvidence> evidence = parallel.map(views, view -> view.evidence().ofLimbs(outlined));
    Framing byShape = Framing.of(views);
    framing =
        !byShape.cropped() && BackdropMotion.wanders(parallel.map(views, byShape::spots))
            ? byShape.asCropped()
            : byShape;
    List<CornerFeatures> spots = parallel.map(views, framing::spots);
    viewLines = new MovingLines(evidence, spots);
    List<OptionalDouble> hints =
        views.stream()
            .map(view -> view.hint().turnDegrees().stream().map(Math::toRadians).findFirst())
            .toList();
    CaptureFeatures features =
        CaptureFeatures.of(
            parallel.map(
                IntStream.range(0, views.size()).boxed().toList(),
                i -> viewLines.of(evidence.get(i), spots.get(i))),
            spots,
            hints,
            parallel);
    Attempt together = MultiStart.best(features, parallel);
    Optional<SecondPlant> second = SecondPlant.among(features, together, parallel);
    attempt = second.map(SecondPlant::first).orElse(together);
    secondPlant = second.map(plant -> views.get(plant.from()).frame());
    if (attempt.hasSucceeded() && attempt.layout().size() >= FEWEST_FOR_OPTICS) {
      attempt.chooseOptics(
          framing.cropped(), views.get(0).camera().lens().distortion().equals(Distortion.NONE));
    }
    CameraLayout layout = attempt.layout();
    posePriors =
        attempt.hasSucceeded()
            ? Optional.of(new PosePriors(views, framing, attempt))
            : Optional.empty();
    if (posePriors.isEmpty()) {
      first = new Pose(0, 0, 0, 0, 0, 0);
      mmPerUnit = NOMINAL_MM;
      toScale = true;
      return;
    }
    if (layout.size() >= FEWEST_FOR_OPTICS && layout.optics().aim().isEmpty()) {
      Gauge.findAxis(layout);
    }
    attempt.adjust(posePriors.get().priors(), Attempt.FULL_STEPS);
    int lowest = Collections.min(layout.placed());
    first = layout.optics().stand(layout.pose(lowest));
    OptionalDouble unit = unit(views.get(lowest), layout.optics().zoom(layout.pose(lowest)), scale);
    mmPerUnit =
        unit.orElse(
            scale.mmPerPixel().map(mm -> mm / framing.scale(views.get(lowest))).orElse(NOMINAL_MM));
    toScale = unit.isPresent();
    layout.placed().forEach(view -> place(views.get(view), layout.pose(view)));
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
  private OptionalDouble unit(View view, double zoom, Scale scale) {
    Lens lens = view.camera().lens();
    boolean measured = isFocalMeasured();
    if (scale.distance().isEmpty() || !(measured || view.hint().hasFocal())) {
      return OptionalDouble.empty();
    }
    double focal =
        measured ? 1 / attempt.layout().perspective() : lens.fx() * framing.scale(view) / zoom;
    return OptionalDouble.of(scale.distance().get() / first.place(focal).across(Vec3.Z).norm());
  }

  /** Places one more view beside the others as they are, and returns it with its camera. */
  public Optional<View> add(View given) {
    View view = orientations.lay(given);
    List<Integer> near =
        poses.keySet().stream()
            .sorted(Comparator.comparingInt(frame -> Math.abs(frame - view.frame())))
            .limit(2)
            .toList();
    Optional<Pose> pose =
        near.size() < 2 || isOfSecondPlant(view)
            ? Optional.empty()
            : byCorners(view, near.get(0), near.get(1))
                .or(
                    () ->
                        attempt
                            .placement()
                            .locate(
                                viewLines.of(
                                    view.evidence().ofLimbs(outlined), framing.spots(view)),
                                pose(near.get(0))));
    pose.ifPresentOrElse(found -> place(view, found), () -> skip(view));
    return Optional.ofNullable(placed.get(view.frame()));
  }

  /** From the corners that it shares with the nearest frame, and that with the next. */
  private Optional<Pose> byCorners(View view, int nearest, int next) {
    CameraLayout pair = new CameraLayout(List.of()).through(attempt.layout().optics());
    pair.place(0, pose(next), 0);
    pair.place(1, pose(nearest), 0);
    List<CornerFeatures> three =
        Stream.of(asSeen.get(next), asSeen.get(nearest), view).map(framing::spots).toList();
    return new Resection(Landmarks.of(three, parallel), pair, 2).near(pose(nearest));
  }

  private Pose pose(int frame) {
    return Objects.requireNonNull(poses.get(frame));
  }

  private boolean isOfSecondPlant(View view) {
    return secondPlant.filter(frame -> frame <= view.frame()).isPresent();
  }

  private void skip(View view) {
    skipped.add(
        new Skipped(
            view.frame(),
            "",
            isOfSecondPlant(view)
                ? "it shows another plant"
                : "no camera was found for it. It may be blurred, or taken from above or of"
                    + " something else"));
  }

  private void place(View view, Pose found) {
    Optics optics = attempt.layout().optics();
    Pose pose = optics.stand(found);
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
                / Math.max(LEAST_LEVEL, 1 - sight.z() * sight.z());
    Vec3 translation =
        new Vec3(pose.shiftX(), pose.shiftY(), optics.focal())
            .times(Math.exp(-pose.scale()))
            .plus(rotation.times(Vec3.Z.times(height)));
    poses.put(view.frame(), found);
    asSeen.put(view.frame(), view);
    placed.put(
        view.frame(),
        view.through(
            new Camera(
                optics.lens(view.camera().lens(), framing.scale(view), found),
                rotation,
                translation.times(mmPerUnit))));
  }

  /** The views that have cameras, in the order of taking; none if the survey failed. */
  public List<View> views() {
    return CaptureOrder.of(placed.values(), view -> pose(view.frame()).turn());
  }

  public List<Skipped> skipped() {
    return List.copyOf(skipped);
  }

  public List<String> notes() {
    return posePriors.map(PosePriors::notes).orElse(List.of());
  }

  public boolean isFocalMeasured() {
    return posePriors.map(PosePriors::isFocalMeasured).orElse(false);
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
    if (posePriors.isEmpty()) {
      return Verdict.GOOD.and(
          Verdict.Grade.FAILED,
          "no-cameras",
          "The cameras could not be found: the images have too few corners and lines in common that"
              + " move as one plant. "
              + ADVICE);
    }
    Verdict verdict =
        posePriors.get().verdict().and(secondPlant.map(SecondPlant::verdict).orElse(Verdict.GOOD));
    return skipped.size() <= Math.max(1, placed.size() / PLACED_PER_SKIPPED)
            || secondPlant.isPresent()
        ? verdict
        : verdict.and(
            Verdict.Grade.DOUBTFUL,
            "views-disagree",
            "No camera was found for " + skipped.size() + " of the views. " + ADVICE);
  }
}
