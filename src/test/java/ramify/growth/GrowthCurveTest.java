package ramify.growth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.result.Traits.Measure;

class GrowthCurveTest {
  private static GrowthCurve fit(List<Double> days, DoubleUnaryOperator size) {
    List<Measure> sizes =
        days.stream()
            .mapToDouble(size::applyAsDouble)
            .mapToObj(each -> new Measure(each, 0.02 * each))
            .toList();
    return GrowthCurve.of(List.of(Sample.of(days, sizes, 1)), 1).get(0);
  }

  private static List<Double> days(int count) {
    return IntStream.range(0, count).mapToObj(day -> (double) day).toList();
  }

  @Test
  void exponentialGrowthHasItsRelativeRateAndNoPeak() {
    GrowthCurve curve = fit(days(10), day -> 50 * Math.exp(0.15 * day));
    assertEquals(0.15, curve.relativeRate(5).orElseThrow().value(), 0.015);
    assertEquals(false, curve.isPeakSeen());
  }

  @Test
  void aLeafThatWiltsIsFollowedDown() {
    DoubleUnaryOperator size =
        day -> 100 / (1 + Math.exp((3 - day) / 1.5)) * Math.exp(-0.08 * Math.max(0, day - 12));
    GrowthCurve curve = fit(days(20), size);
    assertEquals(1, curve.finalSize().value() / size.applyAsDouble(19), 0.08);
    assertTrue(curve.relativeRate(17).orElseThrow().value() < -0.03);
  }

  @Test
  void oneBadDateMovesNoRate() {
    DoubleUnaryOperator size = day -> 100 / (1 + Math.exp((4 - day) / 1.5));
    assertEquals(
        100 / 6.0,
        fit(days(12), day -> size.applyAsDouble(day) * (day == 8 ? 1.6 : 1))
            .greatestRate()
            .orElseThrow()
            .value(),
        1.7);
  }

  @Test
  void oneDateGivesItsSizeAndNoRate() {
    GrowthCurve curve = fit(List.of(3.0), day -> 40);
    assertEquals(40, curve.finalSize().value(), 1e-6);
    assertEquals(Optional.empty(), curve.greatestRate());
  }

  @Test
  void anyDaysAndSizesGiveFiniteFigures() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      List<Double> days =
          random
              .doubles(2 + random.nextInt(10))
              .map(share -> 20_000 + Math.round(1440 * 200 * Math.pow(share, 6)) / 1440.0)
              .sorted()
              .boxed()
              .toList();
      GrowthCurve curve = fit(days, day -> Math.exp(3 + 2 * random.nextGaussian()));
      curve
          .greatestRate()
          .ifPresent(
              rate -> assertTrue(Double.isFinite(rate.value()) && rate.sd() > 0, days::toString));
      days.forEach(
          day ->
              assertTrue(
                  curve
                      .size(day)
                      .filter(size -> size.value() > 0 && size.value() < 1e6 && size.sd() > 0)
                      .isPresent(),
                  days::toString));
    }
  }
}
