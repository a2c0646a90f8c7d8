package ramify.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.camera.Orbit;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

/**
 * The posterior after some frames. Immutable; the views and draws are computed when they are read.
 *
 * @param tree averaged over the capture
 * @param views the frames used, in order of number
 * @param logEvidence the log Bayes factor of the tree against an empty scene
 * @param draws samples of {@code tree} from the posterior, point for point; empty if it is known
 *     exactly
 * @param scaleKnown false if lengths have no unit, and are right only up to a common factor
 * @param up against gravity: as the capture says, or else the axis of the cameras' turn, or z if
 *     there are none
 */
public record Estimate(
    CurveTree tree,
    List<ViewEstimate> views,
    double logEvidence,
    Advice advice,
    List<Skipped> skipped,
    List<CurveTree> draws,
    Verdict verdict,
    boolean scaleKnown,
    Vec3 up) {

  /** So many views show the axis of the turn. */
  private static final int AXIS_VIEWS = 6;

  public static final Estimate EMPTY =
      new Estimate(CurveTree.EMPTY, List.of(), 0, Advice.NONE, List.of(), List.of());

  /** An estimate that has not been judged. */
  public Estimate(
      CurveTree tree,
      List<ViewEstimate> views,
      double logEvidence,
      Advice advice,
      List<Skipped> skipped,
      List<CurveTree> draws) {
    this(tree, views, logEvidence, advice, skipped, draws, Verdict.UNJUDGED, true, axisOf(views));
  }

  /** This estimate, with its lengths said to be in mm or not. */
  public Estimate toScale(boolean known) {
    return new Estimate(tree, views, logEvidence, advice, skipped, draws, verdict, known, up);
  }

  /** This estimate with another verdict. */
  public Estimate judged(Verdict other) {
    return new Estimate(tree, views, logEvidence, advice, skipped, draws, other, scaleKnown, up);
  }

  /** A truth: the views, which must agree point for point, and their mean. */
  public static Estimate exact(List<ViewEstimate> views) {
    List<CurveTree> poses = views.stream().map(ViewEstimate::tree).toList();
    List<Curve> curves =
        poses.get(0).curves().stream()
            .map(
                curve ->
                    curve.movedTo(mean(poses, pose -> pose.curve(curve.id()).points()), List.of()))
            .toList();
    List<Leaf> leaves = new ArrayList<>();
    for (Leaf leaf : poses.get(0).leaves()) {
      int i = leaves.size();
      leaves.add(
          new Leaf(
              leaf.id(),
              leaf.parent(),
              leaf.parentPoint(),
              mean(poses, pose -> pose.leaves().get(i).midrib()),
              mean(poses, pose -> pose.leaves().get(i).left()),
              mean(poses, pose -> pose.leaves().get(i).right())));
    }
    return new Estimate(
        new CurveTree(curves, leaves),
        views,
        0,
        Advice.NONE,
        List.of(),
        List.of(),
        Verdict.GOOD,
        true,
        axisOf(views));
  }

  private static List<Vec3> mean(List<CurveTree> poses, Function<CurveTree, List<Vec3>> line) {
    List<List<Vec3>> lines = poses.stream().map(line).toList();
    return IntStream.range(0, lines.get(0).size())
        .mapToObj(
            i ->
                lines.stream()
                    .map(each -> each.get(i))
                    .reduce(Vec3.ZERO, Vec3::plus)
                    .times(1.0 / lines.size()))
        .toList();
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
        draws,
        verdict,
        scaleKnown,
        up);
  }

  /** The axis that the cameras of some views turn about, or z if there are none. */
  public static Vec3 axisOf(List<ViewEstimate> views) {
    return views.isEmpty()
        ? Vec3.Z
        : Orbit.of(Numbers.spread(views, AXIS_VIEWS).stream().map(ViewEstimate::camera).toList())
            .up();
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
            advice.notes(),
            advice.scaleSigma());
    return new Estimate(
        tree.scaled(factor),
        moved,
        logEvidence,
        wider,
        skipped,
        draws.stream().map(draw -> draw.scaled(factor)).toList(),
        verdict,
        scaleKnown,
        up);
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
        draws,
        verdict,
        scaleKnown,
        up);
  }
}
