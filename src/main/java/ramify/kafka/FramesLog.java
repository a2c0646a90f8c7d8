package ramify.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;

/** What the brokers say of the frames topic: which making of it this is, and how much they keep. */
final class FramesLog implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final Admin admin;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private String id = "";

  FramesLog(KafkaSettings settings, KafkaConsumer<byte[], byte[]> consumer) {
    admin = settings.admin();
    this.consumer = consumer;
  }

  /** As of the last {@link #isMadeAnew}. */
  String id() {
    return id;
  }

  /** Asks for the topic's id, and says whether it had another before. */
  boolean isMadeAnew() {
    String before = id;
    id =
        Objects.requireNonNull(
                admin
                    .describeTopics(
                        List.of(KafkaSettings.FRAMES),
                        new DescribeTopicsOptions().timeoutMs((int) PATIENCE.toMillis()))
                    .topicNameValues()
                    .get(KafkaSettings.FRAMES))
            .toCompletionStage()
            .toCompletableFuture()
            .join()
            .topicId()
            .toString();
    return !before.isEmpty() && !before.equals(id);
  }

  Position at(TopicPartition partition, long offset) {
    return new Position(id, partition.partition(), offset);
  }

  /** Whether a record can still be read. */
  boolean holds(Position record) {
    return record.log().equals(id) && record.offset() >= beginning(record.topicPartition());
  }

  long beginning(TopicPartition partition) {
    return Objects.requireNonNull(
        consumer.beginningOffsets(List.of(partition), PATIENCE).get(partition));
  }

  long end(TopicPartition partition) {
    return Objects.requireNonNull(consumer.endOffsets(List.of(partition), PATIENCE).get(partition));
  }

  /** Where a group that has read nothing begins, by a value of {@code auto.offset.reset}. */
  Optional<Long> skipTo(TopicPartition partition, String policy) {
    String[] parts = policy.split(":", 2);
    if (parts[0].equals("by_duration")) {
      long since = Instant.now().minus(Duration.parse(parts[1])).toEpochMilli();
      return Optional.ofNullable(
              consumer.offsetsForTimes(Map.of(partition, since), PATIENCE).get(partition))
          .map(OffsetAndTimestamp::offset)
          .or(() -> Optional.of(end(partition)));
    }
    return parts[0].equals("latest") ? Optional.of(end(partition)) : Optional.empty();
  }

  /** The consumer's partitions that it has read to their end. */
  Set<TopicPartition> exhausted() {
    return consumer.endOffsets(consumer.assignment(), PATIENCE).entrySet().stream()
        .filter(end -> consumer.position(end.getKey(), PATIENCE) >= end.getValue())
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
