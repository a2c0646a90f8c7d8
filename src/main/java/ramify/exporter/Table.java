package ramify.exporter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.format.TreeJson;
import ramify.growth.Individuals;
import ramify.io.Decimals;
import ramify.io.Disk;
import ramify.result.Estimate;
import ramify.result.LeafTraits;
import ramify.result.PlantTraits;
import ramify.result.Traits;
import ramify.result.Verdict;
import ramify.tree.Trait;

/**
 * The tables of a result. Each row is some labels, the measures, their deviations, and some more
 * labels. A measure that a part does not have is left empty.
 */
public enum Table {
  TRAITS("id,parent,order", List.of(Trait.values()), "kind,probability,unit"),
  LEAVES("id,parent,rank", List.of(LeafTraits.Column.values()), "unit,probability"),
  PLANT("capture,grade", Plant.FIRST, "unit,corrected," + names(Plant.LAST));

  /** The decimals of a measure per mm, and of any other. */
  private static final int DECIMALS_PER_MM = 6;

  private static final int DECIMALS = 3;

  /** The plant's measures before its last labels, and after. A new column goes at the end. */
  private static final class Plant {
    private static final List<PlantTraits.Column> FIRST =
        List.copyOf(EnumSet.range(PlantTraits.Column.HEIGHT_MM, PlantTraits.Column.LEAF_AREA_MM2));
    private static final List<PlantTraits.Column> LAST =
        List.of(PlantTraits.Column.TOP_AREA_MM2, PlantTraits.Column.SIDE_AREA_MM2);
  }

  private final String header;

  Table(String before, List<? extends Enum<?>> columns, String after) {
    header = String.join(",", before, names(columns), after);
  }

  private static String names(List<? extends Enum<?>> columns) {
    List<String> names =
        columns.stream().map(column -> column.name().toLowerCase(Locale.ROOT)).toList();
    return String.join(",", names) + "," + String.join("_sd,", names) + "_sd";
  }

  public String file() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }

  /** The columns' names, in order. */
  public List<String> columns() {
    return List.of(header.split(",", -1));
  }

  /**
   * The plant's table with a row for each plant in the pot and its root's id, if there are several.
   */
  public static Optional<byte[]> ofIndividuals(TreeJson result) {
    Individuals plants = Individuals.of(result.estimate().tree());
    return Optional.of(plants.roots())
        .filter(roots -> roots.size() > 1)
        .map(
            roots ->
                roots.stream()
                    .map(
                        root ->
                            plant(
                                        result.with(
                                            plants.only(root, result.estimate()), result.origin()),
                                        Csv.unit(result.estimate()))
                                    .stripTrailing()
                                + ","
                                + root
                                + "\n")
                    .collect(Collectors.joining("", PLANT.header + ",root\n", ""))
                    .getBytes(UTF_8));
  }

  public byte[] of(TreeJson result) {
    Estimate estimate = result.estimate();
    String unit = Csv.unit(estimate);
    Stream<String> rows =
        switch (this) {
          case TRAITS ->
              Traits.of(estimate).stream()
                  .map(
                      row ->
                          row(
                              row.curve().id() + "," + Csv.parent(row.curve()) + "," + row.order(),
                              List.of(Trait.values()),
                              row.measures(),
                              row.curve().kind().label()
                                  + ","
                                  + Decimals.of(row.curve().probability(), 3)
                                  + ","
                                  + unit));
          case LEAVES ->
              LeafTraits.of(estimate).stream()
                  .map(
                      row ->
                          row(
                              row.leaf().id() + "," + row.leaf().parent() + "," + row.rank(),
                              List.of(LeafTraits.Column.values()),
                              row.measures(),
                              unit + "," + Decimals.of(row.leaf().probability(), 3)));
          case PLANT -> Stream.of(plant(result, unit));
        };
    return rows.collect(Collectors.joining("", header + "\n", "")).getBytes(UTF_8);
  }

  /** A plant's table with another grade. */
  public static byte[] graded(byte[] table, Verdict verdict) {
    return Disk.text(table)
        .replaceAll(",(good|doubtful|failed),(?=[\\d,])", "," + verdict.grade().label() + ",")
        .getBytes(UTF_8);
  }

  private static String plant(TreeJson result, String unit) {
    Estimate estimate = result.estimate();
    Map<PlantTraits.Column, Traits.Measure> measures =
        estimate.tree().curves().isEmpty() ? Map.of() : PlantTraits.of(estimate).measures();
    return row(
        Csv.cell(result.capture()) + "," + estimate.verdict().grade().label(),
        Plant.FIRST,
        measures,
        unit + "," + (result.origin().edits() > 0) + cells(Plant.LAST, measures));
  }

  private static <C extends Enum<C>> String row(
      String before, List<C> columns, Map<C, Traits.Measure> measures, String after) {
    return before + cells(columns, measures) + "," + after + "\n";
  }

  /** The values and then the deviations, each after a comma. */
  private static <C extends Enum<C>> String cells(
      List<C> columns, Map<C, Traits.Measure> measures) {
    StringBuilder text = new StringBuilder();
    for (boolean sd : new boolean[] {false, true}) {
      for (C column : columns) {
        Traits.Measure measure = measures.get(column);
        boolean count = !sd && !column.name().contains("_");
        text.append(',')
            .append(
                measure == null
                    ? ""
                    : count
                        ? Long.toString(Math.round(measure.value()))
                        : Decimals.of(
                            sd ? measure.sd() : measure.value(),
                            column.name().endsWith("PER_MM") ? DECIMALS_PER_MM : DECIMALS));
      }
    }
    return text.toString();
  }

  /**
   * Writes this table of several captures as one, with each capture's name in the first column.
   * Rows of an earlier release are filled up with empty cells.
   */
  public void join(List<String> captures, Function<String, byte[]> table, OutputStream out)
      throws IOException {
    out.write(((this == PLANT ? "" : "capture,") + header + "\n").getBytes(UTF_8));
    for (String capture : captures) {
      List<String> lines = Disk.text(table.apply(capture)).lines().toList();
      for (int i = 1; i < lines.size(); i++) {
        String cells =
            this == PLANT
                ? lines.get(i).replaceFirst("^(\"([^\"]|\"\")*\"|[^,]*),", "")
                : lines.get(i);
        out.write(
            (Csv.cell(capture)
                    + ","
                    + cells
                    + ","
                        .repeat(
                            Math.max(
                                0,
                                header.split(",", -1).length - lines.get(0).split(",", -1).length))
                    + "\n")
                .getBytes(UTF_8));
      }
    }
  }
}
