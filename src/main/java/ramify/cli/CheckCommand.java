package ramify.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.engine.Cameras;
import ramify.engine.Frame;
import ramify.engine.Settings;
import ramify.format.Capture;
import ramify.format.Shot;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.pose.Survey;
import ramify.report.Overlay;
import ramify.view.View;
import ramify.vision.ViewEvidence;

@Command(
    description =
        "Say what is wrong with a capture, and draw a contact sheet of what is taken for stem.",
    footer = "  ramify check photos --out sheet.png")
final class CheckCommand implements Callable<Integer> {
  private static final int TILES = 6;

  /** A plant has at least this many samples of sure stem in a view. */
  private static final int FEWEST_SAMPLES = 60;

  /** Stems thinner than this, in pixels, come out in pieces. */
  private static final double THINNEST_PX = 1.2;

  /** Views that span less, in degrees, leave depth uncertain. */
  private static final double LEAST_SPAN = 60;

  @Parameters(paramLabel = "CAPTURE")
  private Path path;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The contact sheet, a PNG, or a folder for it. Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("contact-sheet.png");

  @Mixin private CaptureOptions input;
  @Mixin private EngineOptions engine;

  private record Finding(
      Optional<String> problem,
      Optional<Camera> camera,
      Optional<View> view,
      Optional<Overlay> tile) {}

  @Override
  public Integer call() {
    Capture capture = input.open(path, engine.rig());
    Settings settings = capture.settings(engine.settings(Optional.empty()));
    List<Shot> shown = Numbers.spread(capture.shots(), TILES);
    List<Finding> findings =
        capture.shots().parallelStream()
            .map(shot -> examine(shot, capture, settings, shown.contains(shot)))
            .toList();
    List<String> problems =
        findings.stream().flatMap(finding -> finding.problem().stream()).toList();
    problems.forEach(Console::error);
    List<Camera> cameras =
        settings.cameras().equals(Cameras.UNKNOWN)
            ? survey(
                findings.stream().flatMap(finding -> finding.view().stream()).toList(), settings)
            : findings.stream().flatMap(finding -> finding.camera().stream()).toList();
    double span = Orbit.spanDegrees(cameras);
    if (!cameras.isEmpty() && span < LEAST_SPAN) {
      Console.warn(
          "the views span only "
              + Math.round(span)
              + " degrees, so depth will be uncertain. Half a turn or more is best");
    }
    if (!capture.isToScale()) {
      Console.warn(
          "the scale is unknown. Give --pot-diameter, --distance, --height or --mm-per-pixel for"
              + " lengths in mm");
    }
    List<Overlay> tiles = findings.stream().flatMap(finding -> finding.tile().stream()).toList();
    if (!tiles.isEmpty()) {
      Path sheet = Disk.extension(out).equals("png") ? out : out.resolve("contact-sheet.png");
      Disk.write(sheet, Overlay.sheet(tiles));
      Console.say("Wrote " + sheet + ": magenta is taken for stem, and blue may be");
    }
    Console.print(
        "%s: %d of %d frames are usable",
        capture.id(), findings.size() - problems.size(), findings.size());
    return problems.isEmpty() && !cameras.isEmpty() ? 0 : CommandLine.ExitCode.USAGE;
  }

  /** Finds the cameras, and says what is amiss. There are none if they cannot be found. */
  private List<Camera> survey(List<View> views, Settings settings) {
    if (views.size() < Survey.FEWEST_VIEWS) {
      Console.error(
          path
              + " needs "
              + Survey.FEWEST_VIEWS
              + " usable images or more for its cameras to be found");
      return List.of();
    }
    Survey survey =
        new Survey(
            views, settings.scale(), new Parallel(ForkJoinPool.commonPool(), engine.threads()));
    survey.notes().forEach(Console::warn);
    survey
        .skipped()
        .forEach(skipped -> Console.warn("frame " + skipped.frame() + ": " + skipped.reason()));
    survey.verdict().reasons().forEach(reason -> Console.warn(reason.message()));
    Console.say("Found the cameras of " + survey.views().size() + " views");
    return survey.views().stream().map(View::camera).toList();
  }

  private static Finding examine(Shot shot, Capture capture, Settings settings, boolean shown) {
    try {
      Frame frame = shot.load(capture.rig());
      if (!shown && !settings.cameras().equals(Cameras.UNKNOWN)) {
        return new Finding(
            Optional.empty(), Optional.of(frame.camera()), Optional.empty(), Optional.empty());
      }
      View view = frame.toView(settings);
      List<ViewEvidence.Sample> sure =
          view.evidence().chains().stream()
              .flatMap(List::stream)
              .filter(sample -> sample.share() > 0.5)
              .toList();
      if (shown
          && !sure.isEmpty()
          && Numbers.median(sure, ViewEvidence.Sample::widthPx) < THINNEST_PX) {
        Console.warn(shot.image() + ": the stems are about one pixel wide. Move closer or zoom in");
      }
      return new Finding(
          Optional.of(shot.image() + " shows no plant. Is it dark, or out of focus?")
              .filter(problem -> sure.size() < FEWEST_SAMPLES),
          Optional.of(frame.camera()),
          Optional.of(view),
          shown ? Optional.of(Overlay.tile(frame.image()).evidence(view)) : Optional.empty());
    } catch (BadInput e) {
      return new Finding(
          Optional.ofNullable(e.getMessage()),
          Optional.empty(),
          Optional.empty(),
          Optional.empty());
    }
  }
}
