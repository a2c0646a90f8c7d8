package ramify.result;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import ramify.math.ConvexHull;
import ramify.math.Numbers;
import ramify.result.Traits.Measure;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** The measures of all that stands in the pot, each with its standard deviation. */
public record PlantTraits(Map<Column, Measure> measures) {
  /** The width is the greatest in this many directions. */
  private static final int DIRECTIONS = 36;

  /** The hull's deviation is taken on so many points. */
  private static final int HULL_POINTS = 300;

  /** Measures that are costly are taken on so many draws. */
  private static final int FEW_DRAWS = 12;

  /** What is measured, in the order of plant.csv. */
  public enum Column {
    /** From the lowest point of a curve to the highest of any part. */
    HEIGHT_MM,
    /** The greatest level extent. */
    WIDTH_MM,
    /** Of the convex hull. */
    HULL_VOLUME_MM3,
    /** Of all curves. */
    STEM_LENGTH_MM,
    /** The stems and roots that have a parent. */
    BRANCHES,
    LEAVES,
    /** Of one side. */
    LEAF_AREA_MM2,
    /** What the plant covers, seen from far above. */
    TOP_AREA_MM2,
    /** Likewise from the side, as the mean over all sides. */
    SIDE_AREA_MM2
  }

  /**
   * Deviations of size are those over the posterior's draws; those of counts follow from how sure
   * each part is.
   */
  public static PlantTraits of(Estimate estimate) {
    CurveTree tree = estimate.tree();
    Vec3 up = estimate.up();
    List<CurveTree> draws = List.copyOf(estimate.draws());
    Function<ToDoubleFunction<CurveTree>, Measure> drawn =
        measure ->
            new Measure(
                measure.applyAsDouble(tree),
                Numbers.deviation(draws.stream().mapToDouble(measure).toArray()));
    List<Curve> branches =
        tree.curves().stream()
            .filter(
                curve ->
                    !curve.isRoot() && (curve.kind() == Kind.STEM || curve.kind() == Kind.ROOT))
            .toList();
    Measure area = drawn.apply(each -> each.leaves().stream().mapToDouble(Leaf::areaMm2).sum());
    Map<Column, Measure> measures = new EnumMap<>(Column.class);
    measures.put(Column.HEIGHT_MM, drawn.apply(each -> each.heightMm(up)));
    measures.put(Column.WIDTH_MM, drawn.apply(each -> width(each.allPoints(), up)));
    measures.put(
        Column.HULL_VOLUME_MM3,
        new Measure(
            ConvexHull.volume(tree.allPoints()),
            Numbers.deviation(
                draws.stream()
                    .limit(FEW_DRAWS)
                    .mapToDouble(
                        draw -> ConvexHull.volume(Numbers.spread(draw.allPoints(), HULL_POINTS)))
                    .toArray())));
    measures.put(Column.STEM_LENGTH_MM, drawn.apply(CurveTree::lengthMm));
    measures.put(
        Column.BRANCHES,
        new Measure(
            branches.size(),
            Math.sqrt(
                branches.stream()
                    .mapToDouble(curve -> curve.probability() * (1 - curve.probability()))
                    .sum())));
    measures.put(Column.LEAVES, new Measure(tree.leaves().size(), doubt(tree, leaf -> 1)));
    measures.put(
        Column.LEAF_AREA_MM2,
        new Measure(area.value(), Numbers.length(area.sd(), doubt(tree, Leaf::areaMm2))));
    measures.put(Column.TOP_AREA_MM2, onFew(tree, draws, each -> Shadow.fromAbove(each, up)));
    measures.put(Column.SIDE_AREA_MM2, onFew(tree, draws, each -> Shadow.fromTheSide(each, up)));
    return new PlantTraits(Collections.unmodifiableMap(measures));
  }

  /** The deviation of a sum over the leaves, if each is there with its probability. */
  private static double doubt(CurveTree tree, ToDoubleFunction<Leaf> term) {
    return Math.sqrt(
        tree.leaves().stream()
            .mapToDouble(
                leaf ->
                    leaf.probability()
                        * (1 - leaf.probability())
                        * Numbers.square(term.applyAsDouble(leaf)))
            .sum());
  }

  private static Measure onFew(
      CurveTree tree, List<CurveTree> draws, ToDoubleFunction<CurveTree> measure) {
    return new Measure(
        measure.applyAsDouble(tree),
        Numbers.deviation(draws.stream().limit(FEW_DRAWS).mapToDouble(measure).toArray()));
  }

  private static double width(List<Vec3> points, Vec3 up) {
    double widest = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
      Vec3 direction = Mat3.rotation(up.times(Math.PI * i / DIRECTIONS)).times(up.perpendicular());
      double low = Double.MAX_VALUE;
      double high = -Double.MAX_VALUE;
      for (Vec3 point : points) {
        low = Math.min(low, point.dot(direction));
        high = Math.max(high, point.dot(direction));
      }
      widest = Math.max(widest, high - low);
    }
    return widest;
  }
}
