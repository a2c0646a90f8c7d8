package ramify.api;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ramify.actors.Tracking;
import ramify.format.Moment;
import ramify.growth.Growth;
import ramify.growth.GrowthCurve;
import ramify.growth.Observation;
import ramify.growth.Series;
import ramify.result.Estimate;
import ramify.result.OrganGrowth;

/**
 * One plant over days. Its results may be added in any order, and an organ that has been given
 * stays. Thread-safe.
 */
public final class Plant implements AutoCloseable {
  private final Tracking tracking;
  private Series series = Series.EMPTY;

  Plant(Tracking tracking) {
    this.tracking = tracking;
  }

  /**
   * Adds a date, in place of any with the same capture's name. Returns the organ of each curve and
   * leaf by its id, and none for a result that has failed.
   */
  public Map<Integer, Integer> add(String capture, Instant date, Estimate result) {
    return add(capture, date, result, Map.of());
  }

  /** The same with some organs that are known: from an earlier run, or from a person. */
  public synchronized Map<Integer, Integer> add(
      String capture, Instant date, Estimate result, Map<Integer, Integer> organs) {
    if (organs.values().stream().filter(organ -> organ > 0).distinct().count() < organs.size()) {
      throw new IllegalArgumentException("organs must be above 0, and differ from each other");
    }
    series =
        tracking.add(
            List.of(Observation.of(capture, Moment.days(date), result).with(Map.copyOf(organs))));
    return Map.copyOf(series.find(capture).orElseThrow().organs());
  }

  /** Every organ's growth over the dates so far. */
  public synchronized List<OrganGrowth> growth() {
    return new Growth(series)
        .organs().stream()
            .map(
                organ ->
                    new OrganGrowth(
                        organ.organ(),
                        organ.kind(),
                        organ.individual(),
                        organ.rank(),
                        Moment.instant(organ.seen().get(0).day()),
                        Moment.instant(organ.seen().get(organ.seen().size() - 1).day()),
                        organ.length().map(GrowthCurve::finalSize),
                        organ.area().map(GrowthCurve::finalSize),
                        organ.length().flatMap(GrowthCurve::greatestRate),
                        organ.area().flatMap(GrowthCurve::greatestRate)))
            .toList();
  }

  /** The captures that do not fit the other dates, as when two pots were swapped. */
  public synchronized Set<String> misfits() {
    return Set.copyOf(series.strangers());
  }

  @Override
  public void close() {
    tracking.close();
  }
}
