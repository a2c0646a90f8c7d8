package ramify.pose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.math.OuterSum;
import ramify.pose.Spots.Spot;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * Finds a view's pose from the landmarks that it shares with placed views. Each landmark counts
 * with its covariance, so one that a single view has seen asks only for its epipolar line.
 */
final class Resection {
  /** The turns from the neighbour that are tried first, in radians. */
  private static final double[] TURNS = {0.12, -0.12, 0.35, -0.35, 0.7, -0.7};

  /**
   * The deviation of each of a pose's values from its neighbour's: on a tripod, and in the hand.
   */
  private static final double[] STEADY = {0.5, 0.04, 0.04, 25, 25, 0.04};

  private static final double[] SHAKY = {0.5, 0.15, 0.1, 200, 200, 0.2};

  /** The error that is allowed beside a corner's own in each step, in a sketch's units. */
  private static final double[] SLACKS = {80, 40, 20, 10, 5, 2.5, 1.5, 1.5};

  /** The width of Cauchy's loss, and the bound of an inlier, in deviations. */
  private static final double TOLERANCE = 2;

  private static final double INLIER = 3;

  /** A wrong pair lands anywhere in this area. */
  private static final double CLUTTER_AREA = 2e4;

  private static final int MOST_LANDMARKS = 250;

  /** A pose needs as many landmarks as this share of those whose place is fixed. */
  private static final double LEAST_SHARE = 0.6;

  /** A pose, the log of its odds against chance, and how many landmarks agree with it. */
  private record Fit(Pose pose, double logOdds, int inliers) {}

  private record Known(Spot spot, Landmark.Place place) {}

  private final List<Known> known = new ArrayList<>();
  private final Optics optics;

  /** Those that two placed views or more have seen. */
  private final List<Known> fixed = new ArrayList<>();

  /** For a view that is not placed. */
  Resection(Landmarks landmarks, Layout layout, int view) {
    optics = layout.optics();
    IntFunction<Sight> sights = layout.sights();
    List<Landmark> seen =
        landmarks.in(view).stream()
            .filter(landmark -> landmark.spots().keySet().stream().anyMatch(layout::has))
            .toList();
    Map<Integer, Depths> depths = new HashMap<>();
    for (Landmark landmark : Numbers.spread(seen, MOST_LANDMARKS)) {
      List<Track.Sighting> sightings = landmark.sightings(layout);
      int first = sightings.get(0).view();
      double depth =
          depths
              .computeIfAbsent(first, other -> new Depths(landmarks, layout, other))
              .near(landmark.in(first));
      known.add(new Known(landmark.in(view), Landmark.triangulate(sightings, sights, depth)));
      if (sightings.size() > Landmark.SIGHTINGS_PER_VIEW) {
        fixed.add(known.get(known.size() - 1));
      }
    }
  }

  /** The best pose about a neighbour's, if enough landmarks agree with it. */
  Optional<Pose> near(Pose neighbour) {
    return Stream.of(STEADY, SHAKY)
        .flatMap(
            sigmas -> DoubleStream.of(TURNS).mapToObj(turn -> from(neighbour.turned(turn), sigmas)))
        .max(Comparator.comparingDouble(Fit::logOdds))
        .filter(fit -> fit.inliers() >= Math.max(Landmarks.LINK, LEAST_SHARE * fixed.size()))
        .map(Fit::pose);
  }

  /** The best pose about one that is expected, whose turn has a deviation. */
  Pose from(Pose expected, double turnSigma) {
    double[] sigmas = STEADY.clone();
    sigmas[0] = turnSigma;
    return from(expected, sigmas).pose();
  }

  private Fit from(Pose expected, double[] sigmas) {
    List<Known> sure = fixed.size() < Landmarks.LINK ? known : fixed;
    Sight first = new Sight(expected, optics);
    Pose pose =
        expected.shifted(
            Numbers.median(sure, each -> each.spot().x() - first.project(each.place().mean()).u()),
            Numbers.median(sure, each -> each.spot().y() - first.project(each.place().mean()).v()));
    for (double slack : SLACKS) {
      Sight at = new Sight(pose, optics);
      OuterSum sum = new OuterSum(Pose.SIZE);
      for (Known each : known) {
        new Residual(each, at, slack).addTo(sum, at);
      }
      double[][] system = sum.total();
      for (int k = 0; k < Pose.SIZE; k++) {
        system[k][k] += 1 / Numbers.square(sigmas[k]);
        system[k][Pose.SIZE] +=
            (expected.values()[k] - pose.values()[k]) / Numbers.square(sigmas[k]);
      }
      pose = pose.plus(Conditional.eliminate(system, Pose.SIZE).mean(new double[0]));
    }
    return judge(pose, expected, sigmas);
  }

  private Fit judge(Pose pose, Pose expected, double[] sigmas) {
    Sight at = new Sight(pose, optics);
    double logOdds = 0;
    int inliers = 0;
    for (Known each : known) {
      Residual residual = new Residual(each, at, SLACKS[SLACKS.length - 1]);
      logOdds += Math.log1p(CLUTTER_AREA * residual.density());
      inliers += residual.squared() < INLIER * INLIER ? 1 : 0;
    }
    for (int k = 0; k < Pose.SIZE; k++) {
      logOdds -=
          Numbers.square((expected.values()[k] - pose.values()[k]) / sigmas[k]) / 2
              + Math.log(sigmas[k]);
    }
    return new Fit(pose, logOdds, inliers);
  }

  /** A spot less its landmark's image, whitened: first across, then what that leaves of down. */
  private static final class Residual {
    private final double acrossSigma;
    private final double downSigma;
    private final double slope;
    private final double across;
    private final double down;

    Residual(Known known, Sight at, double slack) {
      at.project(known.place().mean());
      Mat3 covariance = known.place().covariance();
      double noise = Numbers.square(known.spot().sigma()) + slack * slack;
      Vec3 right = at.gradient(1, 0);
      Vec3 below = at.gradient(0, 1);
      double variance = covariance.quadratic(right) + noise;
      slope = covariance.times(right).dot(below) / variance;
      acrossSigma = Math.sqrt(variance);
      downSigma =
          Math.sqrt(
              Math.max(noise, covariance.quadratic(below) + noise - slope * slope * variance));
      across = known.spot().x() - at.u();
      down = known.spot().y() - at.v() - slope * across;
    }

    double squared() {
      return Numbers.square(across / acrossSigma) + Numbers.square(down / downSigma);
    }

    double density() {
      return Math.exp(-squared() / 2) / (2 * Math.PI * acrossSigma * downSigma);
    }

    /** The sight must still hold the landmark. */
    void addTo(OuterSum sum, Sight at) {
      double weight = 1 / (1 + squared() / (TOLERANCE * TOLERANCE));
      add(sum.nextRow(weight / Numbers.square(acrossSigma)), at.poseGradient(1, 0), across);
      add(sum.nextRow(weight / Numbers.square(downSigma)), at.poseGradient(-slope, 1), down);
    }

    private static void add(double[] row, double[] gradient, double residual) {
      System.arraycopy(gradient, 0, row, 0, Pose.SIZE);
      row[Pose.SIZE] = residual;
    }
  }
}
