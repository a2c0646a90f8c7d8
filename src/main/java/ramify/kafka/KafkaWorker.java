package ramify.kafka;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import ramify.io.Failures;
import ramify.service.Health;
import ramify.service.Registry;
import ramify.service.Status;

/**
 * One member of the consumer group. Its thread only journals records and publishes trees; other
 * threads and the actors do the slow work, so it never misses a poll.
 */
public final class KafkaWorker implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(200);

  /** While another thread is getting a record ready. */
  private static final Duration QUICK_POLL = Duration.ofMillis(20);

  /**
   * Trees on the way are published, and the broker is asked how far the topic goes, at most this
   * often.
   */
  private static final Duration BETWEEN_UPDATES = Duration.ofSeconds(1);

  /**
   * A thread that has not come round in this long is stuck. Every call that it makes gives up
   * sooner.
   */
  private static final Duration STUCK = Duration.ofMinutes(10);

  /** A start that brings no new frame holds its partition for at most this long. */
  private static final Duration UNDECIDED_FOR = Duration.ofDays(1);

  private static final String PART = "kafka";

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final FramesLog frames;
  private final Publisher publisher;
  private final Ledger ledger;
  private final Optional<OrganLog> organs;
  private final Set<String> revised = ConcurrentHashMap.newKeySet();
  private final Runnable stopListening;
  private final OwedPlants owed;
  private final Intake intake;
  private final Backlog backlog;
  private final Partitions partitions;
  private final OrphanedCaptures orphans;
  private final Registry registry;
  private final Consumer<String> log;
  private final Offsets offsets = new Offsets();
  private final Map<String, Integer> publishedFrames = new HashMap<>();
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private Instant updatesAt = Instant.EPOCH;
  private List<String> logged = List.of();
  private volatile boolean running = true;
  private volatile Instant roundAt = Instant.now();
  private volatile String trouble = "it has not joined its group yet";

  /** Joins the group. Records may refer to images in the {@code shared} folder. */
  public KafkaWorker(
      KafkaSettings settings, Registry registry, Optional<Path> shared, Consumer<String> log) {
    this.registry = registry;
    this.log = log;
    List<String> own = Topics.prepare(settings, warning -> log.accept("warning: " + warning));
    boolean withLedger = own.contains(KafkaSettings.PLANTS);
    if (!withLedger) {
      log.accept(
          "warning: the topic "
              + KafkaSettings.PLANTS
              + " is missing and may not be made. An id that comes round again is then known only"
              + " to the worker that had it before");
    }
    if (!own.contains(KafkaSettings.ORGANS)) {
      log.accept(
          "warning: the topic "
              + KafkaSettings.ORGANS
              + " is missing and may not be made. A plant's organs are then followed only through"
              + " the dates that one worker has");
    }
    consumer = settings.consumer();
    organs =
        Optional.of(KafkaSettings.ORGANS)
            .filter(own::contains)
            .map(topic -> new OrganLog(settings, registry.updater().plants(), log));
    stopListening = registry.updater().listen(status -> revised.add(status.id()));
    frames = new FramesLog(settings, consumer);
    publisher = new Publisher(settings, registry, log);
    ledger = new Ledger(settings, withLedger, registry, publisher);
    owed = new OwedPlants(registry, ledger, offsets);
    intake = new Intake(ledger, owed, offsets, frames, registry.idle());
    backlog = new Backlog(new SharedFolder(shared));
    orphans = new OrphanedCaptures(registry, ledger, owed, frames, publisher);
    partitions =
        new Partitions(
            consumer, settings.resetPolicy(), frames, offsets, backlog, new Handover(), log);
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
    try (backlog;
        frames;
        consumer;
        publisher;
        ledger) {
      partitions.subscribe();
      while (running) {
        roundAt = Instant.now();
        try {
          step();
        } catch (RuntimeException | OutOfMemoryError e) {
          report(List.of(Failures.describe(e)));
          hearAll();
          LockSupport.parkNanos(BETWEEN_UPDATES.toNanos());
        }
      }
    } finally {
      stopped.complete(null);
    }
  }

  private void report(List<String> troubles) {
    trouble = troubles.stream().findFirst().orElse("");
    troubles.stream()
        .filter(each -> !logged.contains(each))
        .forEach(each -> log.accept("Kafka: " + each + "; trying again"));
    logged = troubles;
  }

  /** While this worker cannot take records, their absence is not the rigs' silence. */
  private void hearAll() {
    owed.all().forEach(plant -> registry.hear(plant.id()));
  }

  private void step() {
    // Open captures may need more records to finish, so only a queue of finished ones holds the
    // stream back.
    boolean behind =
        registry.isFull()
            && owed.all().stream()
                .flatMap(plant -> registry.find(plant.id()).stream())
                .anyMatch(status -> status.state().equals(Status.REFINING));
    if (behind) {
      hearAll();
    }
    partitions.poll(backlog.isBusy() ? QUICK_POLL : POLL, behind);
    try {
      backlog.drain(this::take);
    } catch (ReadAgain again) {
      partitions.rewind(again.from(), () -> intake.expect(again));
    }
    boolean due = Instant.now().isAfter(updatesAt);
    List<String> troubles = new ArrayList<>(backlog.troubles());
    owed.all().forEach(plant -> attempt(() -> publish(plant, due), troubles));
    partitions.commit();
    if (due && partitions.checkLog()) {
      Set<TopicPartition> exhausted = frames.exhausted();
      owed.all().forEach(plant -> attempt(() -> finishIfSilent(plant, exhausted), troubles));
      attempt(() -> orphans.sweep(consumer.assignment(), exhausted), troubles);
      List.copyOf(revised).forEach(id -> attempt(() -> publishAgain(id), troubles));
      intake.expire(UNDECIDED_FOR);
      report(troubles);
      updatesAt = Instant.now().plus(BETWEEN_UPDATES);
    }
  }

  /** One plant's trouble does not stop the round. The broker's does. */
  private static void attempt(Runnable job, List<String> troubles) {
    try {
      job.run();
    } catch (RuntimeException e) {
      if (KafkaSettings.isBrokers(e)) {
        throw e;
      }
      troubles.add(Failures.describe(e));
    }
  }

  /** A record is rejected unless its failure may pass. */
  private void take(Delivery record) {
    try {
      intake.take(record);
    } catch (Delivery.Pending | ReadAgain e) {
      throw e;
    } catch (RuntimeException e) {
      if (Failures.mayPass(e) || KafkaSettings.isBrokers(e)) {
        throw e;
      }
      if (!offsets.isRepeat(record.position())) {
        publisher.reject(record.record(), Failures.describe(e));
      }
    }
    intake.pass(record);
  }

  /** A rig is silent only if the broker answers, and nothing of its own is still to be read. */
  private void finishIfSilent(Plant plant, Set<TopicPartition> exhausted) {
    if (backlog.has(plant.pot())) {
      registry.hear(plant.id());
    } else if (registry.isSilent(plant.id())
        && offsets.partitionOf(plant.id()).map(exhausted::contains).orElse(true)) {
      registry.finish(plant.id());
    }
  }

  /** A capture that a person has deleted is owed no more. */
  private void publish(Plant plant, boolean due) {
    Optional<Status> status = registry.find(plant.id());
    if (!intake.isUpToDate(plant.pot())) {
      return;
    }
    if (status.map(Status::hasEnded).orElse(true)) {
      status.ifPresent(publisher::tree);
      owed.settle(plant, status.isPresent() ? Plant.State.PUBLISHED : Plant.State.DELETED);
      intake.settle(plant);
      publishedFrames.remove(plant.id());
    } else if (due && status.get().framesUsed() > publishedFrames.getOrDefault(plant.id(), 0)) {
      publisher.tree(status.get());
      publishedFrames.put(plant.id(), status.get().framesUsed());
    }
  }

  /** A final tree that the plant's later dates have changed. */
  private void publishAgain(String id) {
    revised.remove(id);
    try {
      if (registry.holding(id).filter(held -> !held.origin().equals(Registry.HTTP)).isPresent()) {
        registry.find(id).filter(Status::hasEnded).ifPresent(publisher::tree);
      }
    } catch (RuntimeException e) {
      revised.add(id);
      throw e;
    }
  }

  private final class Handover implements Partitions.Owner {
    @Override
    public void forget(TopicPartition partition, List<String> holders, boolean readAgain) {
      intake.forget(partition.partition(), readAgain);
      owed.release(holders);
      holders.forEach(publishedFrames::remove);
    }

    @Override
    public void takeOver() {
      ledger.refresh();
    }

    @Override
    public void lost(Position first, long count) {
      publisher.lost(
          "",
          first,
          count
              + " records of partition "
              + first.partition()
              + " of "
              + KafkaSettings.FRAMES
              + " were dropped before a worker had done with them. Send their captures again, and"
              + " raise the topic's retention or --broker-gb");
    }
  }

  @Override
  public void close() {
    registry.health().remove(PART);
    running = false;
    stopped.join();
    stopListening.run();
    organs.ifPresent(OrganLog::close);
  }
}
