package ramify.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteTest {
  @ParameterizedTest
  @CsvSource({"0,1", "0.5,0.2", "-2,4", "3,9"})
  void tiltedMomentsMatchQuadrature(double mean, double variance) {
    PointLikelihood likelihood = new PointLikelihood();
    likelihood.add(1, 0.5, 60);
    likelihood.add(-2.5, 0.7, 20);
    double[] moments = new double[3];
    for (double u = -30; u < 30; u += 1e-3) {
      double density =
          Math.exp(-0.5 * (u - mean) * (u - mean) / variance)
              * (1
                  + 60 * PointLikelihood.profile((u - 1) / 0.5)
                  + 20 * PointLikelihood.profile((u + 2.5) / 0.7));
      for (int power = 0; power < 3; power++) {
        moments[power] += density * Math.pow(u, power);
      }
    }
    double expectedMean = moments[1] / moments[0];
    double expectedVariance = moments[2] / moments[0] - expectedMean * expectedMean;
    Gaussian1 tilted = likelihood.tilted(new Gaussian1(mean, variance));
    assertEquals(expectedMean, tilted.mean(), 0.03 * Math.sqrt(expectedVariance));
    assertEquals(1, tilted.variance() / expectedVariance, 0.06);
  }

  @Test
  void moreSamplesOfOneRidgeAddNoEvidence() {
    PointLikelihood once = new PointLikelihood();
    PointLikelihood often = new PointLikelihood();
    once.add(1, 0.5, 60);
    IntStream.range(0, 5).forEach(i -> often.add(1, 0.5, 60));
    assertEquals(once.tilted(new Gaussian1(0, 2)), often.tilted(new Gaussian1(0, 2)));
  }

  @Test
  void dividingOutASiteGivesBackItsCavity() {
    Gaussian1 tilted = new Gaussian1(0.8, 0.5);
    Gaussian1 cavity = tilted.without(Site.between(new Gaussian1(0.2, 2), tilted));
    assertEquals(0.2, cavity.mean(), 1e-12);
    assertEquals(2, cavity.variance(), 1e-12);
  }

  @Test
  void aSiteNeverHasNegativePrecision() {
    assertEquals(Site.FLAT, Site.between(new Gaussian1(0, 1), new Gaussian1(1, 3)));
  }
}
