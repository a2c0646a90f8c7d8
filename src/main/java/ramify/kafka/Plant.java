package ramify.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import ramify.io.Json;
import ramify.service.Limits;

/**
 * One plant that an id has stood for.
 *
 * @param id its own: the pot's, or one derived from it
 * @param opening the start record that it is made from
 * @param frames what has been read of it; all that its tree is made from, once that is published
 * @param strangers fingerprints of frames that were taken for its own, and are another plant's
 */
record Plant(
    String id, String pot, Position opening, Frames frames, Set<String> strangers, State state) {
  /** Whether its final tree is in Kafka. */
  enum State {
    OWED,
    PUBLISHED,
    /** A person deleted it before it had one. */
    DELETED
  }

  /**
   * What the log has said of a plant.
   *
   * @param description the fingerprint of its start's capture, or empty if that is not known
   * @param fingerprints by frame number
   * @param closed whether the log says that it is whole. A silence does not
   * @param appendedAt when the broker took its last new frame, in ms; or negative if it did not say
   * @param through the pot's last record that has been taken into account
   */
  record Frames(
      String description,
      Map<Integer, String> fingerprints,
      boolean closed,
      long appendedAt,
      Position through) {
    Frames closed(boolean now) {
      return new Frames(description, fingerprints, now, appendedAt, through);
    }

    Frames holding(Map<Integer, String> others, long at) {
      return new Frames(description, others, closed, at, through);
    }

    Frames through(Position last) {
      return new Frames(description, fingerprints, closed, appendedAt, last);
    }
  }

  /** As the start of a run leaves it. */
  static Plant openedBy(Run run, String id, Set<String> strangers) {
    return new Plant(
        id,
        run.pot(),
        run.start(),
        new Frames(run.description(), Map.of(), false, run.appendedAt(), Position.UNKNOWN),
        strangers,
        State.OWED);
  }

  /** Release 45d4424 noted only the pot, the opening's offset, the frames and {@code published}. */
  static Plant read(String id, Json json) {
    Json frames = json.get("frames");
    boolean published = json.get("published").flag();
    return new Plant(
        id,
        json.get("pot").text(),
        json.get("start")
            .optional(Position::read)
            .orElse(new Position("", -1, json.get("opening").node().asLong())),
        new Frames(
            json.get("description").node().asText(),
            frames.keys().stream()
                .collect(Collectors.toMap(Integer::valueOf, number -> frames.get(number).text())),
            json.get("closed").node().asBoolean(published),
            json.get("appendedAt").node().asLong(-1),
            json.get("through").optional(Position::read).orElse(Position.UNKNOWN)),
        json.get("strangers").itemsOrNone().stream().map(Json::text).collect(Collectors.toSet()),
        json.get("deleted").node().asBoolean()
            ? State.DELETED
            : published ? State.PUBLISHED : State.OWED);
  }

  ObjectNode toJson() {
    return Json.object()
        .put("opening", opening.offset())
        .put("published", state != State.OWED)
        .putPOJO("frames", new TreeMap<>(frames.fingerprints()))
        .put("pot", pot)
        .putPOJO("start", opening.toJson())
        .put("description", frames.description())
        .put("closed", frames.closed())
        .put("appendedAt", frames.appendedAt())
        .putPOJO("through", frames.through().toJson())
        .putPOJO("strangers", new TreeSet<>(strangers))
        .put("deleted", state == State.DELETED);
  }

  Plant with(Frames others) {
    return new Plant(id, pot, opening, others, strangers, state);
  }

  Plant as(State other) {
    return new Plant(id, pot, opening, frames, strangers, other);
  }

  /** This plant as it was before a run that has turned out to be another's. */
  Plant restored(Frames before) {
    Set<String> added = new HashSet<>(frames.fingerprints().values());
    added.removeAll(before.fingerprints().values());
    added.addAll(strangers);
    return new Plant(id, pot, opening, before.closed(true), added, State.OWED);
  }

  /** An entry that names no log is believed only while its plant is under way. */
  boolean opensAt(Position start) {
    return opening.equals(start)
        || (opening.log().isEmpty() && state == State.OWED && opening.offset() == start.offset());
  }

  boolean has(int number, String fingerprint) {
    return fingerprint.equals(frames.fingerprints().get(number));
  }

  boolean has(int number) {
    return frames.fingerprints().containsKey(number);
  }

  /** Whether its final tree has taken a record into account already. */
  boolean covers(Position record) {
    return state != State.OWED
        && frames.through().isBeside(record)
        && !record.isAfter(frames.through());
  }

  boolean isDescribedBy(Run run) {
    return frames.description().isEmpty() || frames.description().equals(run.description());
  }

  /** Whether a run may be its rig taking it up again. */
  boolean goesOnWith(Run run, Duration idle) {
    boolean silence =
        frames.appendedAt() >= 0 && run.appendedAt() - frames.appendedAt() > idle.toMillis();
    return !frames.closed() && isDescribedBy(run) && !silence;
  }

  /** The id of a pot's first, second or later plant: pot, pot.2, and so on. */
  static String idOf(String pot, int generation) {
    String ending = generation == 1 ? "" : "." + generation;
    return pot.substring(0, Math.min(pot.length(), Limits.LONGEST_ID - ending.length())) + ending;
  }
}
