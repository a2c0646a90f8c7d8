package ramify.kafka;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import ramify.service.Health;
import ramify.service.Refusal;
import ramify.service.Registry;
import ramify.service.Status;

/**
 * One member of the consumer group. Its thread only journals records and publishes trees; the
 * actors do the slow work, so it never misses a poll.
 */
public final class KafkaWorker implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);

  /**
   * Trees on the way are published, and the broker is asked how far the topic goes, at most this
   * often.
   */
  private static final Duration BETWEEN_UPDATES = Duration.ofSeconds(1);

  private static final Duration BROKER_PATIENCE = Duration.ofSeconds(3);

  /**
   * A thread that has not come round in this long is stuck. Every call that it makes gives up
   * sooner.
   */
  private static final Duration STUCK = Duration.ofMinutes(10);

  /** A start that brings no new frame holds its partition for at most this long. */
  private static final Duration UNDECIDED_FOR = Duration.ofDays(1);

  private static final String PART = "kafka";

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Publisher publisher;
  private final Ledger ledger;
  private final Intake intake;
  private final Registry registry;
  private final SharedFolder shared;
  private final Consumer<String> log;
  private final Offsets offsets = new Offsets();
  private final Map<String, Integer> publishedFrames = new HashMap<>();
  private final Set<TopicPartition> fresh = new HashSet<>();
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
  private Instant updatesAt = Instant.EPOCH;
  private String lastLogged = "";
  private volatile boolean running = true;
  private volatile Instant roundAt = Instant.now();
  private volatile String trouble = "it has not joined its group yet";

  /** Joins the group. Records may refer to images in the {@code shared} folder. */
  public KafkaWorker(
      KafkaSettings settings, Registry registry, Optional<Path> shared, Consumer<String> log) {
    this.registry = registry;
    this.shared = new SharedFolder(shared);
    this.log = log;
    boolean withLedger = Topics.prepare(settings, warning -> log.accept("warning: " + warning));
    if (!withLedger) {
      log.accept(
          "warning: the topic "
              + KafkaSettings.PLANTS
              + " is missing and may not be made. An id that comes round again is then known only"
              + " to the worker that had it before");
    }
    consumer = settings.consumer();
    publisher = new Publisher(settings, registry);
    ledger = new Ledger(settings, withLedger, registry, publisher);
    intake = new Intake(registry, ledger, offsets);
    registry.health().add(PART, this::health);
    new Thread(this::run, "kafka-worker").start();
  }

  private Health.Finding health() {
    if (stopped.isDone() || roundAt.plus(STUCK).isBefore(Instant.now())) {
      return Health.Finding.dead("the Kafka worker has " + (stopped.isDone() ? "died" : "hung"));
    }
    return Health.Finding.waiting(trouble);
  }

  private void run() {
    try (consumer;
        publisher;
        ledger) {
      consumer.subscribe(List.of(KafkaSettings.FRAMES), new Handover());
      while (running) {
        roundAt = Instant.now();
        try {
          step();
        } catch (RuntimeException | OutOfMemoryError e) {
          stall(e);
          LockSupport.parkNanos(BETWEEN_UPDATES.toNanos());
        }
      }
    } finally {
      stopped.complete(null);
    }
  }

  /** While this worker cannot take records, their absence is not the rigs' silence. */
  private void stall(Throwable failure) {
    trouble = Failures.describe(failure);
    intake.owed().forEach(registry::hear);
    if (!trouble.equals(lastLogged)) {
      lastLogged = trouble;
      log.accept("Kafka: " + trouble + "; trying again");
    }
  }

  private void step() {
    // Open captures may need more records to finish, so only a queue of finished ones holds the
    // stream back.
    boolean behind =
        registry.isFull()
            && intake.owed().stream()
                .flatMap(id -> registry.find(id).stream())
                .anyMatch(status -> status.state().equals(Status.REFINING));
    if (behind) {
      consumer.pause(consumer.assignment());
      intake.owed().forEach(registry::hear);
    } else {
      consumer.resume(consumer.paused());
    }
    ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
    boolean smooth = true;
    for (TopicPartition partition : records.partitions()) {
      smooth &= takeAll(partition, records.records(partition));
    }
    boolean due = Instant.now().isAfter(updatesAt);
    intake.owed().forEach(id -> publish(id, due));
    Map<TopicPartition, OffsetAndMetadata> safe = offsets.safe();
    if (!safe.equals(committed)) {
      consumer.commitSync(safe, Duration.ofSeconds(5));
      committed = safe;
    }
    if (due && smooth) {
      finishSilent();
      intake.expire(UNDECIDED_FOR);
      trouble = "";
      updatesAt = Instant.now().plus(BETWEEN_UPDATES);
    }
  }

  /**
   * Only a fault of the record itself rejects it. After anything else it is read again, and this
   * returns false.
   */
  private boolean takeAll(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records) {
    for (ConsumerRecord<byte[], byte[]> record : records) {
      try {
        if (!fresh.isEmpty()) {
          offsets.resume(consumer.committed(fresh));
          ledger.refresh();
          fresh.clear();
        }
        take(record);
        offsets.pass(record);
      } catch (Intake.ReadAgain e) {
        consumer.seek(partition, offsets.rewind(partition));
        intake.forget(List.of(partition));
        return true;
      } catch (RuntimeException | OutOfMemoryError e) {
        consumer.seek(partition, record.offset());
        stall(e);
        LockSupport.parkNanos(POLL.toNanos());
        return false;
      }
    }
    return true;
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    try {
      intake.take(FrameRecord.of(record), record, shared);
    } catch (BadInput | Refusal e) {
      if (Failures.mayPass(e)) {
        throw e;
      }
      if (!offsets.isRepeat(record)) {
        publisher.reject(record, Failures.describe(e));
      }
    }
  }

  /** A rig is silent only if the broker answers, and has nothing more for its partition. */
  private void finishSilent() {
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment(), BROKER_PATIENCE);
    for (String id : intake.owed()) {
      if (registry.isSilent(id)
          && offsets
              .partitionOf(id)
              .filter(
                  partition ->
                      consumer.position(partition, BROKER_PATIENCE)
                          >= ends.getOrDefault(partition, Long.MAX_VALUE))
              .isPresent()) {
        registry.finish(id);
      }
    }
  }

  /** A capture that has been deleted is owed no more. */
  private void publish(String id, boolean due) {
    Optional<Status> status = registry.find(id);
    if (status.map(Status::hasEnded).orElse(true)) {
      status.ifPresent(publisher::tree);
      intake.published(id);
      publishedFrames.remove(id);
    } else if (due && status.get().framesUsed() > publishedFrames.getOrDefault(id, 0)) {
      publisher.tree(status.get());
      publishedFrames.put(id, status.get().framesUsed());
    }
  }

  /** The member that gets a partition reads its open captures again from their start. */
  private final class Handover implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      intake.forget(partitions);
      fresh.removeAll(partitions);
      publishedFrames.keySet().retainAll(intake.owed());
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      fresh.addAll(partitions);
      log.accept("Kafka: this worker has " + consumer.assignment().size() + " partitions");
    }
  }

  @Override
  public void close() {
    registry.health().remove(PART);
    running = false;
    stopped.join();
  }
}
