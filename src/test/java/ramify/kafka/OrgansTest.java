package ramify.kafka;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import ramify.format.TreeJson;
import ramify.testing.Fixtures;
import ramify.testing.Served;
import ramify.testing.Trial;

class OrgansTest extends WithBroker {
  @Test
  void workersThatShareNoDiskGiveOnePlantTheSameOrgans() throws Exception {
    Map<Integer, TreeJson> results = new HashMap<>();
    try (Served first = new Served(folder().resolve("first"));
        Served second = new Served(folder().resolve("second"))) {
      for (Map.Entry<Served, Integer> turn :
          List.of(Map.entry(first, 3), Map.entry(second, 1), Map.entry(first, 2))) {
        int date = turn.getValue();
        try (KafkaWorker worker = line().worker(turn.getKey())) {
          line().send(Trial.id(date), Trial.capture(date), 0, 12);
          line().awaitFrames(Trial.id(date), 12);
          results.put(date, line().result(Trial.id(date)));
        }
      }
      Trial.assertFollowed(results);
      try (KafkaWorker worker = line().worker(second)) {
        Fixtures.await(
            "the second has every date",
            () -> second.http().json("/api/plants/p01").get("dates").integer() == 3);
      }
      assertEquals(first.http().get("/api/plants/p01"), second.http().get("/api/plants/p01"));
    }
  }
}
