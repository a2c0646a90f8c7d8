package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.format.CaptureJson;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Estimate;
import ramify.testing.Fixtures;
import ramify.testing.Program;
import ramify.testing.Served;

/** Against a real broker. */
class KafkaTest {
  @TempDir private Path folder;
  private EmbeddedBroker broker;
  private KafkaSettings settings;
  private KafkaConsumer<byte[], byte[]> reader;
  private final Map<String, Estimate> finished = new HashMap<>();
  private final List<String> rejections = new ArrayList<>();

  @BeforeEach
  void startBroker() {
    broker = new EmbeddedBroker(folder.resolve("broker"), 0);
    settings = KafkaSettings.of(broker.address(), Optional.empty());
    settings.createTopics();
    reader = settings.consumer();
    reader.assign(
        Stream.of(KafkaSettings.TREES, KafkaSettings.REJECTED)
            .flatMap(topic -> IntStream.range(0, 12).mapToObj(i -> new TopicPartition(topic, i)))
            .toList());
  }

  @AfterEach
  void stopBroker() {
    reader.close();
    broker.close();
  }

  private void awaitTrees(List<String> ids) throws Exception {
    Fixtures.await(
        "final trees of " + ids,
        () -> {
          for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(200))) {
            Json value = Json.parse(record.value(), record.topic());
            if (record.topic().equals(KafkaSettings.REJECTED)) {
              rejections.add(value.get("reason").text());
            } else if (Json.parse(record.headers().lastHeader("ramify").value(), "header")
                .get("state")
                .text()
                .equals("done")) {
              finished.put(new String(record.key(), UTF_8), TreeJson.read(value).estimate());
            }
          }
          return finished.keySet().containsAll(ids);
        });
    ids.forEach(id -> Fixtures.assertSameTree(Fixtures.estimate().tree(), finished.get(id).tree()));
  }

  private void send(String id, int from, int to) {
    try (KafkaSender rig = new KafkaSender(settings, id)) {
      if (from == 0) {
        rig.start(Fixtures.capture());
      }
      Fixtures.capture()
          .shots()
          .subList(from, to)
          .forEach(shot -> rig.frame(shot, Disk.bytes(shot.image())));
      if (to == 8) {
        rig.finish();
      }
    }
  }

  @Test
  void everyFormOfRecordGetsThroughAndBadOnesBlockNothing() throws Exception {
    List<Shot> shots = Fixtures.capture().shots();
    IntFunction<ObjectNode> frame =
        i -> CaptureJson.frameJson(shots.get(i)).put("type", "frame").put("number", i);
    send("plant", 0, 1);
    try (KafkaProducer<byte[], byte[]> producer = settings.producer();
        KafkaSender rig = new KafkaSender(settings, "plant")) {
      for (Object value :
          List.of(
              "not JSON",
              frame.apply(1).put("image", "../plant/../../../pom.xml"),
              frame.apply(1).put("image", "images/001.jpg"),
              frame.apply(2).put("imageBase64", Disk.bytes(shots.get(2).image())))) {
        producer
            .send(
                new ProducerRecord<>(
                    KafkaSettings.FRAMES,
                    "plant".getBytes(UTF_8),
                    value.toString().getBytes(UTF_8)))
            .get();
      }
      rig.frame(shots.get(3), Arrays.copyOf(Disk.bytes(shots.get(3).image()), 25 << 20));
    }
    send("plant", 4, 8);
    try (Served served = new Served(folder);
        KafkaWorker worker =
            new KafkaWorker(
                settings, served.registry(), Optional.of(Fixtures.folder()), message -> {})) {
      awaitTrees(List.of("plant"));
    }
    Fixtures.assertContains(rejections.toString(), "not valid JSON", "leaves the shared folder");
  }

  @Test
  void whenAWorkerIsKilledTheOtherFinishesItsCaptures() throws Exception {
    List<String> ids = List.of("a", "b", "c", "d", "e", "f");
    try (Program survivor =
        new Program(
            folder,
            "serve",
            "--data",
            folder.resolve("one"),
            "--port",
            0,
            "--kafka",
            broker.address())) {
      try (Program victim =
          new Program(
              folder,
              "serve",
              "--data",
              folder.resolve("two"),
              "--port",
              0,
              "--kafka",
              broker.address())) {
        survivor.awaitOutput("has 6 partitions");
        victim.awaitOutput("has 6 partitions");
        ids.forEach(id -> send(id, 0, 5));
        for (Program worker : List.of(survivor, victim)) {
          Fixtures.await(
              "both have work",
              () -> worker.server().get("/api/captures").contains("\"framesReceived\":5"));
        }
      }
      ids.forEach(id -> send(id, 5, 8));
      awaitTrees(ids);
    }
    assertEquals(List.of(), rejections);
  }

  @Test
  void aCaptureOutlivesARestartOfTheBroker() throws Exception {
    try (Served served = new Served(folder);
        KafkaWorker worker =
            new KafkaWorker(settings, served.registry(), Optional.empty(), message -> {})) {
      send("plant", 0, 4);
      Fixtures.await("the worker has begun", () -> served.registry().find("plant").isPresent());
      broker.close();
      broker =
          new EmbeddedBroker(
              folder.resolve("broker"), URI.create("kafka://" + broker.address()).getPort());
      send("plant", 4, 8);
      awaitTrees(List.of("plant"));
    }
  }
}
