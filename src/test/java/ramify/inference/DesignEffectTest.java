package ramify.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignEffectTest {
  private static final int VIEWS = 200;
  private static final int CURVES = 100;
  private static final int SITES = 20;

  /** A mean of n sites with a shared variance s has 1 + n s times the variance of one without. */
  @ParameterizedTest
  @CsvSource({"0, 0, 1", "0.2, 0, 5", "0.2, 0.75, 20"})
  void sharedAndLastingErrorsCountAsTheTheorySays(double shared, double memory, double want) {
    Random random = new Random(1);
    double[] errors = random.doubles(CURVES).map(any -> random.nextGaussian()).toArray();
    List<double[]> views = new ArrayList<>();
    for (int view = 0; view < VIEWS; view++) {
      double[] pulls = new double[CURVES];
      for (int curve = 0; curve < CURVES; curve++) {
        errors[curve] =
            memory * errors[curve] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
        pulls[curve] =
            SITES * Math.sqrt(shared) * errors[curve] + Math.sqrt(SITES) * random.nextGaussian();
      }
      views.add(pulls);
    }
    assertEquals(want, DesignEffect.of(views, VIEWS * CURVES * SITES), 0.1 * want);
  }

  @Test
  void anErrorLastsForAllViewsAtMost() {
    assertEquals(6, DesignEffect.of(Collections.nCopies(6, new double[] {1}), 6), 1e-6);
  }

  @Test
  void noSitesGiveNone() {
    assertEquals(0, DesignEffect.of(List.of(), 0));
  }
}
