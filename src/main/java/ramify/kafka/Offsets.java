package ramify.kafka;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * How far each partition may be committed. Workers share no disk, so a record is safe to pass only
 * when its capture's final tree is in Kafka; until then another member must be able to read the
 * capture again from its first record.
 */
final class Offsets {
  private record Held(TopicPartition partition, long first) {}

  private final Map<TopicPartition, Long> next = new HashMap<>();
  private final Map<TopicPartition, Long> readBefore = new HashMap<>();
  private final Map<String, Held> held = new HashMap<>();

  /** Takes up partitions. A commit's metadata says how far its author had read. */
  void resume(Map<TopicPartition, OffsetAndMetadata> committed) {
    committed.forEach(
        (partition, at) -> {
          if (at != null && at.metadata().matches("\\d{1,18}")) {
            readBefore.put(partition, Long.valueOf(at.metadata()));
          }
        });
  }

  /**
   * Whether another member has dealt with a record already, and it is read again only for the sake
   * of an open capture.
   */
  boolean isRepeat(ConsumerRecord<?, ?> record) {
    return record.offset() < readBefore.getOrDefault(partitionOf(record), 0L);
  }

  /** Notes that a record has been dealt with. */
  void pass(ConsumerRecord<?, ?> record) {
    next.put(partitionOf(record), record.offset() + 1);
  }

  /** Holds the partition at an offset, unless an earlier one of the capture holds it. */
  void hold(String id, TopicPartition partition, long offset) {
    held.putIfAbsent(id, new Held(partition, offset));
  }

  /** The partition that a capture holds. */
  Optional<TopicPartition> partitionOf(String id) {
    return Optional.ofNullable(held.get(id)).map(Held::partition);
  }

  /** Notes that a partition is to be read again, and returns from where. */
  long rewind(TopicPartition partition) {
    readBefore.merge(partition, next.getOrDefault(partition, 0L), Math::max);
    return Objects.requireNonNull(safe().get(partition)).offset();
  }

  void release(String id) {
    held.remove(id);
  }

  Map<TopicPartition, OffsetAndMetadata> safe() {
    Map<TopicPartition, Long> safe = new HashMap<>(next);
    held.values().forEach(hold -> safe.merge(hold.partition(), hold.first(), Math::min));
    return safe.entrySet().stream()
        .collect(
            Collectors.toMap(
                Map.Entry::getKey,
                entry ->
                    new OffsetAndMetadata(
                        entry.getValue(),
                        Long.toString(
                            Math.max(
                                next.getOrDefault(entry.getKey(), 0L),
                                readBefore.getOrDefault(entry.getKey(), 0L))))));
  }

  /** Forgets partitions, and returns the captures that were open in them. */
  List<String> forget(Collection<TopicPartition> partitions) {
    List<String> ids =
        held.entrySet().stream()
            .filter(entry -> partitions.contains(entry.getValue().partition()))
            .map(Map.Entry::getKey)
            .toList();
    ids.forEach(held::remove);
    partitions.forEach(next::remove);
    return ids;
  }

  static TopicPartition partitionOf(ConsumerRecord<?, ?> record) {
    return new TopicPartition(record.topic(), record.partition());
  }
}
