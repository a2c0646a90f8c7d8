package ramify.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.math.Vectors;
import ramify.result.Traits.Measure;

/**
 * How a plant and its organs grew. Dates that show another plant are left out of the curves, and so
 * are those without a scale if any has one.
 */
public final class Growth {
  /**
   * One organ's life.
   *
   * @param individual which of the plants in the pot it belongs to, from 1
   * @param rank from 1, among that plant's organs of its kind: as they appeared, and from below
   * @param emergence the day that it appeared, unless it was there from the start
   */
  public record Organ(
      int organ,
      String kind,
      int individual,
      int rank,
      List<Observation> seen,
      Optional<Measure> emergence,
      Optional<GrowthCurve> length,
      Optional<GrowthCurve> area) {}

  /** The topmost leaf may take in the last internode, so its length is off by about this share. */
  private static final double TOPMOST = 0.4;

  private record Sighting(Observation date, Part part) {}

  private final List<Observation> used;
  private final Map<List<Object>, Integer> individuals = new HashMap<>();
  private final Map<Integer, Organ> organs = new TreeMap<>();

  public Growth(Series series) {
    List<Observation> own =
        series.dates().stream()
            .filter(date -> !date.parts().isEmpty() && !series.strangers().contains(date.capture()))
            .toList();
    boolean scaled = own.stream().anyMatch(Observation::scaleKnown);
    used = own.stream().filter(date -> date.scaleKnown() == scaled).toList();
    Map<Integer, List<Sighting>> lives = new TreeMap<>();
    Map<Integer, Integer> owners = new HashMap<>();
    for (Observation date : series.dates()) {
      number(date, owners);
      for (Part part : date.parts()) {
        lives
            .computeIfAbsent(date.organOf(part.id()), organ -> new ArrayList<>())
            .add(new Sighting(date, part));
      }
    }
    Map<Integer, GrowthCurve> lengths = curves(lives, true, Part::length, 1);
    lengths.putAll(curves(lives, false, Part::length, 1));
    Map<Integer, GrowthCurve> areas = curves(lives, true, Part::area, 2);
    Map<List<Object>, Integer> counts = new HashMap<>();
    for (int organ : lives.keySet().stream().sorted(inRank(lives)).toList()) {
      List<Sighting> life = Objects.requireNonNull(lives.get(organ));
      Sighting last = life.get(life.size() - 1);
      int individual = individual(last.date().capture(), last.part().root());
      organs.put(
          organ,
          new Organ(
              organ,
              last.part().kind(),
              individual,
              counts.merge(List.of(individual, last.part().kind()), 1, Integer::sum),
              life.stream().map(Sighting::date).toList(),
              emergence(own, life.get(0).date()),
              Optional.ofNullable(lengths.get(organ)),
              Optional.ofNullable(areas.get(organ))));
    }
  }

  /**
   * Organs that were seen on one date alone, and not on the last, come after the rest: most are
   * false, and would shift the ranks of all that follow.
   */
  private Comparator<Integer> inRank(Map<Integer, List<Sighting>> lives) {
    double end = used.stream().mapToDouble(Observation::day).max().orElse(0);
    Function<Integer, List<Sighting>> life = organ -> Objects.requireNonNull(lives.get(organ));
    Comparator<Sighting> order =
        Comparator.comparingDouble((Sighting first) -> first.date().day())
            .thenComparingDouble(first -> first.part().node().z());
    return Comparator.comparing(
            life.andThen(seen -> seen.size() == 1 && seen.get(0).date().day() < end))
        .thenComparing(life.andThen(seen -> seen.get(0)), order);
  }

  /**
   * Each plant of a date gets the number that most of its organs had, or the least that is free.
   */
  private void number(Observation date, Map<Integer, Integer> owners) {
    Map<Integer, List<Part>> plants =
        date.parts().stream()
            .collect(Collectors.groupingBy(Part::root, TreeMap::new, Collectors.toList()));
    Map<Integer, Integer> numbers = new HashMap<>();
    plants.forEach(
        (root, parts) ->
            parts.stream()
                .map(part -> owners.get(date.organOf(part.id())))
                .filter(number -> number != null && !numbers.containsValue(number))
                .collect(Collectors.groupingBy(number -> number, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .ifPresent(most -> numbers.put(root, most.getKey())));
    plants.forEach(
        (root, parts) -> {
          int number =
              numbers.computeIfAbsent(
                  root,
                  fresh ->
                      IntStream.iterate(1, n -> n + 1)
                          .filter(n -> !numbers.containsValue(n))
                          .filter(n -> plants.size() == 1 || !owners.containsValue(n))
                          .findFirst()
                          .orElseThrow());
          individuals.put(List.of(date.capture(), root), number);
          parts.forEach(part -> owners.put(date.organOf(part.id()), number));
        });
  }

  private Map<Integer, GrowthCurve> curves(
      Map<Integer, List<Sighting>> lives, boolean leaves, Function<Part, Measure> size, int power) {
    Map<Integer, List<Sample>> sizes = new TreeMap<>();
    lives.forEach(
        (organ, life) ->
            sizes.put(
                organ,
                samples(
                    date ->
                        life.stream()
                            .filter(
                                seen ->
                                    seen.date().capture().equals(date.capture())
                                        && seen.part().isLeaf() == leaves)
                            .findFirst()
                            .map(seen -> widened(size.apply(seen.part()), seen, power)),
                    power)));
    sizes.values().removeIf(List::isEmpty);
    List<GrowthCurve> fitted = GrowthCurve.of(List.copyOf(sizes.values()), power);
    Map<Integer, GrowthCurve> curves = new HashMap<>();
    sizes.keySet().forEach(organ -> curves.put(organ, fitted.get(curves.size())));
    return curves;
  }

  private static Measure widened(Measure size, Sighting seen, int power) {
    Part leaf = seen.part();
    boolean topmost =
        leaf.isLeaf()
            && seen.date().parts().stream()
                .filter(other -> other.root() == leaf.root() && other.isLeaf())
                .allMatch(other -> other.node().z() <= leaf.node().z());
    return topmost
        ? new Measure(size.value(), Numbers.length(size.sd(), TOPMOST / power * size.value()))
        : size;
  }

  /** Evenly likely between the last date without it and the first with it. */
  private static Optional<Measure> emergence(List<Observation> dates, Observation first) {
    return dates.stream()
        .map(Observation::day)
        .filter(day -> day < first.day())
        .max(Comparator.naturalOrder())
        .map(
            day ->
                new Measure(
                    (day + first.day()) / 2, (first.day() - day) / Math.sqrt(Numbers.UNIFORM)));
  }

  /** Whether a capture's sizes are in the curves. */
  public boolean isUsed(String capture) {
    return used.stream().anyMatch(date -> date.capture().equals(capture));
  }

  /** Whether the curves are in mm. */
  public boolean scaleKnown() {
    return used.stream().allMatch(Observation::scaleKnown);
  }

  /** In order of number. */
  public List<Organ> organs() {
    return List.copyOf(organs.values());
  }

  public Optional<Organ> organ(int number) {
    return Optional.ofNullable(organs.get(number));
  }

  /** The number of the plant with a root, which is the same on every date. */
  public int individual(String capture, int root) {
    return individuals.getOrDefault(List.of(capture, root), 1);
  }

  /** Smooths a size of the whole plant, which some of the dates have. */
  public Optional<GrowthCurve> curve(Function<Observation, Optional<Measure>> size) {
    return Optional.of(samples(size, 1))
        .filter(some -> !some.isEmpty())
        .map(some -> GrowthCurve.of(List.of(some), 1).get(0));
  }

  private List<Sample> samples(Function<Observation, Optional<Measure>> size, int power) {
    List<Double> days = new ArrayList<>();
    List<Measure> sizes = new ArrayList<>();
    for (Observation date : used) {
      size.apply(date)
          .filter(each -> each.value() > 0)
          .ifPresent(
              each -> {
                days.add(date.day());
                sizes.add(each);
              });
    }
    return Sample.of(days, sizes, power);
  }

  /**
   * The days between one leaf and the next: the slope of their emergence against their order. It
   * needs leaves that appeared on two dates or more.
   */
  public Optional<Measure> phyllochron(int individual) {
    List<Measure> days =
        organs.values().stream()
            .filter(organ -> organ.kind().equals(Part.LEAF) && organ.individual() == individual)
            .filter(organ -> organ.seen().size() > 1 || isLast(organ.seen().get(0)))
            .flatMap(organ -> organ.emergence().stream())
            .sorted(Comparator.comparingDouble(Measure::value))
            .toList();
    int count = days.size();
    if (days.stream().map(Measure::value).distinct().count() < 2) {
      return Optional.empty();
    }
    double[] order = IntStream.range(0, count).mapToDouble(i -> i - (count - 1) / 2.0).toArray();
    double[] values = days.stream().mapToDouble(Measure::value).toArray();
    double squares = Vectors.dot(order, order);
    double slope = Vectors.dot(order, values) / squares;
    double scatter =
        Numbers.deviation(
            IntStream.range(0, count).mapToDouble(i -> values[i] - slope * order[i]).toArray());
    return Optional.of(
        new Measure(
            slope, Math.max(scatter, Numbers.median(days, Measure::sd)) / Math.sqrt(squares)));
  }

  private boolean isLast(Observation date) {
    return used.stream().noneMatch(other -> other.day() > date.day());
  }
}
