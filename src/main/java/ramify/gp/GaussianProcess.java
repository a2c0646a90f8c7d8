package ramify.gp;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/**
 * Dense sampling and regression with a zero-mean process. Values have a row per input and a column
 * per independent output dimension.
 */
public final class GaussianProcess<X> {
  /** Relative diagonal load, since a branch point may appear twice and a root has no variance. */
  private static final double JITTER = 1e-12;

  private final Kernel<X> kernel;

  public GaussianProcess(Kernel<X> kernel) {
    this.kernel = kernel;
  }

  /** A posterior: the mean by input and dimension, and the covariance between inputs. */
  public record Prediction(SimpleMatrix mean, SimpleMatrix covariance) {}

  /** The matrix of covariances between two lists of inputs. */
  public SimpleMatrix covariance(List<X> rows, List<X> columns) {
    SimpleMatrix k = new SimpleMatrix(rows.size(), columns.size());
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < columns.size(); j++) {
        k.set(i, j, kernel.covariance(rows.get(i), columns.get(j)));
      }
    }
    return k;
  }

  /** One draw from the prior. */
  public SimpleMatrix sample(List<X> inputs, int dimensions, Random random) {
    SimpleMatrix white = new SimpleMatrix(inputs.size(), dimensions);
    for (int i = 0; i < white.getNumElements(); i++) {
      white.set(i, random.nextGaussian());
    }
    return factor(inputs, 0).mult(white);
  }

  /** Returns {@code p(f(queries) | values)}, where the values carry independent noise. */
  public Prediction predict(
      List<X> inputs, SimpleMatrix values, double noiseVariance, List<X> queries) {
    SimpleMatrix lower = factor(inputs, noiseVariance);
    SimpleMatrix cross = whiten(lower, covariance(inputs, queries));
    return new Prediction(
        cross.transpose().mult(whiten(lower, values)),
        covariance(queries, queries).minus(cross.transpose().mult(cross)));
  }

  /** Returns {@code log p(values)}. */
  public double logMarginalLikelihood(List<X> inputs, SimpleMatrix values, double noiseVariance) {
    SimpleMatrix lower = factor(inputs, noiseVariance);
    double logRoot = 0;
    for (int i = 0; i < inputs.size(); i++) {
      logRoot += Math.log(lower.get(i, i) * Math.sqrt(2 * Math.PI));
    }
    return -0.5 * Math.pow(whiten(lower, values).normF(), 2) - values.getNumCols() * logRoot;
  }

  private SimpleMatrix factor(List<X> inputs, double noiseVariance) {
    SimpleMatrix k = covariance(inputs, inputs);
    double load = noiseVariance + JITTER * (1 + k.elementMaxAbs());
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(inputs.size(), true);
    if (!cholesky.decompose(k.plus(load, SimpleMatrix.identity(inputs.size())).getDDRM())) {
      throw new IllegalArgumentException(
          "the kernel is not positive semi-definite on these inputs");
    }
    return SimpleMatrix.wrap(cholesky.getT(null));
  }

  private static SimpleMatrix whiten(SimpleMatrix lower, SimpleMatrix values) {
    SimpleMatrix white = values.copy();
    TriangularSolver_DDRM.solveL(
        lower.getDDRM().data, white.getDDRM().data, white.getNumRows(), white.getNumCols());
    return white;
  }
}
