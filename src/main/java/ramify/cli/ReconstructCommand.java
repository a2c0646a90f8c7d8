package ramify.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.experiment.CaptureSearch;
import ramify.format.Capture;
import ramify.format.Fingerprint;
import ramify.format.Origin;
import ramify.format.Rig;
import ramify.format.TraceFile;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.report.ResultFolder;
import ramify.result.Estimate;
import ramify.result.Verdict;

@Command(
    description = {
      "Turn a recorded capture into a tree.",
      "CAPTURE is a folder of photographs, a video, a capture.json, a COLMAP model, a ROMI scan or"
          + " a transforms.json. Several captures get a folder each and one of each table; those"
          + " that are done with the same images and options are skipped."
    },
    footer = {
      "  ramify reconstruct plant-7 --out out/plant-7",
      "  ramify reconstruct photos --pot-diameter 110 --out out/photos"
    })
final class ReconstructCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "CAPTURE")
  private List<Path> paths;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "Receives tree.json, traits.csv, leaves.csv, plant.csv, report.html and overlays.")
  private Path out;

  @Mixin private CaptureOptions input;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Start from a tree traced in one view, as JSON or SVG.")
  private Optional<Path> trace = Optional.empty();

  @Mixin private Output output;
  @Mixin private EngineOptions engine;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {

    try (Workers workers = new Workers(engine.threads())) {
      Settings settings =
          engine
              .settings(trace.map(file -> TraceFile.read(file, Console::warn).get(0)))
              .withInterim(output.wantsUpdates());
      if (paths.size() > 1) {
        return new Batch(paths, out, output.isTreeOnly())
            .run(engine.threads(), path -> task(path, workers, settings));
      }
      Path path = paths.get(0);
      return Output.status(reconstruct(open(path), Origin.of(path), out, workers, settings));
    }
  }

  private Capture open(Path path) {
    Rig rig = engine.rig();
    input.check();
    try {
      if (CaptureSearch.holdsFilmsOfDays(path)) {
        throw new BadInput(path + " holds videos of several days");
      }
      return input.open(path, rig);
    } catch (BadInput e) {
      int inside =
          Files.isDirectory(path) ? CaptureSearch.under(path, out, warning -> {}).size() : 0;
      throw inside < 2
          ? e
          : new BadInput(
              path
                  + " holds "
                  + inside
                  + " captures. For plants over days, run: ramify experiment "
                  + path
                  + " --out "
                  + out,
              e);
    }
  }

  private Batch.Task task(Path path, Workers workers, Settings settings) {
    Capture capture = open(path);
    String fingerprint = Fingerprint.of(capture, settings);
    return new Batch.Task(
        fingerprint,
        into -> reconstruct(capture, Origin.of(path).with(fingerprint), into, workers, settings));
  }

  private Verdict reconstruct(
      Capture capture, Origin origin, Path into, Workers workers, Settings settings) {
    settings
        .tracing()
        .filter(
            tracing -> capture.shots().stream().noneMatch(shot -> shot.number() == tracing.frame()))
        .ifPresent(
            tracing -> {
              throw new BadInput(
                  trace.orElseThrow() + ": frame " + tracing.frame() + " is not in the capture");
            });
    ResultFolder folder = Output.prepare(into);
    Estimate estimate =
        workers.reconstruct(
            capture,
            settings,
            output.listener(capture, capture.shots().size(), folder, paths.size() == 1));
    return output.finish(
        capture,
        new TreeJson(
            capture.id(),
            estimate,
            origin.madeWith(EngineOptions.given(spec)),
            capture.specimen(),
            Map.of()),
        folder,
        engine.threads());
  }
}
