package ramify.experiment;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.importer.Spreadsheet;
import ramify.io.BadInput;

/**
 * The user's own sheet: a row for each plant, and a label in each further column. The plants'
 * column is the one that names most of those that were found, whatever it is called.
 *
 * @param labels by plant
 */
record Design(Map<String, Map<String, String>> labels) {
  static final Design NONE = new Design(Map.of());

  private static final Pattern PLANTS =
      Pattern.compile(
          "(?i)#?\\s*((plant|pot|sample)[-_. ]?(id|name|no|nr|number|code)?|id|name|barcode)\\.?");

  /** A column that may hold the plants. */
  private record Column(List<List<String>> rows, int number, int header, long hits) {
    String cell(int row, int column) {
      return column < rows.get(row).size() ? rows.get(row).get(column) : "";
    }

    boolean isNamedSo() {
      return header >= 0 && PLANTS.matcher(cell(header, number)).matches();
    }

    /** Its numbers may match the plants' by chance, as a block's do, but then they repeat. */
    long distinct() {
      return IntStream.range(0, rows.size()).mapToObj(row -> cell(row, number)).distinct().count();
    }
  }

  /** What two spellings of a name share: a spreadsheet drops zeros, and people change the case. */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .strip()
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^'", "")
        .replaceFirst("^(\\d+)[.,]0+$", "$1")
        .replaceAll("(?<!\\d)0+(?=\\d)", "")
        .replaceAll("(?<=\\d)[-_ ]+(?=\\d)", "/")
        .replaceAll("[-_ ]+", "");
  }

  /** Warns of the plants that only the sheet has, and of those that it lacks. */
  static Design read(Path file, Collection<String> plants, Consumer<String> warn) {
    Set<String> keys = plants.stream().map(Design::key).collect(Collectors.toSet());
    List<Column> columns = new ArrayList<>();
    for (List<List<String>> rows : Spreadsheet.read(file)) {
      int width = rows.stream().mapToInt(List::size).max().orElse(0);
      IntStream.range(0, width).forEach(number -> columns.add(column(rows, number, keys)));
    }
    Column best =
        columns.stream()
            .filter(column -> column.hits() > 0)
            .max(
                Comparator.comparing(
                        (Column column) -> column.isNamedSo() ? 2 * column.hits() : column.hits())
                    .thenComparing(Column::distinct)
                    .thenComparing(
                        column -> column.rows().get(Math.max(0, column.header())).size()))
            .orElseThrow(
                () ->
                    new BadInput(
                        file
                            + ": no column names any of the plants, such as "
                            + plants.iterator().next()
                            + ". One must"));
    if (best.header() < 0) {
      throw new BadInput(file + " has no row of column names above its first plant. Add one");
    }
    return join(file, rows(file, best), plants, warn);
  }

  /** The header is the nearest row that names the plants' column, or else the first full one. */
  private static Column column(List<List<String>> rows, int number, Set<String> keys) {
    Column plain = new Column(rows, number, -1, 0);
    List<Integer> hits =
        IntStream.range(0, rows.size())
            .filter(
                row ->
                    !plain.cell(row, number).isEmpty()
                        && keys.contains(key(plain.cell(row, number))))
            .boxed()
            .toList();
    List<Integer> above =
        IntStream.range(0, hits.isEmpty() ? 0 : hits.get(0))
            .filter(row -> !plain.cell(row, number).isEmpty())
            .boxed()
            .toList();
    int header =
        above.stream()
            .filter(row -> PLANTS.matcher(plain.cell(row, number)).matches())
            .max(Comparator.naturalOrder())
            .or(
                () ->
                    above.stream()
                        .filter(row -> filled(rows.get(row)) >= filled(rows.get(hits.get(0))))
                        .findFirst())
            .or(() -> above.stream().max(Comparator.comparingLong(row -> filled(rows.get(row)))))
            .orElse(-1);
    return new Column(
        rows,
        number,
        header,
        hits.stream().map(row -> key(plain.cell(row, number))).distinct().count());
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Each plant's labels, under its name as the sheet spells it. */
  private static Map<String, Map<String, String>> rows(Path file, Column plants) {
    Map<Integer, String> names = new LinkedHashMap<>();
    List<List<String>> body = plants.rows().subList(plants.header() + 1, plants.rows().size());
    for (int column = 0; column < body.stream().mapToInt(List::size).max().orElse(0); column++) {
      int at = column;
      String title = plants.cell(plants.header(), column).replaceAll("\\s+", " ");
      boolean used = body.stream().anyMatch(row -> at < row.size() && !row.get(at).isEmpty());
      if (column != plants.number() && (used || !title.isEmpty())) {
        String name = title.isEmpty() ? "column" : title;
        names.put(
            column,
            title.isEmpty() || names.containsValue(name) ? name + "_" + (column + 1) : name);
      }
    }
    Map<String, Map<String, String>> rows = new LinkedHashMap<>();
    for (int row = plants.header() + 1; row < plants.rows().size(); row++) {
      int at = row;
      String plant = plants.cell(row, plants.number());
      if (plant.isEmpty() || plants.rows().get(row).equals(plants.rows().get(plants.header()))) {
        continue;
      }
      Map<String, String> labels = new LinkedHashMap<>();
      names.forEach((column, name) -> labels.put(name, plants.cell(at, column)));
      Map<String, String> before = rows.putIfAbsent(plant, labels);
      if (before != null && !before.equals(labels)) {
        throw new BadInput(
            file
                + ": row "
                + (row + 1)
                + " gives "
                + plant
                + " other labels than an earlier row. Keep one row for each plant");
      }
    }
    return rows;
  }

  private static Design join(
      Path file,
      Map<String, Map<String, String>> rows,
      Collection<String> plants,
      Consumer<String> warn) {
    Map<String, List<String>> spellings =
        rows.keySet().stream().collect(Collectors.groupingBy(Design::key));
    Map<String, Map<String, String>> labels = new LinkedHashMap<>();
    Set<String> exact = new HashSet<>(plants);
    Set<String> used = new HashSet<>();
    for (String plant : plants) {
      List<String> alike =
          rows.containsKey(plant)
              ? List.of(plant)
              : spellings.getOrDefault(key(plant), List.of()).stream()
                  .filter(name -> !exact.contains(name))
                  .toList();
      if (alike.size() > 1) {
        throw new BadInput(
            file + ": any of " + alike + " may be the plant " + plant + ". Spell one as it is");
      }
      used.addAll(alike);
      alike.forEach(name -> labels.put(plant, rows.getOrDefault(name, Map.of())));
    }
    name(
        plants.stream().filter(plant -> !labels.containsKey(plant)).toList(),
        file + " has no row for ",
        warn);
    name(
        rows.keySet().stream().filter(name -> !used.contains(name)).toList(),
        file + " names plants that have no capture: ",
        warn);
    return new Design(labels);
  }

  private static void name(List<String> plants, String lead, Consumer<String> warn) {
    if (!plants.isEmpty()) {
      warn.accept(lead + String.join(", ", plants));
    }
  }

  /** A capture's labels. The sheet's go before its own, unless their cells are empty. */
  Map<String, String> of(Entry entry) {
    Map<String, String> all = new LinkedHashMap<>(entry.labels());
    labels
        .getOrDefault(entry.plant(), Map.of())
        .forEach(
            (name, text) -> all.merge(name, text, (own, given) -> given.isEmpty() ? own : given));
    return all;
  }
}
