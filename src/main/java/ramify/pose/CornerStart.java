package ramify.pose;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.math.Numbers;

/**
 * Places the views that corners link, from the strongest link outwards. Lines wait until it is
 * done, for those of a leafy plant mislead a young layout.
 */
final class CornerStart {
  /** Two views do not show their turn. It is guessed within these bounds, in radians. */
  private static final double LEAST_GUESS = 0.12;

  private static final double MOST_GUESS = 0.45;
  private static final double GUESS_SIGMA = 0.02;

  /**
   * All is adjusted after each of the first views, then whenever they have grown by this factor.
   */
  private static final int YOUNG = 5;

  private static final double GROWTH = 1.3;

  /**
   * In each round of an adjustment, the corners that miss by so many deviations are left out. A
   * pair's first guess is far off, and so is the view that closes a ring.
   */
  private static final double[] WIDE_GATES = {30, 10, 5};

  private static final double[] GATES = {8, 5};

  /** A round's steps, and the width of Cauchy's loss over the gate. */
  private static final int STEPS = 3;

  private static final double TOLERANCE = 0.25;

  private final Landmarks landmarks;
  private final Layout layout;
  private final Set<Integer> refused = new HashSet<>();
  private int adjustedAt;

  private CornerStart(Landmarks landmarks, Layout layout) {
    this.landmarks = landmarks;
    this.layout = layout;
  }

  /**
   * The pictures may stand upright or lie on their side. Both are tried on a few views, and in the
   * right one those differ in their turn rather than in their tilt.
   */
  static Layout place(Landmarks landmarks, List<Sketch> sketches) {
    CornerStart best =
        DoubleStream.of(0, Math.PI / 2)
            .mapToObj(roll -> new CornerStart(landmarks, new Layout(sketches)).begin(roll))
            .max(Comparator.comparingDouble(CornerStart::steadiness))
            .orElseThrow();
    best.grow(landmarks.views());
    best.adjust(Bundle.Priors.NONE, WIDE_GATES);
    return best.layout;
  }

  /**
   * Seen from straight above, any motion of the picture passes for a turn, so that counts nothing.
   */
  private double steadiness() {
    double tilt = Numbers.median(layout.placed(), view -> layout.pose(view).tilt());
    return step(Pose::turn) * Math.cos(tilt) - step(Pose::tilt) - step(Pose::roll);
  }

  /** The usual difference between neighbours. */
  private double step(ToDoubleFunction<Pose> value) {
    return Numbers.median(
        layout.placed(),
        view ->
            Math.abs(
                value.applyAsDouble(layout.pose(view))
                    - value.applyAsDouble(layout.pose(layout.neighbour(view)))));
  }

  private CornerStart begin(double roll) {
    int first = landmarks.hub();
    int second = Numbers.argMax(views().toArray(), view -> landmarks.shared(first, view));
    if (landmarks.shared(first, second) == 0) {
      return this;
    }
    List<Spots.Spot> spots =
        landmarks.in(first).stream().map(landmark -> landmark.in(first)).toList();
    double guess = Numbers.clamp(2 * Math.PI / landmarks.views(), LEAST_GUESS, MOST_GUESS);
    Pose pose =
        new Pose(0, 0, roll, 0, 0, 0)
            .shifted(Numbers.median(spots, Spots.Spot::x), Numbers.median(spots, Spots.Spot::y));
    layout.place(first, pose, first);
    layout.place(
        second,
        new Resection(landmarks, layout, second).from(pose.turned(guess), GUESS_SIGMA),
        first);
    adjust(
        new Bundle.Priors(
            new Bundle.Belief(0, 1e-8), Map.of(second, new Bundle.Belief(guess, GUESS_SIGMA))),
        WIDE_GATES);
    grow(YOUNG);
    return this;
  }

  private IntStream views() {
    return IntStream.range(0, landmarks.views());
  }

  private int strongestLink(int view) {
    return Numbers.argMax(
        layout.placed().stream().mapToInt(placed -> placed).toArray(),
        placed -> landmarks.shared(view, placed));
  }

  private void grow(int most) {
    while (layout.size() > 0 && layout.size() < most) {
      int[] free =
          views()
              .filter(view -> !layout.has(view) && !refused.contains(view))
              .filter(view -> landmarks.shared(view, strongestLink(view)) > 0)
              .toArray();
      if (free.length == 0) {
        return;
      }
      int view = Numbers.argMax(free, each -> landmarks.shared(each, strongestLink(each)));
      int neighbour = strongestLink(view);
      new Resection(landmarks, layout, view)
          .near(layout.pose(neighbour))
          .ifPresentOrElse(pose -> layout.place(view, pose, neighbour), () -> refused.add(view));
      if (layout.size() > adjustedAt
          && (layout.size() <= YOUNG || layout.size() >= GROWTH * adjustedAt)) {
        adjust(Bundle.Priors.NONE, layout.size() <= YOUNG ? WIDE_GATES : GATES);
      }
    }
  }

  private void adjust(Bundle.Priors priors, double[] gates) {
    adjustedAt = layout.size();
    for (int round = 0; round < gates.length && layout.size() > 1; round++) {
      LandmarkTracks points = LandmarkTracks.of(landmarks, layout, gates[round]);
      for (int step = 0; step < STEPS; step++) {
        points =
            points.movedTo(
                new Bundle(layout)
                    .step(points.tracks(), points.sightings(), TOLERANCE * gates[round], priors));
      }
    }
  }
}
