package ramify.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.cli.Main;
import ramify.feed.HttpSender;
import ramify.service.Health;
import ramify.service.Retention;
import ramify.testing.Fixtures;
import ramify.testing.Http;
import ramify.testing.Program;
import ramify.testing.Served;
import ramify.testing.Tools;

/** What a server needs to run for months: bounds on its data, and recovery from a full disk. */
class SeasonTest {
  @TempDir private Path data;

  private static List<String> ids(Http http, String query) throws Exception {
    return new ObjectMapper().readTree(http.get("/api/captures" + query)).findValuesAsText("id");
  }

  private static void run(Http http, String id, int... frames) throws Exception {
    http.sendFrames(id, frames).finish();
    http.awaitEnd(id);
  }

  @Test
  void theListIsPagedSearchedAndPrunedAcrossARestart() throws Exception {
    try (Served served = new Served(data)) {
      run(served.http(), "a1");
      run(served.http(), "b1", 0, 1, 2, 3, 4, 5, 6, 7);
      run(served.http(), "b2");
      served.http().sendFrames("c1", 0);
    }
    try (Served served = new Served(data)) {
      Http http = served.http();
      assertEquals(List.of("c1", "a1", "b1", "b2"), ids(http, ""));
      assertEquals(List.of("b1", "b2"), ids(http, "?limit=2&after=a1"));
      assertEquals(List.of("b2"), ids(http, "?search=B&verdict=failed"));
      assertEquals(400, http.send("GET", "/api/captures?limit=0", "").statusCode());
      Fixtures.assertContains(
          http.get("/api/plant.csv"),
          "capture,grade,height_mm",
          "\nb1," + Fixtures.estimate().verdict().grade().label() + ",");
      Fixtures.assertContains(
          http.get("/metrics"), "ramify_verdicts{grade=\"failed\"} 2", "ramify_disk_free_bytes");
      for (String id : List.of("b1", "c1")) {
        assertEquals(204, http.send("DELETE", "/api/captures/" + id, "").statusCode());
        assertEquals(404, http.send("DELETE", "/api/captures/" + id, "").statusCode());
        assertFalse(Files.exists(data.resolve("captures").resolve(id)));
      }
      assertEquals(List.of("a1", "b2"), ids(http, ""));
    }
  }

  @Test
  void retentionDropsImagesFirstAndTheOldestFirst() throws Exception {
    try (Served served = new Served(data)) {
      Http http = served.http();
      run(http, "old", 0, 1, 2);
      run(http, "new", 0, 1, 2);
      Retention weekly =
          served
              .registry()
              .retention(
                  new Retention.Rule(Optional.of(Duration.ofDays(7)), OptionalLong.empty(), true));
      weekly.apply(Instant.now());
      assertTrue(Files.exists(data.resolve("captures/old/frames/0001.jpg")));
      weekly.apply(Instant.now().plus(Duration.ofDays(8)));
      assertFalse(Files.exists(data.resolve("captures/old/frames/0001.jpg")));
      assertEquals(3, http.tree("old").framesUsed());
      long tree = http.get("/api/captures/new/tree").length();
      served
          .registry()
          .retention(new Retention.Rule(Optional.empty(), OptionalLong.of(tree * 3 / 2), false))
          .apply(Instant.now());
      assertEquals(List.of("new"), ids(http, ""));
    }
  }

  @Test
  void aPartThatWaitsIsUnreadyAndOneThatHasDiedIsUnhealthy() throws Exception {
    try (Served served = new Served(data)) {
      Http http = served.http();
      Fixtures.assertContains(http.get("/ready"), "\"ok\"", "actors", "disk");
      served.registry().health().add("kafka", () -> Health.Finding.waiting("no broker"));
      assertEquals(503, http.send("GET", "/ready", "").statusCode());
      Fixtures.assertContains(http.get("/health"), "no broker");
      served.registry().health().add("kafka", () -> Health.Finding.dead("it has died"));
      assertEquals(503, http.send("GET", "/health", "").statusCode());
    }
  }

  @Test
  void aCaptureThatEndsOnAFullDiskIsStoredWhenThereIsRoom() throws Exception {
    try (AutoCloseable disk = Tools.smallDisk(data, 16);
        Served served = new Served(data)) {
      Http http = served.http();
      HttpSender rig = http.sendFrames("plant", 0, 1, 2, 3, 4, 5, 6, 7);
      // The note of the finish fits, and the tree does not.
      Path ballast = Tools.fill(data, 8192);
      rig.finish();
      Fixtures.await(
          "it is held up",
          () -> http.json("/api/captures/plant").get("error").text().contains("tried again"));
      assertEquals(503, http.send("GET", "/ready", "").statusCode());
      Fixtures.assertContains(
          http.send("GET", "/ready", "").body(), "plant waits", "tree.json cannot be written");
      Fixtures.assertContains(
          assertThrows(IllegalStateException.class, () -> http.sendFrames("other", 0)).getMessage(),
          "507");
      Files.delete(ballast);
      assertEquals("done", http.awaitEnd("plant").get("state").text());
      Fixtures.assertSameTree(Fixtures.estimate().tree(), http.tree("plant").tree());
    }
  }

  @Test
  void aTokenKeepsItsDollars() throws Exception {
    try (Program server =
        new Program(data, "serve", "--data", data, "--port", 0, "--token", "a$$b${c}")) {
      assertEquals(
          200,
          server
              .server()
              .send("GET", "/api/captures", "", "Authorization", "Bearer a$$b${c}")
              .statusCode());
      assertEquals(0, server.interrupt());
    }
  }

  @Test
  void aFatalErrorEndsTheProcessWithAFailure() throws Exception {
    try (Program doomed = new Program(Doomed.class, data, "serve", "--data", data, "--port", 0)) {
      assertEquals(1, doomed.status(), doomed.output());
      Fixtures.assertContains(doomed.output(), "fatal error");
    }
  }

  /** A server in which a library exits, as Akka does after a fatal error. */
  static final class Doomed {
    private Doomed() {}

    public static void main(String[] arguments) throws Exception {
      new Thread(() -> Main.main(arguments)).start();
      Fixtures.await("it serves", () -> Files.isDirectory(Path.of(arguments[2], "captures")));
      System.exit(0);
    }
  }
}
