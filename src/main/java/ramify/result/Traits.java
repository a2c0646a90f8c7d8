package ramify.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Geometry;
import ramify.tree.Trait;

/**
 * One curve's measures, each with its standard deviation.
 *
 * @param order 0 for a root, 1 for its children, and so on
 */
public record Traits(Curve curve, int order, Map<Trait, Measure> measures) {
  /**
   * The width of a line a few pixels wide is known to about this share, however often it is seen.
   */
  private static final double DIAMETER_ERROR = 0.1;

  /** Diameters are independent over about this many points. */
  private static final double DIAMETER_POINTS = 7;

  /** A value and its standard deviation. */
  public record Measure(double value, double sd) {}

  /** Measures every curve. Deviations of shape are those over the posterior's draws. */
  public static List<Traits> of(Estimate estimate) {
    Map<Integer, Map<Trait, Double>> values = Geometry.measure(estimate.tree());
    List<Map<Integer, Map<Trait, Double>>> draws =
        estimate.draws().stream().map(Geometry::measure).toList();
    List<CurveTree> poses = estimate.views().stream().map(ViewEstimate::tree).toList();
    List<Traits> table = new ArrayList<>();
    for (Curve curve : estimate.tree().curves()) {
      Map<Trait, Measure> measures = new EnumMap<>(Trait.class);
      values
          .getOrDefault(curve.id(), Map.of())
          .forEach(
              (trait, value) -> {
                double[] errors =
                    draws.stream()
                        .mapToDouble(
                            draw ->
                                draw.getOrDefault(curve.id(), Map.of()).getOrDefault(trait, value)
                                    - value)
                        .map(
                            error ->
                                trait == Trait.DIVERGENCE_DEG
                                    ? Math.IEEEremainder(error, 360)
                                    : error)
                        .toArray();
                measures.put(trait, new Measure(value, Numbers.deviation(errors)));
              });
      if (!curve.diameters().isEmpty()) {
        measures.put(Trait.DIAMETER_MM, diameter(curve));
      }
      if (!poses.isEmpty()) {
        measures.put(
            Trait.SWAY_MM,
            sway(curve, poses.stream().map(pose -> pose.curve(curve.id())).toList()));
      }
      table.add(
          new Traits(curve, estimate.tree().order(curve), Collections.unmodifiableMap(measures)));
    }
    return table;
  }

  private static Measure diameter(Curve curve) {
    double[] along = curve.diameters().stream().mapToDouble(d -> d).toArray();
    double mean = Arrays.stream(along).average().orElseThrow();
    return new Measure(
        mean,
        Numbers.length(
            DIAMETER_ERROR * mean,
            Numbers.deviation(along) / Math.sqrt(1 + along.length / DIAMETER_POINTS)));
  }

  /** What a view's variance has beyond the mean tree's is that of the motion. */
  private static Measure sway(Curve mean, List<Curve> poses) {
    int tip = mean.points().size() - 1;
    ToDoubleFunction<Curve> variance =
        curve -> curve.covariances().isEmpty() ? 0 : curve.covariances().get(tip).trace() / 3;
    double squared =
        poses.stream()
            .mapToDouble(
                pose -> Numbers.square(pose.points().get(tip).distance(mean.points().get(tip))))
            .average()
            .orElse(0);
    return new Measure(
        Math.sqrt(squared),
        Math.sqrt(
            Math.max(
                0,
                poses.stream().mapToDouble(variance).average().orElse(0)
                    - variance.applyAsDouble(mean))));
  }
}
