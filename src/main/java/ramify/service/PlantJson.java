package ramify.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ramify.exporter.GrowthTable;
import ramify.format.Moment;
import ramify.growth.Growth;
import ramify.growth.GrowthCurve;
import ramify.growth.Observation;
import ramify.growth.Part;
import ramify.io.Json;
import ramify.math.Numbers;
import ramify.result.Traits.Measure;
import ramify.result.Verdict;

/** A plant as HTTP gives it. Measures have the names of the experiment's columns. */
final class PlantJson {
  private static final Set<String> TEXTS =
      Set.of("plant", "key", "kind", "first_date", "last_date", "unit");

  private PlantJson() {}

  static ObjectNode brief(PlantFile plant) {
    List<Observation> dates = plant.series().dates();
    ObjectNode json = Json.object().put("plant", plant.name()).put("dates", dates.size());
    dates.stream().limit(1).forEach(first -> json.put("first_date", iso(plant, first)));
    ObjectNode labels = json.putObject("labels");
    for (Observation date : dates) {
      json.put("last_date", iso(plant, date));
      plant.note(date).specimen().labels().forEach(labels::put);
    }
    return json;
  }

  private static String iso(PlantFile plant, Observation date) {
    return plant.note(date).specimen().date().map(Moment::iso).orElse("");
  }

  static ObjectNode whole(PlantFile plant) {
    Growth growth = new Growth(plant.series());
    double dayZero = Math.floor(plant.series().dates().get(0).day());
    ObjectNode json = brief(plant);
    put(json, "phyllochron_days", growth.phyllochron(1));
    Optional<GrowthCurve> size =
        growth.curve(date -> total(date, true)).or(() -> growth.curve(date -> total(date, false)));
    ArrayNode captures = json.putArray("captures");
    for (Observation date : plant.series().dates()) {
      boolean stranger = plant.series().strangers().contains(date.capture());
      ObjectNode each =
          captures
              .addObject()
              .put("id", date.capture())
              .put("date", iso(plant, date))
              .put("day", new BigDecimal(GrowthTable.day(date.day() - dayZero)))
              .put("grade", (stranger ? Verdict.Grade.DOUBTFUL : plant.note(date).grade()).label())
              .put("fits", !stranger)
              .put("scaleKnown", date.scaleKnown());
      put(
          each,
          "rgr_per_day",
          size.filter(curve -> growth.isUsed(date.capture()))
              .flatMap(curve -> curve.relativeRate(date.day())));
    }
    ArrayNode organs = json.putArray("organs");
    List<Map<String, String>> rows =
        GrowthTable.of(plant.name(), growth, dayZero, date -> iso(plant, date));
    for (Growth.Organ organ : growth.organs()) {
      ArrayNode sizes = put(organs.addObject(), rows.get(organs.size() - 1)).putArray("sizes");
      organ.seen().forEach(date -> sizes.add(sizes(organ, date, growth.isUsed(date.capture()))));
    }
    return json;
  }

  /** The leaves' area, or the curves' length. Their errors are taken to be independent. */
  private static Optional<Measure> total(Observation date, boolean leaves) {
    return date.parts().stream()
        .filter(part -> part.isLeaf() == leaves)
        .map(leaves ? Part::area : Part::length)
        .reduce(
            (one, other) ->
                new Measure(one.value() + other.value(), Numbers.length(one.sd(), other.sd())));
  }

  private static ObjectNode sizes(Growth.Organ organ, Observation date, boolean used) {
    Part part = date.find(organ.organ()).orElseThrow();
    ObjectNode json = Json.object().put("capture", date.capture()).put("id", part.id());
    put(json, "length_mm", Optional.of(part.length()));
    put(json, "area_mm2", Optional.of(part.area()).filter(area -> part.isLeaf()));
    put(
        json,
        "smooth_length_mm",
        organ.length().filter(curve -> used).flatMap(curve -> curve.size(date.day())));
    put(
        json,
        "smooth_area_mm2",
        organ.area().filter(curve -> used).flatMap(curve -> curve.size(date.day())));
    return json;
  }

  private static void put(ObjectNode json, String name, Optional<Measure> measure) {
    Map<String, String> cells = new LinkedHashMap<>();
    GrowthTable.put(cells, name, measure);
    put(json, cells);
  }

  /** An empty cell is null. */
  private static ObjectNode put(ObjectNode json, Map<String, String> cells) {
    cells.forEach(
        (name, cell) -> {
          if (cell.isEmpty()) {
            json.putNull(name);
          } else if (name.equals("peak_seen")) {
            json.put(name, Boolean.parseBoolean(cell));
          } else if (TEXTS.contains(name)) {
            json.put(name, cell);
          } else {
            json.set(name, json.numberNode(new BigDecimal(cell)));
          }
        });
    return json;
  }
}
