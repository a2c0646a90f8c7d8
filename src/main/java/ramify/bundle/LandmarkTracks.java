package ramify.bundle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.bundle.Track.Sighting;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * Landmarks as a {@link Bundle} takes them: their places, and their sightings in placed views.
 *
 * @param offered how many landmarks each view had before those that miss were left out
 */
public record LandmarkTracks(
    List<Track> tracks, List<List<Sighting>> sightings, Map<Integer, Integer> offered) {
  public static final LandmarkTracks NONE = new LandmarkTracks(List.of(), List.of(), Map.of());

  /** A ground holds this share of the landmarks, within this height in feature units. */
  private static final double ON_GROUND = 0.25;

  private static final double GROUND_THICKNESS = 15;

  /** A sighting fits within so many deviations. */
  private static final double FITTING = 2.5;

  /** Triangulated afresh, without the views that miss by more than so many deviations. */
  public static LandmarkTracks of(Landmarks landmarks, CameraLayout layout, double gate) {
    IntFunction<PoseProjector> sights = layout.sights();
    LandmarkTracks points =
        new LandmarkTracks(new ArrayList<>(), new ArrayList<>(), new HashMap<>());
    for (Landmark landmark : landmarks.spreadOver(layout)) {
      List<Sighting> all = landmark.sightings(layout);
      Vec3 place = Landmark.triangulate(all, sights, 0).mean();
      List<Sighting> kept = Landmark.fitting(all, place, sights, gate);
      landmark.spots().keySet().forEach(view -> points.offered.merge(view, 1, Integer::sum));
      if (kept.size() > Landmark.SIGHTINGS_PER_VIEW) {
        points.tracks.add(new Track(place, Vec3.ZERO, false));
        points.sightings.add(kept);
      }
    }
    return points;
  }

  public LandmarkTracks movedTo(List<Track> moved) {
    return new LandmarkTracks(moved, sightings, offered);
  }

  /** How many landmarks fit in each view. */
  private Map<Integer, Integer> fitting(CameraLayout layout) {
    IntFunction<PoseProjector> sights = layout.sights();
    Map<Integer, Integer> counts = new HashMap<>();
    for (int i = 0; i < tracks.size(); i++) {
      Landmark.fitting(sightings.get(i), tracks.get(i).place(), sights, FITTING).stream()
          .map(Sighting::view)
          .distinct()
          .forEach(view -> counts.merge(view, 1, Integer::sum));
    }
    return counts;
  }

  /** The number of spots that fit, each the less the more it misses. */
  public double support(CameraLayout layout) {
    IntFunction<PoseProjector> sights = layout.sights();
    double sum = 0;
    for (int i = 0; i < tracks.size(); i++) {
      for (Sighting sighting : sightings.get(i)) {
        double residual =
            sighting.residual(sights.apply(sighting.view()).project(tracks.get(i).place()));
        sum += 1 / (1 + Numbers.square(residual / sighting.sigma()));
      }
    }
    return sum / Landmark.SIGHTINGS_PER_VIEW;
  }

  /** Whether many of them lie in one level plane, as on the soil or a table. */
  public boolean showsGround() {
    double[] heights = tracks.stream().mapToDouble(track -> track.place().z()).sorted().toArray();
    int many = Math.max(Landmarks.LINK, (int) (ON_GROUND * heights.length));
    return IntStream.range(many, heights.length)
        .anyMatch(i -> heights[i] - heights[i - many] < GROUND_THICKNESS);
  }

  /** The views that have enough landmarks, most of which fit. */
  public Set<Integer> heldViews(CameraLayout layout) {
    return fitting(layout).entrySet().stream()
        .filter(
            view ->
                view.getValue()
                    >= Math.max(Landmarks.LINK, offered.getOrDefault(view.getKey(), 0) / 2))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
