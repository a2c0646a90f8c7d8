package ramify.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.exporter.Csv;
import ramify.exporter.GrowthTable;
import ramify.exporter.Table;
import ramify.io.Disk;

/** Writes the tables of a whole experiment, one capture at a time, so that any number fit. */
final class Tables {
  private static final String LONG = "long.csv";
  private static final List<String> LONG_KEYS =
      List.of(
          "capture", "grade", "plant", "date", "day", "individual", "organ", "key", "organ_rank");

  /** A table with these columns is taken for a long one by pcvr. */
  private static final List<String> LONG_CELLS = List.of("trait", "value", "label");

  private static final Set<String> TEXTS = Set.of("plant", "key", "options");

  /** What a column's name may end in, the longest first. */
  private static final List<String> UNITS =
      List.of("per_day", "per_mm", "days", "mm2", "mm3", "deg", "mm");

  /** A measure of a wide table, as a trait of the long one. */
  private record Trait(String column, String name, String unit) {}

  private final List<PlantRows> plants;

  /** Each label's column, by its own name. */
  private final Map<String, String> labels = new LinkedHashMap<>();

  Tables(List<PlantRows> plants, Consumer<String> warn) {
    this.plants = plants;
    Set<String> taken = new HashSet<>(GrowthTable.COLUMNS);
    taken.addAll(LONG_CELLS);
    Stream.of(Table.values()).forEach(table -> taken.addAll(columns(table)));
    for (String name :
        plants.stream().flatMap(plant -> plant.labels().keySet().stream()).distinct().toList()) {
      String column = name;
      while (!taken.add(column.toLowerCase(Locale.ROOT))) {
        column = "design_" + column;
      }
      labels.put(name, column);
      if (!column.equals(name)) {
        warn.accept(
            "the label "
                + name
                + " has the column "
                + column
                + ", since the tables need that name");
      }
    }
  }

  private static List<String> columns(Table table) {
    List<String> columns = new ArrayList<>(table == Table.PLANT ? List.of() : List.of("capture"));
    columns.addAll(table.columns());
    if (table == Table.PLANT) {
      columns.addAll(List.of("plant", "date", "day", "individual", "key"));
      columns.addAll(
          GrowthTable.withDeviations(
              "smooth_height_mm",
              "smooth_stem_length_mm",
              "smooth_leaf_area_mm2",
              "rgr_per_day",
              "phyllochron_days"));
      columns.addAll(List.of("reasons", "version", "options"));
    } else {
      columns.addAll(LONG_KEYS.subList(1, LONG_KEYS.size()));
      columns.addAll(GrowthTable.withDeviations("smooth_length_mm"));
      columns.addAll(
          table == Table.LEAVES ? GrowthTable.withDeviations("smooth_area_mm2") : List.of());
    }
    return columns;
  }

  /** Each writes one file. */
  List<Runnable> jobs(Path out) {
    List<Runnable> jobs =
        new ArrayList<>(List.of(() -> Disk.write(out.resolve(LONG), this::writeLong)));
    for (Table table : Table.values()) {
      jobs.add(() -> Disk.write(out.resolve(table.file()), stream -> writeWide(table, stream)));
    }
    jobs.add(() -> Disk.write(out.resolve(GrowthTable.FILE), this::writeGrowth));
    return jobs;
  }

  private void writeWide(Table table, OutputStream out) throws IOException {
    List<String> columns = columns(table);
    line(out, String.join(",", columns) + header());
    for (PlantRows plant : plants) {
      for (PlantRows.Dated date : plant.dates()) {
        String end = cells(date.labels());
        for (Map<String, String> row : plant.rows(table, date)) {
          line(out, cells(columns, row) + end);
        }
      }
    }
  }

  private void writeGrowth(OutputStream out) throws IOException {
    line(out, String.join(",", GrowthTable.COLUMNS) + header());
    for (PlantRows plant : plants) {
      String end = cells(plant.labels());
      for (Map<String, String> row : plant.organs()) {
        line(out, cells(GrowthTable.COLUMNS, row) + end);
      }
    }
  }

  private void writeLong(OutputStream out) throws IOException {
    line(out, String.join(",", LONG_KEYS) + header() + "," + String.join(",", LONG_CELLS));
    for (Table table : List.of(Table.PLANT, Table.LEAVES, Table.TRAITS)) {
      List<Trait> traits = traits(table);
      for (PlantRows plant : plants) {
        for (PlantRows.Dated date : plant.dates()) {
          String end = cells(date.labels());
          for (Map<String, String> row : plant.rows(table, date)) {
            writeLong(cells(LONG_KEYS, row) + end + ",", row, traits, out);
          }
        }
      }
    }
  }

  private static void writeLong(
      String keys, Map<String, String> row, List<Trait> traits, OutputStream out)
      throws IOException {
    boolean scaled = "mm".equals(row.get("unit"));
    for (Trait trait : traits) {
      String value = row.getOrDefault(trait.column(), "");
      if (!value.isEmpty()) {
        line(
            out,
            keys
                + trait.name()
                + ","
                + value
                + ","
                + (scaled ? trait.unit() : trait.unit().replace("mm", "units")));
      }
    }
  }

  /** The columns that have a deviation, and those deviations. */
  private static List<Trait> traits(Table table) {
    List<String> columns = columns(table);
    String prefix = table == Table.PLANT ? "" : table == Table.LEAVES ? "blade_" : "curve_";
    List<Trait> traits = new ArrayList<>();
    for (String column : columns) {
      if (columns.contains(column + "_sd")) {
        String unit =
            UNITS.stream().filter(each -> column.endsWith("_" + each)).findFirst().orElse("none");
        String name = prefix + column.replaceFirst("_" + unit + "$", "");
        traits.add(new Trait(column, name, unit));
        traits.add(new Trait(column + "_sd", name + "_sd", unit));
      }
    }
    return traits;
  }

  private String header() {
    return labels.values().stream().map(name -> "," + Csv.cell(name)).collect(Collectors.joining());
  }

  /** A number with a sign is no formula. */
  private String cells(Map<String, String> own) {
    return labels.keySet().stream()
        .map(name -> own.getOrDefault(name, ""))
        .map(text -> "," + (text.matches("[-+]\\d+(\\.\\d+)?") ? text : Csv.cell(text)))
        .collect(Collectors.joining());
  }

  private static String cells(List<String> columns, Map<String, String> row) {
    return columns.stream()
        .map(
            column ->
                TEXTS.contains(column)
                    ? Csv.cell(row.getOrDefault(column, ""))
                    : row.getOrDefault(column, ""))
        .collect(Collectors.joining(","));
  }

  private static void line(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.write('\n');
  }
}
