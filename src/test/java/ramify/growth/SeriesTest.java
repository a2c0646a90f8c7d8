package ramify.growth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.math.Numbers;
import ramify.result.Estimate;
import ramify.result.Traits.Measure;
import ramify.result.Verdict;
import ramify.simulation.Scenario;
import ramify.simulation.Simulation;

/** On the simulator's truths, in which a part's id is its organ. */
class SeriesTest {
  private static Estimate truth(String form, long seed, double day) {
    Scenario scenario =
        new Scenario(
            "",
            3,
            120,
            64,
            64,
            1,
            4,
            15,
            0,
            0.5,
            0,
            0,
            0,
            "dark",
            0,
            false,
            Scenario.Line.PERFECT,
            form,
            "turntable");
    return new Simulation(scenario, seed, Optional.of(day)).truth();
  }

  private static List<Observation> dates(String form, long seed, int... days) {
    return new ArrayList<>(
        IntStream.of(days)
            .mapToObj(day -> Observation.of("d" + day, day, truth(form, seed, day)))
            .toList());
  }

  /** The share of the parts of two dates in a row that have one organ on both. */
  private static double kept(Series series) {
    List<Observation> dates =
        series.dates().stream().filter(date -> !date.parts().isEmpty()).toList();
    return IntStream.range(1, dates.size())
        .flatMap(
            i ->
                dates.get(i).parts().stream()
                    .filter(part -> dates.get(i - 1).organOf(part.id()) > 0)
                    .mapToInt(
                        part ->
                            dates.get(i - 1).organOf(part.id()) == dates.get(i).organOf(part.id())
                                ? 1
                                : 0))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cereal", "herb", "seedlings", "woody", "rosette"})
  void organsLastThroughTurnsBirthsFallsAndAFailedDate(String form) {
    for (long seed = 1; seed <= 2; seed++) {
      List<Observation> dates = dates(form, seed, 4, 6, 8, 12, 14, 16);
      dates.add(
          Observation.of(
              "bad",
              10,
              truth(form, seed, 10).judged(Verdict.GOOD.and(Verdict.Grade.FAILED, "error", ""))));
      Series series = Series.EMPTY.with(dates);
      assertTrue(kept(series) > 0.9, seed + " kept " + kept(series));
      assertEquals(Set.of(), series.strangers());
      series
          .dates()
          .forEach(
              date -> assertEquals(date.parts().size(), Set.copyOf(date.organs().values()).size()));
    }
  }

  @Test
  void datesMayComeInAnyOrderAndNoOrganChanges() {
    for (int seed = 1; seed <= 4; seed++) {
      List<Observation> dates = dates("cereal", seed, 0, 2, 4, 6, 8, 10);
      Collections.shuffle(dates, new Random(seed));
      Series series = Series.EMPTY;
      for (Observation date : dates) {
        Series next = series.with(List.of(date));
        series
            .dates()
            .forEach(
                old -> assertEquals(old.organs(), next.find(old.capture()).orElseThrow().organs()));
        series = next;
      }
      assertTrue(kept(series) > 0.9, seed + " kept " + kept(series));
    }
  }

  @Test
  void aPlantWithNoScaleIsFollowedFromAnyDistance() {
    Series series =
        Series.EMPTY.with(
            IntStream.range(0, 4)
                .mapToObj(
                    i ->
                        Observation.of(
                            "d" + i,
                            2 * i,
                            truth("cereal", 2, 2 * i).scaled(i % 2 == 0 ? 1 : 0.7).toScale(false)))
                .toList());
    assertEquals(1, kept(series));
  }

  @Test
  void aNumberIsNotGivenAgainAndOutlivesANewReconstruction() {
    Series series = Series.EMPTY.with(dates("cereal", 1, 0, 6));
    Series again = series.with(dates("cereal", 1, 6));
    assertEquals(series.dates(), again.dates());
    Observation later = series.without("d6").with(dates("cereal", 1, 7)).find("d7").orElseThrow();
    assertTrue(later.organs().values().stream().anyMatch(organ -> organ > series.lastOrgan()));
    assertTrue(
        later.organs().values().stream()
            .allMatch(
                organ ->
                    organ > series.lastOrgan() || series.dates().get(0).find(organ).isPresent()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cereal", "herb"})
  void aSwappedPotIsFlaggedAndLeftOutOfTheCurves(String form) {
    for (int swapped : new int[] {0, 2, 4}) {
      List<Observation> dates = dates(form, 1, 4, 6, 8, 10, 12);
      dates.set(swapped, dates(form, 2, 4 + 2 * swapped).get(0));
      Series series = Series.EMPTY.with(dates);
      assertEquals(Set.of(dates.get(swapped).capture()), series.strangers());
      assertFalse(new Growth(series).isUsed(dates.get(swapped).capture()));
    }
  }

  @Test
  void aLeafThatOneDateLacksIsAGapWhereItWas() {
    List<Observation> dates = dates("cereal", 1, 4, 6, 8);
    Observation whole = dates.get(1);
    Part missed = whole.parts().stream().filter(Part::isLeaf).toList().get(1);
    dates.set(
        1,
        new Observation(
            "d6",
            6,
            true,
            whole.parts().stream().filter(part -> part != missed).toList(),
            Map.of(),
            Set.of()));
    Series series = Series.EMPTY.with(dates);
    Gap gap = series.gaps().get(0);
    assertEquals(
        List.of("d6", series.dates().get(0).organOf(missed.id())),
        List.of(gap.capture(), gap.organ()));
    assertEquals(0, gap.midrib().get(2).distance(missed.middle()), 0.15 * missed.length().value());
    Observation searched = series.dates().get(1).havingSought(Set.of(gap.organ()));
    assertEquals(List.of(), series.with(List.of(searched)).gaps());
  }

  @Test
  void greatestRatesAreRightAndTheirDeviationsHold() {
    Random random = new Random(1);
    List<double[]> errors = new ArrayList<>();
    for (int seed = 1; seed <= 8; seed++) {
      List<Observation> fine = dates("cereal", seed, IntStream.rangeClosed(0, 14).toArray());
      List<Observation> noisy =
          fine.stream()
              .filter(date -> date.day() % 2 == 0)
              .map(
                  date ->
                      date.map(
                          part ->
                              part.measured(
                                  new Measure(
                                      part.length().value() * (1 + 0.025 * random.nextGaussian()),
                                      0.025 * part.length().value()),
                                  part.area())))
              .toList();
      for (Growth.Organ organ : new Growth(Series.EMPTY.with(noisy)).organs()) {
        if (organ.kind().equals(Part.LEAF) && organ.seen().size() > 2) {
          int id = organ.seen().get(0).find(organ.organ()).orElseThrow().id();
          double[] lengths =
              fine.stream()
                  .filter(date -> date.day() >= organ.seen().get(0).day())
                  .flatMap(date -> date.parts().stream().filter(part -> part.id() == id))
                  .mapToDouble(part -> part.length().value())
                  .toArray();
          double truth =
              IntStream.range(1, lengths.length)
                  .mapToDouble(i -> lengths[i] - lengths[i - 1])
                  .max()
                  .orElseThrow();
          Measure rate = organ.length().orElseThrow().greatestRate().orElseThrow();
          errors.add(
              new double[] {
                Math.abs(rate.value() / truth - 1), Math.abs(rate.value() - truth) / rate.sd()
              });
        }
      }
    }
    double within = errors.stream().filter(error -> error[1] < 2).count() / (double) errors.size();
    assertTrue(Numbers.median(errors, error -> error[0]) < 0.1);
    assertTrue(
        within >= 0.85 && Numbers.median(errors, error -> error[1]) > 0.3, "within " + within);
  }

  @Test
  void leavesAreRankedFromBelowAndAppearAtTheSimulatorsPace() {
    Growth growth = new Growth(Series.EMPTY.with(dates("cereal", 1, 0, 1, 2, 3, 4, 5, 6, 7, 8)));
    List<Growth.Organ> leaves =
        growth.organs().stream().filter(organ -> organ.kind().equals(Part.LEAF)).toList();
    assertEquals(
        IntStream.rangeClosed(1, leaves.size()).boxed().toList(),
        leaves.stream().map(Growth.Organ::rank).toList());
    // The wave of growth takes 20 days for the stem, and the leaves are evenly spread over 0.94 of
    // it.
    Measure days = growth.phyllochron(1).orElseThrow();
    assertEquals(
        20 * 0.94 / truth("cereal", 1, 12).tree().leaves().size(), days.value(), 2 * days.sd());
    assertTrue(days.sd() < 0.5);
  }

  @Test
  void eachSeedlingKeepsItsNumber() {
    Series series = Series.EMPTY.with(dates("seedlings", 3, 10, 12, 14));
    Growth growth = new Growth(series);
    List<Integer> roots = Individuals.of(truth("seedlings", 3, 14).tree()).roots();
    assertTrue(roots.size() > 1);
    List<Integer> numbers = roots.stream().map(root -> growth.individual("d10", root)).toList();
    assertEquals(roots.size(), Set.copyOf(numbers).size());
    assertEquals(numbers, roots.stream().map(root -> growth.individual("d14", root)).toList());
  }
}
