package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import ramify.camera.Scale;
import ramify.format.Capture;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Upload;
import ramify.testing.Fixtures;
import ramify.testing.Served;

/** What a log means does not depend on when it is read, nor by whom. */
class MeaningTest extends WithBroker {
  private static final Duration IDLE = Duration.ofSeconds(2);
  private static final Capture FIRST = Fixtures.capture();
  private static final Capture SECOND = Fixtures.other();

  private Served served(String name) {
    return new Served(folder().resolve(name), "", 64, IDLE);
  }

  private void beginPlants(String prefix) {
    Stream.of("reused", "shuffled", "paused", "resumed")
        .forEach(pot -> line().play(prefix + pot, FIRST, "start 0 1 2"));
  }

  private void goOn(String prefix) {
    line().send(prefix + "reused", SECOND, 0, 8);
    line().play(prefix + "shuffled", SECOND, "start 3 0 1 2 4 5 6 7 finish");
    line().send(prefix + "paused", 3, 8);
    line().play(prefix + "resumed", FIRST, "start 3 4 5 6 7 finish");
  }

  @Test
  void aLiveWorkerAndALateOneAgreeWithoutAnyClock() throws Exception {
    line().makeFramesAnew(true);
    beginPlants("late-");
    goOn("late-");
    try (Served served = served("a");
        KafkaWorker worker = line().worker(served)) {
      beginPlants("live-");
      for (String pot : List.of("reused", "shuffled", "paused", "resumed")) {
        line().awaitFrames("live-" + pot, 3);
      }
      goOn("live-");
      for (String prefix : List.of("late-", "live-")) {
        line().awaitLatest(prefix + "reused.2", Fixtures.otherEstimate());
        line().awaitFrames(prefix + "shuffled.2", 8);
        line().awaitLatest(prefix + "paused", Fixtures.estimate());
        line().awaitLatest(prefix + "resumed", Fixtures.estimate());
        line().awaitTree(prefix + "reused", Fixtures.ofFirst(FIRST, 3));
        line().awaitTree(prefix + "shuffled", Fixtures.ofFirst(FIRST, 3));
      }
    }
    assertEquals(12, line().finished().size());
    assertEquals(List.of(), line().rejections());
  }

  @Test
  void aStartAfterASilenceOrWithAnotherDescriptionIsAnotherPlant() throws Exception {
    line().play("silent", FIRST, "start 0 1 2");
    Thread.sleep(IDLE.toMillis() + 100);
    line().play("silent", SECOND, "start 3 4 5 6 7 finish");
    line().play("described", FIRST, "start 0 1 2");
    line().play("described", SECOND.told(Scale.NONE, Optional.of(false)), "start 3 4 5 6 7 finish");
    try (Served served = served("a");
        KafkaWorker worker = line().worker(served)) {
      for (String pot : List.of("silent", "described")) {
        line().awaitFrames(pot + ".2", 5);
        line().awaitTree(pot, Fixtures.ofFirst(FIRST, 3));
      }
    }
    assertEquals(List.of(), line().rejections());
  }

  @Test
  void aWorkerThatLacksAPlantsFirstFramesReadsThemAgain() throws Exception {
    try (Served served = served("a");
        KafkaWorker worker = line().worker(served)) {
      line().send("plant", 0, 3);
      line().awaitFrames("plant", 3);
    }
    line().send("plant", 3, 8);
    try (Served served = served("b");
        KafkaWorker worker = line().worker(served)) {
      line().awaitLatest("plant", Fixtures.estimate());
    }
    assertEquals(List.of(), line().rejections());
  }

  @Test
  void aTopicThatIsMadeAnewHasNewPlantsAtTheOldOffsets() throws Exception {
    try (Served served = new Served(folder().resolve("a"))) {
      try (KafkaWorker worker = line().worker(served)) {
        line().send("plant", 0, 8);
        line().awaitTree("plant", Fixtures.estimate());
        line().makeFramesAnew(false);
        line().send("plant", SECOND, 0, 3);
        Fixtures.await(
            "three frames are stored",
            () ->
                served
                    .registry()
                    .holding("plant.2")
                    .filter(held -> held.fingerprints().size() == 3)
                    .isPresent());
      }
      line().makeFramesAnew(false);
      line().play("plant", SECOND, "start 3 4 5 6 7 finish");
      try (KafkaWorker worker = line().worker(served)) {
        line().awaitTree("plant.2", Fixtures.ofFirst(SECOND, 3));
        line().awaitFrames("plant.3", 5);
      }
    }
    line().awaitTree("plant", Fixtures.estimate());
    line().awaitRejection("the records of plant.2 are gone");
    assertEquals(1, line().rejections().size());
  }

  @Test
  void recordsThatWereDroppedUnreadAreReportedAndWhatFollowsJoinsNoOtherPlant() throws Exception {
    try (Served served = served("a")) {
      try (KafkaWorker worker = line().worker(served)) {
        line().send("plant", 0, 3);
        line().awaitFrames("plant", 3);
      }
      line().send("plant", SECOND, 0, 7);
      line().dropFrames();
      line().send("plant", SECOND, 7, 8);
      try (KafkaWorker worker = line().worker(served)) {
        line().awaitRejection("8 records of partition");
        line().awaitRejection("frame 7 of plant comes without its start");
      }
      assertEquals(3, served.registry().status("plant").framesReceived());
    }
  }

  @Test
  void anEntryOfTheLastReleaseStillTellsARepeatFromANewPlant() throws Exception {
    ObjectNode entry = Json.object().put("opening", 0).put("published", true).put("pot", "plant");
    FIRST
        .shots()
        .forEach(
            shot ->
                entry
                    .withObjectProperty("frames")
                    .put(
                        Integer.toString(shot.number()),
                        Upload.fingerprint(Disk.bytes(shot.image()))));
    try (KafkaProducer<byte[], byte[]> producer = line().settings().producer()) {
      Publisher.sendAndWait(
          producer,
          new ProducerRecord<>(KafkaSettings.PLANTS, "plant".getBytes(UTF_8), Json.compact(entry)));
    }
    line().send("plant", 0, 8);
    line().send("plant", SECOND, 0, 8);
    try (Served served = served("a");
        KafkaWorker worker = line().worker(served)) {
      line().awaitTree("plant.2", Fixtures.otherEstimate());
    }
    assertEquals(Set.of("plant.2"), line().finished());
  }
}
