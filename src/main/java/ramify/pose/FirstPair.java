package ramify.pose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import ramify.bundle.Bundle;
import ramify.bundle.CameraLayout;
import ramify.bundle.Pose;
import ramify.bundle.PoseProjector;
import ramify.bundle.Track;
import ramify.bundle.Track.Sighting;
import ramify.features.LineFeatures;
import ramify.features.LineFeatures.Mark;
import ramify.features.ShiftVoting;
import ramify.features.ViewSimilarity;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * The first tracks, from two views that look alike. Each patch of one votes for its own shift into
 * the other, and the shifts' differences are depth. Two views cannot tell a small turn of a deep
 * plant from a large turn of a flat one; later views do.
 */
final class FirstPair {
  private static final int PATCHES = 160;
  private static final double PATCH_RADIUS = 55;
  private static final int PATCH_VOTERS = 40;

  /** A patch is sought this far from where the whole view's shift puts it, in bins of this size. */
  private static final double REACH = 122;

  private static final double BIN = 4;

  /** A patch is matched if this share of it agrees, and this share more than anywhere else. */
  private static final double LEAST_SHARE = 0.45;

  private static final double LEAST_LEAD = 0.06;

  private static final int FEWEST_MATCHES = 12;

  /** Views whose shifts differ by less are the same view. */
  private static final double LEAST_PARALLAX = 1.5;

  /**
   * A picture lies on its side if the parallax runs down so many times as much as across, and the
   * plant is this share as wide as high.
   */
  private static final double SIDEWAYS = 1.5;

  private static final double BROAD = 0.7;

  /** The bounds on the turn that is guessed, and the deviation that it is held to, in radians. */
  private static final double LEAST_TURN = 0.07;

  private static final double MOST_TURN = 0.55;
  private static final double TURN_SIGMA = 1e-3;

  /** A patch needs more marks than these. */
  private static final int SMALL_PATCH = 8;

  /** The quantiles of a Gaussian at one deviation. */
  private static final double ABOVE = 0.84;

  private static final double BELOW = 0.16;

  /** The width of Cauchy's loss in each step of the first adjustment. */
  private static final double[] TOLERANCES = {50, 10, 4, 2, 1, 1, 1};

  private record Match(Mark from, Mark to) {
    double dx() {
      return to.x() - from.x();
    }

    double dy() {
      return to.y() - from.y();
    }
  }

  private FirstPair() {}

  /**
   * Places both views and returns their tracks, or none. The turn between them is guessed unless it
   * is given, in radians.
   */
  static List<Track> place(CameraLayout layout, int first, int second, OptionalDouble turn) {
    List<Match> matches = match(layout.lines(first), layout.lines(second));
    double across = spread(matches, Match::dx);
    double down = spread(matches, Match::dy);
    if (matches.size() < FEWEST_MATCHES || Math.max(across, down) < LEAST_PARALLAX) {
      return List.of();
    }
    // Parallax runs across the axis, and a plant is about as deep as it is wide.
    boolean sideways =
        down > SIDEWAYS * across
            && spread(matches, match -> match.from().x())
                > BROAD * spread(matches, match -> match.from().y());
    double guess =
        turn.orElse(
            Numbers.clamp(
                sideways
                    ? down / spread(matches, match -> match.from().y())
                    : across / spread(matches, match -> match.from().x()),
                LEAST_TURN,
                MOST_TURN));
    Pose pose =
        new Pose(
            0,
            0,
            sideways ? Math.PI / 2 : 0,
            Numbers.median(matches, match -> match.from().x()),
            Numbers.median(matches, match -> match.from().y()),
            0);
    layout.place(first, pose, first);
    layout.place(
        second,
        pose.plus(
            guess, 0, 0, Numbers.median(matches, Match::dx), Numbers.median(matches, Match::dy), 0),
        first);
    List<List<Sighting>> sightings =
        matches.stream()
            .map(
                match ->
                    Stream.concat(sightings(first, match.from()), sightings(second, match.to()))
                        .toList())
            .toList();
    PoseProjector sight = layout.sight(first);
    List<Track> tracks =
        matches.stream()
            .map(
                match ->
                    new Track(sight.point(match.from().x(), match.from().y(), 0), Vec3.ZERO, false))
            .toList();
    Bundle.Priors held =
        new Bundle.Priors(
            new Bundle.Belief(0, Bundle.Belief.FIXED),
            Map.of(second, new Bundle.Belief(guess, TURN_SIGMA)));
    for (double tolerance : TOLERANCES) {
      tracks = new Bundle(layout).step(tracks, sightings, tolerance, held);
    }
    List<Track> kept = new ArrayList<>();
    for (int i = 0; i < tracks.size(); i++) {
      Vec3 place = tracks.get(i).place();
      PoseProjector one = layout.sight(first).project(place);
      PoseProjector other = layout.sight(second).project(place);
      Mark from = matches.get(i).from();
      Mark to = matches.get(i).to();
      if (Numbers.length(other.u() - to.x(), other.v() - to.y()) < BIN) {
        kept.add(
            new Track(
                place,
                Track.directionIn(
                    List.of(one.gradient(-from.ty(), from.tx()), other.gradient(-to.ty(), to.tx())),
                    one.gradient(from.tx(), from.ty())),
                false));
      }
    }
    return kept.size() < FEWEST_MATCHES ? List.of() : kept;
  }

  private static Stream<Sighting> sightings(int view, Mark mark) {
    return Stream.of(
        Sighting.along(view, -mark.ty(), mark.tx(), mark.x(), mark.y(), 1),
        Sighting.along(view, mark.tx(), mark.ty(), mark.x(), mark.y(), BIN / 2));
  }

  private static List<Match> match(LineFeatures first, LineFeatures second) {
    ShiftVoting.Shift whole =
        ViewSimilarity.voting(second).count(Numbers.spread(first.marks(), ViewSimilarity.VOTERS));
    ShiftVoting voting = new ShiftVoting(second, REACH, BIN);
    int[] buffer = new int[LineFeatures.MOST_NEAR];
    List<Match> matches = new ArrayList<>();
    for (Mark seed : Numbers.spread(first.marks(), PATCHES)) {
      List<Mark> patch =
          Numbers.spread(
              first.between(seed.y() - PATCH_RADIUS, seed.y() + PATCH_RADIUS).stream()
                  .filter(mark -> Math.abs(mark.x() - seed.x()) < PATCH_RADIUS)
                  .toList(),
              PATCH_VOTERS);
      ShiftVoting.Shift shift =
          voting.count(
              patch.stream()
                  .map(
                      mark ->
                          new Mark(
                              mark.x() + whole.x(),
                              mark.y() + whole.y(),
                              mark.tx(),
                              mark.ty(),
                              0,
                              false))
                  .toList());
      double x = seed.x() + whole.x() + shift.x();
      double y = seed.y() + whole.y() + shift.y();
      Mark found = second.nearest(x, y, seed.tx(), seed.ty(), 2 * BIN, false, buffer);
      if (found != null
          && patch.size() > SMALL_PATCH
          && shift.share() >= LEAST_SHARE
          && shift.lead() >= LEAST_LEAD) {
        double off = (found.x() - x) * found.ty() - (found.y() - y) * found.tx();
        matches.add(
            new Match(
                seed,
                new Mark(
                    x + off * found.ty(), y - off * found.tx(), found.tx(), found.ty(), 0, false)));
      }
    }
    return matches;
  }

  /** A deviation that a fifth of wrong matches do not spoil. */
  private static double spread(List<Match> matches, ToDoubleFunction<Match> value) {
    double[] values = matches.stream().mapToDouble(value).toArray();
    return Numbers.TINY
        + (Numbers.quantile(values, values.length, ABOVE)
                - Numbers.quantile(values, values.length, BELOW))
            / 2;
  }
}
