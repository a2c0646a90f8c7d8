package ramify.kafka;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.kafka.common.TopicPartition;
import ramify.io.Json;

/**
 * Where a record is. Offsets start again in a topic that is made anew, so they count only within
 * one log.
 *
 * @param log the id that the broker gave the frames topic, or empty if it is not known
 */
record Position(String log, int partition, long offset) {
  static final Position UNKNOWN = new Position("", -1, -1);

  TopicPartition topicPartition() {
    return new TopicPartition(KafkaSettings.FRAMES, partition);
  }

  /** Whether two offsets can be compared. */
  boolean isBeside(Position other) {
    return log.equals(other.log) && partition == other.partition;
  }

  boolean isAfter(Position other) {
    return isBeside(other) && offset > other.offset;
  }

  ObjectNode toJson() {
    return Json.object().put("log", log).put("partition", partition).put("offset", offset);
  }

  static Position read(Json json) {
    return new Position(
        json.get("log").text(),
        json.get("partition").integer(),
        json.get("offset").node().asLong());
  }
}
