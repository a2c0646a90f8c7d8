package ramify.pose;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.bundle.Bundle;
import ramify.bundle.CameraLayout;
import ramify.bundle.Gauge;
import ramify.bundle.LandmarkTracks;
import ramify.bundle.Landmarks;
import ramify.bundle.Locator.Search;
import ramify.bundle.Observations;
import ramify.bundle.Track;
import ramify.bundle.Triangulation;
import ramify.bundle.TurnOrder;
import ramify.features.LineFeatures;
import ramify.math.Numbers;
import ramify.math.Parallel;

/** One try at placing all views, from one start. */
final class Attempt {
  private static final double HINT_SIGMA = 0.005;

  /** In radians: so much turn in all, or so much for each view, is what people take. */
  private static final double AMPLE_TURN = 1.3;

  private static final double LEAST_STEP = 0.08;

  /** Corners count as this much agreement if they hold all views, and as none below the share. */
  private static final double HELD = 0.5;

  private static final double LEAST_HELD = 0.75;

  /** Beside corners, lines alone may place a view only if this share of them agrees. */
  private static final double SOUND_LINES = 0.27;

  /** A corner is left out if it misses by so many deviations. */
  private static final double CORNER_GATE = 6;

  /** Lines are sought so far from their tracks, in an adjustment's first step and in the others. */
  private static final double FIRST_REACH = 9;

  private static final double REACH = 6;

  /** Lines have settled when an adjustment raises their agreement by less than this factor. */
  private static final double SETTLED = 1.03;

  private static final int MOST_SETTLINGS = 8;

  /**
   * An attempt has failed if less than this share of the lines agree, or if it placed less than
   * this share of the views.
   */
  private static final double LEAST_AGREEMENT = 0.15;

  private static final double LEAST_PLACED = 0.5;

  /** With free turns, about so many views' worth of lines agree by chance, up to this share. */
  private static final double CHANCE_VIEWS = 2;

  private static final double MOST_BY_CHANCE = 0.35;

  /** Starts are compared when they have this many views. */
  private static final int TRIAL_VIEWS = 6;

  /** So many corners in common count as much as lines that are wholly alike. */
  private static final double AMPLE_CORNERS = 200;

  /** A start tries so many partners for its first view. */
  private static final int PARTNERS = 4;

  /** The steps of an adjustment that has all its views. */
  static final int FULL_STEPS = 4;

  private final List<LineFeatures> viewLines;
  private final CaptureFeatures features;
  private final IntFunction<OptionalDouble> hinted;
  private final Parallel parallel;
  private CameraLayout layout;
  private List<Track> tracks = List.of();
  private Landmarks landmarks = Landmarks.NONE;
  private LandmarkTracks points = LandmarkTracks.NONE;

  /** The views whose poses the corners bear out. */
  private Set<Integer> held = Set.of();

  private double usualFit;
  private double found;
  private double perspectiveSigma = 1;
  private int adjustedAt;

  /** {@code hinted} gives a view's turn in radians, if something says what it is. */
  Attempt(CaptureFeatures features, IntFunction<OptionalDouble> hinted, Parallel parallel) {
    this.features = features;
    viewLines = features.viewLines();
    this.hinted = hinted;
    this.parallel = parallel;
    layout = new CameraLayout(viewLines);
  }

  CameraLayout layout() {
    return layout;
  }

  boolean showsGround() {
    return points.showsGround();
  }

  double perspectiveSigma() {
    return perspectiveSigma;
  }

  /** The share of the placed views' lines that agree in space, or its equal in corners. */
  double agreement() {
    return layout.size() < 3
        ? 0
        : Math.max(lineAgreement(), isHeld() ? HELD * held.size() / layout.size() : 0);
  }

  boolean hasSucceeded() {
    double least =
        features.hints().stream().allMatch(OptionalDouble::isPresent)
            ? LEAST_AGREEMENT
            : Numbers.clamp(CHANCE_VIEWS / viewLines.size(), LEAST_AGREEMENT, MOST_BY_CHANCE);
    return agreement() >= least && layout.size() >= LEAST_PLACED * viewLines.size();
  }

  /** Of the lines alone. */
  double lineAgreement() {
    return found * usualFit;
  }

  boolean isWhollyHeld() {
    return held.size() == viewLines.size();
  }

  /** Whether corners bear out most of the placed views. */
  boolean isHeld() {
    return layout.size() > 2 && held.size() >= LEAST_HELD * layout.size();
  }

  /**
   * The agreement of all views. It is less if the plant has hardly turned, since an endlessly deep
   * one that does so matches any lines, and if views that are in order go to and fro.
   */
  double merit() {
    List<Integer> placed = layout.placed();
    double turned =
        placed.stream()
            .mapToDouble(view -> Math.abs(layout.pose(view).turnFrom(layout.pose(placed.get(0)))))
            .max()
            .orElse(0);
    return agreement()
        * (isWhollyHeld() ? 1 : Numbers.square(new TurnOrder(layout).steadiness()))
        * layout.size()
        / viewLines.size()
        * Math.min(1, turned / Math.min(AMPLE_TURN, LEAST_STEP * (1 + layout.size())));
  }

  /** Starts from a view and one that is like it, and places the first few. */
  Attempt start(int first) {
    for (int second :
        IntStream.range(0, viewLines.size())
            .filter(view -> view != first)
            .boxed()
            .sorted(Comparator.comparingDouble(view -> -features.similarity().of(first, view)))
            .limit(PARTNERS)
            .toList()) {
      if (tracks.isEmpty()) {
        layout.placed().forEach(layout::remove);
        tracks = FirstPair.place(layout, first, second, hintedTurn(first, second));
      }
    }
    new Extension(this, Search.SHAKE).upTo(TRIAL_VIEWS);
    return this;
  }

  /**
   * Starts with the views that corners decide, from one outwards. Those then count beside the
   * lines.
   */
  Attempt startFromCorners(int hub) {
    landmarks = features.landmarks();
    layout = CornerStart.place(landmarks, viewLines, hub);
    if (layout.size() > 2) {
      adjust(Bundle.Priors.NONE, 3);
    }
    return this;
  }

  /** Starts with every view where a rig has put it. Their turns stay as they were hinted. */
  Attempt start(CameraLayout rig) {
    layout = rig;
    adjustAsHinted();
    return this;
  }

  /** Places all the others that it can. */
  void complete() {
    new Extension(this, Search.SHAKE).upTo(viewLines.size());
    new Extension(this, Search.ANYWHERE).upTo(viewLines.size());
    new OutlierReview(this, held).run(lineAgreement() >= SOUND_LINES);
    settle();
    if (lineAgreement() < SOUND_LINES && isHeld()) {
      new OutlierReview(this, held).dropUnsupported();
      points = LandmarkTracks.of(landmarks, layout, CORNER_GATE);
    }
  }

  /** Takes better optics for as long as there are any. They may let more views in. */
  void chooseOptics(boolean cropped, boolean mayBend) {
    if (cropped && layout.optics().aim().isEmpty()) {
      // Crops hide from the adjustment where the axis is, and a still camera's aim needs it.
      Gauge.centre(layout);
      adjust(Bundle.Priors.NONE, 1);
    }
    OpticsChoice.better(
            layout,
            Observations.of(tracks, layout, FIRST_REACH, parallel).and(points),
            cropped,
            mayBend,
            parallel)
        .ifPresent(
            better -> {
              layout = better;
              adjust(Bundle.Priors.NONE, 3);
              complete();
              chooseOptics(cropped, mayBend);
            });
  }

  boolean canGrow() {
    return !tracks.isEmpty() || (landmarks.areUsed() && layout.size() > 2);
  }

  /** How many views were placed at the last adjustment. */
  int adjustedAt() {
    return adjustedAt;
  }

  ViewPlacement placement() {
    return new ViewPlacement(layout, tracks, landmarks, usualFit);
  }

  Optional<ViewPlacement.Offer> offer(int view, int neighbour, Search widest) {
    return placement().find(view, neighbour, hintedTurn(neighbour, view), widest);
  }

  /** The placed view that is likeliest to be a free one's neighbour. */
  int nearestTo(int view) {
    return Collections.max(
        layout.placed(), Comparator.comparingDouble(placed -> nearness(view, placed)));
  }

  double nearness(int one, int other) {
    return features.similarity().of(one, other) + landmarks.trusted(one, other) / AMPLE_CORNERS;
  }

  /**
   * Holds the views that were placed where they were expected to their hinted turns. Few views
   * cannot do without those where the steps are wide.
   */
  void adjustAsHinted() {
    int first = layout.placed().get(0);
    Map<Integer, Bundle.Belief> turns = new TreeMap<>();
    for (int view : layout.placed()) {
      double turn = layout.pose(view).turn();
      hintedTurn(first, view).stream()
          .map(wanted -> Math.IEEEremainder(layout.pose(first).turn() + wanted - turn, 2 * Math.PI))
          .filter(gap -> Math.abs(gap) < 2 * ViewPlacement.EXPECTED_WITHIN)
          .forEach(gap -> turns.put(view, new Bundle.Belief(turn + gap, HINT_SIGMA)));
    }
    adjust(new Bundle.Priors(Bundle.Priors.NONE.perspective(), turns), 3);
  }

  /**
   * Adjusts for as long as more lines come to agree. The corners of a small patch of soil leave the
   * top of a tall plant out of the lines' reach at first.
   */
  private void settle() {
    for (int round = 0; round < MOST_SETTLINGS && layout.size() > 2; round++) {
      double before = lineAgreement();
      adjust(Bundle.Priors.NONE, FULL_STEPS);
      if (lineAgreement() <= SETTLED * before && (round > 0 || !isHeld())) {
        return;
      }
    }
  }

  private OptionalDouble hintedTurn(int from, int to) {
    return hinted.apply(from).isPresent() && hinted.apply(to).isPresent()
        ? OptionalDouble.of(
            Math.IEEEremainder(
                hinted.apply(to).getAsDouble() - hinted.apply(from).getAsDouble(), 2 * Math.PI))
        : OptionalDouble.empty();
  }

  /** Makes the tracks afresh, and takes so many steps of bundle adjustment. */
  void adjust(Bundle.Priors priors, int steps) {
    adjustedAt = layout.size();
    points = LandmarkTracks.of(landmarks, layout, CORNER_GATE);
    if (layout.size() == 3) {
      refine(priors, 2);
    }
    Triangulation.Result fresh = Triangulation.of(layout, parallel);
    tracks = fresh.tracks();
    found = fresh.found();
    refine(priors, steps);
    held = points.heldViews(layout);
    usualFit = Numbers.median(Numbers.spread(layout.placed(), Extension.YOUNG), placement()::share);
  }

  private void refine(Bundle.Priors priors, int steps) {
    for (int step = 0; step < steps; step++) {
      double reach = step == 0 ? FIRST_REACH : REACH;
      Observations seen = Observations.of(tracks, layout, reach, parallel).and(points);
      Bundle bundle = new Bundle(layout);
      List<Track> moved =
          bundle.step(seen.tracks(), seen.sightings(), reach / Track.REACH_PER_TOLERANCE, priors);
      points = points.movedTo(moved.subList(tracks.size(), moved.size()));
      tracks = moved.subList(0, tracks.size());
      perspectiveSigma = bundle.perspectiveSigma();
    }
  }
}
