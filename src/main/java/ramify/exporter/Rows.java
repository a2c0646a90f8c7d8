package ramify.exporter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import ramify.growth.Observation;
import ramify.io.Disk;
import ramify.result.Traits.Measure;

/** Reads a result's own tables back. They hold its deviations, which tree.json does not. */
public final class Rows {
  private Rows() {}

  /** Cells by their columns' names. Only a capture's name can hold a comma, and it comes first. */
  public static List<Map<String, String>> of(byte[] table) {
    List<String> lines = Disk.text(table).lines().toList();
    List<Map<String, String>> rows = new ArrayList<>();
    String[] names = lines.isEmpty() ? new String[0] : lines.get(0).split(",", -1);
    for (int line = 1; line < lines.size(); line++) {
      String[] cells = lines.get(line).split(",", -1);
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = Math.max(0, names.length - cells.length); i < names.length; i++) {
        row.put(names[i], cells[cells.length - names.length + i]);
      }
      rows.add(row);
    }
    return rows;
  }

  /** A column's value with its deviation, if the row has one. */
  public static Optional<Measure> measure(Map<String, String> row, String column) {
    String value = row.getOrDefault(column, "");
    String deviation = row.getOrDefault(column + "_sd", "");
    return value.isEmpty() || deviation.isEmpty()
        ? Optional.empty()
        : Optional.of(new Measure(Double.parseDouble(value), Double.parseDouble(deviation)));
  }

  /** The rows of the leaves and of the curves, by id. */
  public static Map<String, Map<String, String>> ofParts(Function<Table, byte[]> tables) {
    return List.of(Table.LEAVES, Table.TRAITS).stream()
        .flatMap(table -> of(tables.apply(table)).stream())
        .collect(
            Collectors.toMap(
                row -> row.getOrDefault("id", ""), row -> row, (first, again) -> first));
  }

  /** An observation with the sizes that its result's tables give. */
  public static Observation measured(Observation date, Function<Table, byte[]> tables) {
    Map<String, Map<String, String>> rows = ofParts(tables);
    return date.map(
        part -> {
          Map<String, String> row = rows.getOrDefault(Integer.toString(part.id()), Map.of());
          return part.measured(
              measure(row, "length_mm").orElse(part.length()),
              measure(row, "area_mm2").orElse(part.area()));
        });
  }
}
