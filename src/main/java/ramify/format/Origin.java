package ramify.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import ramify.io.Json;

/**
 * How a result came about.
 *
 * @param source where its capture lay, so that it can be fitted again
 * @param edits how many corrections a person has made to it
 * @param fingerprint of all that went into it; see {@link Fingerprint}
 * @param version of the release that made it, with the {@code options} that it was given; both
 *     empty if they were not noted
 */
public record Origin(
    Optional<String> source,
    int edits,
    Optional<String> fingerprint,
    String version,
    String options) {
  public static final Origin NONE = new Origin(Optional.empty(), 0, Optional.empty(), "", "");

  /** Of an automatic result. */
  public static Origin of(Path capture) {
    return new Origin(
        Optional.of(capture.toAbsolutePath().normalize().toString()),
        0,
        Optional.empty(),
        release(),
        "");
  }

  public Origin with(String newFingerprint) {
    return new Origin(source, edits, Optional.of(newFingerprint), version, options);
  }

  /** With the options of the command that made it. */
  public Origin madeWith(String given) {
    return new Origin(source, edits, fingerprint, version, given);
  }

  /** Of a result whose capture has been found in another place. */
  public Origin at(Path capture) {
    return new Origin(of(capture).source, edits, fingerprint, version, options);
  }

  /** This program's version. */
  public static String release() {
    return Objects.requireNonNullElse(
        Origin.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  /** After so many more edits. */
  public Origin edited(int more) {
    return new Origin(source, edits + more, fingerprint, version, options);
  }

  public static Origin read(Json tree) {
    return new Origin(
        tree.get("source").optional(Json::text),
        tree.get("edits").optional(Json::integer).orElse(0),
        tree.get("fingerprint").optional(Json::text),
        tree.get("version").node().asText(),
        tree.get("options").node().asText());
  }

  public void addTo(ObjectNode tree) {
    source.ifPresent(path -> tree.put("source", path));
    tree.put("corrected", edits > 0).put("edits", edits);
    fingerprint.ifPresent(hash -> tree.put("fingerprint", hash));
    if (!version.isEmpty()) {
      tree.put("version", version).put("options", options);
    }
  }
}
