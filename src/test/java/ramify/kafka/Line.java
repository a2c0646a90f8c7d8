package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import ramify.format.Capture;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Estimate;
import ramify.testing.Fixtures;
import ramify.testing.Served;

/** A real broker, the rigs that write to it, and a reader of what the workers publish. */
final class Line implements AutoCloseable {
  private final Path folder;
  private final Map<String, String> properties;
  private final KafkaSettings settings;
  private final KafkaConsumer<byte[], byte[]> reader;
  private final Map<String, List<Estimate>> finished = new HashMap<>();
  private final Map<String, TreeJson> results = new HashMap<>();
  private final List<String> rejections = new ArrayList<>();
  private EmbeddedBroker broker;

  Line(Path folder, Map<String, String> more) {
    this.folder = folder.resolve("broker");
    properties = new HashMap<>(more);
    properties.put("group.min.session.timeout.ms", "1000");
    broker = new EmbeddedBroker(this.folder, 0, EmbeddedBroker.USUAL_BYTES, properties);
    settings = KafkaSettings.of(broker.address(), Optional.empty());
    Topics.prepare(settings, warning -> assertEquals("", warning));
    reader = settings.reader();
    reader.assign(
        Stream.of(KafkaSettings.TREES, KafkaSettings.REJECTED)
            .flatMap(topic -> IntStream.range(0, 12).mapToObj(i -> new TopicPartition(topic, i)))
            .toList());
  }

  String address() {
    return broker.address();
  }

  KafkaSettings settings() {
    return settings;
  }

  List<String> rejections() {
    return rejections;
  }

  /** The ids that have had a final tree. */
  Set<String> finished() {
    return finished.keySet();
  }

  void stopBroker() {
    broker.close();
  }

  void startBroker() {
    broker =
        new EmbeddedBroker(
            folder,
            URI.create("kafka://" + address()).getPort(),
            EmbeddedBroker.USUAL_BYTES,
            properties);
  }

  /** A worker in this process. */
  KafkaWorker worker(Served served) {
    return new KafkaWorker(settings, served.registry(), Optional.empty(), message -> {});
  }

  /** With a shared folder. */
  KafkaWorker worker(Served served, Path shared) {
    return new KafkaWorker(settings, served.registry(), Optional.of(shared), message -> {});
  }

  /**
   * Sends some of a capture's frames, with the start before the first and the finish after the
   * last.
   */
  void send(String id, Capture capture, int from, int to) {
    play(
        id,
        capture,
        (from == 0 ? "start " : "")
            + IntStream.range(from, to).mapToObj(frame -> frame + " ").collect(Collectors.joining())
            + (to == capture.shots().size() ? "finish" : ""));
  }

  /** Sends the records that a script such as "start 0 1 2 finish" names. */
  void play(String id, Capture capture, String script) {
    try (KafkaSender rig = new KafkaSender(settings, id)) {
      for (String word : script.strip().split(" +", -1)) {
        switch (word) {
          case "" -> {}
          case "start" -> rig.start(capture);
          case "finish" -> rig.finish();
          default -> {
            Shot shot = capture.shot(Integer.parseInt(word));
            rig.frame(shot, Disk.bytes(shot.image()));
          }
        }
      }
    }
  }

  /** Sends JSON into the first partition, whatever its key. */
  void sendToFirst(String id, Object... values) {
    try (KafkaProducer<byte[], byte[]> producer = settings.producer()) {
      for (Object value : values) {
        Publisher.sendAndWait(
            producer,
            new ProducerRecord<>(
                KafkaSettings.FRAMES, 0, id.getBytes(UTF_8), value.toString().getBytes(UTF_8)));
      }
    }
  }

  /** Deletes the frames topic and makes it again, with the rigs' clocks or the broker's. */
  void makeFramesAnew(boolean rigsClocks) throws Exception {
    NewTopic topic = Topics.topic(KafkaSettings.FRAMES, 1);
    if (rigsClocks) {
      topic.configs().remove("message.timestamp.type");
    }
    try (Admin admin = settings.admin()) {
      admin.deleteTopics(List.of(KafkaSettings.FRAMES)).all().get();
      Uuid id = admin.createTopics(List.of(topic)).topicId(KafkaSettings.FRAMES).get();
      // The controller has answered. A broker that lags behind it still takes the old topic's
      // records.
      Fixtures.await(
          "the broker has the new topic",
          () ->
              admin.listTopics().listings().get().stream()
                  .anyMatch(listed -> listed.topicId().equals(id)));
    }
  }

  /** Drops every record of the frames topic, as its retention would. */
  void dropFrames() throws Exception {
    try (Admin admin = settings.admin()) {
      admin
          .deleteRecords(
              IntStream.range(0, 12)
                  .boxed()
                  .collect(
                      Collectors.toMap(
                          i -> new TopicPartition(KafkaSettings.FRAMES, i),
                          i -> RecordsToDelete.beforeOffset(-1))))
          .all()
          .get();
    }
  }

  void send(String id, int from, int to) {
    send(id, Fixtures.capture(), from, to);
  }

  /**
   * Waits for a plant's final tree. Every tree that was published as final must be the expected
   * one.
   */
  void awaitTree(String id, Estimate expected) throws Exception {
    Fixtures.await(
        "the final tree of " + id + ", with the rejections " + rejections,
        () -> {
          read();
          return finished.containsKey(id);
        });
    finished.get(id).forEach(estimate -> Fixtures.assertSameTree(expected.tree(), estimate.tree()));
  }

  /** Waits until a plant's latest final tree is from so many frames, and returns it. */
  Estimate awaitFrames(String id, int frames) throws Exception {
    Fixtures.await(
        "a final tree of " + id + " from " + frames + " frames",
        () -> {
          read();
          return finished.containsKey(id) && latest(id).framesUsed() == frames;
        });
    return latest(id);
  }

  /** The plant may have had final trees from fewer or more frames before. */
  void awaitLatest(String id, Estimate expected) throws Exception {
    Fixtures.assertSameTree(expected.tree(), awaitFrames(id, expected.framesUsed()).tree());
  }

  /** The last final tree under a key. */
  TreeJson result(String id) {
    return results.get(id);
  }

  List<Estimate> trees(String id) {
    return finished.get(id);
  }

  private Estimate latest(String id) {
    return trees(id).get(trees(id).size() - 1);
  }

  void awaitRejection(String words) throws Exception {
    Fixtures.await(
        "a rejection with " + words,
        () -> {
          read();
          return rejections.toString().contains(words);
        });
  }

  private void read() {
    for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(200))) {
      Json value = Json.parse(record.value(), record.topic());
      if (record.topic().equals(KafkaSettings.REJECTED)) {
        rejections.add(value.get("reason").text());
      } else if (Json.parse(record.headers().lastHeader("ramify").value(), "header")
          .get("state")
          .text()
          .matches("done|failed")) {
        results.put(new String(record.key(), UTF_8), TreeJson.read(value));
        finished
            .computeIfAbsent(new String(record.key(), UTF_8), id -> new ArrayList<>())
            .add(TreeJson.read(value).estimate());
      }
    }
  }

  @Override
  public void close() {
    reader.close();
    broker.close();
  }
}
