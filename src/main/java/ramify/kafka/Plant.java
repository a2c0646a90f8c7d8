package ramify.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ramify.io.Json;
import ramify.service.Limits;

/**
 * One plant that an id has stood for.
 *
 * @param id its own: the pot's, or one derived from it
 * @param opening the offset of the start record that it is made from, or -1 if that is not known
 * @param fingerprints by frame number; all of them once it is published
 * @param published whether its final tree is in Kafka
 */
record Plant(String id, long opening, Map<Integer, String> fingerprints, boolean published) {
  static Plant read(String id, Json json) {
    Json frames = json.get("frames");
    return new Plant(
        id,
        json.get("opening").node().asLong(),
        frames.keys().stream()
            .collect(Collectors.toMap(Integer::valueOf, number -> frames.get(number).text())),
        json.get("published").flag());
  }

  ObjectNode toJson() {
    return Json.object()
        .put("opening", opening)
        .put("published", published)
        .putPOJO("frames", new TreeMap<>(fingerprints));
  }

  boolean has(int number, String fingerprint) {
    return fingerprint.equals(fingerprints.get(number));
  }

  /** The id of a pot's first, second or later plant: pot, pot.2, and so on. */
  static String idOf(String pot, int generation) {
    String ending = generation == 1 ? "" : "." + generation;
    return pot.substring(0, Math.min(pot.length(), Limits.LONGEST_ID - ending.length())) + ending;
  }
}
