package ramify.math;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import ramify.tree.Vec3;

/** Numbered points in cubes, for many searches within one radius. It can grow between searches. */
public final class PointGrid {
  private static final int BITS = 21;

  private final double radius;
  private final List<Vec3> points = new ArrayList<>();
  private final Map<Long, List<Integer>> cubes = new HashMap<>();

  public PointGrid(double radius) {
    this.radius = radius;
  }

  /** Adds a point, which gets the next number. */
  public void add(Vec3 point) {
    cubes.computeIfAbsent(key(point, 0, 0), key -> new ArrayList<>()).add(points.size());
    points.add(point);
  }

  /** Visits the points within the radius of a place. */
  public void near(Vec3 place, IntConsumer visitor) {
    for (int corner = 0; corner < 8; corner++) {
      for (int number : cubes.getOrDefault(key(place, radius, corner), List.of())) {
        Vec3 step = points.get(number).minus(place);
        if (step.dot(step) < radius * radius) {
          visitor.accept(number);
        }
      }
    }
  }

  /** A cube is a diameter wide, so a ball meets eight: one at each corner of its box. */
  private long key(Vec3 place, double back, int corner) {
    long key = 0;
    for (int axis = 0; axis < 3; axis++) {
      long index =
          (long) Math.floor((place.get(axis) - back) / (2 * radius)) + (corner >> axis & 1);
      key = key << BITS | (index & ((1 << BITS) - 1));
    }
    // An odd factor keeps keys distinct, and spreads their hash codes.
    return key * 0x9E3779B97F4A7C15L;
  }
}
