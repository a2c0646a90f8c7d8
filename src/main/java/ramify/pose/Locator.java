package ramify.pose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.math.OuterSum;
import ramify.pose.Sketch.Mark;

/**
 * Lays one more view on the tracks: it tries a grid of poses, lets a {@link Ballot} find the shift
 * of each, and polishes the best few.
 */
final class Locator {
  private static final int VOTERS = 110;
  private static final int POLISHED = 4;

  /** What a track counts for that a silhouette hides: a wrong pose lays many there too. */
  private static final double HIDDEN = 0.4;

  /** The reaches within which tracks are matched to lines, step by step. */
  private static final double[] REACHES = {14, 10, 7, 5, 4};

  /**
   * How far a step may go in each of a pose's values. Tilt and turn need real depth, which young
   * tracks lack.
   */
  private static final double[] DAMPING = {0.03, 0.02, 0.03, 20, 20, 0.02};

  /**
   * How widely to search about a neighbour: the steps to either side, and their size, in degrees or
   * in per cent.
   */
  enum Search {
    /** A turntable. */
    TURN(new int[] {18, 0, 0, 0}, new double[] {2.5, 0, 0, 0}, 110, 5),
    /** A camera in the hand. */
    SHAKE(new int[] {6, 1, 2, 0}, new double[] {6, 7, 3.5, 0}, 270, 12),
    /** Another ring, or a gap. */
    ANYWHERE(new int[] {20, 3, 0, 1}, new double[] {9, 13, 0, 14}, 300, 16);

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<double[]> steps = new ArrayList<>();

    private final double reach;
    private final double bin;

    Search(int[] counts, double[] sizes, double reach, double bin) {
      this.reach = reach;
      this.bin = bin;
      for (int turn = -counts[0]; turn <= counts[0]; turn++) {
        for (int tilt = -counts[1]; tilt <= counts[1]; tilt++) {
          for (int roll = -counts[2]; roll <= counts[2]; roll++) {
            for (int scale = -counts[3]; scale <= counts[3]; scale++) {
              steps.add(
                  new double[] {
                    Math.toRadians(turn * sizes[0]),
                    Math.toRadians(tilt * sizes[1]),
                    Math.toRadians(roll * sizes[2]),
                    0,
                    0,
                    scale * sizes[3] / 100
                  });
            }
          }
        }
      }
    }
  }

  /** A pose, and the share of the tracks that it lays on lines. */
  record Fit(Pose pose, double share) {}

  private final List<Track> tracks;
  private final Sketch sketch;
  private final Optics optics;
  private final int[] buffer = new int[256];

  Locator(List<Track> tracks, Sketch sketch, Optics optics) {
    this.tracks = tracks;
    this.sketch = sketch;
    this.optics = optics;
  }

  /** The best fit about a pose; {@code bonus} adds to the share of a pose that was expected. */
  Fit find(Pose near, Search search, ToDoubleFunction<Pose> bonus) {
    Ballot ballot = new Ballot(search.reach, search.bin);
    List<Track> voters = Numbers.spread(tracks, VOTERS);
    List<Fit> fits = new ArrayList<>();
    for (double[] step : search.steps) {
      Pose pose = near.plus(step);
      Sight at = new Sight(pose, optics);
      List<Mark> marks = new ArrayList<>();
      voters.forEach(
          track ->
              marks.add(
                  new Mark(
                      at.project(track.place()).aim(track.direction()).u(),
                      at.v(),
                      at.tx(),
                      at.ty(),
                      0,
                      false)));
      Ballot.Shift shift = ballot.count(marks, sketch);
      fits.add(
          new Fit(
              pose.plus(0, 0, 0, shift.x(), shift.y(), 0),
              shift.share() + bonus.applyAsDouble(pose)));
    }
    return fits.stream()
        .sorted(Comparator.comparingDouble(fit -> -fit.share()))
        .limit(search == Search.TURN ? POLISHED / 2 : 2L * POLISHED)
        .map(fit -> polish(fit.pose()))
        .max(Comparator.comparingDouble(fit -> fit.share() + bonus.applyAsDouble(fit.pose())))
        .orElseThrow();
  }

  /** Iterates closest lines. */
  Fit polish(Pose start) {
    Pose pose = start;
    for (double reach : REACHES) {
      Sight at = new Sight(pose, optics);
      OuterSum sum = new OuterSum(Pose.SIZE);
      for (Track track : tracks) {
        for (Track.Sighting sighting : track.seenIn(0, at, sketch, reach, buffer)) {
          double[] row = sum.nextRow(sighting.weight(sighting.residual(at), reach / 4));
          System.arraycopy(at.poseGradient(sighting.nx(), sighting.ny()), 0, row, 0, Pose.SIZE);
          row[Pose.SIZE] = sighting.residual(at);
        }
      }
      double[][] system = sum.total();
      for (int k = 0; k < Pose.SIZE; k++) {
        system[k][k] += 1 / Numbers.square(DAMPING[k]);
      }
      pose = pose.plus(Conditional.eliminate(system, Pose.SIZE).mean(new double[0]));
    }
    return new Fit(pose, share(pose));
  }

  /**
   * The share of the tracks that a pose lays on lines. One that is out of frame counts half as
   * much.
   */
  double share(Pose pose) {
    Sight at = new Sight(pose, optics);
    double seen = 0;
    double all = 1;
    for (Track track : tracks) {
      List<Track.Sighting> sightings =
          track.seenIn(0, at, sketch, REACHES[REACHES.length - 1], buffer);
      seen +=
          sightings.isEmpty()
              ? 0
              : 1
                  / (1
                      + Numbers.square(sightings.get(0).residual(at) / sightings.get(0).sigma())
                          / 4);
      all +=
          !sketch.contains(at.u(), at.v())
              ? 0.5
              : sightings.isEmpty() && sketch.hides(at.u(), at.v()) ? HIDDEN : 1;
    }
    return seen / all;
  }
}
