package ramify.cli;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.camera.Camera;
import ramify.engine.Tracing;
import ramify.evaluation.Backprojection;
import ramify.format.Capture;
import ramify.format.Rig;
import ramify.format.TraceFile;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.result.Estimate;

@Command(
    description = "Make a truth from tracings of the same curves in several views.",
    footer = "  ramify backproject plant-7 tracings.json --out truth.json")
final class BackprojectCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "CAPTURE")
  private Path path;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "TRACE",
      description = "Tracings in which each curve keeps its id from view to view.")
  private List<Path> traces;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The truth, as a tree.json.")
  private Path out;

  @Mixin private CaptureOptions input;

  @Override
  public void run() {
    Capture capture = input.open(path, Rig.UNKNOWN);
    List<Tracing> tracings =
        traces.stream()
            .flatMap(file -> TraceFile.read(file, Console::warn).stream())
            .sorted(Comparator.comparingInt(Tracing::frame))
            .toList();
    Map<Integer, Camera> cameras = new HashMap<>();
    tracings.forEach(
        tracing ->
            cameras.put(
                tracing.frame(), capture.shot(tracing.frame()).load(capture.rig()).camera()));
    Estimate truth =
        Backprojection.of(
            tracings,
            frame -> Objects.requireNonNull(cameras.get(frame)),
            frame -> capture.shot(frame).seconds());
    if (truth.tree().curves().isEmpty()) {
      throw new BadInput(
          traces.get(0) + ": no curve without a parent is traced in two views or more");
    }
    new TreeJson(capture.id(), truth.toScale(capture.scaleKnown())).write(out);
    Console.say(
        "Wrote "
            + out
            + ": "
            + truth.tree().curves().size()
            + " curves in "
            + tracings.size()
            + " views");
  }
}
