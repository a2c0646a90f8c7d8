package ramify.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.cli.Main;
import ramify.feed.HttpSender;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Retention;
import ramify.testing.Fixtures;
import ramify.testing.Http;
import ramify.testing.Program;
import ramify.testing.Served;
import ramify.testing.Tools;
import ramify.tree.Curve;

/** What is stored stays until it is asked to go, and then goes whole. */
class StorageTest {
  private static final String PLANT = "/api/captures/plant";
  private static final Retention.Rule IMAGES =
      new Retention.Rule(Optional.of(Duration.ZERO), OptionalLong.empty(), true);

  @TempDir private Path data;

  private Path file(String name) {
    return data.resolve("captures").resolve(name);
  }

  private static void run(Http http, String id) throws Exception {
    http.sendFrames(id, 0, 1, 2).finish();
    http.awaitEnd(id);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRedoThatChangesNothingKeepsTheCorrections(boolean trimmed) throws Exception {
    String corrected;
    try (Served served = new Served(data)) {
      Http http = served.http();
      run(http, "plant");
      List<Curve> curves = http.tree("plant").tree().curves();
      String edits =
          "{\"schema\": \"ramify.edits/1\", \"edits\": [{\"remove\": "
              + curves.get(curves.size() - 1).id()
              + "}]}";
      assertEquals(200, http.send("PUT", PLANT + "/edits", edits).statusCode());
      corrected = http.get(PLANT + "/tree");
      if (trimmed) {
        served.registry().retention(IMAGES).apply(Instant.now().plusSeconds(1));
      }
    }
    Files.delete(file("plant/status.json"));
    try (Served served = new Served(data)) {
      Json status = served.http().awaitEnd("plant");
      assertEquals("done 1", status.get("state").text() + " " + status.get("edits").integer());
      assertEquals(corrected, served.http().get(PLANT + "/tree"));
      assertEquals(3, TreeJson.read(file("plant")).estimate().framesUsed());
    }
  }

  @Test
  void aDeletionOrATrimmingThatWasCutShortIsCompleted() throws Exception {
    try (Served served = new Served(data)) {
      for (String id : List.of("before", "during", "trimmed")) {
        run(served.http(), id);
      }
    }
    Files.delete(file("before/journal.json"));
    Files.createFile(file("trimmed/trimmed"));
    Disk.write(file("mine/frames/a.jpg"), new byte[1]);
    Disk.write(file("mine/notes.txt"), new byte[1]);
    try (Served served = new Served(data)) {
      Files.delete(file("during/journal.json"));
      assertEquals(204, served.http().send("DELETE", "/api/captures/during", "").statusCode());
      served.registry().retention(IMAGES).apply(Instant.now().plusSeconds(1));
    }
    assertEquals(List.of(file("mine"), file("trimmed")), Disk.list(file("")));
    assertEquals(3, Disk.list(file("trimmed/frames")).size());
  }

  @Test
  void anIdThatIsUsedAgainShowsItsOwnPhotographs() throws Exception {
    try (Served served = new Served(data)) {
      Http http = served.http();
      http.sendFrames("plant", 0);
      String image = PLANT + "/frames/0/image";
      HttpResponse<String> first = http.send("GET", image, "");
      Fixtures.assertContains(
          first.headers().firstValue("Cache-Control").orElseThrow(), "no-cache");
      String tag = first.headers().firstValue("ETag").orElseThrow();
      assertEquals(304, http.send("GET", image, "", "If-None-Match", tag).statusCode());
      http.send("DELETE", PLANT, "");
      Shot other = Fixtures.other().shot(0);
      http.sendFrames("plant").frame(other, Disk.bytes(other.image()));
      assertEquals(200, http.send("GET", image, "", "If-None-Match", tag).statusCode());
    }
  }

  @Test
  void aRigWaitsWhileAFrameCannotBeStored() throws Exception {
    try (Served served = new Served(data)) {
      served.http().sendFrames("plant", 0);
      Path obstacle = Files.createDirectory(file("plant/frames/0001.jpg"));
      List<String> warnings = new ArrayList<>();
      Shot shot = Fixtures.capture().shot(1);
      new HttpSender(
              served.http().url(),
              "plant",
              "",
              warning -> {
                warnings.add(warning);
                Disk.delete(obstacle);
              })
          .frame(shot, Disk.bytes(shot.image()));
      Fixtures.assertContains(warnings.toString(), "507");
      assertEquals(2, served.registry().status("plant").framesReceived());
    }
  }

  @Test
  void aFullTemporaryFolderIsNoFaultOfTheUpload() throws Exception {
    Path temporary = data.resolve("temporary");
    try (AutoCloseable disk = Tools.smallDisk(temporary, 8);
        Program server =
            new Program(
                Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary),
                Main.class,
                data,
                "serve",
                "--data",
                data,
                "--port",
                0)) {
      HttpSender rig = server.server().sendFrames("plant");
      Shot shot = Fixtures.capture().shot(0);
      byte[] large = Arrays.copyOf(Disk.bytes(shot.image()), 3 << 20);
      Path ballast = Tools.fill(temporary, 2_500_000);
      Fixtures.assertContains(
          assertThrows(IllegalStateException.class, () -> rig.frame(shot, large)).getMessage(),
          "507",
          "temporary folder");
      Files.delete(ballast);
      rig.frame(shot, large);
      assertEquals(1, server.server().json(PLANT).get("framesReceived").integer());
    }
  }
}
