package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Registry;
import ramify.service.Status;

/**
 * Writes trees and rejections. Each call returns when the brokers have the record, and throws
 * otherwise.
 */
final class Publisher implements AutoCloseable {
  private final KafkaProducer<byte[], byte[]> producer;
  private final Registry registry;
  private final Consumer<String> log;

  Publisher(KafkaSettings settings, Registry registry, Consumer<String> log) {
    this.log = log;
    producer = settings.producer();
    this.registry = registry;
  }

  /**
   * The value is tree.json, and the header is the status. A tree too large for the topic goes
   * without its views' covariances, or failing that stays on this server.
   */
  void tree(Status status) {
    for (boolean whole : List.of(status.hasEnded(), false)) {
      try {
        send(
            KafkaSettings.TREES,
            status.id().getBytes(UTF_8),
            Disk.bytes(registry.downloads(status.id()).tree(whole)),
            status.toJson());
        return;
      } catch (CompletionException e) {
        if (!(e.getCause() instanceof RecordTooLargeException)) {
          throw e;
        }
      }
    }
    Map<String, String> reason =
        Map.of(
            "reason",
            "the tree is larger than max.message.bytes of "
                + KafkaSettings.TREES
                + "; fetch it from the worker over HTTP");
    send(KafkaSettings.REJECTED, status.id().getBytes(UTF_8), Json.compact(reason), reason);
  }

  /** Says where the record is, so that it can be read again. */
  void reject(ConsumerRecord<byte[], byte[]> record, String reason) {
    reject(record.key(), record.partition(), record.offset(), reason);
  }

  /** Says that records are gone. The id is empty if nobody knows whose they were. */
  void lost(String id, Position first, String reason) {
    reject(id.getBytes(UTF_8), first.partition(), first.offset(), reason);
    log.accept("warning: " + reason);
  }

  private void reject(byte[] key, int partition, long offset, String reason) {
    Map<String, Object> note =
        Map.of(
            "reason",
            reason,
            "topic",
            KafkaSettings.FRAMES,
            "partition",
            partition,
            "offset",
            offset);
    send(KafkaSettings.REJECTED, key, Json.compact(note), note);
    registry.meters().countRejection();
  }

  /** An entry of the {@link Ledger}. */
  void plant(String id, byte[] entry) {
    sendAndWait(producer, new ProducerRecord<>(KafkaSettings.PLANTS, 0, id.getBytes(UTF_8), entry));
  }

  private void send(String topic, byte[] key, byte[] value, Object header) {
    ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key, value);
    record.headers().add(FrameRecord.HEADER, Json.compact(header));
    sendAndWait(producer, record);
  }

  static void sendAndWait(
      KafkaProducer<byte[], byte[]> producer, ProducerRecord<byte[], byte[]> record) {
    try {
      producer.send(record).get();
    } catch (ExecutionException e) {
      throw new CompletionException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CompletionException(e);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(2));
  }
}
