package ramify.foliage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/** The shortest ways from the stems through the hull (Dijkstra), and the tips that they end in. */
final class Ways {
  /** The hull swells a stem by about this many voxels. */
  private static final double SWELL = 1.6;

  /**
   * A step at the hull's surface costs this much more than one deep inside, so that ways keep to
   * the middle.
   */
  private static final double SURFACE_COST = 1.5;

  /**
   * A tip stands out from the foliage around it by this many voxels, and by this share of its way.
   */
  private static final double LEAST_PROMINENCE = 2.5;

  private static final double PROMINENCE_SHARE = 0.14;

  private record Reached(int voxel, double cost) {}

  private final Hull hull;
  private final int[][] neighbours;
  private final double[] cost;
  private final double[] length;
  private final int[] before;
  private final List<Integer> order = new ArrayList<>();

  /** Ways start inside the stems, and from the voxels that {@code explained} holds. */
  Ways(Hull hull, CurveTree stems, IntPredicate explained) {
    this.hull = hull;
    neighbours = IntStream.range(0, hull.size()).mapToObj(hull::neighbours).toArray(int[][]::new);
    cost = new double[hull.size()];
    length = new double[hull.size()];
    before = new int[hull.size()];
    Arrays.fill(cost, Double.MAX_VALUE);
    Arrays.fill(before, -1);
    IntStream.range(0, hull.size()).filter(explained).forEach(voxel -> cost[voxel] = 0);
    for (Curve curve : stems.curves()) {
      for (int i = 0; i < curve.points().size(); i++) {
        fill(curve.points().get(i), curve.diameterAt(i) / 2 + SWELL * hull.side());
      }
    }
    PriorityQueue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::cost));
    IntStream.range(0, hull.size())
        .filter(voxel -> cost[voxel] == 0)
        .forEach(voxel -> open.add(new Reached(voxel, 0)));
    while (!open.isEmpty()) {
      Reached reached = open.remove();
      if (reached.cost() == cost[reached.voxel()]) {
        spread(reached.voxel(), open);
      }
    }
  }

  private void fill(Vec3 centre, double radius) {
    int reach = (int) Math.min(12, radius / hull.side() + 0.5);
    for (int x = -reach; x <= reach; x++) {
      for (int y = -reach; y <= reach; y++) {
        for (int z = -reach; z <= reach; z++) {
          int voxel = hull.at(centre.plus(hull.side(), new Vec3(x, y, z)));
          if (voxel >= 0 && hull.place(voxel).distance(centre) < radius) {
            cost[voxel] = 0;
          }
        }
      }
    }
  }

  private void spread(int voxel, PriorityQueue<Reached> open) {
    order.add(voxel);
    Vec3 place = hull.place(voxel);
    for (int next : neighbours[voxel]) {
      if (cost[next] > cost[voxel] + hull.side()) {
        double step = place.distance(hull.place(next));
        double total =
            cost[voxel] + step * (1 + SURFACE_COST * (1 - neighbours[next].length / 26.0));
        if (total < cost[next]) {
          cost[next] = total;
          length[next] = length[voxel] + step;
          before[next] = voxel;
          open.add(new Reached(next, total));
        }
      }
    }
  }

  /** The voxels that a way reaches, the nearest first. */
  List<Integer> reached() {
    return order;
  }

  /** Of the way to a voxel, in mm. */
  double length(int voxel) {
    return length[voxel];
  }

  int[] neighbours(int voxel) {
    return neighbours[voxel];
  }

  /** From its start to a voxel. */
  List<Integer> wayTo(int voxel) {
    List<Integer> way =
        new ArrayList<>(
            IntStream.iterate(voxel, each -> each >= 0, each -> before[each]).boxed().toList());
    Collections.reverse(way);
    return way;
  }

  /**
   * A far end of the foliage.
   *
   * @param own the length over which it is apart from every farther tip
   */
  record Tip(int voxel, double own) {}

  /** The persistent maxima of the ways' length, the most prominent first. */
  List<Tip> tips() {
    int[] peak = new int[hull.size()];
    Arrays.fill(peak, -1);
    List<Tip> tips = new ArrayList<>();
    List<Integer> falling =
        order.stream()
            .filter(voxel -> length[voxel] > 0)
            .sorted(Comparator.comparingDouble(voxel -> -length[voxel]))
            .toList();
    for (int voxel : falling) {
      peak[voxel] = voxel;
      for (int next : neighbours[voxel]) {
        int one = summit(peak, voxel);
        int other = peak[next] < 0 ? one : summit(peak, next);
        if (one != other) {
          int lower = one == voxel || length[one] < length[other] ? one : other;
          peak[lower] = one + other - lower;
          note(tips, lower, length[lower] - length[voxel]);
        }
      }
    }
    falling.stream()
        .filter(voxel -> peak[voxel] == voxel)
        .forEach(voxel -> note(tips, voxel, length[voxel]));
    tips.sort(Comparator.comparingDouble(tip -> -tip.own()));
    return tips;
  }

  private void note(List<Tip> tips, int voxel, double own) {
    if (own > Math.max(LEAST_PROMINENCE * hull.side(), PROMINENCE_SHARE * length[voxel])) {
      tips.add(new Tip(voxel, own));
    }
  }

  private static int summit(int[] peak, int voxel) {
    int at = voxel;
    while (peak[at] != at) {
      peak[at] = peak[peak[at]];
      at = peak[at];
    }
    return at;
  }
}
