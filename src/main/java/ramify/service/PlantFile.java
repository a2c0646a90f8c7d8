package ramify.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import ramify.format.ObservationJson;
import ramify.format.Specimen;
import ramify.growth.Observation;
import ramify.growth.Series;
import ramify.io.Json;
import ramify.result.Verdict;

/**
 * What a server knows of one plant, from its own captures and from other workers'.
 *
 * @param notes by capture
 * @param offset with {@code time}, of the last shared record that it holds; -1 for none
 */
record PlantFile(String name, Series series, Map<String, Note> notes, long offset, long time) {
  private static final String SCHEMA = "ramify.plant/1";

  /** What goes with a capture's observation. The grade is its own, whatever the other dates say. */
  record Note(Specimen specimen, Verdict.Grade grade) {
    static Note read(Json json) {
      return new Note(
          Specimen.read(json, warning -> {}), json.get("grade").oneOf(Verdict.Grade.class));
    }

    /** Also the record that workers share. */
    ObjectNode with(Observation date) {
      return specimen
          .addTo(Json.object())
          .put("grade", grade.label())
          .set("observation", ObservationJson.write(date));
    }
  }

  static PlantFile empty(String name) {
    return new PlantFile(name, Series.EMPTY, Map.of(), -1, -1);
  }

  static PlantFile read(Json json) {
    List<Json> dates = json.ofSchema(SCHEMA).get("dates").items();
    Map<String, Note> notes = new HashMap<>();
    dates.forEach(
        date -> notes.put(date.get("observation").get("capture").text(), Note.read(date)));
    return new PlantFile(
        json.get("plant").text(),
        new Series(
            dates.stream().map(date -> ObservationJson.read(date.get("observation"))).toList(),
            json.get("lastOrgan").integer(),
            json.get("strangers").items().stream().map(Json::text).collect(Collectors.toSet()),
            List.of()),
        notes,
        json.get("offset").node().asLong(),
        json.get("time").node().asLong());
  }

  ObjectNode toJson() {
    ObjectNode json =
        Json.object()
            .put("schema", SCHEMA)
            .put("plant", name)
            .put("lastOrgan", series.lastOrgan())
            .put("offset", offset)
            .put("time", time);
    series.strangers().stream().sorted().forEach(json.putArray("strangers")::add);
    ArrayNode dates = json.putArray("dates");
    series.dates().forEach(date -> dates.add(note(date).with(date)));
    return json;
  }

  Note note(Observation date) {
    return notes.getOrDefault(date.capture(), new Note(Specimen.NONE, Verdict.Grade.FAILED));
  }
}
