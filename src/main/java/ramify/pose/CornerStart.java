package ramify.pose;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import ramify.bundle.Bundle;
import ramify.bundle.CameraLayout;
import ramify.bundle.Gauge;
import ramify.bundle.LandmarkTracks;
import ramify.bundle.Landmarks;
import ramify.bundle.Optics;
import ramify.bundle.Pose;
import ramify.bundle.Resection;
import ramify.features.CornerFeatures;
import ramify.features.LineFeatures;
import ramify.math.Numbers;

/**
 * Places the views that corners decide, from the strongest link outwards. Lines wait until it is
 * done, for those of a leafy plant mislead a young layout.
 */
final class CornerStart {
  /** Two views do not show their turn. It is guessed within these bounds, in radians. */
  private static final double LEAST_GUESS = 0.12;

  private static final double MOST_GUESS = 0.45;
  private static final double GUESS_SIGMA = 0.1;

  /**
   * All is adjusted after each of the first views, then whenever they have grown by this factor.
   */
  private static final int YOUNG = 5;

  private static final double GROWTH = 1.3;

  /**
   * In each round of an adjustment, the corners that miss by so many deviations are left out. A
   * pair's first guess is far off, and so is the view that closes a ring.
   */
  private static final double[] WIDE_GATES = {30, 10, 5, 4};

  private static final double[] GATES = {8, 5, 4};

  /** A round's steps, and the width of Cauchy's loss over the gate. */
  private static final int STEPS = 3;

  private static final double TOLERANCE = 0.25;

  /** A lens between a phone's and a portrait lens, until a third view shows the true one. */
  private static final double USUAL_PERSPECTIVE = 0.8 / LineFeatures.DIAGONAL;

  /** The first view looks down or up, upright or on its side. */
  private static final List<Pose> STARTS =
      List.of(
          new Pose(0, 0.4, 0, 0, 0, 0),
          new Pose(0, 0.4, Math.PI / 2, 0, 0, 0),
          new Pose(0, -0.4, 0, 0, 0, 0),
          new Pose(0, -0.4, Math.PI / 2, 0, 0, 0));

  /** Two starts that fit as well to this share have found the same. */
  private static final double ALIKE = 0.01;

  private final Landmarks landmarks;
  private final CameraLayout layout;

  /** How many placed views each was linked to when it was refused. */
  private final Map<Integer, Integer> refused = new HashMap<>();

  private int adjustedAt;

  private CornerStart(Landmarks landmarks, CameraLayout layout) {
    this.landmarks = landmarks;
    this.layout = layout;
  }

  /**
   * A level plane, such as a desk, lets a few views settle in a wrong place. So there are several
   * starts, and the one that fits most corners goes on. Wide gates close a ring, and let wrong
   * pairs bend an open one, so they are tried on a copy.
   */
  static CameraLayout place(Landmarks landmarks, List<LineFeatures> viewLines, int hub) {
    CornerStart best = new CornerStart(landmarks, new CameraLayout(viewLines));
    for (Pose first : STARTS) {
      CornerStart other = new CornerStart(landmarks, new CameraLayout(viewLines)).begin(hub, first);
      double gain = other.support() - best.support();
      best = gain > 0 ? other : best;
      if (Math.abs(gain) < ALIKE * best.support()) {
        break;
      }
    }
    best.grow(landmarks.views());
    CornerStart closed = new CornerStart(landmarks, best.layout.through(best.layout.optics()));
    best.adjust(Bundle.Priors.NONE, GATES);
    closed.adjust(Bundle.Priors.NONE, WIDE_GATES);
    CameraLayout layout = (closed.support() > best.support() ? closed : best).layout;
    Gauge.fix(layout);
    return layout;
  }

  private double support() {
    return LandmarkTracks.of(landmarks, layout, GATES[GATES.length - 1]).support(layout);
  }

  private CornerStart begin(int first, Pose start) {
    int second = Numbers.argMax(views().toArray(), view -> landmarks.trusted(first, view));
    if (landmarks.trusted(first, second) == 0) {
      return this;
    }
    List<CornerFeatures.Spot> spots =
        landmarks.in(first).stream().map(landmark -> landmark.in(first)).toList();
    Pose pose =
        start.shifted(
            Numbers.median(spots, CornerFeatures.Spot::x),
            Numbers.median(spots, CornerFeatures.Spot::y));
    layout.place(first, pose, first);
    layout.change((view, own) -> own, Optics.plain(USUAL_PERSPECTIVE));
    Optional<Pose> other = new Resection(landmarks, layout, second).near(pose);
    if (other.isEmpty()) {
      return this;
    }
    layout.place(second, other.get(), first);
    double guess =
        Math.copySign(
            Numbers.clamp(2 * Math.PI / landmarks.views(), LEAST_GUESS, MOST_GUESS),
            other.get().turn());
    adjust(
        new Bundle.Priors(
            new Bundle.Belief(USUAL_PERSPECTIVE, Bundle.Belief.FIXED),
            Map.of(second, new Bundle.Belief(guess, GUESS_SIGMA))),
        WIDE_GATES);
    grow(YOUNG);
    Gauge.fix(layout);
    return this;
  }

  private IntStream views() {
    return IntStream.range(0, landmarks.views());
  }

  private int linked(int view) {
    return (int)
        layout.placed().stream().filter(other -> landmarks.trusted(view, other) > 0).count();
  }

  private int strongestLink(int view) {
    return Numbers.argMax(
        layout.placed().stream().mapToInt(placed -> placed).toArray(),
        placed -> landmarks.trusted(view, placed));
  }

  private void grow(int most) {
    while (layout.size() > 0 && layout.size() < most) {
      int[] free =
          views()
              .filter(view -> !layout.has(view) && linked(view) > refused.getOrDefault(view, 0))
              .toArray();
      if (free.length == 0) {
        return;
      }
      int view = Numbers.argMax(free, each -> landmarks.trusted(each, strongestLink(each)));
      int neighbour = strongestLink(view);
      Resection resection = new Resection(landmarks, layout, view);
      resection
          .near(layout.pose(neighbour))
          .filter(pose -> layout.size() == 2 || resection.decides(pose))
          .ifPresentOrElse(
              pose -> layout.place(view, pose, neighbour), () -> refused.put(view, linked(view)));
      if (layout.size() > adjustedAt
          && (layout.size() <= YOUNG || layout.size() >= GROWTH * adjustedAt)) {
        adjust(Bundle.Priors.NONE, GATES);
      }
    }
  }

  private void adjust(Bundle.Priors priors, double[] gates) {
    adjustedAt = layout.size();
    Gauge.centre(layout);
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
