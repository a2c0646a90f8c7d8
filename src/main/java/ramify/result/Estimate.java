package ramify.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import ramify.camera.Orbit;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * The posterior after some frames. Immutable; the views and draws are computed when they are read.
 *
 * @param tree averaged over the capture
 * @param views the frames used, in order of number
 * @param logEvidence the log Bayes factor of the tree against an empty scene
 * @param draws samples of {@code tree} from the posterior, point for point; empty if it is known
 *     exactly
 */
public record Estimate(
    CurveTree tree,
    List<ViewEstimate> views,
    double logEvidence,
    Advice advice,
    List<Skipped> skipped,
    List<CurveTree> draws) {
  public static final Estimate EMPTY =
      new Estimate(CurveTree.EMPTY, List.of(), 0, Advice.NONE, List.of(), List.of());

  /** A truth: the views, which must agree point for point, and their mean. */
  public static Estimate exact(List<ViewEstimate> views) {
    List<Curve> mean = new ArrayList<>();
    for (Curve curve : views.get(0).tree().curves()) {
      List<Vec3> points = new ArrayList<>(Collections.nCopies(curve.points().size(), Vec3.ZERO));
      for (ViewEstimate view : views) {
        List<Vec3> seen = view.tree().curve(curve.id()).points();
        for (int i = 0; i < points.size(); i++) {
          points.set(i, points.get(i).plus(1.0 / views.size(), seen.get(i)));
        }
      }
      mean.add(curve.movedTo(points, List.of()));
    }
    return new Estimate(new CurveTree(mean), views, 0, Advice.NONE, List.of(), List.of());
  }

  /** A tree with no views. */
  public static Estimate still(CurveTree tree) {
    return new Estimate(tree, List.of(), 0, Advice.NONE, List.of(), List.of());
  }

  /** This estimate with the image of each skipped frame named. */
  public Estimate naming(IntFunction<String> image) {
    return new Estimate(
        tree,
        views,
        logEvidence,
        advice,
        skipped.stream()
            .map(s -> new Skipped(s.frame(), image.apply(s.frame()), s.reason()))
            .toList(),
        draws);
  }

  /** The way that the plant grows: the axis of the cameras' turn, or z if there are none. */
  public Vec3 up() {
    return views.isEmpty()
        ? Vec3.Z
        : Orbit.of(Numbers.spread(views, 6).stream().map(ViewEstimate::camera).toList()).up();
  }

  /** This estimate in a world that is larger by a factor. */
  public Estimate scaled(double factor) {
    List<ViewEstimate> moved =
        views.stream()
            .map(
                v ->
                    new ViewEstimate(
                        v.frame(), v.time(), v.camera().scaled(factor), v.tree().scaled(factor)))
            .toList();
    Advice wider =
        new Advice(
            factor * advice.sigmaMm(),
            advice.converged(),
            advice.nextAngleDegrees(),
            advice.history().stream().map(sigma -> factor * sigma).toList(),
            advice.notes());
    return new Estimate(
        tree.scaled(factor),
        moved,
        logEvidence,
        wider,
        skipped,
        draws.stream().map(draw -> draw.scaled(factor)).toList());
  }

  public int framesUsed() {
    return views.size();
  }

  /** This estimate with more frames listed as skipped. */
  public Estimate alsoSkipping(List<Skipped> more) {
    return new Estimate(
        tree,
        views,
        logEvidence,
        advice,
        Stream.concat(skipped.stream(), more.stream())
            .sorted(Comparator.comparingInt(Skipped::frame))
            .toList(),
        draws);
  }
}
