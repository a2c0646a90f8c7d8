package ramify.growth;

import java.util.List;
import ramify.math.Axes;
import ramify.result.Estimate;
import ramify.tree.Curve;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** The frame with z up and the origin at a plant's foot, or at the mean foot of several. */
public record PlantFrame(Vec3 origin, Mat3 axes) {
  /** Of a result. */
  public static PlantFrame of(Estimate estimate) {
    Vec3 up = estimate.up();
    Vec3 x = Axes.levelX(up);
    List<Vec3> feet =
        Individuals.of(estimate.tree()).roots().stream()
            .map(estimate.tree()::curve)
            .map(Curve::points)
            .map(points -> points.get(0))
            .toList();
    return new PlantFrame(
        feet.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / Math.max(1, feet.size())),
        new Mat3(x, up.cross(x), up));
  }

  Vec3 fromWorld(Vec3 place) {
    return axes.times(place.minus(origin));
  }

  /** A place of this frame in the result's own. */
  public Vec3 toWorld(Vec3 place) {
    return axes.transposeTimes(place).plus(origin);
  }
}
