package ramify.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;
import ramify.io.Json;

/**
 * How a result came about.
 *
 * @param source where its capture lay, so that it can be fitted again
 * @param edits how many corrections a person has made to it
 */
public record Origin(Optional<String> source, int edits) {
  public static final Origin NONE = new Origin(Optional.empty(), 0);

  /** Of an automatic result. */
  public static Origin of(Path capture) {
    return new Origin(Optional.of(capture.toAbsolutePath().normalize().toString()), 0);
  }

  /** After so many more edits. */
  public Origin edited(int more) {
    return new Origin(source, edits + more);
  }

  static Origin read(Json tree) {
    return new Origin(
        tree.get("source").optional(Json::text),
        tree.get("edits").optional(Json::integer).orElse(0));
  }

  void addTo(ObjectNode tree) {
    source.ifPresent(path -> tree.put("source", path));
    tree.put("corrected", edits > 0).put("edits", edits);
  }
}
