package ramify.bundle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import ramify.features.LineFeatures;
import ramify.features.LineFeatures.Mark;
import ramify.features.ShiftVoting;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.math.OuterSum;
import ramify.math.Units;

/**
 * Lays one more view on the tracks: it tries a grid of poses, lets a {@link ShiftVoting} find the
 * shift of each, and polishes the best few.
 */
public final class Locator {
  private static final int VOTERS = 110;
  private static final int POLISHED = 4;

  /** So many of those are polished again for as long as their merit grows by this factor. */
  private static final int SETTLED = 2;

  private static final double GAINING = 1.02;

  /**
   * What a nat from the corners counts for, in tracks on lines, of which there are taken to be so
   * many at least.
   */
  private static final double TRACKS_PER_NAT = 0.15;

  private static final int FEWEST_TRACKS = 100;

  /** A corner may miss by this share of the reach, beside its own error. */
  private static final double SLACK_PER_REACH = 1 / 3.0;

  /** What a track counts for that a silhouette hides: a wrong pose lays many there too. */
  private static final double HIDDEN = 0.4;

  /** The marks that one track may meet. */
  private static final int MOST_NEAR = 256;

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
  public enum Search {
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
                    scale * sizes[3] / Units.PERCENT
                  });
            }
          }
        }
      }
    }
  }

  /** A pose, the share of the tracks that it lays on lines, and that with what corners add. */
  public record Fit(Pose pose, double share, double merit) {
    public Fit(Pose pose, double share) {
      this(pose, share, share);
    }

    public Fit plus(double gain) {
      return new Fit(pose, share, merit + gain);
    }
  }

  private final List<Track> tracks;
  private final List<Correspondence> corners;
  private final LineFeatures lines;
  private final Optics optics;
  private final int[] buffer = new int[MOST_NEAR];

  public Locator(List<Track> tracks, LineFeatures lines, Optics optics) {
    this(tracks, List.of(), lines, optics);
  }

  /** The corners count beside the lines. */
  public Locator(
      List<Track> tracks, List<Correspondence> corners, LineFeatures lines, Optics optics) {
    this.tracks = tracks;
    this.corners = corners;
    this.lines = lines;
    this.optics = optics;
  }

  /** The best fit about a pose; {@code bonus} adds to the share of a pose that was expected. */
  public Fit find(Pose near, Search search, ToDoubleFunction<Pose> bonus) {
    ShiftVoting voting = new ShiftVoting(lines, search.reach, search.bin);
    List<Track> voters = Numbers.spread(tracks, VOTERS);
    List<Fit> fits = new ArrayList<>();
    for (double[] step : search.steps) {
      Pose pose = near.plus(step);
      PoseProjector at = new PoseProjector(pose, optics);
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
      ShiftVoting.Shift shift = voting.count(marks);
      fits.add(
          new Fit(
              pose.plus(0, 0, 0, shift.x(), shift.y(), 0),
              shift.share() + bonus.applyAsDouble(pose)));
    }
    return fits.stream()
        .sorted(Comparator.comparingDouble(fit -> -fit.share()))
        .limit(search == Search.TURN ? POLISHED / 2 : 2L * POLISHED)
        .map(fit -> polish(fit.pose()))
        .sorted(Comparator.comparingDouble(fit -> -fit.merit() - bonus.applyAsDouble(fit.pose())))
        .limit(SETTLED)
        .map(this::settle)
        .max(Comparator.comparingDouble(fit -> fit.merit() + bonus.applyAsDouble(fit.pose())))
        .orElseThrow();
  }

  /** Polishes for as long as that gains. Lines slide along themselves, so a turn comes slowly. */
  public Fit settle(Fit fit) {
    Fit next = polish(fit.pose());
    return next.merit() > GAINING * fit.merit()
        ? settle(next)
        : next.merit() > fit.merit() ? next : fit;
  }

  /** Iterates closest lines, with the corners beside them. */
  public Fit polish(Pose start) {
    Pose pose = start;
    for (double reach : REACHES) {
      PoseProjector at = new PoseProjector(pose, optics);
      OuterSum sum = new OuterSum(Pose.SIZE);
      for (Track track : tracks) {
        for (Track.Sighting sighting : track.seenIn(0, at, lines, reach, buffer)) {
          double[] row =
              sum.nextRow(
                  sighting.weight(sighting.residual(at), reach / Track.REACH_PER_TOLERANCE));
          System.arraycopy(at.poseGradient(sighting.nx(), sighting.ny()), 0, row, 0, Pose.SIZE);
          row[Pose.SIZE] = sighting.residual(at);
        }
      }
      corners.forEach(corner -> corner.residual(at, SLACK_PER_REACH * reach).addTo(sum));
      double[][] system = sum.total();
      for (int k = 0; k < Pose.SIZE; k++) {
        system[k][k] += 1 / Numbers.square(DAMPING[k]);
      }
      pose = pose.plus(Conditional.eliminate(system, Pose.SIZE).mean(new double[0]));
    }
    PoseProjector at = new PoseProjector(pose, optics);
    double gain =
        corners.stream().mapToDouble(corner -> corner.residual(at, Resection.SLACK).gain()).sum();
    double share = share(pose);
    return new Fit(
        pose, share, share + TRACKS_PER_NAT * gain / Math.max(FEWEST_TRACKS, tracks.size()));
  }

  /**
   * The share of the tracks that a pose lays on lines. One that is out of frame counts half as
   * much.
   */
  public double share(Pose pose) {
    PoseProjector at = new PoseProjector(pose, optics);
    double seen = 0;
    double all = 1;
    for (Track track : tracks) {
      List<Track.Sighting> sightings =
          track.seenIn(0, at, lines, REACHES[REACHES.length - 1], buffer);
      seen +=
          sightings.isEmpty()
              ? 0
              : Numbers.closeness(sightings.get(0).residual(at) / sightings.get(0).sigma());
      all +=
          !lines.contains(at.u(), at.v())
              ? 0.5
              : sightings.isEmpty() && lines.hides(at.u(), at.v()) ? HIDDEN : 1;
    }
    return seen / all;
  }
}
