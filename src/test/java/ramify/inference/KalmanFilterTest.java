package ramify.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.simple.SimpleMatrix;

/** Holds the filter and smoother to the dense posterior over all steps at once. */
class KalmanFilterTest {
  private static final int STEPS = 5;
  private static final int LOCAL = 3;
  private static final int SIZE = 5;
  private static final int TOTAL = STEPS * LOCAL + SIZE - LOCAL;
  private static final double[] CORRELATION = {0.9, 0.5, 0};

  private record Both(
      KalmanFilter filter, SimpleMatrix mean, SimpleMatrix covariance, double logEvidence) {}

  private static int index(int step, int entry) {
    return entry < LOCAL ? step * LOCAL + entry : STEPS * LOCAL + entry - LOCAL;
  }

  private static Both solve(long seed, double... variance) {
    Random random = new Random(seed);
    SimpleMatrix prior = SimpleMatrix.identity(TOTAL);
    for (int i = 0; i < STEPS * LOCAL; i++) {
      for (int j = i % LOCAL; j < STEPS * LOCAL; j += LOCAL) {
        prior.set(
            i,
            j,
            variance[i % LOCAL]
                * Math.pow(CORRELATION[i % LOCAL], Math.abs(i - j) / (double) LOCAL));
      }
    }
    SimpleMatrix precision = prior.invert();
    SimpleMatrix information = new SimpleMatrix(TOTAL, 1);
    KalmanFilter filter = KalmanFilter.start(variance, new double[][] {{1, 0, 0}, {0, 1, 0}});
    for (int step = 0; step < STEPS; step++) {
      SimpleMatrix rows = SimpleMatrix.random_DDRM(3, SIZE + 1, -1, 1, random);
      double[][] factor = rows.transpose().mult(rows).rows(0, SIZE).toArray2();
      filter = (step == 0 ? filter : filter.predict(CORRELATION)).update(factor);
      for (int i = 0; i < SIZE; i++) {
        information.getDDRM().add(index(step, i), 0, factor[i][SIZE]);
        for (int j = 0; j < SIZE; j++) {
          precision.getDDRM().add(index(step, i), index(step, j), factor[i][j]);
        }
      }
    }
    SimpleMatrix mean = precision.solve(information);
    return new Both(
        filter,
        mean,
        precision.invert(),
        0.5 * (mean.dot(information) - Math.log(precision.determinant() * prior.determinant())));
  }

  @Property(tries = 20, seed = "1")
  void smoothedMomentsAreExact(@ForAll long seed) {
    Both both = solve(seed, 2, 0.5, 1);
    List<double[]> means = both.filter().means();
    KalmanFilter.Covariances covariances = both.filter().covariances();
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        double ofMean = 0;
        for (int step = 0; step < STEPS; step++) {
          assertEquals(both.mean().get(index(step, i)), means.get(step)[i], 1e-9);
          assertEquals(
              both.covariance().get(index(step, i), index(step, j)),
              covariances.each().get(step)[i][j],
              1e-9);
          for (int other = 0; other < STEPS; other++) {
            ofMean += both.covariance().get(index(step, i), index(other, j)) / (STEPS * STEPS);
          }
        }
        assertEquals(ofMean, covariances.ofMean()[i][j], 1e-9);
      }
    }
  }

  @Property(tries = 10, seed = "2")
  void evidenceComparesPriorsExactly(@ForAll long seed) {
    Both narrow = solve(seed, 2, 0.5, 1);
    Both wide = solve(seed, 9, 3, 0.1);
    assertEquals(
        wide.logEvidence() - narrow.logEvidence(),
        wide.filter().logEvidence() - narrow.filter().logEvidence(),
        1e-8);
  }
}
