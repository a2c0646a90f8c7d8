package ramify.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One plant's dates, in order, with an organ for every part. An organ that has been given stays, in
 * whatever order further dates come, and no number is given twice.
 *
 * @param lastOrgan the highest number so far, also on dates that have been taken out
 * @param strangers the captures that do not fit the plant's other dates
 * @param gaps the leaves that are found before and after a date, and are yet to be sought on it
 */
public record Series(
    List<Observation> dates, int lastOrgan, Set<String> strangers, List<Gap> gaps) {
  public static final Series EMPTY = new Series(List.of(), 0, Set.of(), List.of());

  private static final Comparator<Observation> IN_TIME =
      Comparator.comparingDouble(Observation::day).thenComparing(Observation::capture);

  /** Dates as they were stored. They are checked against each other by {@link #with}. */
  public static Series of(List<Observation> dates, int lastOrgan) {
    return new Series(dates.stream().sorted(IN_TIME).toList(), lastOrgan, Set.of(), List.of());
  }

  /**
   * This series with more dates. One that takes the place of the same capture's is matched to that
   * too, so its organs outlive a new reconstruction.
   */
  public Series with(List<Observation> fresh) {
    Map<String, Observation> byCapture = new HashMap<>();
    Stream.concat(dates.stream(), fresh.stream())
        .forEach(date -> byCapture.put(date.capture(), date));
    List<Observation> replaced =
        fresh.stream()
            .filter(date -> !date.isFollowed())
            .flatMap(date -> find(date.capture()).map(old -> old.on(date.day())).stream())
            .toList();
    AtomicInteger last =
        new AtomicInteger(
            Stream.concat(dates.stream(), fresh.stream())
                .flatMap(date -> date.organs().values().stream())
                .reduce(lastOrgan, Math::max));
    // The sort is stable, so of two observations of one capture the new one is the last to be put.
    Tracker tracker = tracker(Stream.concat(replaced.stream(), byCapture.values().stream()));
    tracker
        .followed(last::incrementAndGet)
        .forEach(
            date ->
                byCapture.computeIfPresent(
                    date.capture(), (id, now) -> now.parts().equals(date.parts()) ? date : now));
    List<Observation> all = byCapture.values().stream().sorted(IN_TIME).toList();
    Continuity continuity =
        new Continuity(usable(all.stream()), replaced.isEmpty() ? tracker : tracker(all.stream()));
    return new Series(all, last.get(), continuity.strangers(), continuity.gaps());
  }

  private static List<Observation> usable(Stream<Observation> dates) {
    return dates.filter(date -> !date.parts().isEmpty()).sorted(IN_TIME).toList();
  }

  private static Tracker tracker(Stream<Observation> dates) {
    return new Tracker(usable(dates));
  }

  /** This series without one capture. Its organs' numbers stay spent. */
  public Series without(String capture) {
    List<Observation> rest = new ArrayList<>(dates);
    rest.removeIf(date -> date.capture().equals(capture));
    return of(rest, lastOrgan);
  }

  public Optional<Observation> find(String capture) {
    return dates.stream().filter(date -> date.capture().equals(capture)).findFirst();
  }

  /** The gaps of each capture that has some. */
  public Map<String, List<Gap>> gapsByCapture() {
    return gaps.stream().collect(Collectors.groupingBy(Gap::capture));
  }
}
