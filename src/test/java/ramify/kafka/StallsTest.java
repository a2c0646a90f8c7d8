package ramify.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import ramify.cli.Main;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Rig;
import ramify.importer.Captures;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Registry;
import ramify.service.Retention;
import ramify.testing.Films;
import ramify.testing.Fixtures;
import ramify.testing.Program;
import ramify.testing.Served;
import ramify.testing.Tools;

/** A record that must wait holds up no other plant, and a result waits for its broker. */
class StallsTest extends WithBroker {
  private static final String START = "{\"type\": \"start\"}";
  private static final String FINISH = "{\"type\": \"finish\"}";

  private static ObjectNode frame(int number) {
    return CaptureJson.frameJson(Fixtures.capture().shot(number))
        .put("type", "frame")
        .put("number", number);
  }

  /** It has no finish, so only its silence ends it. */
  private void sendSoundPlant() {
    line()
        .sendToFirst(
            "sound",
            START,
            frame(0).put("imageBase64", Disk.bytes(Fixtures.capture().shot(0).image())));
  }

  @Test
  void aShareThatIsAwayHoldsUpOnlyItsPlantAndLosesNoFrame() throws Exception {
    Path share = Files.createDirectory(folder().resolve("share"));
    line()
        .sendToFirst(
            "shared",
            START,
            frame(0).put("image", "images/000.jpg"),
            frame(1).put("image", "images/000.jpg/1.jpg"),
            FINISH);
    sendSoundPlant();
    try (Served served = new Served(folder(), "", 8, Duration.ofSeconds(1));
        KafkaWorker worker = line().worker(served, share)) {
      line().awaitFrames("sound", 1);
      Fixtures.assertContains(
          served.http().send("GET", "/ready", "").body(), "images/000.jpg cannot be read");
      assertEquals("capturing", served.registry().status("shared").state());
      Fixtures.copy(share);
      line().awaitFrames("shared", 1);
      line().awaitRejection("is not a file in the shared folder: images/000.jpg/1.jpg");
    }
    assertEquals(1, line().rejections().size());
  }

  @Test
  void aSlowVideoHoldsUpNoOtherPlantAndAKilledDecoderIsTriedAgain() throws Exception {
    byte[] film = Disk.bytes(Films.ofFixture(folder().resolve("film.mp4")));
    Path runs = folder().resolve("runs");
    Map<String, String> slow =
        Tools.standIn(
            folder(),
            "ffmpeg",
            """
            echo >> 'FOLDER/runs'
            until [ -e 'FOLDER/go' ]; do sleep 0.1; done
            [ -e 'FOLDER/killed' ] || { touch 'FOLDER/killed'; kill -9 $$; }
            exec 'REAL' "$@"
            """
                .replace("FOLDER", folder().toString())
                .replace("REAL", Tools.need("ffmpeg").toString()));
    line()
        .sendToFirst(
            "filmed",
            START,
            Json.object().put("type", "frame").put("number", 0).put("imageBase64", film),
            FINISH);
    sendSoundPlant();
    try (Program worker =
        new Program(
            slow,
            Main.class,
            folder(),
            "serve",
            "--data",
            folder(),
            "--port",
            0,
            "--idle",
            1,
            "--kafka",
            line().address())) {
      line().awaitFrames("sound", 1);
      assertEquals(1, Files.size(runs));
      Files.createFile(folder().resolve("go"));
      assertEquals(8, worker.server().awaitEnd("filmed").get("framesReceived").integer());
      assertEquals(3, Files.size(runs));
    }
    assertEquals(List.of(), line().rejections());
  }

  @Test
  void retentionLeavesAResultUntilKafkaHasIt() throws Exception {
    try (Served served = new Served(folder());
        KafkaWorker worker = line().worker(served)) {
      Registry registry = served.registry();
      Retention all =
          registry.retention(
              new Retention.Rule(Optional.of(Duration.ZERO), OptionalLong.empty(), false));
      line().play("plant", Fixtures.capture(), "start 0 1 2");
      Fixtures.await(
          "the frames arrive",
          () -> registry.find("plant").filter(status -> status.framesReceived() == 3).isPresent());
      line().stopBroker();
      registry.finish("plant");
      served.http().awaitEnd("plant");
      all.apply(Instant.now().plusSeconds(1));
      assertTrue(registry.find("plant").isPresent());
      line().startBroker();
      line().awaitTree("plant", Fixtures.ofFirst(Fixtures.capture(), 3));
      Fixtures.await(
          "it is dropped",
          () -> {
            all.apply(Instant.now());
            return registry.find("plant").isEmpty();
          });
    }
  }

  @Test
  void framesWithoutCamerasGiveTheTreeOfTheirFolder() throws Exception {
    Capture bare =
        Captures.open(Fixtures.folder().resolve("images"), warning -> {})
            .on(
                Rig.described(
                    Optional.of(20.0), Optional.empty(), Optional.empty(), Optional.empty()));
    line().send("bare", bare, 0, 8);
    try (Served served = new Served(folder());
        KafkaWorker worker = line().worker(served)) {
      line().awaitTree("bare", Fixtures.reconstruct(bare));
    }
  }
}
