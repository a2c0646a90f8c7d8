package ramify.bundle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.features.BackdropMotion;
import ramify.features.CornerFeatures;
import ramify.features.CornerFeatures.Pair;
import ramify.features.CornerFeatures.Spot;
import ramify.features.CornerMatcher;
import ramify.math.Numbers;
import ramify.math.Parallel;

/**
 * The corners that move with the plant, followed from view to view. Views that follow each other
 * are compared first. One that matches neither neighbour, or only one, is sought among all.
 */
public final class Landmarks {
  public static final Landmarks NONE = new Landmarks(new int[0][0], List.of());

  /** Two views are linked by so many pairs. */
  public static final int LINK = 14;

  /** What stands still is sought in the next views, and in those this far before and after. */
  private static final int STILL_GAP = 3;

  /** All views are compared by so many corners, and so many of the best then by all. */
  private static final int SCREENED = 350;

  private static final int PARTNERS = 3;

  /** A link that has less than this share of a strong one's pairs may skip a view. */
  private static final double WEAK = 0.35;

  /** The quantile of the links that is strong. Even shuffled views have a few neighbours. */
  private static final double STRONG = 0.95;

  /** A bundle takes so many landmarks from each square of this side in each view. */
  private static final int PER_SQUARE = 4;

  private static final double SQUARE = 120;

  private static final int NEAR_IN_ORDER = 2;

  private record Link(int one, int other) {
    static Link of(int one, int other) {
      return new Link(Math.min(one, other), Math.max(one, other));
    }
  }

  private final int[][] counts;
  private final List<Landmark> all;
  private final boolean inOrder;

  private Landmarks(int[][] counts, List<Landmark> all) {
    this.counts = counts;
    this.all = all;
    inOrder =
        2 * IntStream.range(1, counts.length).filter(view -> counts[view - 1][view] > 0).count()
            > counts.length;
  }

  /** Of views in order of number. */
  public static Landmarks of(List<CornerFeatures> seen, Parallel parallel) {
    int size = seen.size();
    List<Integer> numbers = IntStream.range(0, size).boxed().toList();
    List<CornerFeatures> spots =
        parallel.map(numbers, view -> BackdropMotion.without(seen.get(view), far(seen, view)));
    Map<Link, List<Pair>> pairs = new LinkedHashMap<>();
    match(numbers.stream().map(view -> Link.of(view, (view + 1) % size)), spots, pairs, parallel);
    double[] sizes = pairs.values().stream().mapToDouble(List::size).toArray();
    double least = Math.max(LINK, WEAK * Numbers.quantile(sizes, sizes.length, STRONG));
    List<Integer> loose =
        numbers.stream()
            .filter(
                view ->
                    IntStream.of(1, size - 1)
                        .mapToObj(step -> pairs.get(Link.of(view, (view + step) % size)))
                        .anyMatch(link -> link == null || link.size() < least))
            .toList();
    List<CornerFeatures> few = spots.stream().map(each -> each.strongest(SCREENED)).toList();
    match(
        parallel.map(loose, view -> partners(view, few)).stream().flatMap(List::stream),
        spots,
        pairs,
        parallel);
    int[][] found = counts(pairs, size);
    pairs.keySet().removeIf(link -> isFaint(link, found));
    return new Landmarks(counts(pairs, size), chain(pairs));
  }

  private static int[][] counts(Map<Link, List<Pair>> pairs, int size) {
    int[][] counts = new int[size][size];
    pairs.forEach(
        (link, found) -> {
          counts[link.one()][link.other()] = found.size();
          counts[link.other()][link.one()] = found.size();
        });
    return counts;
  }

  /** Where both views have two far stronger links, a link is mostly of wrong pairs. */
  private static boolean isFaint(Link link, int[][] counts) {
    int stronger =
        Math.min(secondStrongest(counts[link.one()]), secondStrongest(counts[link.other()]));
    return counts[link.one()][link.other()] < Math.max(LINK, WEAK * stronger);
  }

  private static int secondStrongest(int[] counts) {
    return IntStream.of(counts).sorted().toArray()[Math.max(0, counts.length - 2)];
  }

  /**
   * The view that is linked best to two others, within one of so many equal parts of the capture.
   */
  public int hub(int part, int parts) {
    return Numbers.argMax(
        IntStream.range(0, views()).filter(view -> view * parts / views() == part).toArray(),
        view ->
            secondStrongest(
                IntStream.range(0, views()).map(other -> trusted(view, other)).toArray()));
  }

  private static List<CornerFeatures> far(List<CornerFeatures> views, int view) {
    return IntStream.of(view - STILL_GAP, view - 1, view + 1, view + STILL_GAP)
        .filter(other -> other >= 0 && other < views.size())
        .mapToObj(views::get)
        .toList();
  }

  private static void match(
      Stream<Link> wanted,
      List<CornerFeatures> spots,
      Map<Link, List<Pair>> into,
      Parallel parallel) {
    List<Link> links =
        wanted
            .distinct()
            .filter(link -> link.one() != link.other() && !into.containsKey(link))
            .toList();
    List<List<Pair>> found =
        parallel.map(
            links, link -> CornerMatcher.matchHard(spots.get(link.one()), spots.get(link.other())));
    IntStream.range(0, links.size()).forEach(i -> into.put(links.get(i), found.get(i)));
  }

  private static List<Link> partners(int view, List<CornerFeatures> few) {
    int[] counts = new int[few.size()];
    Arrays.setAll(
        counts,
        other -> other == view ? 0 : CornerMatcher.match(few.get(view), few.get(other)).size());
    return IntStream.range(0, counts.length)
        .filter(other -> counts[other] > 0)
        .boxed()
        .sorted(Comparator.comparingInt(other -> -counts[other]))
        .limit(PARTNERS)
        .map(other -> Link.of(view, other))
        .toList();
  }

  /** Joins the pairs, the strongest link's first, unless a view would have two spots of one. */
  private static List<Landmark> chain(Map<Link, List<Pair>> pairs) {
    Map<Spot, Map<Integer, Spot>> chains = new LinkedHashMap<>();
    for (Map.Entry<Link, List<Pair>> link :
        pairs.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
            .toList()) {
      for (Pair pair : link.getValue()) {
        Map<Integer, Spot> one =
            chains.computeIfAbsent(
                pair.from(), spot -> new TreeMap<>(Map.of(link.getKey().one(), spot)));
        Map<Integer, Spot> other =
            chains.computeIfAbsent(
                pair.to(), spot -> new TreeMap<>(Map.of(link.getKey().other(), spot)));
        if (Collections.disjoint(one.keySet(), other.keySet())) {
          one.putAll(other);
          other.values().forEach(spot -> chains.put(spot, one));
        }
      }
    }
    return chains.values().stream()
        .distinct()
        .filter(chain -> chain.size() > 1)
        .sorted(Comparator.comparingInt(chain -> -chain.size()))
        .map(Landmark::new)
        .toList();
  }

  /** How many views there are. */
  public int views() {
    return counts.length;
  }

  /** How many corners link two views; 0 if they are not linked. */
  public int shared(int one, int other) {
    return areUsed() ? counts[one][other] : 0;
  }

  /** False for {@link #NONE}. */
  public boolean areUsed() {
    return counts.length > 0;
  }

  /**
   * As {@link #shared}, but only between near numbers if most views are linked to the next. A
   * square pot links views that are a quarter turn apart, and only lines can tell.
   */
  public int trusted(int one, int other) {
    return !inOrder
            || Math.min(Math.abs(one - other), views() - Math.abs(one - other)) <= NEAR_IN_ORDER
        ? shared(one, other)
        : 0;
  }

  /** Whether any view before a number is linked to one from that number on. */
  public boolean span(int from) {
    return IntStream.range(0, from)
        .anyMatch(one -> IntStream.range(from, views()).anyMatch(other -> shared(one, other) > 0));
  }

  public List<Landmark> in(int view) {
    return all.stream().filter(landmark -> landmark.spots().containsKey(view)).toList();
  }

  /** The longest of those that two placed views see, spread evenly over each. */
  List<Landmark> spreadOver(CameraLayout layout) {
    Map<List<Integer>, Integer> taken = new HashMap<>();
    List<Landmark> chosen = new ArrayList<>();
    for (Landmark landmark : all) {
      List<List<Integer>> squares = new ArrayList<>();
      landmark
          .spots()
          .forEach(
              (view, spot) -> {
                if (layout.has(view)) {
                  squares.add(
                      List.of(
                          view,
                          (int) Math.floor(spot.x() / SQUARE),
                          (int) Math.floor(spot.y() / SQUARE)));
                }
              });
      if (squares.size() > 1
          && squares.stream().anyMatch(square -> taken.getOrDefault(square, 0) < PER_SQUARE)) {
        squares.forEach(square -> taken.merge(square, 1, Integer::sum));
        chosen.add(landmark);
      }
    }
    return chosen;
  }
}
