package ramify.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ramify.math.Axes;
import ramify.math.Numbers;
import ramify.result.Traits.Measure;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * One leaf's measures, each with its standard deviation over the posterior's draws.
 *
 * @param rank from 1 for the lowest leaf of its plant
 */
public record LeafTraits(Leaf leaf, int rank, Map<Column, Measure> measures) {
  /** A blade's direction is the chord over this share of its midrib. */
  private static final double CHORD = 0.25;

  /** The parent's direction is the chord over this many mm to either side. */
  private static final double PARENT_MM = 8;

  /** What is measured, in the order of leaves.csv. */
  public enum Column {
    LENGTH_MM,
    WIDTH_MM,
    AREA_MM2,
    /** Of the blade's base above its plant's. */
    INSERTION_HEIGHT_MM,
    /** Between the parent and the blade's first quarter. */
    INSERTION_ANGLE_DEG,
    /**
     * Of the chord from its base to its middle: 0 to 360 from the world's x axis, anticlockwise
     * seen from above.
     */
    AZIMUTH_DEG
  }

  /** Measures every leaf, plant by plant and from the lowest up. */
  public static List<LeafTraits> of(Estimate estimate) {
    CurveTree tree = estimate.tree();
    List<CurveTree> draws = tree.leaves().isEmpty() ? List.of() : List.copyOf(estimate.draws());
    List<LeafTraits> table = new ArrayList<>();
    Map<Integer, Integer> counts = new HashMap<>();
    Comparator<Integer> order =
        Comparator.comparingInt((Integer i) -> plantOf(tree, tree.leaves().get(i)).id())
            .thenComparingDouble(i -> tree.leaves().get(i).midrib().get(0).dot(estimate.up()));
    for (int number : IntStream.range(0, tree.leaves().size()).boxed().sorted(order).toList()) {
      Leaf leaf = tree.leaves().get(number);
      Map<Column, Measure> measures = new EnumMap<>(Column.class);
      for (Column column : Column.values()) {
        double value = measure(column, tree, leaf, estimate.up());
        double[] errors =
            draws.stream()
                .mapToDouble(
                    draw -> measure(column, draw, draw.leaves().get(number), estimate.up()) - value)
                .map(error -> column == Column.AZIMUTH_DEG ? Math.IEEEremainder(error, 360) : error)
                .toArray();
        measures.put(column, new Measure(value, Numbers.deviation(errors)));
      }
      table.add(
          new LeafTraits(
              leaf,
              counts.merge(plantOf(tree, leaf).id(), 1, Integer::sum),
              Collections.unmodifiableMap(measures)));
    }
    return table;
  }

  private static Curve plantOf(CurveTree tree, Leaf leaf) {
    Curve curve = tree.curve(leaf.parent());
    while (!curve.isRoot()) {
      curve = tree.curve(curve.parent());
    }
    return curve;
  }

  private static double measure(Column column, CurveTree tree, Leaf leaf, Vec3 up) {
    Polyline midrib = new Polyline(leaf.midrib());
    return switch (column) {
      case LENGTH_MM -> midrib.length();
      case WIDTH_MM -> leaf.widthMm();
      case AREA_MM2 -> leaf.areaMm2();
      case INSERTION_HEIGHT_MM -> midrib.at(0).minus(plantOf(tree, leaf).points().get(0)).dot(up);
      case INSERTION_ANGLE_DEG -> {
        Polyline parent = tree.curve(leaf.parent()).line();
        double arc = parent.arcAt(leaf.parentPoint());
        yield Math.toDegrees(
            parent
                .direction(arc - PARENT_MM, arc + PARENT_MM)
                .angle(midrib.direction(0, CHORD * midrib.length())));
      }
      case AZIMUTH_DEG -> {
        Vec3 zero = Axes.levelX(up);
        Vec3 out = midrib.direction(0, midrib.length() / 2);
        yield (Math.toDegrees(Math.atan2(out.dot(up.cross(zero)), out.dot(zero))) + 360) % 360;
      }
    };
  }
}
