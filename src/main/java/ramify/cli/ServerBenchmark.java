package ramify.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.feed.HttpSender;
import ramify.feed.Replay;
import ramify.format.Capture;
import ramify.format.ModelJson;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.service.Registry;
import ramify.service.Status;
import ramify.simulation.Scenario;
import ramify.web.Access;
import ramify.web.WebServer;

/** Sends one capture to a server many times at once, and asks for its health meanwhile. */
final class ServerBenchmark {
  private ServerBenchmark() {}

  static void report(Capture capture, int count, Path scratch) {
    int cores = Runtime.getRuntime().availableProcessors();
    try (Workers workers = new Workers(cores);
        Registry registry =
            new Registry(
                scratch.resolve("data"),
                new Registry.Setup(
                    workers,
                    Settings.of(ModelJson.standard()),
                    Rig.UNKNOWN,
                    Duration.ofHours(1),
                    count,
                    message -> {}));
        WebServer server = new WebServer(registry, new Access("127.0.0.1", ""), 0)) {
      String url = "http://127.0.0.1:" + server.port();
      long start = System.nanoTime();
      List<CompletableFuture<Integer>> rigs =
          IntStream.range(0, count)
              .mapToObj(
                  rig ->
                      CompletableFuture.supplyAsync(
                          () ->
                              new Replay(capture, Shot::bytes, Scenario.Line.PERFECT, rig)
                                  .play(new HttpSender(url, "rig-" + rig, ""), 0, Console::warn),
                          job -> new Thread(job).start()))
              .toList();
      HttpSender probe = new HttpSender(url, "probe", "");
      double slowest = 0;
      while (!rigs.stream().allMatch(CompletableFuture::isDone) || registry.openCaptures() > 0) {
        slowest = Math.max(slowest, WarmBenchmark.seconds(probe::checkHealth));
        Replay.pause(0.1);
      }
      rigs.forEach(CompletableFuture::join);
      double seconds = (System.nanoTime() - start) / 1e9;
      long done =
          registry.list().stream().filter(status -> status.state().equals(Status.DONE)).count();
      Console.print(
          "%n%d of %d captures at once done in %.1f s, in a heap of %d MB: %.0f captures per core"
              + " and hour. Slowest /health: %.2f s",
          done,
          count,
          seconds,
          Runtime.getRuntime().maxMemory() >> 20,
          3600 * done / seconds / cores,
          slowest);
    }
  }
}
