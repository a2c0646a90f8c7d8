package ramify.kafka;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.service.Refusal;
import ramify.service.Registry;
import ramify.service.Status;

/**
 * One member of the consumer group. Its thread only journals records and publishes trees; the
 * actors do the slow work, so it never misses a poll.
 */
public final class KafkaWorker implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);

  /** Trees on the way are published at most this often. */
  private static final Duration BETWEEN_UPDATES = Duration.ofSeconds(1);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Publisher publisher;
  private final Registry registry;
  private final Optional<Path> shared;
  private final Consumer<String> log;
  private final Offsets offsets = new Offsets();
  private final Map<String, Integer> publishedFrames = new HashMap<>();
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
  private Instant updatesAt = Instant.EPOCH;
  private volatile boolean running = true;

  /** Joins the group. Records may refer to images in the {@code shared} folder. */
  public KafkaWorker(
      KafkaSettings settings, Registry registry, Optional<Path> shared, Consumer<String> log) {
    this.registry = registry;
    this.shared = shared;
    this.log = log;
    settings.createTopics();
    consumer = settings.consumer();
    publisher = new Publisher(settings, registry);
    new Thread(this::run, "kafka-worker").start();
  }

  private void run() {
    try (consumer;
        publisher) {
      consumer.subscribe(List.of(KafkaSettings.FRAMES), new Handover());
      while (running) {
        try {
          step();
        } catch (RuntimeException e) {
          log.accept("Kafka: " + Failures.describe(e) + "; trying again");
          LockSupport.parkNanos(BETWEEN_UPDATES.toNanos());
        }
      }
    } finally {
      stopped.complete(null);
    }
  }

  private void step() {
    // Open captures may need more records to finish, so only a queue of finished ones holds the
    // stream back.
    boolean behind =
        registry.isFull()
            && offsets.captures().stream()
                .flatMap(id -> registry.find(id).stream())
                .anyMatch(status -> status.state().equals(Status.REFINING));
    if (behind) {
      consumer.pause(consumer.assignment());
    } else {
      consumer.resume(consumer.paused());
    }
    ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
    records.partitions().forEach(partition -> takeAll(records.records(partition)));
    publish();
    Map<TopicPartition, OffsetAndMetadata> safe = offsets.safe();
    if (!safe.equals(committed)) {
      consumer.commitSync(safe, Duration.ofSeconds(5));
      committed = safe;
    }
  }

  /** A full disk or an absent broker is no fault of the record, which is read again. */
  private void takeAll(List<ConsumerRecord<byte[], byte[]>> records) {
    for (ConsumerRecord<byte[], byte[]> record : records) {
      try {
        take(record);
        offsets.pass(record);
      } catch (RuntimeException e) {
        log.accept("Kafka: " + Failures.describe(e) + "; trying again");
        consumer.seek(Offsets.partitionOf(record), record.offset());
        LockSupport.parkNanos(POLL.toNanos());
        return;
      }
    }
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    try {
      FrameRecord parsed = FrameRecord.of(record);
      Optional<Status> before = registry.find(parsed.id());
      parsed.apply(registry, shared);
      // A start holds even a capture that has ended here, whose tree may not have reached Kafka.
      if (parsed.isStart() || before.isEmpty() || !registry.status(parsed.id()).hasEnded()) {
        offsets.hold(parsed.id(), record);
      }
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      if (!offsets.isRepeat(record)) {
        publisher.reject(record, Failures.describe(e));
      }
    }
  }

  private void publish() {
    boolean due = Instant.now().isAfter(updatesAt);
    for (String id : offsets.captures()) {
      try {
        publish(registry.status(id), due);
      } catch (Refusal | BadInput e) {
        // Its result could not be stored. It stays uncommitted, and holds up no other capture.
        if (due) {
          log.accept("Kafka: " + e.getMessage());
        }
      }
    }
    if (due) {
      updatesAt = Instant.now().plus(BETWEEN_UPDATES);
    }
  }

  private void publish(Status status, boolean due) {
    if (status.hasEnded()) {
      publisher.tree(status);
      offsets.release(status.id());
      publishedFrames.remove(status.id());
    } else if (due && status.framesUsed() > publishedFrames.getOrDefault(status.id(), 0)) {
      publisher.tree(status);
      publishedFrames.put(status.id(), status.framesUsed());
    }
  }

  /** The member that gets a partition reads its open captures again from their start. */
  private final class Handover implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      for (String id : offsets.forget(partitions)) {
        registry.release(id);
        publishedFrames.remove(id);
      }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      offsets.resume(consumer.committed(new HashSet<>(partitions)));
      log.accept("Kafka: this worker has " + consumer.assignment().size() + " partitions");
    }
  }

  @Override
  public void close() {
    running = false;
    stopped.join();
  }
}
