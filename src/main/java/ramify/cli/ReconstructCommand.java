package ramify.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.actors.Workers;
import ramify.engine.Settings;
import ramify.exporter.Csv;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.TraceFile;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Failures;
import ramify.report.ResultFolder;
import ramify.result.Estimate;
import ramify.result.Verdict;

@Command(
    description = {
      "Turn a recorded capture into a tree.",
      "CAPTURE is a folder of photographs, a video, a capture.json, a COLMAP model, a ROMI scan or"
          + " a transforms.json. Several captures get a folder each and one of each table; those"
          + " that are done are skipped."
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
      description = "Receives tree.json, traits.csv, report.html and overlays.")
  private Path out;

  @Mixin private CaptureOptions input;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Start from a tree traced in one view, as JSON or SVG.")
  private Optional<Path> trace = Optional.empty();

  @Mixin private Output output;
  @Mixin private EngineOptions engine;

  @Override
  public Integer call() {

    try (Workers workers = new Workers(engine.threads())) {
      Settings settings =
          engine
              .settings(trace.map(file -> TraceFile.read(file, Console::warn).get(0)))
              .withInterim(output.wantsUpdates());
      if (paths.size() > 1) {
        return batch(workers, settings);
      }
      return Output.status(reconstruct(paths.get(0), out, workers, settings));
    }
  }

  private Verdict reconstruct(Path path, Path into, Workers workers, Settings settings) {
    Capture capture = input.open(path, engine.rig());
    settings
        .tracing()
        .filter(tracing -> tracing.frame() < 0 || tracing.frame() >= capture.shots().size())
        .ifPresent(
            tracing -> {
              throw new BadInput(
                  trace.orElseThrow() + ": frame " + tracing.frame() + " is not in the capture");
            });
    ResultFolder folder = Output.prepare(into);
    Estimate estimate =
        workers.reconstruct(
            capture, settings, output.listener(capture, capture.shots().size(), folder));
    return output.finish(capture, estimate, folder, engine.threads());
  }

  private int batch(Workers workers, Settings settings) {
    Map<String, Path> tables = new LinkedHashMap<>();
    List<Path> distinct =
        paths.stream().map(path -> path.toAbsolutePath().normalize()).distinct().toList();
    int status = 0;
    for (Path path : distinct) {
      String name = folderName(path, distinct);
      ResultFolder folder = new ResultFolder(out.resolve(name));
      try {
        if (Files.exists(output.isTreeOnly() ? folder.tree() : folder.report())) {
          Console.say(name + " is done already; delete " + folder.folder() + " to do it again");
        } else {
          reconstruct(path, folder.folder(), workers, settings);
        }
        tables.put(name, folder.traits());
      } catch (RuntimeException e) {
        Console.error(name + ": " + Failures.describe(e));
        status =
            Math.max(
                status,
                e instanceof BadInput ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE);
      }
    }
    if (!output.isTreeOnly()) {
      Disk.write(new ResultFolder(out).traits(), Csv.combined(tables));
    }
    Console.say(tables.size() + " of " + distinct.size() + " captures are done, in " + out);
    return status;
  }

  /** The shortest end of a path that no other capture's has. */
  private static String folderName(Path path, List<Path> all) {
    UnaryOperator<Path> own =
        full -> Disk.name(full).equals(CaptureJson.FILE) ? Disk.folderOf(full) : full;
    Path whole = own.apply(path);
    Path end =
        IntStream.range(0, whole.getNameCount())
            .mapToObj(i -> whole.subpath(whole.getNameCount() - 1 - i, whole.getNameCount()))
            .filter(
                tail ->
                    all.stream().map(own).distinct().filter(other -> other.endsWith(tail)).count()
                        == 1)
            .findFirst()
            .orElse(whole);
    return end.toString().replaceAll("[/\\\\:]", "-");
  }
}
