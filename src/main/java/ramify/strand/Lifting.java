package ramify.strand;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.inference.Snapshot;
import ramify.math.Parallel;
import ramify.math.PointSearch;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * Gives a curve that was traced in one view its depth: the smooth run of depths that the other
 * views support best (Viterbi), from near the tree that carries it.
 */
public final class Lifting {
  /** Depths are tried in steps of so many pixels, this many to either side of the focus. */
  private static final double STEP_PX = 2;

  private static final int DEPTHS = 400;

  /**
   * From one point to the next the depth changes by at most so many steps, at this cost per squared
   * step.
   */
  private static final int STEEPEST = 8;

  private static final double SLOPE_COST = 0.01;

  /** What each pixel between the base and the tree costs. */
  private static final double GAP_COST = 0.3;

  /** A view's score for a point on a line, where one could hide, and on plain backdrop. */
  private static final double ON_LINE = 1;

  private static final double HIDDEN = -0.2;
  private static final double ON_BACKDROP = -0.6;

  private Lifting() {}

  /**
   * A root with no id, along pixels of a frame's full-size image. The frame must be one of the
   * posterior's.
   */
  public static Curve lift(
      Snapshot posterior, int frame, List<Pixel> traced, CurveTree near, Parallel parallel) {
    ScoringViews views = new ScoringViews(posterior, 0, parallel);
    List<Vec3> line =
        lift(
            views,
            posterior,
            frame,
            traced,
            near,
            place ->
                views.overViews(
                    place,
                    (evidence, at) ->
                        evidence.nearRidge(at.u(), at.v())
                            ? ON_LINE
                            : evidence.mayHide(at.u(), at.v()) ? HIDDEN : ON_BACKDROP));
    return new Curve(
        0,
        Curve.NONE,
        Curve.NONE,
        line,
        List.of(),
        Collections.nCopies(line.size(), StrandScorer.appraise(views, line).median(Bead::diameter)),
        1);
  }

  /** Likewise for a line that the images do not show. {@code support} scores a place, up to 1. */
  public static List<Vec3> lift(
      Snapshot posterior,
      int frame,
      List<Pixel> traced,
      CurveTree near,
      ToDoubleFunction<Vec3> support,
      Parallel parallel) {
    return lift(new ScoringViews(posterior, 0, parallel), posterior, frame, traced, near, support);
  }

  private static List<Vec3> lift(
      ScoringViews views,
      Snapshot posterior,
      int frame,
      List<Pixel> traced,
      CurveTree near,
      ToDoubleFunction<Vec3> support) {
    Snapshot.Posed view =
        posterior.views().stream()
            .filter(each -> each.view().frame() == frame)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "was traced in frame " + frame + ", which is not in use"));
    Camera camera = view.corrected();
    double focus = camera.depth(views.orbit().focus());
    List<Vec3> rays =
        new Polyline(traced.stream().map(camera::ray).toList()).resample(views.stepMm() / focus);
    BiFunction<Integer, Integer, Vec3> place =
        (point, depth) ->
            camera
                .centre()
                .plus(focus + (depth - DEPTHS) * STEP_PX * views.mmPerPixel(), rays.get(point));
    PointSearch tree = new PointSearch(near.points());
    int[][] before = new int[rays.size()][2 * DEPTHS + 1];
    double[] best = new double[2 * DEPTHS + 1];
    Arrays.setAll(
        best,
        depth ->
            near.curves().isEmpty()
                ? 0
                : -GAP_COST * tree.distance(place.apply(0, depth)) / views.mmPerPixel());
    for (int point = 0; point < rays.size(); point++) {
      double[] last = best.clone();
      for (int depth = 0; depth < best.length; depth++) {
        best[depth] = Double.NEGATIVE_INFINITY;
        for (int from = Math.max(0, depth - STEEPEST);
            from <= Math.min(best.length - 1, depth + STEEPEST);
            from++) {
          double score = last[from] - SLOPE_COST * views.size() * (from - depth) * (from - depth);
          before[point][depth] = score > best[depth] ? from : before[point][depth];
          best[depth] = Math.max(best[depth], score);
        }
        best[depth] += views.size() * support.applyAsDouble(place.apply(point, depth));
      }
    }
    Deque<Vec3> points = new ArrayDeque<>();
    int depth =
        IntStream.range(0, best.length)
            .boxed()
            .max(Comparator.comparingDouble(each -> best[each]))
            .orElseThrow();
    for (int point = rays.size() - 1; point >= 0; depth = before[point--][depth]) {
      Vec3 seen = place.apply(point, depth);
      points.push(seen.minus(views.field().displacement(views.field().nodeNear(seen), view)));
    }
    return new Polyline(List.copyOf(points)).resample(views.stepMm());
  }
}
