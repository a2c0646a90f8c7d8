package ramify.bundle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.math.OuterSum;

/**
 * Finds a view's pose from the landmarks that it shares with placed views, by RANSAC. Each landmark
 * counts with its covariance, so one that a single view has seen asks only for its epipolar line.
 */
public final class Resection {
  /** The turns from the neighbour that samples start from, in radians. */
  private static final double[] TURNS = {0.15, -0.15, 0.35, -0.35, 0.7, -0.7};

  /**
   * The deviation of each of a pose's values from its neighbour's: on a tripod, and in the hand.
   */
  private static final double[] STEADY = {0.5, 0.04, 0.04, 25, 25, 0.04};

  private static final double[] SHAKY = {0.5, 0.15, 0.1, 200, 200, 0.2};

  /**
   * The error that is allowed beside a corner's own, in feature units: in each step on a sample,
   * and then on all landmarks.
   */
  private static final double[] SAMPLE_SLACKS = {60, 25, 10, 4, 2, 2};

  private static final double[] SLACKS = {5, 3, 2, 1.5, 1.5};

  /** The same when a pose is judged, and one that comes from a sample. */
  static final double SLACK = 1.5;

  private static final double ROUGH_SLACK = 3;

  private static final int SAMPLE = 6;

  /** Sampling ends when so many samples without a wrong pair are to be expected, within bounds. */
  private static final int CLEAN_SAMPLES = 24;

  private static final int MOST_SAMPLES = 400;

  /** The poses of so many samples are refined. */
  private static final int REFINED = 3;

  private static final int MOST_LANDMARKS = 200;

  /** A pose needs as many landmarks as this share of those whose place is fixed. */
  private static final double LEAST_SHARE = 0.6;

  /** A landmark is fixed if it misses none of its spots by so many deviations. */
  private static final double GATE = 5;

  /** A pose, its log odds, and how many landmarks agree with it. */
  private record Fit(Pose pose, double logOdds, int inliers) {}

  private final List<Correspondence> known = new ArrayList<>();
  private final Optics optics;

  /** For a view that is not placed. */
  public Resection(Landmarks landmarks, CameraLayout layout, int view) {
    optics = layout.optics();
    IntFunction<PoseProjector> sights = layout.sights();
    List<Landmark> seen =
        landmarks.in(view).stream()
            .filter(landmark -> landmark.spots().keySet().stream().anyMatch(layout::has))
            .toList();
    Map<Integer, Depths> depths = new HashMap<>();
    for (Landmark landmark : Numbers.spread(seen, MOST_LANDMARKS)) {
      List<Track.Sighting> sightings = landmark.sightings(layout);
      int nearest =
          Numbers.argMax(
              sightings.stream().mapToInt(Track.Sighting::view).toArray(),
              other -> landmarks.shared(view, other));
      Landmark.Place place = Landmark.triangulate(sightings, sights, 0);
      boolean fixed =
          Landmark.fitting(sightings, place.mean(), sights, GATE).size()
              > Math.max(Landmark.SIGHTINGS_PER_VIEW, sightings.size() / 2);
      if (!fixed) {
        place =
            Landmark.triangulate(
                sightings.stream().filter(sighting -> sighting.view() == nearest).toList(),
                sights,
                depths
                    .computeIfAbsent(nearest, other -> new Depths(landmarks, layout, other))
                    .near(landmark.in(nearest)));
      }
      known.add(new Correspondence(landmark.in(view), place, fixed));
    }
  }

  private Resection(Optics optics, List<Correspondence> some) {
    this.optics = optics;
    known.addAll(some);
  }

  /**
   * Of the landmarks that a pose leaves over. A pattern that repeats may outnumber the right pairs.
   */
  public Resection besides(Pose pose) {
    PoseProjector at = new PoseProjector(pose, optics);
    return new Resection(
        optics, known.stream().filter(each -> !each.residual(at, SLACK).isInlier()).toList());
  }

  public List<Correspondence> correspondences() {
    return known;
  }

  /** Whether enough landmarks agree with a pose. */
  public boolean allows(Pose pose) {
    return agreeing(known, pose) >= needed();
  }

  /** Whether enough fixed ones do. The others leave its turn open. */
  public boolean decides(Pose pose) {
    return agreeing(known.stream().filter(Correspondence::fixed).toList(), pose) >= needed();
  }

  private double needed() {
    return Math.max(
        Landmarks.LINK, LEAST_SHARE * known.stream().filter(Correspondence::fixed).count());
  }

  private long agreeing(List<Correspondence> some, Pose pose) {
    PoseProjector at = new PoseProjector(pose, optics);
    return some.stream().filter(each -> each.residual(at, SLACK).isInlier()).count();
  }

  /** The best pose about a neighbour's, if enough landmarks agree with it. */
  public Optional<Pose> near(Pose neighbour) {
    if (known.size() < Landmarks.LINK) {
      return Optional.empty();
    }
    SplittableRandom random = new SplittableRandom(known.size());
    List<Fit> fits = new ArrayList<>();
    int most = 0;
    for (int i = 0;
        i < MOST_SAMPLES && i * Math.pow((double) most / known.size(), SAMPLE) < CLEAN_SAMPLES;
        i++) {
      double[] sigmas = i / TURNS.length % 2 == 0 ? SHAKY : STEADY;
      List<Correspondence> sample =
          random.ints(SAMPLE, 0, known.size()).mapToObj(known::get).toList();
      Pose start = centred(neighbour.turned(TURNS[i % TURNS.length]), sample);
      fits.add(
          judge(
              refine(start, sample, neighbour, sigmas, SAMPLE_SLACKS),
              neighbour,
              sigmas,
              ROUGH_SLACK));
      most = Math.max(most, fits.get(i).inliers());
    }

    return fits.stream()
        .sorted(Comparator.comparingDouble(fit -> -fit.logOdds()))
        .limit(REFINED)
        .flatMap(
            fit ->
                Stream.of(STEADY, SHAKY)
                    .map(
                        sigmas ->
                            judge(
                                refine(fit.pose(), known, neighbour, sigmas, SLACKS),
                                neighbour,
                                sigmas,
                                SLACK)))
        .max(Comparator.comparingDouble(Fit::logOdds))
        .map(Fit::pose)
        .filter(this::allows);
  }

  /** Shifted so that some landmarks lie about their spots. */
  private Pose centred(Pose pose, List<Correspondence> some) {
    PoseProjector at = new PoseProjector(pose, optics);
    return pose.shifted(
        Numbers.median(some, each -> each.spot().x() - at.project(each.place().mean()).u()),
        Numbers.median(some, each -> each.spot().y() - at.project(each.place().mean()).v()));
  }

  private Pose refine(
      Pose start, List<Correspondence> some, Pose expected, double[] sigmas, double[] slacks) {
    Pose pose = start;
    for (double slack : slacks) {
      PoseProjector at = new PoseProjector(pose, optics);
      OuterSum sum = new OuterSum(Pose.SIZE);
      some.forEach(each -> each.residual(at, slack).addTo(sum));
      double[][] system = sum.total();
      for (int k = 0; k < Pose.SIZE; k++) {
        system[k][k] += 1 / Numbers.square(sigmas[k]);
        system[k][Pose.SIZE] +=
            (expected.values()[k] - pose.values()[k]) / Numbers.square(sigmas[k]);
      }
      pose = pose.plus(Conditional.eliminate(system, Pose.SIZE).mean(new double[0]));
    }
    return pose;
  }

  private Fit judge(Pose pose, Pose expected, double[] sigmas, double slack) {
    PoseProjector at = new PoseProjector(pose, optics);
    double logOdds = 0;
    int inliers = 0;
    for (Correspondence each : known) {
      Correspondence.Residual residual = each.residual(at, slack);
      logOdds += residual.gain();
      inliers += residual.isInlier() ? 1 : 0;
    }
    for (int k = 0; k < Pose.SIZE; k++) {
      logOdds -=
          Numbers.square((expected.values()[k] - pose.values()[k]) / sigmas[k]) / 2
              + Math.log(sigmas[k]);
    }
    return new Fit(pose, logOdds, inliers);
  }
}
