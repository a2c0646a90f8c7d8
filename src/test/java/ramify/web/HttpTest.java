package ramify.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.feed.HttpSender;
import ramify.format.Shot;
import ramify.format.Specimen;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.service.Health;
import ramify.service.Limits;
import ramify.testing.Fixtures;
import ramify.testing.Http;
import ramify.testing.Program;
import ramify.testing.Served;

class HttpTest {
  private static final String PLANT = "/api/captures/plant";

  @TempDir private Path data;

  private static void assertRefused(int status, String words, Runnable upload) {
    Fixtures.assertContains(
        assertThrows(IllegalStateException.class, upload::run).getMessage(),
        "answered " + status,
        words);
  }

  @Test
  void theTreeRefinesWhileFramesArriveAndEndsAsReconstructsDoes() throws Exception {
    try (Served served = new Served(data)) {
      Http http = served.http();
      http.sendFrames("plant");
      Stream<String> events = http.lines(PLANT + "/events");
      http.sendFrames("plant", 0, 1, 2);
      Fixtures.await(
          "three frames are used", () -> http.json(PLANT).get("framesUsed").integer() == 3);
      assertEquals("capturing", http.json(PLANT).get("state").text());
      double early = http.tree("plant").advice().sigmaMm();
      http.sendFrames("plant", 2, 3, 5, 4, 6, 7).finish();
      List<Json> updates =
          events
              .filter(line -> line.startsWith("data: "))
              .map(line -> Json.parse(line.substring(6).getBytes(UTF_8), "event"))
              .toList();
      assertEquals(
          IntStream.rangeClosed(0, 8).boxed().toList(),
          updates.stream().map(update -> update.get("framesUsed").integer()).distinct().toList());
      assertEquals("done", updates.get(updates.size() - 1).get("state").text());
      Fixtures.assertSameTree(Fixtures.estimate().tree(), http.tree("plant").tree());
      assertTrue(http.tree("plant").advice().sigmaMm() < early / 2);
      assertEquals(0, served.registry().openCaptures());
      Fixtures.assertContains(
          http.get("/metrics"), "ramify_captures{state=\"done\"} 1", "ramify_frames_received 8");
    }
  }

  @Test
  void aServerThatIsKilledLosesNoAcknowledgedFrame() throws Exception {
    try (Program first = new Program(data, "serve", "--data", data, "--port", 0)) {
      first.server().sendFrames("plant", 0, 1, 2, 3, 4);
      first.server().sendFrames("other", 0, 1, 2, 3, 4, 5, 6, 7).finish();
      try (Program rival = new Program(data, "serve", "--data", data, "--port", 0)) {
        assertEquals(2, rival.status());
      }
      first.server().sendFrames("plant", 5);
    }
    try (Served second = new Served(data)) {
      second.http().sendFrames("plant", 6, 7).finish();
      for (String id : List.of("plant", "other")) {
        assertEquals(8, second.http().awaitEnd(id).get("framesReceived").integer());
        Fixtures.assertSameTree(Fixtures.estimate().tree(), second.http().tree(id).tree());
      }
    }
  }

  @Test
  void aSilentCaptureIsFinishedAndALateFrameStillCounts() throws Exception {
    try (Served served = new Served(data, "", 8, Duration.ZERO)) {
      served.http().sendFrames("plant", 0, 1, 2, 4, 5, 6, 7);
      served.registry().finishSilent();
      assertEquals(7, served.http().awaitEnd("plant").get("framesUsed").integer());
      served.http().sendFrames("plant", 3);
      served.http().awaitEnd("plant");
    }
    try (Served again = new Served(data)) {
      assertEquals(0, again.registry().openCaptures());
      Fixtures.assertSameTree(Fixtures.estimate().tree(), again.http().tree("plant").tree());
    }
  }

  @Test
  void whatCannotBeGrantedGetsItsOwnStatus() throws Exception {
    try (Served served = new Served(data, "", 1, Duration.ofHours(1))) {
      Http http = served.http();
      HttpSender rig = http.sendFrames("plant", 0);
      Shot first = Fixtures.capture().shot(0);
      assertRefused(
          409,
          "another image",
          () -> rig.frame(first, Disk.bytes(Fixtures.capture().shot(1).image())));
      assertRefused(400, "not a JPEG", () -> rig.frame(Fixtures.capture().shot(1), new byte[9]));
      assertRefused(
          400,
          "camera is missing",
          () -> rig.frame(Shot.bare(1, first.image()), Disk.bytes(first.image())));
      assertRefused(413, "limit", () -> rig.frame(Shot.bare(5000, first.image()), new byte[9]));
      assertEquals(409, http.send("PUT", PLANT, "{\"up\": [1, 0, 0]}").statusCode());
      assertEquals(429, http.send("PUT", "/api/captures/second", "{}").statusCode());
      assertEquals(413, http.send("PUT", PLANT, " ".repeat(Limits.JSON_BYTES + 1)).statusCode());
      assertEquals(
          400,
          http.send("PUT", PLANT, "{\"up\": " + "[".repeat(99) + "]".repeat(99) + "}")
              .statusCode());
      assertEquals(400, http.send("PUT", "/api/captures/..%2Fescape", "{}").statusCode());
      assertEquals(404, http.send("GET", "/api/captures/absent/tree", "").statusCode());
      assertEquals(1, http.json(PLANT).get("framesReceived").integer());
    }
  }

  @Test
  void aFrameThatCannotBeStoredIsNotAcknowledged() throws Exception {
    try (Served served = new Served(data)) {
      served.http().sendFrames("plant", 0);
      Path obstacle = Files.createDirectory(data.resolve("captures/plant/frames/0001.jpg"));
      assertRefused(507, "cannot be written", () -> served.http().sendFrames("plant", 1));
      assertEquals(1, served.http().json(PLANT).get("framesReceived").integer());
      Files.delete(obstacle);
      served.http().sendFrames("plant", 1);
      assertEquals(2, served.http().json(PLANT).get("framesReceived").integer());
    }
  }

  @Test
  void aCaptureWithNoFramesFailsWithItsReason() throws Exception {
    try (Served served = new Served(data)) {
      served.http().sendFrames("plant").finish();
      Fixtures.assertContains(
          served.http().awaitEnd("plant").node().toString(), "failed", "no frame could be used");
    }
  }

  @Test
  void aTokenAndTheOriginGuardTheApi() throws Exception {
    try (Served served = new Served(data, "secret", 8, Duration.ofHours(1))) {
      Http http = served.http();
      assertEquals(200, http.send("GET", "/health", "").statusCode());
      assertEquals(
          401, http.send("GET", "/api/captures", "", "Authorization", "Bearer guess").statusCode());
      assertEquals(
          201,
          http.send("PUT", PLANT, "{}", "Authorization", "Bearer secret", "Origin", http.url())
              .statusCode());
      assertEquals(
          403,
          http.send(
                  "POST",
                  PLANT + "/finish",
                  "",
                  "Cookie",
                  "ramify-token=secret",
                  "Origin",
                  "http://other.example")
              .statusCode());
    }
  }

  @Test
  void anotherNameForThisMachineIsRefused() throws Exception {
    try (Served served = new Served(data);
        Socket socket = new Socket("127.0.0.1", URI.create(served.http().url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET /api/captures HTTP/1.1\r\nHost: other.example\r\nConnection: close\r\n\r\n"
                  .getBytes(UTF_8));
      Fixtures.assertContains(
          new String(socket.getInputStream().readAllBytes(), UTF_8), "HTTP/1.1 403");
    }
  }

  @Test
  void everyDescribedRouteAnswers() throws Exception {
    try (Served served = new Served(data)) {
      Http http = served.http();
      http.sendAll(
          "plant",
          Fixtures.capture()
              .first(3)
              .as("plant", new Specimen(Optional.of("pot 1/a"), Optional.empty(), Map.of())));
      http.awaitEnd("plant");
      for (Map.Entry<String, JsonNode> route :
          http.json("/openapi.json").node().get("paths").properties()) {
        if (route.getValue().has("get")) {
          assertFalse(
              http.get(
                      route
                          .getKey()
                          .replace("{id}", "plant")
                          .replace("{plant}", "pot%201/a")
                          .replace("{n}", "1")
                          .replace("{format}", "ply"))
                  .isEmpty());
        }
      }
    }
  }

  @Test
  void headAnswersAsGetDoes() throws Exception {
    try (Served served = new Served(data)) {
      Http http = served.http();
      http.sendFrames("plant", 0);
      served.registry().health().add("kafka", () -> Health.Finding.waiting("no broker"));
      for (Map.Entry<String, Integer> route :
          Map.of(
                  "/ready",
                  503,
                  "/health",
                  200,
                  "/modules/absent.js",
                  404,
                  PLANT + "/events",
                  200,
                  PLANT + "/tree",
                  200,
                  PLANT + "/frames/1/image",
                  404,
                  "/api/captures/absent",
                  404,
                  "/api/captures/absent/events",
                  404)
              .entrySet()) {
        assertEquals(
            route.getValue(), http.send("HEAD", route.getKey(), "").statusCode(), route.getKey());
      }
    }
  }

  @Test
  void aFileThatIsNamedAsARawOneIsRefused() throws Exception {
    try (Served served = new Served(data)) {
      served.http().sendFrames("plant");
      HttpResponse<String> answer =
          served
              .http()
              .send(
                  "PUT",
                  PLANT + "/frames/0",
                  "--b\r\n"
                      + "Content-Disposition: form-data; name=\"image\";"
                      + " filename=\"DSC_1.NEF\"\r\n\r\n"
                      + "x\r\n"
                      + "--b--\r\n",
                  "Content-Type",
                  "multipart/form-data; boundary=b");
      assertEquals(400, answer.statusCode());
      Fixtures.assertContains(answer.body(), "DSC_1.NEF is a raw file");
    }
  }
}
