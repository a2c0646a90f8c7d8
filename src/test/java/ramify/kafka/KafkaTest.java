package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import ramify.format.CaptureJson;
import ramify.io.Disk;
import ramify.testing.Fixtures;
import ramify.testing.Served;

/** Against a real broker. */
class KafkaTest extends WithBroker {

  private static ProducerRecord<byte[], byte[]> record(Object value) {
    return new ProducerRecord<>(
        KafkaSettings.FRAMES, "plant".getBytes(UTF_8), value.toString().getBytes(UTF_8));
  }

  private static ObjectNode frame(int number) {
    return CaptureJson.frameJson(Fixtures.capture().shot(number))
        .put("type", "frame")
        .put("number", number);
  }

  private static byte[] image(int number) {
    return Disk.bytes(Fixtures.capture().shot(number).image());
  }

  private KafkaSettings settings(Map<String, Object> more) {
    Map<String, Object> all = new HashMap<>(line().settings().given());
    all.putAll(more);
    return new KafkaSettings(all);
  }

  private static void awaitFrames(Served served, int count) throws Exception {
    Fixtures.await(
        count + " frames arrive",
        () ->
            served
                .registry()
                .find("plant")
                .filter(status -> status.framesReceived() == count)
                .isPresent());
  }

  @Test
  void everyFormOfRecordGetsThroughAndBadOrAbortedOnesBlockNothing() throws Exception {
    line().send("plant", 0, 1);
    try (KafkaProducer<byte[], byte[]> producer = line().settings().producer();
        KafkaProducer<byte[], byte[]> undecided =
            settings(Map.of("transactional.id", "rig")).producer();
        KafkaSender rig = new KafkaSender(line().settings(), "plant")) {
      undecided.initTransactions();
      undecided.beginTransaction();
      undecided.send(record(frame(4).put("imageBase64", image(0)))).get();
      undecided.abortTransaction();
      for (Object value :
          List.of(
              "not JSON",
              frame(1).put("image", "../plant/../../../pom.xml"),
              frame(1).put("image", "images/001.jpg"),
              frame(2).put("imageBase64", Arrays.copyOf(image(2), 17 << 20)))) {
        producer.send(record(value)).get();
      }
      rig.frame(Fixtures.capture().shot(3), Arrays.copyOf(image(3), 25 << 20));
    }
    line().send("plant", 4, 8);
    KafkaSettings vendor =
        settings(Map.of("request.timeout.ms", "30000", "group.protocol", "consumer"));
    try (Served served = new Served(folder());
        KafkaWorker worker =
            new KafkaWorker(
                vendor, served.registry(), Optional.of(Fixtures.folder()), message -> {})) {
      line().awaitTree("plant", Fixtures.estimate());
      Fixtures.assertContains(served.http().get("/metrics"), "ramify_records_rejected_total 2");
    }
    Fixtures.assertContains(
        line().rejections().toString(), "not valid JSON", "leaves the shared folder");
  }

  @Test
  void aPartitionThatComesBackIsNotAddedToAStaleJournalAndAnIdMayComeRound() throws Exception {
    try (Served first = new Served(folder().resolve("a"));
        Served second = new Served(folder().resolve("b"))) {
      try (KafkaWorker worker = line().worker(first)) {
        line().send("plant", 0, 3);
        awaitFrames(first, 3);
      }
      try (KafkaWorker worker = line().worker(second)) {
        line().send("plant", 3, 6);
        awaitFrames(second, 6);
      }
      try (KafkaWorker worker = line().worker(first)) {
        line().send("plant", 6, 8);
        line().awaitTree("plant", Fixtures.estimate());
      }
      try (KafkaWorker worker = line().worker(second)) {
        line().send("plant", 0, 8);
        line().send("plant", Fixtures.other(), 0, 8);
        line().awaitTree("plant.2", Fixtures.otherEstimate());
      }
    }
    line().awaitTree("plant", Fixtures.estimate());
    assertEquals(Set.of("plant", "plant.2"), line().finished());
    assertEquals(List.of(), line().rejections());
  }

  @Test
  void aBrokersOutageIsNotTheRigsSilence() throws Exception {
    try (Served served = new Served(folder(), "", 8, Duration.ofSeconds(20));
        KafkaWorker worker = line().worker(served)) {
      line().send("plant", 0, 4);
      awaitFrames(served, 4);
      line().stopBroker();
      Instant later = Instant.now().plusSeconds(21);
      Fixtures.await(
          "the outage outlasts the idle time",
          () ->
              Instant.now().isAfter(later)
                  && served.http().send("GET", "/ready", "").statusCode() == 503);
      assertEquals("capturing", served.registry().status("plant").state());
      line().startBroker();
      line().send("plant", 4, 8);
      line().awaitTree("plant", Fixtures.estimate());
    }
  }
}
