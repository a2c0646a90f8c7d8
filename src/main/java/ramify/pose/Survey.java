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
import ramify.camera.Camera;
import ramify.camera.Distortion;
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

  /** Nor do fewer than these decide their lens's distortion or zoom. */
  private static final int FEWEST_FOR_OPTICS = 7;

  /** More views are laid on the tracks of so many, one by one. */
  private static final int MOST_ADJUSTED = 72;

  /**
   * The size of a sketch's unit where nothing gives the scale, in mm. The prior suits plants of
   * about this size.
   */
  private static final double NOMINAL_MM = 0.3;

  private static final String ADVICE =
      "Take 18 or more photographs, 20 degrees apart or less, with the whole plant in each and a"
          + " plain backdrop. Or give cameras in a capture.json.";

  private final Orientations orientations = new Orientations();
  private final Sketches sketches;
  private final Attempt attempt;
  private final Crew crew;
  private final boolean outlined;
  private final Framing framing;
  private final Map<Integer, View> placed = new TreeMap<>();
  private final Map<Integer, Pose> poses = new TreeMap<>();

  /** Of the placed views, before their lenses were known. */
  private final Map<Integer, View> asSeen = new HashMap<>();

  private final List<Skipped> skipped = new ArrayList<>();
  private final Optional<Hearsay> hearsay;

  /** The frame at which another plant begins. */
  private final Optional<Integer> secondPlant;

  private final Pose first;
  private final double mmPerUnit;
  private final boolean toScale;

  /** Surveys views that are in order of number. */
  public Survey(List<View> all, Scale scale, Crew crew) {
    this.crew = crew;
    List<View> tried = Numbers.spread(all, MOST_ADJUSTED);
    List<View> views = orientations.lay(tried, crew);
    outlined = ViewEvidence.areBroadSilhouettes(views.stream().map(View::evidence).toList());
    List<ViewEvidence> evidence = crew.map(views, view -> view.evidence().ofLimbs(outlined));
    Framing byShape = Framing.of(views);
    framing =
        !byShape.cropped() && Room.wanders(crew.map(views, byShape::spots))
            ? byShape.asCropped()
            : byShape;
    List<Spots> spots = crew.map(views, framing::spots);
    sketches = new Sketches(evidence, spots);
    List<OptionalDouble> hints =
        views.stream()
            .map(view -> view.hint().turnDegrees().stream().map(Math::toRadians).findFirst())
            .toList();
    Clues clues =
        Clues.of(
            crew.map(
                IntStream.range(0, views.size()).boxed().toList(),
                i -> sketches.of(evidence.get(i), spots.get(i))),
            spots,
            hints,
            crew);
    Attempt together = Trials.best(clues, crew);
    Optional<SecondPlant> second = SecondPlant.among(clues, together, crew);
    attempt = second.map(SecondPlant::first).orElse(together);
    secondPlant = second.map(plant -> views.get(plant.from()).frame());
    if (attempt.hasSucceeded() && attempt.layout().size() >= FEWEST_FOR_OPTICS) {
      attempt.chooseOptics(
          framing.cropped(), views.get(0).camera().lens().distortion().equals(Distortion.NONE));
    }
    Layout layout = attempt.layout();
    hearsay =
        attempt.hasSucceeded()
            ? Optional.of(new Hearsay(views, framing, attempt))
            : Optional.empty();
    if (hearsay.isEmpty()) {
      first = new Pose(0, 0, 0, 0, 0, 0);
      mmPerUnit = NOMINAL_MM;
      toScale = true;
      return;
    }
    attempt.adjust(hearsay.get().priors(), 4);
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
    Vec3 toOrigin =
        first.rotation().transposeTimes(new Vec3(first.shiftX(), first.shiftY(), focal));
    return OptionalDouble.of(
        scale.distance().get() * Math.exp(first.scale()) / toOrigin.across(Vec3.Z).norm());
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
                            .placing()
                            .locate(
                                sketches.of(view.evidence().ofLimbs(outlined), framing.spots(view)),
                                pose(near.get(0))));
    pose.ifPresentOrElse(found -> place(view, found), () -> skip(view));
    return Optional.ofNullable(placed.get(view.frame()));
  }

  /** From the corners that it shares with the nearest frame, and that with the next. */
  private Optional<Pose> byCorners(View view, int nearest, int next) {
    Layout pair = new Layout(List.of()).through(attempt.layout().optics());
    pair.place(0, pose(next), 0);
    pair.place(1, pose(nearest), 0);
    List<Spots> three =
        Stream.of(asSeen.get(next), asSeen.get(nearest), view).map(framing::spots).toList();
    return new Resection(Landmarks.of(three, crew), pair, 2).near(pose(nearest));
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
                / Math.max(0.01, 1 - sight.z() * sight.z());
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
    return Route.of(placed.values(), view -> pose(view.frame()).turn());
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
    Verdict verdict =
        hearsay.get().verdict().and(secondPlant.map(SecondPlant::verdict).orElse(Verdict.GOOD));
    return skipped.size() <= Math.max(1, placed.size() / 4) || secondPlant.isPresent()
        ? verdict
        : verdict.and(
            Verdict.Grade.DOUBTFUL,
            "views-disagree",
            "No camera was found for " + skipped.size() + " of the views. " + ADVICE);
  }
}
