package ramify.bundle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.bundle.Track.Sighting;
import ramify.features.CornerFeatures.Spot;
import ramify.math.Numbers;

/**
 * How deep the landmarks lie in one placed view. A camera that circles sees the room move too, far
 * behind the plant, so a new corner is first taken to lie as deep as the nearest that is known.
 */
final class Depths {
  private static final int MOST = 200;

  private final List<Spot> spots = new ArrayList<>();
  private final List<Double> depths = new ArrayList<>();

  Depths(Landmarks landmarks, CameraLayout layout, int view) {
    IntFunction<PoseProjector> sights = layout.sights();
    for (Landmark landmark : Numbers.spread(landmarks.in(view), MOST)) {
      List<Sighting> sightings = landmark.sightings(layout);
      if (sightings.size() > Landmark.SIGHTINGS_PER_VIEW) {
        spots.add(landmark.in(view));
        depths.add(
            sights.apply(view).project(Landmark.triangulate(sightings, sights, 0).mean()).depth());
      }
    }
  }

  /** Beyond the origin; 0 if nothing is known. */
  double near(Spot spot) {
    return spots.isEmpty()
        ? 0
        : depths.get(
            Numbers.argMax(
                IntStream.range(0, spots.size()).toArray(),
                i -> -Numbers.length(spots.get(i).x() - spot.x(), spots.get(i).y() - spot.y())));
  }
}
