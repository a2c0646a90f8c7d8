package ramify.service;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a server holds of a capture.
 *
 * @param fingerprints by frame number
 */
public record Holding(boolean finished, Map<Integer, String> fingerprints) {
  static Holding of(Journal journal) {
    return new Holding(
        journal.isFinishing(),
        journal.numbers().stream()
            .collect(Collectors.toMap(number -> number, journal::fingerprint)));
  }
}
