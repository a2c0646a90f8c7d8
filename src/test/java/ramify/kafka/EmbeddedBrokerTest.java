package ramify.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.io.Disk;
import ramify.testing.Fixtures;
import ramify.testing.Tools;

class EmbeddedBrokerTest {
  private static final Map<String, String> SMALL =
      Map.of("log.segment.bytes", Integer.toString(1 << 20));
  @TempDir private Path folder;

  private static KafkaSettings prepared(EmbeddedBroker broker) {
    KafkaSettings settings = KafkaSettings.of(broker.address(), Optional.empty());
    Topics.prepare(settings, warning -> {});
    return settings;
  }

  /** Sends records of half a megabyte. */
  private static void send(KafkaProducer<byte[], byte[]> producer, int partition, int count) {
    for (int i = 0; i < count; i++) {
      Publisher.sendAndWait(
          producer,
          new ProducerRecord<>(KafkaSettings.FRAMES, partition, new byte[1], new byte[500_000]));
    }
  }

  private static long beginning(KafkaConsumer<byte[], byte[]> reader, int number) {
    TopicPartition partition = new TopicPartition(KafkaSettings.FRAMES, number);
    return reader.beginningOffsets(List.of(partition)).get(partition);
  }

  @Test
  void theBoundIsOfTheWholeLogAndTheOldestRecordsGo() throws Exception {
    try (EmbeddedBroker broker = new EmbeddedBroker(folder, 0, 24_000_000, SMALL);
        KafkaProducer<byte[], byte[]> producer = prepared(broker).producer();
        KafkaConsumer<byte[], byte[]> reader = prepared(broker).reader()) {
      send(producer, 0, 20);
      send(producer, 1, 39);
      Fixtures.await("the oldest go", () -> beginning(reader, 0) == 12);
      Fixtures.await(
          "their files go",
          () ->
              Disk.list(folder.resolve("ramify.frames-0")).stream()
                      .mapToLong(
                          file -> Disk.name(file).contains(".log") ? file.toFile().length() : 0)
                      .sum()
                  < 4_100_000);
      assertEquals(0, beginning(reader, 1));
    }
  }

  @Test
  void onAFullDiskItSaysSoAndComesBackWithItsRecords() throws Exception {
    try (AutoCloseable disk = Tools.smallDisk(folder, 32);
        EmbeddedBroker broker = new EmbeddedBroker(folder.resolve("log"), 0);
        KafkaProducer<byte[], byte[]> producer = prepared(broker).producer();
        KafkaConsumer<byte[], byte[]> reader = prepared(broker).reader()) {
      send(producer, 0, 2);
      Path ballast = Tools.fill(folder, 0);
      Future<?> sent =
          producer.send(
              new ProducerRecord<>(KafkaSettings.FRAMES, 0, new byte[1], new byte[500_000]));
      Fixtures.await("it is down", () -> broker.health().problem().contains("disk full"));
      Files.delete(ballast);
      Fixtures.await("it is back", () -> broker.health().problem().isEmpty());
      sent.get();
      TopicPartition partition = new TopicPartition(KafkaSettings.FRAMES, 0);
      assertEquals(Map.of(partition, 3L), reader.endOffsets(List.of(partition)));
    }
  }
}
