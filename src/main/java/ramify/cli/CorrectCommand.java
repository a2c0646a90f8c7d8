package ramify.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.actors.Workers;
import ramify.correction.Edit;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.EditsJson;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.report.ResultFolder;
import ramify.result.Estimate;

@Command(
    description = {
      "Apply a person's corrections to a result, and fit it to its photographs again.",
      "The page and the report save such a file. The automatic result is kept, as automatic.json."
    },
    footer = "  ramify correct out/plant-7 --edits edits.json --out out/plant-7-corrected")
final class CorrectCommand implements Callable<Integer> {

  @Parameters(paramLabel = "RESULT", description = "A tree.json, or its folder.")
  private Path path;

  @Option(
      names = "--edits",
      required = true,
      paramLabel = "FILE",
      description = "The corrections, as JSON.")
  private Path edits;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Receives what `reconstruct` writes, with automatic.json and edits.json.")
  private Path out;

  @Option(
      names = "--capture",
      paramLabel = "CAPTURE",
      description = "What the result was made from. Default: where it lay then.")
  private Optional<Path> source = Optional.empty();

  @Mixin private CaptureOptions input;
  @Mixin private Output output;
  @Mixin private EngineOptions engine;

  @Override
  public Integer call() {
    try (Workers workers = new Workers(engine.threads())) {
      Path file = Files.isDirectory(path) ? path.resolve(TreeJson.FILE) : path;
      TreeJson result = TreeJson.read(file);
      Json document = CaptureJson.parse(edits, Console::warn);
      List<Edit> wanted = EditsJson.read(document, result.estimate(), Console::warn);
      Path from =
          source
              .or(() -> result.origin().source().map(Path::of).filter(Files::exists))
              .orElseThrow(
                  () ->
                      new BadInput(
                          file
                              + " does not lead to its photographs. Say where they are, with"
                              + " --capture"));
      Capture capture = input.open(from, engine.rig());
      Estimate corrected =
          workers.correct(
              capture, result.estimate(), wanted, input.scale(), engine.settings(Optional.empty()));
      ResultFolder folder = Output.prepare(out);
      keep(file, result.origin().edits() > 0, document);
      return Output.status(
          output.finish(
              capture,
              result.with(result.estimate(), result.origin().at(from)).edited(corrected, wanted),
              folder,
              engine.threads()));
    }
  }

  /** Keeps the automatic result, and all edits that have been made since. */
  private void keep(Path file, boolean correctedBefore, Json document) {
    ResultFolder from = new ResultFolder(Disk.folderOf(file));
    ResultFolder to = new ResultFolder(out);
    boolean continued =
        correctedBefore && Files.exists(from.automatic()) && Files.exists(from.edits());
    byte[] all =
        EditsJson.joined(
            continued ? List.of(Json.read(from.edits()), document) : List.of(document));
    Disk.write(to.automatic(), Disk.bytes(continued ? from.automatic() : file));
    Disk.write(to.edits(), all);
  }
}
