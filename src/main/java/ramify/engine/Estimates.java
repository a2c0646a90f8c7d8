package ramify.engine;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.inference.Marginals;
import ramify.inference.Snapshot;
import ramify.math.Numbers;
import ramify.result.Advice;
import ramify.result.Estimate;
import ramify.result.Skipped;
import ramify.result.Verdict;
import ramify.result.ViewEstimate;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** Turns the posterior's marginals into what users are given. */
final class Estimates {
  /** The file format's bound on the distance between points is 5 mm; this leaves room for sway. */
  private static final double LONGEST_SEGMENT_MM = 4.5;

  /** Enough for standard deviations good to a tenth. */
  private static final int DRAWS = 48;

  private Estimates() {}

  static Estimate of(
      Marginals marginals,
      Settings settings,
      double logEvidence,
      Adviser adviser,
      List<String> notes,
      Verdict audited,
      Function<Orbit, OptionalDouble> pot) {
    Snapshot snapshot = marginals.means();
    List<Snapshot.Posed> views = snapshot.views();
    List<Skipped> skipped = new ArrayList<>();
    snapshot.faults().forEach((frame, fault) -> skipped.add(new Skipped(frame, "", fault)));
    if (views.isEmpty()) {
      return Estimate.EMPTY.judged(audited).alsoSkipping(skipped);
    }
    List<Camera> cameras = views.stream().map(Snapshot.Posed::corrected).toList();
    Orbit fitted = Orbit.of(cameras);
    Orbit orbit =
        new Orbit(fitted.focus(), settings.vertical().orElse(fitted.up()), fitted.distance());
    Centring centring = Centring.of(views, fitted);
    CurveTree mean = marginals.meanTree();
    ScaleEstimate measured =
        ScaleEstimate.of(snapshot, mean, orbit, settings, () -> pot.apply(orbit));
    double scale = measured.factor();
    Verdict verdict = audited.and(measured.verdict());
    int pieces = (int) Math.ceil(scale * longestSegment(mean) / LONGEST_SEGMENT_MM);
    List<ViewEstimate> each =
        lazily(
            views.size(),
            i -> {
              Snapshot.Posed view = views.get(i);
              Camera camera = view.view().ofFile(centring.of(view.corrected()));
              return new ViewEstimate(
                  view.view().frame(),
                  view.view().time(),
                  camera.scaled(scale),
                  publish(centring.of(marginals.treeIn(view)), scale, pieces));
            });
    List<CurveTree> draws =
        rescaled(
            lazily(
                DRAWS,
                i ->
                    publish(
                        centring.of(marginals.draw(new Random(new SplittableRandom(i).nextLong()))),
                        scale,
                        pieces)),
            measured.sigma());
    CurveTree tree = publish(centring.of(mean), scale, pieces);
    Advice advice = adviser.advise(tree, cameras, orbit, notes, verdict, measured.sigma());
    return new Estimate(
            tree,
            each,
            logEvidence,
            advice,
            List.of(),
            draws,
            verdict,
            measured.known(),
            orbit.up())
        .alsoSkipping(skipped);
  }

  /** Draws that also hold the error of the scale. */
  static List<CurveTree> rescaled(List<CurveTree> draws, double sigma) {
    return sigma == 0
        ? draws
        : lazily(
            draws.size(),
            i -> draws.get(i).scaled(1 + sigma * new SplittableRandom(-1 - i).nextGaussian()));
  }

  private static double longestSegment(CurveTree tree) {
    double longest = Numbers.TINY;
    for (Curve curve : tree.curves()) {
      for (int i = 1; i < curve.points().size(); i++) {
        longest = Math.max(longest, curve.points().get(i).distance(curve.points().get(i - 1)));
      }
    }
    return longest;
  }

  /** Scales, and cuts every segment into equal pieces. */
  private static CurveTree publish(CurveTree tree, double scale, int pieces) {
    List<Curve> curves = new ArrayList<>();
    for (Curve curve : tree.curves()) {
      List<Vec3> points = new ArrayList<>();
      List<Mat3> covariances = new ArrayList<>();
      List<Double> diameters = new ArrayList<>();
      for (int k = 0; k <= pieces * (curve.points().size() - 1); k++) {
        int from = k / pieces;
        int to = Math.min(from + 1, curve.points().size() - 1);
        double share = k % pieces / (double) pieces;
        points.add(curve.points().get(from).towards(curve.points().get(to), share));
        diameters.add(curve.diameterAt(from) * (1 - share) + curve.diameterAt(to) * share);
        if (!curve.covariances().isEmpty()) {
          covariances.add(curve.covariances().get(share < 0.5 ? from : to));
        }
      }
      curves.add(
          new Curve(
              curve.id(),
              curve.parent(),
              curve.isRoot() ? Curve.NONE : curve.parentPoint() * pieces,
              points,
              covariances,
              diameters,
              curve.probability(),
              curve.kind()));
    }
    CurveTree cut =
        new CurveTree(
            curves,
            tree.leaves().stream()
                .map(leaf -> leaf.hangingFrom(leaf.parent(), leaf.parentPoint() * pieces))
                .toList());
    return Math.abs(scale - 1) < Numbers.TINY ? cut : cut.scaled(scale);
  }

  private static <T> List<T> lazily(int size, IntFunction<T> item) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return item.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
