package ramify.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import ramify.gp.CurveKernel;
import ramify.gp.GaussianProcess;
import ramify.gp.PlantPrior;
import ramify.math.Numbers;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.tree.Curve;
import ramify.tree.Polyline;

/**
 * The prior by maximum marginal likelihood on one exemplar, with Nelder-Mead from several starts.
 *
 * <p>Given their branch points, curves are independent, so the likelihood is a product of one small
 * Gaussian per curve. The mean tree gives the resting prior, and its changes from view to view give
 * the sway.
 */
public final class PriorTrainer {
  /**
   * Points are taken this far apart, in mm, or further on a long curve; nearer ones add only the
   * exemplar's own smoothing.
   */
  private static final double SPACING_MM = 5;

  private static final int MOST_POINTS = 40;
  private static final double RANGE = 7;
  private static final int MOST_ITERATIONS = 300;

  /** What an exemplar's points are trusted to, in mm²: its shape, and its motion. */
  private static final double SHAPE_NOISE = 2e-4;

  private static final double MOTION_NOISE = 1e-5;

  /** An exemplar sways if a view is further from the mean, in mm. */
  private static final double STILL = 1e-2;

  /** The search ends when the log likelihood changes by less. */
  private static final double TOLERANCE = 1e-3;

  /**
   * One curve: the arc lengths of some points, and their offsets from its base with a row per
   * point.
   */
  private record Part(List<Double> arcs, SimpleMatrix mean, List<SimpleMatrix> views) {}

  private final List<Part> parts = new ArrayList<>();
  private final double[] times;

  private PriorTrainer(Estimate exemplar) {
    List<ViewEstimate> views =
        exemplar.views().stream()
            .filter(view -> view.tree().points().size() == exemplar.tree().points().size())
            .sorted(Comparator.comparingDouble(ViewEstimate::time))
            .toList();
    times = views.stream().mapToDouble(ViewEstimate::time).toArray();
    for (Curve curve : exemplar.tree().curves()) {
      Polyline line = curve.line();
      List<Integer> points = new ArrayList<>();
      double last = 0;
      for (int i = 1; i < curve.points().size(); i++) {
        if (line.arcAt(i) - last >= Math.max(SPACING_MM, line.length() / MOST_POINTS)) {
          points.add(i);
          last = line.arcAt(i);
        }
      }
      if (!points.isEmpty()) {
        parts.add(
            new Part(
                points.stream().map(line::arcAt).toList(),
                offsets(curve, points),
                views.stream()
                    .map(view -> offsets(view.tree().curve(curve.id()), points))
                    .toList()));
      }
    }
  }

  /** Fits what the exemplar shows; a still one keeps the sway of {@code start}. */
  public static PlantPrior fit(Estimate exemplar, PlantPrior start) {
    PriorTrainer trainer = new PriorTrainer(exemplar);
    double[] rest = maximise(trainer::restLikelihood, start.slopeVariance(), start.bendVariance());
    double[] sway = {start.swaySlopeVariance(), start.swayBendVariance(), start.swaySeconds()};
    if (trainer.times.length > 2
        && trainer.parts.stream()
            .anyMatch(part -> part.views().get(0).minus(part.mean()).normF() > STILL)) {
      sway = maximise(trainer::swayLikelihood, sway);
    }
    return new PlantPrior(rest[0], rest[1], sway[0], sway[1], sway[2], start.offsetVariance());
  }

  private static SimpleMatrix offsets(Curve curve, List<Integer> points) {
    return new SimpleMatrix(
        points.stream()
            .map(i -> curve.points().get(i).minus(curve.points().get(0)))
            .map(v -> new double[] {v.x(), v.y(), v.z()})
            .toArray(double[][]::new));
  }

  private double restLikelihood(double[] values) {
    GaussianProcess<Double> process =
        new GaussianProcess<>(CurveKernel.spline(values[0], values[1])::covariance);
    return parts.stream()
        .mapToDouble(part -> process.logMarginalLikelihood(part.arcs(), part.mean(), SHAPE_NOISE))
        .sum();
  }

  /**
   * The unknown resting shape cancels in the changes between views, which are whitened in time and
   * then independent.
   */
  private double swayLikelihood(double[] values) {
    int steps = times.length - 1;
    CurveKernel time = CurveKernel.ornsteinUhlenbeck(values[2]);
    SimpleMatrix changes = new SimpleMatrix(steps, steps);
    for (int i = 0; i < steps; i++) {
      for (int j = 0; j < steps; j++) {
        changes.set(
            i,
            j,
            time.covariance(times[i + 1], times[j + 1])
                - time.covariance(times[i + 1], times[j])
                - time.covariance(times[i], times[j + 1])
                + time.covariance(times[i], times[j])
                + (i == j ? Numbers.TINY : 0));
      }
    }
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(steps, true);
    cholesky.decompose(changes.getDDRM());
    SimpleMatrix lower = SimpleMatrix.wrap(cholesky.getT(null));
    SimpleMatrix whiten = lower.invert();
    double logRoot = IntStream.range(0, steps).mapToDouble(i -> Math.log(lower.get(i, i))).sum();
    GaussianProcess<Double> process =
        new GaussianProcess<>(CurveKernel.spline(values[0], values[1])::covariance);
    double sum = 0;
    for (Part part : parts) {
      SimpleMatrix moves = new SimpleMatrix(3 * part.arcs().size(), steps);
      for (int k = 0; k < steps; k++) {
        moves.setColumn(k, 0, part.views().get(k + 1).minus(part.views().get(k)).getDDRM().data);
      }
      SimpleMatrix white = moves.mult(whiten.transpose());
      white.reshape(part.arcs().size(), 3 * steps);
      sum +=
          process.logMarginalLikelihood(part.arcs(), white, MOTION_NOISE)
              - 3 * part.arcs().size() * logRoot;
    }
    return sum;
  }

  /** Searches over the logarithms, within a range around the usual values. */
  private static double[] maximise(ToDoubleFunction<double[]> likelihood, double... usual) {
    UnaryOperator<double[]> values =
        logs ->
            IntStream.range(0, usual.length)
                .mapToDouble(i -> usual[i] * Math.exp(RANGE * Math.tanh(logs[i] / RANGE)))
                .toArray();
    return values.apply(
        DoubleStream.of(0, -2, 2)
            .mapToObj(
                offset ->
                    new SimplexOptimizer(new SimpleValueChecker(0, TOLERANCE, MOST_ITERATIONS))
                        .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(
                                logs -> likelihood.applyAsDouble(values.apply(logs))),
                            GoalType.MAXIMIZE,
                            new InitialGuess(
                                DoubleStream.generate(() -> offset).limit(usual.length).toArray()),
                            new NelderMeadSimplex(usual.length)))
            .max(Comparator.comparingDouble(PointValuePair::getValue))
            .orElseThrow()
            .getPoint());
  }
}
