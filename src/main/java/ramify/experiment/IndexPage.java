package ramify.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import ramify.exporter.Rows;
import ramify.exporter.Table;
import ramify.growth.Growth;
import ramify.growth.GrowthCurve;
import ramify.growth.Observation;
import ramify.growth.Part;
import ramify.io.Decimals;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.report.Report;
import ramify.result.Traits.Measure;

/** index.html, with all its numbers in it. Only the thumbnails are files of their own. */
final class IndexPage {
  static final String FILE = "index.html";

  private static final List<String> TRAITS =
      List.of(
          "leaf_area_mm2",
          "height_mm",
          "width_mm",
          "leaves",
          "stem_length_mm",
          "top_area_mm2",
          "side_area_mm2",
          "rgr_per_day");

  private IndexPage() {}

  static void write(Path out, String name, List<PlantRows> plants) {
    String data =
        plants.stream()
            .map(plant -> new String(Json.compact(of(plant)), UTF_8))
            .collect(Collectors.joining(",", "[", "]"));
    ObjectNode all = Json.object().put("name", name).putRawValue("plants", new RawValue(data));
    Disk.write(out.resolve(FILE), Report.index(new String(Json.compact(all), UTF_8)));
  }

  private static ObjectNode of(PlantRows plant) {
    ObjectNode json = Json.object().put("name", plant.plant());
    ArrayNode labels = json.putArray("labels");
    plant.labels().forEach((name, text) -> labels.addArray().add(name).add(text));
    ArrayNode dates = json.putArray("dates");
    plant.dates().forEach(date -> dates.add(of(plant, date)));
    ArrayNode leaves = json.putArray("leaves");
    plant.growth().organs().stream()
        .filter(organ -> organ.kind().equals(Part.LEAF))
        .forEach(
            organ ->
                leaves.addArray().add(organ.organ()).add(organ.rank()).add(organ.individual()));
    return json;
  }

  private static ObjectNode of(PlantRows plant, PlantRows.Dated date) {
    List<Map<String, String>> rows = plant.rows(Table.PLANT, date);
    ObjectNode json =
        Json.object()
            .put("id", date.entry().id())
            .put("date", date.entry().moment().iso())
            .put("day", Double.valueOf(rows.get(0).getOrDefault("day", "0")))
            .put("grade", date.verdict().grade().label())
            .put("why", date.verdict().explanation())
            .put("used", plant.growth().isUsed(date.entry().id()));
    ArrayNode individuals = json.putArray("individuals");
    for (Map<String, String> row : rows) {
      ObjectNode traits = individuals.addObject();
      TRAITS.forEach(
          trait -> Rows.measure(row, trait).ifPresent(each -> traits.put(trait, each.value())));
    }
    date.summary()
        .ifPresent(
            summary -> {
              json.put("scaleKnown", summary.observation().scaleKnown())
                  .putRawValue("outlines", new RawValue(summary.outlines()));
              ArrayNode leaves = json.putArray("leaves");
              summary.observation().parts().stream()
                  .filter(Part::isLeaf)
                  .forEach(
                      leaf ->
                          leaves.addRawValue(
                              new RawValue(of(leaf, summary.observation(), plant.growth()))));
            });
    return json;
  }

  /**
   * Its id and organ; then its length and its area, each measured, with a deviation, and smoothed.
   */
  private static String of(Part leaf, Observation date, Growth growth) {
    Optional<Growth.Organ> organ = growth.organ(date.organOf(leaf.id()));
    return "["
        + leaf.id()
        + ","
        + date.organOf(leaf.id())
        + of(leaf.length(), organ.flatMap(Growth.Organ::length), date)
        + of(leaf.area(), organ.flatMap(Growth.Organ::area), date)
        + "]";
  }

  private static String of(Measure measured, Optional<GrowthCurve> curve, Observation date) {
    return ","
        + Decimals.of(measured.value(), 1)
        + ","
        + Decimals.of(measured.sd(), 1)
        + ","
        + curve
            .flatMap(each -> each.size(date.day()))
            .map(size -> Decimals.of(size.value(), 1))
            .orElse("null");
  }
}
