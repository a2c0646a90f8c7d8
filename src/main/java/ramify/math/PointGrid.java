package ramify.math;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import ramify.tree.Vec3;

/** Numbered points in cubes, for many searches within one radius. It can grow between searches. */
public final class PointGrid {
  private static final int BITS = 21;

  /** Two to the 64th over the golden ratio, which is odd. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final double radius;
  private final Map<Long, Cube> cubes = new HashMap<>();
  private int size;

  /** Its points' coordinates lie side by side in memory, and each one's number after them. */
  private static final class Cube {
    private static final int VALUES = 4;

    private double[] values = new double[VALUES];
    private int used;

    void add(Vec3 point, int number) {
      values = used < values.length ? values : Arrays.copyOf(values, 2 * used);
      values[used++] = point.x();
      values[used++] = point.y();
      values[used++] = point.z();
      values[used++] = number;
    }

    void near(Vec3 place, double radius, IntConsumer visitor) {
      for (int i = 0; i < used; i += VALUES) {
        double squared =
            Numbers.square(values[i] - place.x())
                + Numbers.square(values[i + 1] - place.y())
                + Numbers.square(values[i + 2] - place.z());
        if (squared < radius * radius) {
          visitor.accept((int) values[i + 3]);
        }
      }
    }
  }

  public PointGrid(double radius) {
    this.radius = radius;
  }

  /** Adds a point, which gets the next number. */
  public void add(Vec3 point) {
    cubes.computeIfAbsent(key(point, 0, 0), key -> new Cube()).add(point, size++);
  }

  /** Visits the points within the radius of a place. */
  public void near(Vec3 place, IntConsumer visitor) {
    for (int corner = 0; corner < 8; corner++) {
      Cube cube = cubes.get(key(place, radius, corner));
      if (cube != null) {
        cube.near(place, radius, visitor);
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
    return key * GOLDEN;
  }
}
