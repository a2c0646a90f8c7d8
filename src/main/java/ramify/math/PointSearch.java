package ramify.math;

import java.util.Arrays;
import java.util.List;
import org.ddogleg.nn.FactoryNearestNeighbor;
import org.ddogleg.nn.NearestNeighbor;
import org.ddogleg.nn.NnData;
import org.ddogleg.nn.alg.KdTreeDistance;
import org.ddogleg.struct.DogArray;
import ramify.tree.Vec3;

/** Nearest neighbours among fixed points, by DDogleg's k-d tree. Threads take turns. */
public final class PointSearch {
  private final NearestNeighbor.Search<Vec3> search;
  private final NnData<Vec3> one = new NnData<>();
  private final DogArray<NnData<Vec3>> many = new DogArray<>(NnData::new);

  public PointSearch(List<Vec3> points) {
    NearestNeighbor<Vec3> index = FactoryNearestNeighbor.kdtree(new SquaredDistance());
    index.setPoints(points, true);
    search = index.createSearch();
  }

  /** The number of the nearest point, or -1 if there is none. */
  public synchronized int nearest(Vec3 query) {
    return search.findNearest(query, -1, one) ? one.index : -1;
  }

  /** The distance to the nearest point; infinite if there is none. */
  public synchronized double distance(Vec3 query) {
    return nearest(query) < 0 ? Double.POSITIVE_INFINITY : Math.sqrt(one.distance);
  }

  /**
   * The numbers of the nearest {@code most} points within a radius, in ascending order of number.
   */
  public synchronized int[] within(Vec3 query, double radius, int most) {
    many.reset();
    search.findNearest(query, radius * radius, most, many);
    int[] found = new int[many.size];
    Arrays.setAll(found, i -> many.get(i).index);
    Arrays.sort(found);
    return found;
  }

  private static final class SquaredDistance implements KdTreeDistance<Vec3> {
    @Override
    public double distance(Vec3 a, Vec3 b) {
      return Numbers.square(a.x() - b.x())
          + Numbers.square(a.y() - b.y())
          + Numbers.square(a.z() - b.z());
    }

    @Override
    public double valueAt(Vec3 point, int axis) {
      return point.get(axis);
    }

    @Override
    public int length() {
      return 3;
    }
  }
}
