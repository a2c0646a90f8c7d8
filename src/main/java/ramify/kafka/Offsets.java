package ramify.kafka;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * How far each partition may be committed. Workers share no disk, so a record is safe to pass only
 * when its capture's final tree is in Kafka; until then another member must be able to read the
 * capture again from its first record.
 */
final class Offsets {
  /** A commit's metadata: how far its author had dealt with records, and in which log. */
  private static final Pattern NOTE = Pattern.compile("(\\d{1,18})(?: (\\S+))?");

  private final Map<TopicPartition, Position> next = new HashMap<>();
  private final Map<TopicPartition, Long> readBefore = new HashMap<>();
  private final Map<String, Position> held = new HashMap<>();

  /** Takes up a partition from a commit, and returns its offset unless it is of another log. */
  Optional<Long> resume(TopicPartition partition, OffsetAndMetadata committed, String log) {
    Matcher note = NOTE.matcher(committed.metadata());
    if (note.matches()) {
      if (!Objects.requireNonNullElse(note.group(2), log).equals(log)) {
        return Optional.empty();
      }
      readBefore.put(partition, Long.valueOf(note.group(1)));
    }
    return Optional.of(committed.offset());
  }

  /** Whether a record has been dealt with before, and is read again for an open capture's sake. */
  boolean isRepeat(Position record) {
    return record.offset() < readBefore.getOrDefault(record.topicPartition(), 0L);
  }

  /** Notes which record of its partition is fetched next. */
  void reach(Position record) {
    next.put(record.topicPartition(), record);
  }

  /** Holds a partition at a record, unless the same holder has it already. */
  void hold(String id, Position record) {
    held.putIfAbsent(id, record);
  }

  /** The partition that a capture holds. */
  Optional<TopicPartition> partitionOf(String id) {
    return Optional.ofNullable(held.get(id)).map(Position::topicPartition);
  }

  void release(String id) {
    held.remove(id);
  }

  /** {@code waiting} has each partition's first record that is fetched and not dealt with. */
  Map<TopicPartition, OffsetAndMetadata> safe(Map<TopicPartition, Long> waiting) {
    Map<TopicPartition, OffsetAndMetadata> safe = new HashMap<>();
    next.forEach(
        (partition, position) -> {
          long done = waiting.getOrDefault(partition, position.offset());
          long first =
              held.values().stream()
                  .filter(position::isBeside)
                  .mapToLong(Position::offset)
                  .reduce(done, Math::min);
          long furthest = Math.max(done, readBefore.getOrDefault(partition, 0L));
          safe.put(partition, new OffsetAndMetadata(first, furthest + " " + position.log()));
        });
    return safe;
  }

  /** Forgets a partition, and returns what held it. */
  List<String> forget(TopicPartition partition) {
    List<String> ids =
        held.keySet().stream()
            .filter(id -> partitionOf(id).equals(Optional.of(partition)))
            .toList();
    ids.forEach(held::remove);
    next.remove(partition);
    readBefore.remove(partition);
    return ids;
  }
}
