package ramify.math;

import com.github.quickhull3d.QuickHull3D;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import ramify.tree.Vec3;

/** Convex hulls in space, by Lloyd's QuickHull3D. */
public final class ConvexHull {
  private ConvexHull() {}

  /** The volume of some points' hull; 0 if they are too few or lie in a plane. */
  public static double volume(List<Vec3> points) {
    QuickHull3D hull = new QuickHull3D();
    try {
      hull.build(
          points.stream()
              .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z()))
              .toArray());
    } catch (IllegalArgumentException e) {
      return 0;
    }
    List<Vec3> corners =
        Stream.of(hull.getVertices())
            .map(corner -> new Vec3(corner.x, corner.y, corner.z).minus(points.get(0)))
            .toList();
    double sixfold = 0;
    for (int[] face : hull.getFaces()) {
      for (int k = 2; k < face.length; k++) {
        sixfold += corners.get(face[0]).dot(corners.get(face[k - 1]).cross(corners.get(face[k])));
      }
    }
    return sixfold / 6;
  }
}
