package ramify.pose;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.math.Crew;
import ramify.math.Numbers;
import ramify.pose.Locator.Fit;
import ramify.pose.Locator.Search;

/** One try at placing all views, grown from one pair. */
final class Attempt {
  /**
   * All is adjusted after each of the first few views, and then whenever the views have grown by
   * this factor.
   */
  static final int YOUNG = 8;

  private static final double GROWTH = 1.25;

  private static final double HINT_SIGMA = 0.005;

  /** A view on the wrong side of a plant fits up to this share as well as the usual one. */
  private static final double LAST_FIT = 0.64;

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

  private final List<Sketch> sketches;
  private final Clues clues;
  private final IntFunction<OptionalDouble> hinted;
  private final Crew crew;
  private Layout layout;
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
  Attempt(Clues clues, IntFunction<OptionalDouble> hinted, Crew crew) {
    this.clues = clues;
    sketches = clues.sketches();
    this.hinted = hinted;
    this.crew = crew;
    layout = new Layout(sketches);
  }

  Layout layout() {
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
        clues.hints().stream().allMatch(OptionalDouble::isPresent)
            ? LEAST_AGREEMENT
            : Numbers.clamp(CHANCE_VIEWS / sketches.size(), LEAST_AGREEMENT, MOST_BY_CHANCE);
    return agreement() >= least && layout.size() >= LEAST_PLACED * sketches.size();
  }

  /** Of the lines alone. */
  double lineAgreement() {
    return found * usualFit;
  }

  boolean isWhollyHeld() {
    return held.size() == sketches.size();
  }

  /** Whether corners bear out most of the placed views. */
  boolean isHeld() {
    return layout.size() > 2 && held.size() >= LEAST_HELD * layout.size();
  }

  /**
   * The same of all views' lines, and less if the plant has hardly turned: an endlessly deep one
   * that does so matches any lines.
   */
  double merit() {
    List<Integer> placed = layout.placed();
    double turned =
        placed.stream()
            .mapToDouble(
                view ->
                    Math.abs(
                        Math.IEEEremainder(
                            layout.pose(view).turn() - layout.pose(placed.get(0)).turn(),
                            2 * Math.PI)))
            .max()
            .orElse(0);
    return agreement()
        * layout.size()
        / sketches.size()
        * Math.min(1, turned / Math.min(AMPLE_TURN, LEAST_STEP * (1 + layout.size())));
  }

  /** Starts from a view and one that is like it, and places the first few. */
  Attempt start(int first) {
    for (int second :
        IntStream.range(0, sketches.size())
            .filter(view -> view != first)
            .boxed()
            .sorted(Comparator.comparingDouble(view -> -clues.likeness().of(first, view)))
            .limit(4)
            .toList()) {
      if (tracks.isEmpty()) {
        layout.placed().forEach(layout::remove);
        tracks = FirstPair.place(layout, first, second, hintedTurn(first, second));
      }
    }
    extend(Search.SHAKE, TRIAL_VIEWS);
    return this;
  }

  /** Starts with all the views that corners link. Those then count beside the lines. */
  Attempt startFromCorners() {
    landmarks = clues.landmarks();
    layout = CornerStart.place(landmarks, sketches);
    if (layout.size() > 2) {
      adjust(Bundle.Priors.NONE, 3);
    }
    return this;
  }

  /** Starts with every view where a rig has put it. Their turns stay as they were hinted. */
  Attempt start(Layout rig) {
    layout = rig;
    adjust(heldTurns(), 3);
    return this;
  }

  /** Places all the others that it can. */
  void complete() {
    extend(Search.SHAKE, sketches.size());
    extend(Search.ANYWHERE, sketches.size());
    review();
    settle();
    if (lineAgreement() < SOUND_LINES && isHeld()) {
      // Lines that agree so poorly may have put a view on the wrong side.
      layout.placed().stream().filter(view -> !held.contains(view)).forEach(layout::remove);
      points = LandmarkTracks.of(landmarks, layout, CORNER_GATE);
    }
  }

  /** Takes better optics for as long as there are any. They may let more views in. */
  void chooseOptics(boolean mayBend) {
    OpticsChoice.better(
            layout, Observations.of(tracks, layout, FIRST_REACH, crew).and(points), mayBend, crew)
        .ifPresent(
            better -> {
              layout = better;
              adjust(Bundle.Priors.NONE, 3);
              complete();
              chooseOptics(mayBend);
            });
  }

  private void extend(Search widest, int most) {
    Set<Integer> refused = new HashSet<>();
    for (int[] next = next(refused);
        next.length > 0
            && !tracks.isEmpty()
            && layout.size() < most
            && refused.size() < Math.max(3, layout.size() / 2);
        next = next(refused)) {
      if (!place(next[0], next[1], widest)) {
        refused.add(next[0]);
      } else if (layout.size() <= YOUNG
          || layout.size() >= GROWTH * adjustedAt
          || (widest == Search.ANYWHERE && layout.size() > adjustedAt + 1)) {
        adjust(heldTurns(), 3);
      }
    }
    if (layout.size() > Math.max(2, adjustedAt)) {
      adjust(heldTurns(), 3);
    }
  }

  /**
   * The hinted turns of the views that were placed where they were expected. Few views cannot do
   * without them where the steps are wide.
   */
  private Bundle.Priors heldTurns() {
    int first = layout.placed().get(0);
    Map<Integer, Bundle.Belief> turns = new TreeMap<>();
    for (int view : layout.placed()) {
      double turn = layout.pose(view).turn();
      hintedTurn(first, view).stream()
          .map(wanted -> Math.IEEEremainder(layout.pose(first).turn() + wanted - turn, 2 * Math.PI))
          .filter(gap -> Math.abs(gap) < 2 * Placing.EXPECTED_WITHIN)
          .forEach(gap -> turns.put(view, new Bundle.Belief(turn + gap, HINT_SIGMA)));
    }
    return new Bundle.Priors(Bundle.Priors.NONE.perspective(), turns);
  }

  /**
   * Searches again for the views that fit badly now that the tracks are good, drops those that
   * still do, and adjusts.
   */
  private void review() {
    for (int view : layout.placed()) {
      if (layout.size() > 3
          && !held.contains(view)
          && locator(view).share(layout.pose(view)) < Placing.PLAIN_FIT * usualFit) {
        int neighbour = layout.neighbour(view);
        layout.remove(view);
        if (place(view, layout.has(neighbour) ? neighbour : layout.placed().get(0), Search.ANYWHERE)
            && locator(view).share(layout.pose(view)) < LAST_FIT * usualFit) {
          layout.remove(view);
        }
      }
    }
  }

  /**
   * Adjusts for as long as more lines come to agree. The corners of a small patch of soil leave the
   * top of a tall plant out of the lines' reach at first.
   */
  private void settle() {
    for (int round = 0; round < MOST_SETTLINGS && layout.size() > 2; round++) {
      double before = lineAgreement();
      adjust(Bundle.Priors.NONE, 4);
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

  /** The free view that is most like a placed one, with that one; or nothing. */
  private int[] next(Set<Integer> refused) {
    int[] best = {};
    for (int placed : layout.placed()) {
      for (int view = 0; view < sketches.size(); view++) {
        if (!layout.has(view)
            && !refused.contains(view)
            && (best.length == 0
                || clues.likeness().of(view, placed) > clues.likeness().of(best[0], best[1]))) {
          best = new int[] {view, placed};
        }
      }
    }
    return best;
  }

  /** Places a view from its neighbour if it fits, and says whether. */
  private boolean place(int view, int neighbour, Search widest) {
    Optional<Pose> pose =
        new Placing(layout, tracks, usualFit)
            .find(view, neighbour, landmarks, hintedTurn(neighbour, view), widest);
    pose.ifPresent(fitting -> layout.place(view, fitting, neighbour));
    return pose.isPresent();
  }

  /** The pose of a view that the layout will not hold, if it fits. */
  Optional<Pose> locate(Sketch sketch, Pose near) {
    return new Placing(layout, tracks, usualFit)
        .byLines(sketch, near, OptionalDouble.empty(), Search.ANYWHERE)
        .map(Fit::pose);
  }

  private Locator locator(int view) {
    return new Locator(tracks, sketches.get(view), layout.optics());
  }

  /** Makes the tracks afresh, and takes so many steps of bundle adjustment. */
  void adjust(Bundle.Priors priors, int steps) {
    adjustedAt = layout.size();
    points = LandmarkTracks.of(landmarks, layout, CORNER_GATE);
    if (layout.size() == 3) {
      refine(priors, 2);
    }
    Triangulation.Result fresh = Triangulation.of(layout, crew);
    tracks = fresh.tracks();
    found = fresh.found();
    refine(priors, steps);
    held = points.heldViews(layout);
    usualFit =
        Numbers.median(
            Numbers.spread(layout.placed(), YOUNG), view -> locator(view).share(layout.pose(view)));
  }

  private void refine(Bundle.Priors priors, int steps) {
    for (int step = 0; step < steps; step++) {
      double reach = step == 0 ? FIRST_REACH : REACH;
      Observations seen = Observations.of(tracks, layout, reach, crew).and(points);
      Bundle bundle = new Bundle(layout);
      List<Track> moved = bundle.step(seen.tracks(), seen.sightings(), reach / 4, priors);
      points = points.movedTo(moved.subList(tracks.size(), moved.size()));
      tracks = moved.subList(0, tracks.size());
      perspectiveSigma = bundle.perspectiveSigma();
    }
  }
}
