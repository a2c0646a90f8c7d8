package ramify.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import ramify.io.Json;

/**
 * Which plant a capture shows, and when.
 *
 * @param plant its name for life
 * @param labels text by name, such as its genotype and its treatment
 */
public record Specimen(Optional<String> plant, Optional<Moment> date, Map<String, String> labels) {
  public static final Specimen NONE = new Specimen(Optional.empty(), Optional.empty(), Map.of());

  public Specimen {
    labels = Collections.unmodifiableMap(new LinkedHashMap<>(labels));
  }

  /** What cannot be read gets a warning, since earlier releases ignored these keys. */
  public static Specimen read(Json json, Consumer<String> warn) {
    Optional<String> plant = text(json.get("plant"), warn);
    Optional<String> written = text(json.get("date"), warn);
    Optional<Moment> date = written.flatMap(Moment::parse);
    if (written.isPresent() && date.isEmpty()) {
      warn.accept(
          json.get("date")
              .fault(
                  "is ignored: it must be ISO 8601, such as 2026-03-02 or 2026-03-02T14:05, not \""
                      + written.get()
                      + "\"")
              .getMessage());
    }
    Json given = json.get("labels");
    if (given.isPresent() && !given.node().isObject()) {
      warn.accept(given.fault("is ignored: it must be an object, in { }").getMessage());
    }
    Map<String, String> labels = new LinkedHashMap<>();
    given
        .keys()
        .forEach(name -> text(given.get(name), warn).ifPresent(text -> labels.put(name, text)));
    return new Specimen(plant, date, labels);
  }

  private static Optional<String> text(Json json, Consumer<String> warn) {
    if (json.node().isContainerNode()) {
      warn.accept(json.fault("is ignored: it must be text").getMessage());
    }
    return json.optional(given -> given.node().asText().strip()).filter(text -> !text.isEmpty());
  }

  /** Adds the keys that it has. */
  public ObjectNode addTo(ObjectNode json) {
    plant.ifPresent(name -> json.put("plant", name));
    date.map(Moment::iso).filter(iso -> !iso.isEmpty()).ifPresent(iso -> json.put("date", iso));
    labels.forEach((name, text) -> json.withObjectProperty("labels").put(name, text));
    return json;
  }
}
