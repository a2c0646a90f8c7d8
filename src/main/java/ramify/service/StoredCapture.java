package ramify.service;

import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Collectors;
import ramify.format.CaptureJson;
import ramify.io.Json;

/**
 * What a server holds of a capture.
 *
 * @param origin the way that it came in
 * @param description see {@link #description(Json, String)}
 * @param fingerprints by frame number
 * @param images false once they have been dropped
 * @param corrected whether a person has edited its result
 */
public record StoredCapture(
    String origin,
    String description,
    boolean finished,
    Map<Integer, String> fingerprints,
    boolean images,
    boolean corrected) {
  static StoredCapture of(Journal journal) {
    return new StoredCapture(
        journal.origin(),
        description(journal.header(), journal.id()),
        journal.isFinishing() || journal.outcome().isPresent(),
        journal.numbers().stream()
            .collect(Collectors.toMap(number -> number, journal::fingerprint)),
        !journal.isTrimmed(),
        Files.exists(journal.edits()));
  }

  /** Refuses a description that lists frames. */
  static void check(Json header) {
    if (!header.get("frames").itemsOrNone().isEmpty()) {
      throw header.get("frames").fault("must be left out; send each frame with its image");
    }
  }

  /** Tells the description that opens a capture from others, whatever its id. */
  public static String description(Json header, String id) {
    check(header);
    return Upload.fingerprint(
        Json.compact(CaptureJson.headerJson(CaptureJson.header(header, id, warning -> {}), "")));
  }
}
