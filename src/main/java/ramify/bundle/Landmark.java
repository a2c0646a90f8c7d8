package ramify.bundle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import ramify.bundle.Track.Sighting;
import ramify.features.CornerFeatures.Spot;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** A point in space that several views show as a corner, with the spot in each. */
public record Landmark(Map<Integer, Spot> spots) {
  /** One across the image, and one down. */
  static final int SIGHTINGS_PER_VIEW = 2;

  /** Before a second view has seen it, its depth is this near a guess, in feature units. */
  private static final double DEPTH_SIGMA = 400;

  /** The widths of Cauchy's loss in the steps of its triangulation, in deviations. */
  private static final double[] TOLERANCES = {1000, 100, 20, 4};

  /** Where the placed views put it, with the covariance. */
  record Place(Vec3 mean, Mat3 covariance) {}

  /** Its spot in a view that shows it. */
  public Spot in(int view) {
    return Objects.requireNonNull(spots.get(view));
  }

  /** In the views that are placed. */
  List<Sighting> sightings(CameraLayout layout) {
    List<Sighting> sightings = new ArrayList<>();
    spots.forEach(
        (view, spot) -> {
          if (layout.has(view)) {
            sightings.add(new Sighting(view, 1, 0, spot.x(), spot.sigma()));
            sightings.add(new Sighting(view, 0, 1, spot.y(), spot.sigma()));
          }
        });
    return sightings;
  }

  /** From the sightings in one view or more, and a guess of its depth in the first. */
  static Place triangulate(
      List<Sighting> sightings, IntFunction<PoseProjector> sights, double depth) {
    Vec3 start =
        sights
            .apply(sightings.get(0).view())
            .point(sightings.get(0).line(), sightings.get(1).line(), depth);
    Place place = new Place(start, Mat3.ZERO);
    for (double tolerance : TOLERANCES) {
      Mat3 precision = Mat3.IDENTITY.times(1 / Numbers.square(DEPTH_SIGMA));
      Vec3 pull = precision.times(start.minus(place.mean()));
      for (Sighting sighting : sightings) {
        PoseProjector at = sights.apply(sighting.view()).project(place.mean());
        Vec3 gradient = at.gradient(sighting.nx(), sighting.ny());
        double weight = sighting.weight(sighting.residual(at), tolerance);
        precision = precision.plus(Mat3.outer(gradient.times(weight), gradient));
        pull = pull.plus(weight * sighting.residual(at), gradient);
      }
      Mat3 covariance = precision.inverse();
      place = new Place(place.mean().plus(covariance.times(pull)), covariance);
    }
    return place;
  }

  /** The sightings in the views that miss a place by no more than so many deviations. */
  static List<Sighting> fitting(
      List<Sighting> all, Vec3 place, IntFunction<PoseProjector> sights, double gate) {
    Set<Integer> missing = new HashSet<>();
    for (Sighting sighting : all) {
      if (Math.abs(sighting.residual(sights.apply(sighting.view()).project(place)))
          > gate * sighting.sigma()) {
        missing.add(sighting.view());
      }
    }
    return all.stream().filter(sighting -> !missing.contains(sighting.view())).toList();
  }
}
