package ramify.evaluation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.camera.Pixel;
import ramify.engine.Tracing;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.result.Advice;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * A truth from tracings in several views, as the paper makes it: each traced point goes to the
 * depth at which it lies nearest the same curve in the other views.
 */
public final class Backprojection {
  private static final double SPACING_PX = 4;

  /**
   * The search covers this share of the distance before and behind the focus, in so many steps, and
   * then narrows in on the best.
   */
  private static final double RANGE = 0.5;

  private static final int STEPS = 500;
  private static final int NARROWINGS = 3;

  /** A tracing is sampled so finely, in pixels. */
  private static final double FINE_PX = 0.25;

  /** Each later round tries so many depths to either side. */
  private static final int LATER_STEPS = 8;

  private record Traced(Camera camera, List<Vec3> pixels, PointSearch search) {}

  private Backprojection() {}

  /**
   * Curves are matched between views by id. One that is traced in a single view is left out, with
   * those that it carries.
   */
  public static Estimate of(
      List<Tracing> tracings, IntFunction<Camera> cameras, IntToDoubleFunction times) {
    Orbit orbit =
        Orbit.of(tracings.stream().map(tracing -> cameras.apply(tracing.frame())).toList());
    List<ViewEstimate> views = new ArrayList<>();
    for (Tracing tracing : tracings) {
      Camera camera = cameras.apply(tracing.frame());
      Map<Integer, Curve> curves = new LinkedHashMap<>();
      for (int pass = 0; pass < tracing.lines().size(); pass++) {
        for (Tracing.Line line : tracing.lines()) {
          Curve parent = curves.get(line.parent());
          if (curves.containsKey(line.id()) || (parent == null && line.parent() != Curve.NONE)) {
            continue;
          }
          List<Traced> others =
              tracings.stream()
                  .filter(other -> other.frame() != tracing.frame())
                  .flatMap(
                      other ->
                          other.lines().stream()
                              .filter(same -> same.id() == line.id())
                              .map(same -> traced(cameras.apply(other.frame()), same)))
                  .toList();
          if (others.isEmpty()) {
            continue;
          }
          List<Vec3> points =
              new ArrayList<>(
                  line.resample(SPACING_PX).stream()
                      .map(
                          p ->
                              lift(
                                  camera,
                                  new Pixel(p.x(), p.y()),
                                  others,
                                  camera.depth(orbit.focus())))
                      .toList());
          int at =
              parent == null ? Curve.NONE : new PointSearch(parent.points()).nearest(points.get(0));
          if (parent != null) {
            points.set(0, parent.points().get(at));
          }
          curves.put(line.id(), new Curve(line.id(), line.parent(), at, points));
        }
      }
      views.add(
          new ViewEstimate(
              tracing.frame(),
              times.applyAsDouble(tracing.frame()),
              camera,
              new CurveTree(List.copyOf(curves.values()))));
    }
    CurveTree fullest =
        views.stream()
            .map(ViewEstimate::tree)
            .max(Comparator.comparingInt(tree -> tree.curves().size()))
            .orElseThrow();
    return new Estimate(fullest, views, 0, Advice.NONE, List.of(), List.of());
  }

  private static Traced traced(Camera camera, Tracing.Line line) {
    List<Vec3> pixels = line.resample(FINE_PX);
    return new Traced(camera, pixels, new PointSearch(pixels));
  }

  private static Vec3 lift(Camera camera, Pixel pixel, List<Traced> others, double focus) {
    Vec3 centre = camera.centre();
    Vec3 ray = camera.ray(pixel);
    double best = focus;
    double reach = RANGE * focus;
    for (int round = 0, steps = STEPS / 2;
        round < NARROWINGS;
        round++, reach /= steps, steps = LATER_STEPS) {
      double middle = best;
      double least = Double.MAX_VALUE;
      for (int k = -steps; k <= steps; k++) {
        double depth = middle + reach * k / steps;
        double cost = 0;
        for (int i = 0; i < others.size() && cost < least; i++) {
          Pixel seen = others.get(i).camera().project(centre.plus(depth, ray));
          cost += Numbers.square(others.get(i).search().distance(new Vec3(seen.x(), seen.y(), 0)));
        }
        best = cost < least ? depth : best;
        least = Math.min(least, cost);
      }
    }
    return centre.plus(best, ray);
  }
}
