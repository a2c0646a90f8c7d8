package ramify.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.format.Capture;
import ramify.io.Disk;
import ramify.result.Estimate;
import ramify.testing.Fixtures;
import ramify.testing.Program;

/**
 * Two workers in processes of their own, under seeded faults. They drop each result as soon as they
 * may. The properties {@code faults} and {@code seed} give a longer run.
 */
class FaultsTest {
  private static final int POTS = 3;
  private static final int FRAMES = 8;
  private static final int IDLE_SECONDS = 4;

  /** A plant is left unfinished after at least so many frames, which give a tree. */
  private static final int FEWEST_FRAMES = 3;

  @TempDir private Path folder;
  private final Program[] workers = new Program[2];
  private final int[] plants = new int[POTS];
  private final int[] sent = new int[POTS];
  private final Map<String, Capture> captures = new HashMap<>();
  private final Map<String, Integer> lengths = new TreeMap<>();
  private Line line;

  private enum Fault {
    KILL,
    HAND_OVER,
    SEND_TWICE,
    RESTART_BROKER,
    PAUSE,
    ABANDON,
    BACKLOG,
    NEW_TOPIC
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
            "--idle",
            IDLE_SECONDS,
            "--keep-days",
            0,
            "--drop",
            "all",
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
  private String label(int pot) {
    return "pot" + pot + "-" + plants[pot] / 2;
  }

  private String id(int pot) {
    return label(pot) + (plants[pot] % 2 == 0 ? "" : ".2");
  }

  private Capture capture(int pot) {
    return plants[pot] % 2 == 0 ? Fixtures.capture() : Fixtures.other();
  }

  private void advance(int pot, int frames) {
    int to = Math.min(FRAMES, sent[pot] + frames);
    line.send(label(pot), capture(pot), sent[pot], to);
    captures.put(id(pot), capture(pot));
    lengths.put(id(pot), to);
    sent[pot] = to % FRAMES;
    plants[pot] += to / FRAMES;
  }

  /** The pot's next plant comes with no finish before it. */
  private void abandon(int pot) {
    advance(pot, Math.max(0, FEWEST_FRAMES - sent[pot]));
    sent[pot] = 0;
    plants[pot]++;
  }

  private void awaitAll() throws Exception {
    for (Map.Entry<String, Integer> plant : lengths.entrySet()) {
      line.awaitFrames(plant.getKey(), plant.getValue());
    }
  }

  private void inject(Fault fault, int worker, int pot) throws Exception {
    switch (fault) {
      case KILL, HAND_OVER -> {
        if (fault == Fault.HAND_OVER) {
          assertEquals(0, workers[worker].interrupt());
        }
        workers[worker].close();
        advance(pot, 1);
        start(worker);
      }
      case SEND_TWICE -> line.send(label(pot), capture(pot), 0, sent[pot]);
      case RESTART_BROKER -> {
        line.stopBroker();
        line.startBroker();
      }
      case PAUSE -> awaitAll();
      case ABANDON -> abandon(pot);
      case BACKLOG -> {
        Stream.of(workers).forEach(Program::close);
        abandon(pot);
        advance(pot, FRAMES);
        abandon(pot);
        advance(pot, 2);
        start(0);
        start(1);
      }
      default -> {
        // What is deleted unread is lost, so the line is drained first.
        IntStream.range(0, POTS).filter(each -> sent[each] > 0).forEach(this::abandon);
        awaitAll();
        Fixtures.await("nothing is owed", () -> owed().isEmpty());
        line.makeFramesAnew(worker == 0);
      }
    }
  }

  @Test
  void everyPlantEndsWithTheTreeThatReconstructGives() throws Exception {
    SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    Disk.write(folder.resolve("client.properties"), "session.timeout.ms=3000".getBytes(UTF_8));
    line = new Line(folder, Map.of());
    Fault[] faults = Fault.values();
    try {
      start(0);
      start(1);
      advance(0, FRAMES);
      for (int i = 0; i < Integer.getInteger("faults", faults.length); i++) {
        int pot = i == 0 ? 0 : random.nextInt(POTS);
        advance(pot, 1 + random.nextInt(4));
        inject(
            faults[i < faults.length ? i : random.nextInt(faults.length)], random.nextInt(2), pot);
      }
      IntStream.range(0, POTS).forEach(pot -> advance(pot, FRAMES));
      awaitAll();
      lengths.keySet().forEach(this::assertNeverMixed);
      assertEquals(lengths.keySet(), line.finished());
      assertEquals(List.of(), line.rejections());
      System.out.println(lengths.size() + " plants have the right tree");
    } catch (AssertionError e) {
      throw new AssertionError(
          "owed: "
              + owed()
              + "; the workers said: "
              + Stream.of(workers).filter(Objects::nonNull).map(Program::output).toList(),
          e);
    } finally {
      Stream.of(workers).filter(Objects::nonNull).forEach(Program::close);
      line.close();
    }
  }

  /** Each final tree, that of a silence too, is the one of the plant's frames so far. */
  private void assertNeverMixed(String id) {
    for (Estimate tree : line.trees(id)) {
      if (tree.framesUsed() >= FEWEST_FRAMES) {
        Fixtures.assertSameTree(
            Fixtures.ofFirst(captures.get(id), tree.framesUsed()).tree(), tree.tree());
      }
    }
  }

  private List<Path> owed() {
    return Stream.of("worker0/outbox", "worker1/outbox")
        .map(folder::resolve)
        .filter(Files::isDirectory)
        .flatMap(outbox -> Disk.list(outbox).stream())
        .toList();
  }
}
