package ramify.tree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Points joined by straight segments, addressed by arc length. */
public final class Polyline {
  private final List<Vec3> points;
  private final double[] arc;

  public Polyline(List<Vec3> points) {
    this.points = List.copyOf(points);
    arc = new double[points.size()];
    for (int i = 1; i < arc.length; i++) {
      arc[i] = arc[i - 1] + points.get(i).distance(points.get(i - 1));
    }
  }

  public double length() {
    return arc[arc.length - 1];
  }

  /** The arc length at a point. */
  public double arcAt(int point) {
    return arc[point];
  }

  /** The last point at or before an arc length. */
  public int pointBefore(double along) {
    int found = Arrays.binarySearch(arc, along);
    return Math.max(0, found >= 0 ? found : -found - 2);
  }

  /** The position at an arc length, which is clamped to the ends. */
  public Vec3 at(double along) {
    int i = pointBefore(along);
    if (along <= 0 || i + 1 == arc.length || arc[i + 1] == arc[i]) {
      return points.get(i);
    }
    return points.get(i).towards(points.get(i + 1), (along - arc[i]) / (arc[i + 1] - arc[i]));
  }

  /** The direction of the chord between two arc lengths. */
  public Vec3 direction(double from, double to) {
    return at(to).minus(at(from)).unit();
  }

  /** Evenly spaced points, about {@code step} apart, with both ends. */
  public List<Vec3> resample(double step) {
    int segments = Math.max(1, (int) Math.round(length() / step));
    return IntStream.rangeClosed(0, segments).mapToObj(i -> at(length() * i / segments)).toList();
  }
}
