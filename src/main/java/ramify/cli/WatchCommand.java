package ramify.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.actors.Pipeline;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.feed.FolderWatch;
import ramify.format.Capture;
import ramify.format.Origin;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.report.ResultFolder;

@Command(
    description = {
      "Reconstruct while a rig writes images into a folder.",
      "It ends after the announced number of views, or on Ctrl-C, with the result written."
    },
    footer = "  ramify watch /mnt/rig/plant-7 --out out/plant-7")
final class WatchCommand implements Callable<Integer> {
  private static final Duration POLL = Duration.ofMillis(200);

  @Parameters(
      paramLabel = "FOLDER",
      description =
          "Receives photographs or a video. A capture.json, if there is one, must come first.")
  private Path folder;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Receives the results. Its tree.json is kept up to date.")
  private Path out;

  @Option(
      names = "--idle",
      paramLabel = "SECONDS",
      description = "End after this long without a new image. Default: ${DEFAULT-VALUE}.")
  private long idle = 600;

  @Mixin private PlantOptions plant;
  @Mixin private Output output;
  @Mixin private EngineOptions engine;

  @Override
  public Integer call() {
    ResultFolder results = Output.prepare(out);
    try (Interruption stop = new Interruption();
        Workers workers = new Workers(engine.threads())) {
      Settings settings = engine.settings(Optional.empty());
      FolderWatch watch = new FolderWatch(folder, engine.rig(), Console::warn);
      Console.say("Watching " + folder + "; Ctrl-C ends the capture");
      while (watch.capture().isEmpty()) {
        if (stop.await(POLL) || watch.silence().toSeconds() >= idle) {
          throw new BadInput(
              folder
                  + " has no images and no readable capture.json"
                  + watch.problem().map(problem -> ": " + problem).orElse(""));
        }
      }
      Capture capture = plant.tell(watch.capture().orElseThrow());
      Pipeline pipeline =
          workers.open(
              capture.settings(settings),
              output
                  .listener(capture, watch.announced(), results, true)
                  .andThen(
                      update -> {
                        if (!update.behind()) {
                          new TreeJson(capture.id(), update.estimate()).write(results.tree());
                        }
                      }));
      List<Shot> shots = new ArrayList<>();
      for (boolean ending = false; !ending; ) {
        ending = watch.isComplete() || watch.silence().toSeconds() >= idle || stop.await(POLL);
        for (Shot shot : watch.poll(ending)) {
          shots.add(shot);
          pipeline.enqueue(pipeline.arrival(shot, capture.rig()));
        }
      }
      int status =
          Output.status(
              output.finish(
                  capture.with(shots),
                  new TreeJson(capture.id(), pipeline.finishAndWait(), Origin.of(folder)),
                  results,
                  engine.threads()));
      stop.exitWith(status);
      return status;
    }
  }
}
