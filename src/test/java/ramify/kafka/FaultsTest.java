package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.io.Disk;
import ramify.testing.Fixtures;
import ramify.testing.Program;

/**
 * Two workers in processes of their own, under seeded faults. The properties {@code faults} and
 * {@code seed} give a longer run.
 */
class FaultsTest {
  private static final int POTS = 3;
  private static final int FRAMES = 8;
  @TempDir private Path folder;
  private final Program[] workers = new Program[2];
  private final int[] plants = new int[POTS];
  private final int[] sent = new int[POTS];
  private Line line;

  private enum Fault {
    KILL,
    HAND_OVER,
    SEND_TWICE,
    RESTART_BROKER
  }

  private void start(int worker) throws Exception {
    workers[worker] =
        new Program(
            folder,
            "serve",
            "--data",
            folder.resolve("worker" + worker),
            "--port",
            0,
            "--kafka",
            line.address(),
            "--kafka-config",
            folder.resolve("client.properties"));
    workers[worker].awaitOutput("has \\d+ partitions");
  }

  /**
   * A pot's first plant is one capture and its second another. A third would repeat the first, so
   * the pot then gets a new label.
   */
  private void send(int pot, int from, int to) {
    line.send(
        "pot" + pot + "-" + plants[pot] / 2,
        plants[pot] % 2 == 0 ? Fixtures.capture() : Fixtures.other(),
        from,
        to);
  }

  private void advance(int pot, int frames) {
    int to = Math.min(FRAMES, sent[pot] + frames);
    send(pot, sent[pot], to);
    sent[pot] = to % FRAMES;
    plants[pot] += to / FRAMES;
  }

  private void inject(Fault fault, int worker, int pot) throws Exception {
    switch (fault) {
      case KILL -> {
        workers[worker].close();
        advance(pot, 1);
        start(worker);
      }
      case HAND_OVER -> {
        assertEquals(0, workers[worker].interrupt());
        advance(pot, 1);
        start(worker);
      }
      case SEND_TWICE -> send(pot, 0, sent[pot]);
      default -> {
        line.stopBroker();
        line.startBroker();
      }
    }
  }

  @Test
  void everyPlantEndsWithTheTreeThatReconstructGives() throws Exception {
    SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    Disk.write(folder.resolve("client.properties"), "session.timeout.ms=3000".getBytes(UTF_8));
    line = new Line(folder, Map.of());
    try {
      start(0);
      start(1);
      advance(0, FRAMES);
      for (int i = 0; i < Integer.getInteger("faults", 4); i++) {
        int pot = i == 0 ? 0 : random.nextInt(POTS);
        advance(pot, 1 + random.nextInt(4));
        inject(Fault.values()[i < 4 ? i : random.nextInt(4)], random.nextInt(2), pot);
      }
      IntStream.range(0, POTS).forEach(pot -> advance(pot, FRAMES));
      for (int pot = 0; pot < POTS; pot++) {
        for (int plant = 0; plant < plants[pot]; plant++) {
          line.awaitTree(
              "pot" + pot + "-" + plant / 2 + (plant % 2 == 0 ? "" : ".2"),
              plant % 2 == 0 ? Fixtures.estimate() : Fixtures.otherEstimate());
        }
      }
      assertEquals(IntStream.of(plants).sum(), line.finished().size(), line.finished().toString());
      assertEquals(List.of(), line.rejections());
      System.out.println(line.finished().size() + " plants have the right tree");
    } finally {
      Stream.of(workers).filter(Objects::nonNull).forEach(Program::close);
      line.close();
    }
  }
}
