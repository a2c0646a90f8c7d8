package ramify.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import ramify.format.CaptureJson;
import ramify.io.Json;
import ramify.service.StoredCapture;

/** A start record, and what follows it under its key up to the next. Not thread-safe. */
final class Run {
  private final String pot;
  private final Position start;
  private final long appendedAt;
  private final Instant readAt = Instant.now();
  private final Json header;
  private final String description;
  private final int views;
  private Optional<String> plant = Optional.empty();
  private Optional<Plant.Frames> joined = Optional.empty();
  private boolean finished;

  /** Throws if the start is no description of a capture. */
  Run(Delivery record) {
    pot = record.parsed().id();
    start = record.position();
    appendedAt = record.appendedAt();
    header = record.parsed().capture();
    description = StoredCapture.description(header, pot);
    views = CaptureJson.header(header, pot, warning -> {}).rig().views().orElse(Integer.MAX_VALUE);
  }

  String pot() {
    return pot;
  }

  Position start() {
    return start;
  }

  long appendedAt() {
    return appendedAt;
  }

  Json header() {
    return header;
  }

  String description() {
    return description;
  }

  boolean isOlderThan(Duration age) {
    return readAt.plus(age).isBefore(Instant.now());
  }

  /** Whose frames it brings. In a pot that has had plants, only its first frame shows that. */
  Optional<String> plant() {
    return plant;
  }

  void open(Plant own) {
    plant = Optional.of(own.id());
  }

  /** Takes it for a repeat or a continuation of an earlier run's plant. */
  void join(Plant earlier) {
    plant = Optional.of(earlier.id());
    joined = Optional.of(earlier.frames());
  }

  /** What its plant had before it, as long as a frame may yet show that it is another plant's. */
  Optional<Plant.Frames> onTrial() {
    return joined.filter(before -> !finished);
  }

  void finish() {
    finished = true;
  }

  /** Whether a plant of so many frames is whole. */
  boolean closes(int frames) {
    return finished || frames >= views;
  }
}
