package ramify.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;

/**
 * Where a worker reads in each of its partitions. It chooses every position itself, so that no
 * record is skipped unsaid: not one that retention has dropped, nor one of a topic made anew.
 */
final class Partitions implements ConsumerRebalanceListener {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** The rest of the worker. */
  interface Owner {
    /** Lets go of what was read from a partition, and stops work on the plants that held it. */
    void forget(TopicPartition partition, List<String> holders, boolean readAgain);

    /** Gets ready for partitions that another worker may have had. */
    void takeOver();

    /** Records from a position on were dropped, so many of them. */
    void lost(Position first, long count);
  }

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final FramesLog log;
  private final Offsets offsets;
  private final Backlog backlog;
  private final Owner owner;
  private final Consumer<String> say;

  /** The partitions that have no position yet. */
  private final Set<TopicPartition> fresh = new HashSet<>();

  private String resetPolicy;
  private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();

  Partitions(
      KafkaConsumer<byte[], byte[]> consumer,
      String resetPolicy,
      FramesLog log,
      Offsets offsets,
      Backlog backlog,
      Owner owner,
      Consumer<String> say) {
    this.consumer = consumer;
    this.resetPolicy = resetPolicy;
    this.log = log;
    this.offsets = offsets;
    this.backlog = backlog;
    this.owner = owner;
    this.say = say;
  }

  void subscribe() {
    consumer.subscribe(List.of(KafkaSettings.FRAMES), this);
  }

  /** Fetches records into the backlog. If it is {@code paused}, it only keeps its membership. */
  void poll(Duration patience, boolean paused) {
    Set<TopicPartition> stopped = new HashSet<>(paused ? consumer.assignment() : fresh);
    stopped.addAll(backlog.overflowing());
    consumer.resume(consumer.paused());
    consumer.pause(stopped);
    try {
      fetch(patience);
    } catch (NoOffsetForPartitionException e) {
      fresh.addAll(e.partitions());
    } catch (OffsetOutOfRangeException e) {
      checkLog();
      e.offsetOutOfRangePartitions().forEach(this::recover);
    }
    if (!fresh.isEmpty()) {
      takeUp();
    }
  }

  private void fetch(Duration patience) {
    ConsumerRecords<byte[], byte[]> records = consumer.poll(patience);
    try {
      // A record does not say which making of the topic it is from.
      if (!records.isEmpty() && !checkLog()) {
        return;
      }
    } catch (RuntimeException e) {
      records
          .partitions()
          .forEach(each -> consumer.seek(each, records.records(each).get(0).offset()));
      throw e;
    }
    for (TopicPartition partition : records.partitions()) {
      records
          .records(partition)
          .forEach(record -> backlog.add(record, log.at(partition, record.offset())));
    }
    records.nextOffsets().forEach((each, next) -> offsets.reach(log.at(each, next.offset())));
  }

  /** Says whether the topic is still the same. If not, every partition begins again. */
  boolean checkLog() {
    if (!log.isMadeAnew()) {
      return true;
    }
    say.accept(
        "Kafka: " + KafkaSettings.FRAMES + " has been made anew, and is read from its start");
    resetPolicy = "earliest";
    consumer.unsubscribe();
    subscribe();
    return false;
  }

  private void takeUp() {
    if (!checkLog()) {
      return;
    }
    owner.takeOver();
    Map<TopicPartition, OffsetAndMetadata> commits = consumer.committed(fresh, PATIENCE);
    for (TopicPartition partition : List.copyOf(fresh)) {
      OffsetAndMetadata commit = commits.get(partition);
      Optional<Long> offset =
          commit == null
              ? log.skipTo(partition, resetPolicy)
              : offsets.resume(partition, commit, log.id());
      goTo(partition, offset.orElse(0L));
      fresh.remove(partition);
    }
  }

  /** Goes on in a partition that no longer has the record that was to come next. */
  private void recover(TopicPartition partition, long offset) {
    if (consumer.assignment().contains(partition) && !fresh.contains(partition)) {
      long first = backlog.firsts().getOrDefault(partition, offset);
      forget(partition, false);
      goTo(partition, first);
    }
  }

  private void goTo(TopicPartition partition, long offset) {
    long beginning = log.beginning(partition);
    if (offset < beginning) {
      owner.lost(log.at(partition, offset), beginning - offset);
    }
    seek(log.at(partition, offset < beginning || offset > log.end(partition) ? beginning : offset));
  }

  private void seek(Position record) {
    consumer.seek(record.topicPartition(), record.offset());
    offsets.reach(record);
  }

  /**
   * Goes back in a partition. That is committed before the {@code notes} are made, so whoever finds
   * them also reads the records that they need.
   */
  void rewind(Position from, Runnable notes) {
    TopicPartition partition = from.topicPartition();
    OffsetAndMetadata safe = Objects.requireNonNull(offsets.safe(backlog.firsts()).get(partition));
    OffsetAndMetadata back =
        new OffsetAndMetadata(Math.min(from.offset(), safe.offset()), safe.metadata());
    committed = Map.of();
    consumer.commitSync(Map.of(partition, back), PATIENCE);
    forget(partition, true);
    offsets.resume(partition, back, log.id());
    seek(log.at(partition, back.offset()));
    notes.run();
  }

  void commit() {
    Map<TopicPartition, OffsetAndMetadata> safe = offsets.safe(backlog.firsts());
    if (!safe.equals(committed)) {
      consumer.commitSync(safe, PATIENCE);
      committed = safe;
    }
  }

  private void forget(TopicPartition partition, boolean readAgain) {
    backlog.forget(partition);
    owner.forget(partition, offsets.forget(partition), readAgain);
  }

  /** The member that gets a partition reads its open captures again from their start. */
  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    partitions.forEach(partition -> forget(partition, false));
    fresh.removeAll(partitions);
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    fresh.addAll(partitions);
    consumer.pause(partitions);
    say.accept("Kafka: this worker has " + consumer.assignment().size() + " partitions");
  }
}
