package ramify.pose;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.math.Crew;
import ramify.math.Numbers;

/** Tracks of lines or of corners, each with its sightings, as a {@link Bundle} takes them. */
record Observations(List<Track> tracks, List<List<Track.Sighting>> sightings) {
  /** What the placed views show of some tracks of lines, within a reach. */
  static Observations of(List<Track> tracks, Layout layout, double reach, Crew crew) {
    List<List<List<Track.Sighting>>> byView =
        crew.map(
            layout.placed(),
            view -> {
              Sight at = layout.sight(view);
              int[] buffer = new int[256];
              return tracks.stream()
                  .map(track -> track.seenIn(view, at, layout.sketch(view), reach, buffer))
                  .toList();
            });
    return new Observations(
        tracks,
        IntStream.range(0, tracks.size())
            .mapToObj(i -> byView.stream().flatMap(seen -> seen.get(i).stream()).toList())
            .toList());
  }

  Observations and(LandmarkTracks points) {
    return new Observations(
        Stream.concat(tracks.stream(), points.tracks().stream()).toList(),
        Stream.concat(sightings.stream(), points.sightings().stream()).toList());
  }

  /** With the sightings of some views only. */
  Observations in(IntPredicate views) {
    return new Observations(
        tracks,
        sightings.stream()
            .map(all -> all.stream().filter(sighting -> views.test(sighting.view())).toList())
            .toList());
  }

  /** The sum of Cauchy's loss, which is so many deviations wide. */
  double loss(Layout layout, double tolerance) {
    IntFunction<Sight> sights = layout.sights();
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
