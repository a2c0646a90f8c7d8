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
 * @param fingerprint of all that went into it; see {@link Fingerprint}
 */
public record Origin(Optional<String> source, int edits, Optional<String> fingerprint) {
  public static final Origin NONE = new Origin(Optional.empty(), 0, Optional.empty());

  /** Of an automatic result. */
  public static Origin of(Path capture) {
    return new Origin(
        Optional.of(capture.toAbsolutePath().normalize().toString()), 0, Optional.empty());
  }

  public Origin with(String newFingerprint) {
    return new Origin(source, edits, Optional.of(newFingerprint));
  }

  /** After so many more edits. */
  public Origin edited(int more) {
    return new Origin(source, edits + more, fingerprint);
  }

  static Origin read(Json tree) {
    return new Origin(
        tree.get("source").optional(Json::text),
        tree.get("edits").optional(Json::integer).orElse(0),
        tree.get("fingerprint").optional(Json::text));
  }

  void addTo(ObjectNode tree) {
    source.ifPresent(path -> tree.put("source", path));
    tree.put("corrected", edits > 0).put("edits", edits);
    fingerprint.ifPresent(hash -> tree.put("fingerprint", hash));
  }
}
