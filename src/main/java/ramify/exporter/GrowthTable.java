package ramify.exporter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import ramify.growth.Growth;
import ramify.growth.GrowthCurve;
import ramify.growth.Observation;
import ramify.io.Decimals;
import ramify.result.Traits.Measure;

/** The cells of growth.csv: a row for each organ of a plant. */
public final class GrowthTable {

  /** The decimals of a day or a measure. */
  private static final int DECIMALS = 4;

  public static final String FILE = "growth.csv";

  /** In their order. */
  public static final List<String> COLUMNS =
      Stream.of(
              List.of(
                  "plant",
                  "organ",
                  "key",
                  "individual",
                  "kind",
                  "rank",
                  "first_date",
                  "last_date",
                  "first_day",
                  "last_day",
                  "dates"),
              withDeviations(
                  "emergence_day",
                  "final_length_mm",
                  "final_area_mm2",
                  "max_rate_mm_per_day",
                  "max_rate_mm2_per_day"),
              List.of("peak_seen", "unit"))
          .flatMap(List::stream)
          .toList();

  private GrowthTable() {}

  /** Each name, followed by that of its deviation. */
  public static List<String> withDeviations(String... names) {
    return Stream.of(names).flatMap(name -> Stream.of(name, name + "_sd")).toList();
  }

  /** Names an organ among all plants'. */
  public static String key(String plant, int organ) {
    return plant + "_" + organ;
  }

  /**
   * The rows, with text as it is.
   *
   * @param dayZero what the days are counted from
   * @param date gives an observation's date in ISO 8601
   */
  public static List<Map<String, String>> of(
      String plant, Growth growth, double dayZero, Function<Observation, String> date) {
    return growth.organs().stream()
        .map(
            organ -> {
              Observation first = organ.seen().get(0);
              Observation last = organ.seen().get(organ.seen().size() - 1);
              Map<String, String> row = new LinkedHashMap<>();
              row.put("plant", plant);
              row.put("organ", Integer.toString(organ.organ()));
              row.put("key", key(plant, organ.organ()));
              row.put("individual", Integer.toString(organ.individual()));
              row.put("kind", organ.kind());
              row.put("rank", Integer.toString(organ.rank()));
              row.put("first_date", date.apply(first));
              row.put("last_date", date.apply(last));
              row.put("first_day", day(first.day() - dayZero));
              row.put("last_day", day(last.day() - dayZero));
              row.put("dates", Integer.toString(organ.seen().size()));
              put(
                  row,
                  "emergence_day",
                  organ.emergence().map(day -> new Measure(day.value() - dayZero, day.sd())));
              put(row, "final_length_mm", organ.length().map(GrowthCurve::finalSize));
              put(row, "final_area_mm2", organ.area().map(GrowthCurve::finalSize));
              put(row, "max_rate_mm_per_day", organ.length().flatMap(GrowthCurve::greatestRate));
              put(row, "max_rate_mm2_per_day", organ.area().flatMap(GrowthCurve::greatestRate));
              row.put(
                  "peak_seen",
                  Boolean.toString(organ.length().filter(GrowthCurve::isPeakSeen).isPresent()));
              row.put("unit", growth.scaleKnown() ? "mm" : "none");
              return row;
            })
        .toList();
  }

  /** With no decimals if it is whole. */
  public static String day(double day) {
    return Decimals.of(day, DECIMALS).replaceFirst("\\.?0+$", "");
  }

  /** Sets a column and its deviation, which stay empty for no measure. */
  public static void put(Map<String, String> row, String column, Optional<Measure> measure) {
    row.put(column, measure.map(each -> Decimals.of(each.value(), DECIMALS)).orElse(""));
    row.put(column + "_sd", measure.map(each -> Decimals.of(each.sd(), DECIMALS)).orElse(""));
  }
}
