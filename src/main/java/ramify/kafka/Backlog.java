package ramify.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import ramify.io.Failures;

/**
 * The records that have been fetched and not yet dealt with, in a queue for each pot. So a record
 * that must wait holds up its own pot alone.
 */
final class Backlog implements AutoCloseable {
  private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);

  /** The consumer polls again after so long, however much is left. */
  private static final Duration ROUND = Duration.ofSeconds(2);

  /** Beyond either bound, partitions with waiting records are not fetched from. */
  private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 8;

  private static final int MOST_POTS = 64;

  /** What a record takes in memory besides its value. */
  private static final int RECORD_BYTES = 4096;

  private record Key(TopicPartition partition, String pot) {}

  private static final class Lane {
    private final Deque<Delivery> records = new ArrayDeque<>();
    private Instant dueAt = Instant.EPOCH;
    private String trouble = "";
  }

  private final SharedFolder shared;
  private final Map<Key, Lane> lanes = new LinkedHashMap<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          job -> {
            Thread thread = new Thread(job, "kafka-reader");
            thread.setDaemon(true);
            return thread;
          });

  Backlog(SharedFolder shared) {
    this.shared = shared;
  }

  void add(ConsumerRecord<byte[], byte[]> record, Position position) {
    Delivery delivery = new Delivery(record, position, shared, threads);
    lanes
        .computeIfAbsent(new Key(position.topicPartition(), delivery.key()), key -> new Lane())
        .records
        .add(delivery);
  }

  /**
   * Hands on each pot's records in order, as far as they go. One that fails is tried again after a
   * pause. What concerns more than its pot is thrown.
   */
  void drain(Consumer<Delivery> take) {
    Instant deadline = Instant.now().plus(ROUND);
    for (Key key : List.copyOf(lanes.keySet())) {
      if (Instant.now().isAfter(deadline)) {
        return;
      }
      // It goes to the back, so that each has its turn.
      Lane lane = Objects.requireNonNull(lanes.remove(key));
      try {
        drain(lane, take, deadline);
      } finally {
        if (!lane.records.isEmpty()) {
          lanes.put(key, lane);
        }
      }
    }
  }

  private static void drain(Lane lane, Consumer<Delivery> take, Instant deadline) {
    try {
      while (!lane.records.isEmpty() && isDue(lane) && Instant.now().isBefore(deadline)) {
        take.accept(lane.records.getFirst());
        lane.records.removeFirst();
        lane.trouble = "";
      }
    } catch (Delivery.Pending e) {
      lane.dueAt = Instant.EPOCH;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof ReadAgain || KafkaSettings.isBrokers(e)) {
        throw e;
      }
      lane.trouble = lane.records.getFirst().key() + ": " + Failures.describe(e);
      lane.dueAt = Instant.now().plus(BETWEEN_TRIES);
    }
  }

  private static boolean isDue(Lane lane) {
    return lane.dueAt.isBefore(Instant.now());
  }

  /** Whether some record may be ready at any moment. */
  boolean isBusy() {
    return lanes.values().stream().anyMatch(Backlog::isDue);
  }

  boolean has(String pot) {
    return lanes.keySet().stream().anyMatch(key -> key.pot().equals(pot));
  }

  /** Why records wait, for those that have failed. */
  List<String> troubles() {
    return lanes.values().stream()
        .map(lane -> lane.trouble)
        .filter(trouble -> !trouble.isEmpty())
        .sorted()
        .toList();
  }

  /** The offset of each partition's first waiting record. */
  Map<TopicPartition, Long> firsts() {
    Map<TopicPartition, Long> firsts = new HashMap<>();
    lanes.forEach(
        (key, lane) ->
            firsts.merge(key.partition(), lane.records.getFirst().position().offset(), Math::min));
    return firsts;
  }

  /** The partitions that are not to be fetched from just now. */
  Set<TopicPartition> overflowing() {
    long bytes =
        lanes.values().stream()
            .flatMap(lane -> lane.records.stream())
            .mapToLong(delivery -> RECORD_BYTES + delivery.record().serializedValueSize())
            .sum();
    return bytes > MOST_BYTES || lanes.size() > MOST_POTS ? firsts().keySet() : Set.of();
  }

  void forget(TopicPartition partition) {
    for (Key key : List.copyOf(lanes.keySet())) {
      if (key.partition().equals(partition)) {
        Objects.requireNonNull(lanes.remove(key)).records.forEach(Delivery::cancel);
      }
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
