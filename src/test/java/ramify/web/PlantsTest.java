package ramify.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.testing.Fixtures;
import ramify.testing.Http;
import ramify.testing.Served;
import ramify.testing.Trial;
import ramify.tree.Leaf;

class PlantsTest {
  @TempDir private Path folder;

  private static TreeJson tree(Http http, int date) throws Exception {
    return TreeJson.read(http.json("/api/captures/" + Trial.id(date) + "/tree"));
  }

  private static void send(Http http, int date) throws Exception {
    http.sendAll(Trial.id(date), Trial.capture(date));
    http.awaitEnd(Trial.id(date));
  }

  @Test
  void datesOutOfOrderAreFollowedAcrossARestart() throws Exception {
    Map<Integer, TreeJson> results = new HashMap<>();
    try (Served served = new Served(folder)) {
      for (int date : List.of(2, 1)) {
        send(served.http(), date);
        results.put(date, tree(served.http(), date));
      }
    }
    Leaf missed =
        results.get(1).estimate().tree().leaves().stream()
            .max(Comparator.comparingDouble(Leaf::areaMm2))
            .orElseThrow();
    String middle = "/api/captures/" + Trial.id(1);
    Path stored = folder.resolve("captures").resolve(Trial.id(1));
    try (Served served = new Served(folder)) {
      assertEquals(
          200,
          served
              .http()
              .send("PUT", middle + "/edits", "{\"edits\": [{\"remove\": " + missed.id() + "}]}")
              .statusCode());
    }
    // As if no person had removed it.
    Fixtures.copy(stored.resolve("corrected"), stored);
    Disk.delete(stored.resolve("corrected"));
    Disk.delete(stored.resolve("edits.json"));
    try (Served served = new Served(folder)) {
      Http http = served.http();
      send(http, 0);
      int organ = results.get(1).organs().get(missed.id());
      Fixtures.await("the missed leaf is found", () -> tree(http, 1).organs().containsValue(organ));
      assertEquals(results.get(2).organs(), tree(http, 2).organs());
      Trial.assertFollowed(Map.of(0, tree(http, 0), 1, tree(http, 1), 2, tree(http, 2)));

      Json plant = http.json("/api/plants/p01");
      assertEquals(
          Trial.DATES.subList(0, 3),
          plant.get("captures").items().stream().map(each -> each.get("date").text()).toList());
      Json grown =
          plant.get("organs").items().stream()
              .filter(each -> each.get("organ").integer() == organ)
              .findFirst()
              .orElseThrow();
      assertEquals(3, grown.get("sizes").items().size());
      assertTrue(grown.get("max_rate_mm_per_day").number() > 0);
      Fixtures.assertContains(http.get("/api/plants?limit=5"), "\"plant\":\"p01\",\"dates\":3");
      assertEquals("[]", http.get("/api/plants?after=p01"));
      assertEquals(404, http.send("GET", "/api/plants/p02", "").statusCode());

      assertEquals(204, http.send("DELETE", middle, "").statusCode());
      assertEquals(2, http.json("/api/plants/p01").get("dates").integer());
    }
  }
}
