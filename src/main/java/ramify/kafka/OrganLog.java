package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import ramify.io.BadInput;
import ramify.io.Failures;
import ramify.service.Plants;

/**
 * The topic in which workers share their plants' dates. It has one partition, so all read them in
 * one order. A thread of its own keeps up with it.
 */
final class OrganLog implements Plants.Log, AutoCloseable {
  private static final TopicPartition TOPIC = new TopicPartition(KafkaSettings.ORGANS, 0);
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final int SECONDS_BETWEEN_READS = 1;

  private final Plants plants;
  private final Consumer<String> log;
  private final KafkaProducer<byte[], byte[]> producer;
  private final KafkaConsumer<byte[], byte[]> reader;
  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private boolean caughtUp;
  private String trouble = "";

  @SuppressWarnings("FutureReturnValueIgnored")
  OrganLog(KafkaSettings settings, Plants plants, Consumer<String> log) {
    this.plants = plants;
    this.log = log;
    producer = settings.producer();
    reader = settings.reader();
    reader.assign(List.of(TOPIC));
    plants.share(Optional.of(this));
    thread.scheduleWithFixedDelay(this::keepUp, 0, SECONDS_BETWEEN_READS, TimeUnit.SECONDS);
  }

  private void keepUp() {
    try {
      read();
      if (!caughtUp) {
        plants.shareStored();
        caughtUp = true;
      }
      trouble = "";
    } catch (RuntimeException e) {
      // The worker's own thread tells of a broker that is away.
      if (!KafkaSettings.isBrokers(e) && !trouble.equals(Failures.describe(e))) {
        trouble = Failures.describe(e);
        log.accept("Kafka: " + trouble + "; trying again");
      }
    }
  }

  @Override
  public void append(String plant, byte[] record) {
    try {
      Publisher.sendAndWait(
          producer,
          new ProducerRecord<>(TOPIC.topic(), TOPIC.partition(), plant.getBytes(UTF_8), record));
      read();
    } catch (KafkaException | CompletionException | IllegalStateException e) {
      throw new BadInput.Unreadable(
          KafkaSettings.ORGANS + " cannot be reached: " + Failures.describe(e), e);
    }
  }

  /** As far as the topic goes now. */
  private synchronized void read() {
    long end = Objects.requireNonNull(reader.endOffsets(List.of(TOPIC), PATIENCE).get(TOPIC));
    for (Instant deadline = Instant.now().plus(PATIENCE);
        reader.position(TOPIC, PATIENCE) < end; ) {
      if (Instant.now().isAfter(deadline)) {
        throw new KafkaException(KafkaSettings.ORGANS + " cannot be read to its end");
      }
      for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
        take(record);
        deadline = Instant.now().plus(PATIENCE);
      }
    }
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    try {
      plants.take(
          Objects.requireNonNullElse(record.value(), new byte[0]),
          record.offset(),
          record.timestamp());
    } catch (RuntimeException e) {
      if (Failures.mayPass(e)) {
        reader.seek(TOPIC, record.offset());
        throw e;
      }
      log.accept(
          "warning: record "
              + record.offset()
              + " of "
              + KafkaSettings.ORGANS
              + " is passed over: "
              + Failures.describe(e));
    }
  }

  @Override
  public void close() {
    thread.shutdown();
    reader.wakeup();
    producer.close(Duration.ofSeconds(2));
    synchronized (this) {
      reader.close();
    }
  }
}
