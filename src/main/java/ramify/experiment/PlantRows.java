package ramify.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import ramify.exporter.GrowthTable;
import ramify.exporter.Rows;
import ramify.exporter.Table;
import ramify.growth.Growth;
import ramify.growth.GrowthCurve;
import ramify.growth.Observation;
import ramify.growth.OutlierDates;
import ramify.growth.Part;
import ramify.growth.Series;
import ramify.report.ResultFolder;
import ramify.result.Verdict;

/** One plant's rows in the experiment's tables: its results' own, with what its dates add. */
final class PlantRows {
  /**
   * One capture.
   *
   * @param summary none if it has no result
   */
  record Dated(
      Entry entry,
      ResultFolder folder,
      Optional<Summary> summary,
      Verdict verdict,
      Map<String, String> labels) {}

  private final List<Dated> dates;
  private final double dayZero;
  private final Growth growth;

  /** By capture, a row for each individual. */
  private final Map<String, List<Map<String, String>>> plants = new HashMap<>();

  PlantRows(List<Dated> dates, double dayZero) {
    this.dates = dates;
    this.dayZero = dayZero;
    Set<String> strangers =
        dates.stream()
            .filter(date -> OutlierDates.isOne(date.verdict()))
            .map(date -> date.entry().id())
            .collect(Collectors.toSet());
    List<Observation> observations =
        dates.stream().flatMap(date -> date.summary().stream()).map(Summary::observation).toList();
    growth = new Growth(new Series(observations, 0, strangers, List.of()));
    dates.forEach(date -> plants.put(date.entry().id(), individuals(date)));
    plants.values().stream()
        .flatMap(List::stream)
        .map(row -> row.getOrDefault("individual", ""))
        .filter(number -> !number.isEmpty())
        .distinct()
        .toList()
        .forEach(this::smooth);
  }

  List<Dated> dates() {
    return dates;
  }

  String plant() {
    return dates.get(0).entry().plant();
  }

  private List<Map<String, String>> individuals(Dated date) {
    List<Map<String, String>> rows =
        date.summary().isPresent()
            ? Rows.of(date.folder().readIndividuals())
            : List.of(new LinkedHashMap<>());
    List<Part> parts =
        date.summary().map(summary -> summary.observation().parts()).orElse(List.of());
    for (Map<String, String> row : rows) {
      identify(row, date);
      int root =
          Integer.parseInt(
              row.getOrDefault("root", parts.isEmpty() ? "0" : "" + parts.get(0).root()));
      int individual = growth.individual(date.entry().id(), root);
      row.put("individual", Integer.toString(individual));
      row.put("key", individual == 1 ? plant() : plant() + "/" + individual);
      row.put(
          "reasons",
          date.verdict().reasons().stream()
              .map(Verdict.Reason::code)
              .collect(Collectors.joining(" ")));
      row.put("version", date.summary().map(summary -> summary.origin().version()).orElse(""));
      row.put("options", date.summary().map(summary -> summary.origin().options()).orElse(""));
    }
    return rows.stream()
        .sorted(Comparator.comparing(row -> Integer.valueOf(row.getOrDefault("individual", "1"))))
        .toList();
  }

  private void identify(Map<String, String> row, Dated date) {
    row.put("capture", date.entry().id());
    row.put("grade", date.verdict().grade().label());
    row.put("plant", plant());
    row.put("date", date.entry().moment().iso());
    row.put("day", GrowthTable.day(date.entry().moment().day() - dayZero));
  }

  /** A plant without leaves grows by its stems. */
  private void smooth(String individual) {
    Map<String, Map<String, String>> own = new HashMap<>();
    plants.forEach(
        (capture, rows) ->
            rows.stream()
                .filter(row -> individual.equals(row.get("individual")))
                .forEach(row -> own.put(capture, row)));
    Map<String, Optional<GrowthCurve>> curves = new HashMap<>();
    for (String column : List.of("leaf_area_mm2", "height_mm", "stem_length_mm")) {
      curves.put(
          column,
          growth.curve(date -> Rows.measure(own.getOrDefault(date.capture(), Map.of()), column)));
    }
    Optional<GrowthCurve> size =
        curves
            .getOrDefault("leaf_area_mm2", Optional.empty())
            .or(() -> curves.getOrDefault("stem_length_mm", Optional.empty()));
    for (Dated date : dates) {
      Map<String, String> row = own.get(date.entry().id());
      if (row != null) {
        double day = date.entry().moment().day();
        boolean used = growth.isUsed(date.entry().id());
        curves.forEach(
            (column, curve) ->
                GrowthTable.put(
                    row,
                    "smooth_" + column,
                    curve.filter(each -> used).flatMap(each -> each.size(day))));
        GrowthTable.put(
            row, "rgr_per_day", size.filter(each -> used).flatMap(each -> each.relativeRate(day)));
        GrowthTable.put(row, "phyllochron_days", growth.phyllochron(Integer.parseInt(individual)));
      }
    }
  }

  /** A capture's rows in one of the tables. */
  List<Map<String, String>> rows(Table table, Dated date) {
    if (table == Table.PLANT) {
      return plants.getOrDefault(date.entry().id(), List.of());
    }
    List<Map<String, String>> rows = new ArrayList<>();
    date.summary()
        .map(Summary::observation)
        .ifPresent(
            seen -> {
              Map<String, Part> parts =
                  seen.parts().stream()
                      .collect(Collectors.toMap(part -> "" + part.id(), part -> part));
              for (Map<String, String> row : Rows.of(date.folder().read(table))) {
                identify(row, date);
                Optional.ofNullable(parts.get(row.get("id")))
                    .ifPresent(part -> follow(row, seen, part));
                rows.add(row);
              }
            });
    return rows;
  }

  private void follow(Map<String, String> row, Observation seen, Part part) {
    int number = seen.organOf(part.id());
    Optional<Growth.Organ> organ = growth.organ(number);
    Optional<Growth.Organ> used = organ.filter(each -> growth.isUsed(seen.capture()));
    row.put("individual", Integer.toString(growth.individual(seen.capture(), part.root())));
    row.put("organ", Integer.toString(number));
    row.put("key", GrowthTable.key(plant(), number));
    row.put("organ_rank", organ.map(each -> Integer.toString(each.rank())).orElse(""));
    GrowthTable.put(
        row,
        "smooth_length_mm",
        used.flatMap(Growth.Organ::length).flatMap(curve -> curve.size(seen.day())));
    GrowthTable.put(
        row,
        "smooth_area_mm2",
        used.flatMap(Growth.Organ::area).flatMap(curve -> curve.size(seen.day())));
  }

  List<Map<String, String>> organs() {
    Map<String, String> iso =
        dates.stream()
            .collect(
                Collectors.toMap(date -> date.entry().id(), date -> date.entry().moment().iso()));
    return GrowthTable.of(plant(), growth, dayZero, date -> iso.getOrDefault(date.capture(), ""));
  }

  /** The latest of each. */
  Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    dates.forEach(date -> labels.putAll(date.labels()));
    return labels;
  }

  Growth growth() {
    return growth;
  }
}
