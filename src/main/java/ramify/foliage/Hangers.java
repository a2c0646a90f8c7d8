package ramify.foliage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ramify.foliage.Blade.Anchor;
import ramify.math.PointSearch;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

/** The points of the stems that a blade can hang from. */
final class Hangers {
  /** A blade is attached if it starts within this many voxels of a stem's surface. */
  private static final double NEAR = 3.5;

  /** A point of a curve. */
  record Hanger(Curve curve, int point, Anchor anchor) {
    Vec3 place() {
      return curve.points().get(point);
    }

    Vec3 direction() {
      return Blade.tangent(curve.points(), point);
    }

    boolean isTip() {
      return point == curve.points().size() - 1;
    }
  }

  private final List<Hanger> all;
  private final PointSearch search;

  Hangers(CurveTree stems) {
    all =
        stems.curves().stream()
            .flatMap(
                curve ->
                    IntStream.range(curve.isRoot() ? 0 : 1, curve.points().size())
                        .mapToObj(point -> new Hanger(curve, point, Anchor.ALONG_STEM)))
            .toList();
    search = new PointSearch(all.stream().map(Hanger::place).toList());
  }

  Hanger nearest(Vec3 place) {
    return all.get(search.nearest(place));
  }

  /**
   * Where a blade that leaves the stems at one place, towards another, has its base. On a stalk,
   * that is the stalk's end.
   */
  Hanger behind(Vec3 start, Vec3 onward, double voxel) {
    Hanger near = nearest(start);
    Curve curve = near.curve();
    int last = curve.points().size() - 1;
    double reach = curve.diameterAt(near.point()) / 2 + NEAR * voxel;
    if (near.place().distance(start) > reach) {
      return new Hanger(curve, near.point(), Anchor.FREE);
    }
    boolean beyondTip =
        curve.points().get(last).distance(start) < 2 * reach
            && onward.minus(curve.points().get(last)).dot(Blade.tangent(curve.points(), last)) > 0;
    return beyondTip && !curve.isRoot() ? new Hanger(curve, last, Anchor.AT_TIP) : near;
  }

  /**
   * Hangs a leaf from the point nearest its base, and moves the base there if it is within so many
   * mm.
   */
  Leaf hang(Leaf leaf, int id, double snapMm) {
    Hanger hanger = nearest(leaf.midrib().get(0));
    List<Vec3> midrib = new ArrayList<>(leaf.midrib());
    midrib.set(
        0,
        midrib.get(0).distance(hanger.place())
                < snapMm + hanger.curve().diameterAt(hanger.point()) / 2
            ? hanger.place()
            : midrib.get(0));
    Leaf moved = leaf.along(midrib);
    return new Leaf(id, hanger.curve().id(), hanger.point(), midrib, moved.left(), moved.right());
  }
}
