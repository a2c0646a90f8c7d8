package ramify.result;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.math.Raster;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** The area that a plant covers, seen from far away. */
final class Shadow {
  /** Cells along the plant's longer side, and beyond it for the stems' thickness. */
  private static final int CELLS = 500;

  private static final int MARGIN = 50;

  /** The side view is the mean over so many directions. */
  private static final int SIDES = 6;

  /** The grid is turned by so many radians. */
  private static final double ASKEW = 0.4;

  private Shadow() {}

  static double fromAbove(CurveTree tree, Vec3 up) {
    return along(tree, up);
  }

  static double fromTheSide(CurveTree tree, Vec3 up) {
    return IntStream.range(0, SIDES)
        .mapToObj(i -> Mat3.rotation(up.times(Math.PI * i / SIDES)).times(up.perpendicular()))
        .mapToDouble(direction -> along(tree, direction))
        .average()
        .orElseThrow();
  }

  private static double along(CurveTree tree, Vec3 direction) {
    // The grid is askew, so that an upright stem does not keep to one column of it.
    Vec3 right = Mat3.rotation(direction.times(ASKEW)).times(direction.perpendicular());
    Vec3 down = direction.cross(right);
    List<Vec3> all = tree.allPoints();
    DoubleSummaryStatistics xs = all.stream().mapToDouble(right::dot).summaryStatistics();
    DoubleSummaryStatistics ys = all.stream().mapToDouble(down::dot).summaryStatistics();
    double thickest =
        tree.curves().stream()
            .flatMap(curve -> curve.diameters().stream())
            .max(Double::compare)
            .orElse(1.0);
    double cell =
        Math.max(
                thickest / MARGIN,
                Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()) / CELLS)
            + Numbers.TINY;
    CurveTree flat =
        tree.map(
            point ->
                new Vec3(
                    (right.dot(point) - xs.getMin()) / cell + MARGIN,
                    (down.dot(point) - ys.getMin()) / cell + MARGIN,
                    0));
    Raster raster = new Raster(CELLS + 2 * MARGIN, CELLS + 2 * MARGIN);
    BitSet covered = new BitSet();
    Raster.Run run = (first, last) -> covered.set(first, last + 1);
    for (Curve curve : flat.curves()) {
      for (int i = 1; i < curve.points().size(); i++) {
        Vec3 from = curve.points().get(i - 1);
        Vec3 to = curve.points().get(i);
        raster.stroke(from.x(), from.y(), to.x(), to.y(), curve.diameterAt(i) / 2 / cell, run);
      }
    }
    for (Leaf leaf : flat.leaves()) {
      double[] us = leaf.points().stream().mapToDouble(Vec3::x).toArray();
      double[] vs = leaf.points().stream().mapToDouble(Vec3::y).toArray();
      int count = leaf.midrib().size();
      for (int i = 1; i < count; i++) {
        for (int edge = count + i; edge < us.length; edge += count) {
          raster.fill(us, vs, new int[] {i - 1, i, edge, edge - 1}, run);
        }
      }
    }
    return covered.cardinality() * cell * cell;
  }
}
