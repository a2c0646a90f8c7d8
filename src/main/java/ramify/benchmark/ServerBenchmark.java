package ramify.benchmark;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.feed.HttpSender;
import ramify.feed.Replay;
import ramify.format.Capture;
import ramify.format.ModelJson;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.io.Disk;
import ramify.math.Numbers;
import ramify.math.Units;
import ramify.service.Registry;
import ramify.service.Status;
import ramify.simulation.Scenario;
import ramify.web.Access;
import ramify.web.WebServer;

/**
 * Measures a server in this process: under many rigs at once, after many captures in a row, and
 * with many on its disk.
 */
public final class ServerBenchmark {
  /**
   * What a server's use of resources is first measured after, and its answers first measured with.
   */
  private static final int FEW = 50;

  private static final int SAMPLES = 21;

  /**
   * The pauses between looks at a server, in seconds: usual, where many captures follow each other,
   * and for threads to end.
   */
  private static final double POLL = 0.1;

  private static final double QUICK_POLL = 0.005;
  private static final int THREADS_END = 5;

  /** So many times the samples are taken first, and dropped. */
  private static final long WARMING = 10L;

  private final Capture capture;
  private final Path scratch;
  private final Printer out;
  private final Settings settings = Settings.of(ModelJson.standard());
  private final int cores = Runtime.getRuntime().availableProcessors();

  public ServerBenchmark(Capture capture, Path scratch, Printer out) {
    this.capture = capture;
    this.scratch = scratch;
    this.out = out;
  }

  private Registry registry(Workers workers, String data, int mostCaptures) {
    return new Registry(
        scratch.resolve(data),
        new Registry.Setup(
            workers, settings, Rig.UNKNOWN, Duration.ofHours(1), mostCaptures, message -> {}));
  }

  private void serving(String data, int mostCaptures, BiConsumer<Registry, String> job) {
    try (Workers workers = new Workers(cores);
        Registry registry = registry(workers, data, mostCaptures);
        WebServer server = new WebServer(registry, new Access("127.0.0.1", ""), 0)) {
      job.accept(registry, "http://127.0.0.1:" + server.port());
    }
  }

  private int play(String url, int rig) {
    return new Replay(capture, Shot::bytes, Scenario.Line.PERFECT, rig)
        .play(new HttpSender(url, "rig-" + rig, ""), 0, out.lines());
  }

  private static long done(Registry registry) {
    return registry.index().list().stream()
        .filter(status -> status.state().equals(Status.DONE))
        .count();
  }

  /** Sends the capture many times at once, and asks for the server's health meanwhile. */
  public void atOnce(int count) {
    serving(
        "at-once",
        count,
        (registry, url) -> {
          long start = System.nanoTime();
          List<CompletableFuture<Integer>> rigs =
              IntStream.range(0, count)
                  .mapToObj(
                      rig ->
                          CompletableFuture.supplyAsync(
                              () -> play(url, rig), job -> new Thread(job).start()))
                  .toList();
          HttpSender probe = new HttpSender(url, "probe", "");
          double slowest = 0;
          while (!rigs.stream().allMatch(CompletableFuture::isDone)
              || registry.openCaptures() > 0) {
            slowest = Math.max(slowest, WarmBenchmark.seconds(probe::checkHealth));
            Replay.pause(POLL);
          }
          rigs.forEach(CompletableFuture::join);
          double seconds = (System.nanoTime() - start) / Units.NANOS_PER_SECOND;
          out.print(
              "%d of %d captures at once done in %.1f s, in a heap of %d MB: %.0f captures per core"
                  + " and hour. Slowest /health: %.2f s",
              done(registry),
              count,
              seconds,
              Runtime.getRuntime().maxMemory() / Units.MIB,
              Units.SECONDS_PER_HOUR * done(registry) / seconds / cores,
              slowest);
        });
  }

  /**
   * Sends the capture many times in a row, and compares what the server holds at the end with what
   * it held early on.
   */
  public void inRow(int count) {
    serving(
        "in-a-row",
        1,
        (registry, url) -> {
          for (int rig = 1; rig <= count; rig++) {
            play(url, rig);
            while (registry.openCaptures() > 0) {
              Replay.pause(QUICK_POLL);
            }
            if (rig == FEW || rig == count) {
              printResources(done(registry));
            }
          }
        });
  }

  private void printResources(long done) {
    // The rigs' clients end their threads a few seconds after they have been collected.
    ManagementFactory.getMemoryMXBean().gc();
    Replay.pause(THREADS_END);
    ManagementFactory.getMemoryMXBean().gc();
    out.print(
        "after %d captures: live heap %.1f MB, %d threads, %d open files",
        done,
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / (double) Units.MEGA,
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> !thread.getName().startsWith("HttpClient"))
            .count(),
        ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
            ? unix.getOpenFileDescriptorCount()
            : 0);
  }

  /**
   * Times a start, a page of the list and the metrics, with few finished captures on disk and with
   * many.
   */
  public void stored(int count) {
    serving(
        "one",
        1,
        (registry, url) -> {
          play(url, 0);
          while (registry.openCaptures() > 0) {
            Replay.pause(POLL);
          }
        });
    for (int size : new int[] {FEW, count}) {
      String data = "stored-" + size;
      copy(scratch.resolve("one/captures/rig-0"), scratch.resolve(data).resolve("captures"), size);
      ProcessRun start =
          ProcessRun.until(
              "Serving",
              ProcessRun.ramify(
                  "serve", "--data", scratch.resolve(data).toString(), "--port", "0"));
      serving(
          data,
          1,
          (registry, url) -> {
            long listed = done(registry);
            HttpSender probe = new HttpSender(url, "probe", "");
            out.print(
                "with %d captures: start %.2f s, a page of 50 %.1f ms, /metrics %.1f ms",
                listed,
                start.seconds(),
                milliseconds(() -> probe.get("/api/captures?limit=50")),
                milliseconds(() -> probe.get("/metrics")));
          });
    }
  }

  /** Copies what a server reads of a finished capture: two files, and the names of its frames. */
  private static void copy(Path finished, Path into, int count) {
    try {
      List<String> frames =
          Disk.list(finished.resolve("frames")).stream()
              .map(Disk::name)
              .filter(name -> name.endsWith(".json"))
              .toList();
      for (int i = 0; i < count; i++) {
        Path folder = into.resolve("plant-" + i);
        Files.createDirectories(folder.resolve("frames"));
        for (String frame : frames) {
          Files.createFile(folder.resolve("frames").resolve(frame));
        }
        for (String name : List.of("journal.json", "status.json")) {
          Files.copy(finished.resolve(name), folder.resolve(name));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(into + " cannot be filled: " + e.getMessage(), e);
    }
  }

  /** The median, once the code is warm. */
  private static double milliseconds(Runnable job) {
    return Numbers.quantile(
        DoubleStream.generate(() -> Units.MILLIS_PER_SECOND * WarmBenchmark.seconds(job))
            .skip(WARMING * SAMPLES)
            .limit(SAMPLES)
            .toArray(),
        SAMPLES,
        0.5);
  }
}
