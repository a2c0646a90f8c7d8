package ramify.bundle;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.math.Numbers;
import ramify.math.Parallel;

/** Tracks of lines or of corners, each with its sightings, as a {@link Bundle} takes them. */
public record Observations(List<Track> tracks, List<List<Track.Sighting>> sightings) {

  /** The marks that one track may meet. */
  private static final int MOST_NEAR = 256;

  /** What the placed views show of some tracks of lines, within a reach. */
  public static Observations of(
      List<Track> tracks, CameraLayout layout, double reach, Parallel parallel) {
    List<List<List<Track.Sighting>>> byView =
        parallel.map(
            layout.placed(),
            view -> {
              PoseProjector at = layout.sight(view);
              int[] buffer = new int[MOST_NEAR];
              return tracks.stream()
                  .map(track -> track.seenIn(view, at, layout.lines(view), reach, buffer))
                  .toList();
            });
    return new Observations(
        tracks,
        IntStream.range(0, tracks.size())
            .mapToObj(i -> byView.stream().flatMap(seen -> seen.get(i).stream()).toList())
            .toList());
  }

  public Observations and(LandmarkTracks points) {
    return new Observations(
        Stream.concat(tracks.stream(), points.tracks().stream()).toList(),
        Stream.concat(sightings.stream(), points.sightings().stream()).toList());
  }

  /** With the sightings of some views only. */
  public Observations in(IntPredicate views) {
    return new Observations(
        tracks,
        sightings.stream()
            .map(all -> all.stream().filter(sighting -> views.test(sighting.view())).toList())
            .toList());
  }

  /** The sum of Cauchy's loss, which is so many deviations wide. */
  public double loss(CameraLayout layout, double tolerance) {
    IntFunction<PoseProjector> sights = layout.sights();
    double sum = 0;
    for (int i = 0; i < tracks.size(); i++) {
      for (Track.Sighting sighting : sightings.get(i)) {
        double residual =
            sighting.residual(sights.apply(sighting.view()).project(tracks.get(i).place()));
        sum += Math.log1p(Numbers.square(residual / sighting.sigma() / tolerance));
      }
    }
    return sum;
  }
}
