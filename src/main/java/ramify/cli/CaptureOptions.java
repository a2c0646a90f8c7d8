package ramify.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import ramify.format.Capture;
import ramify.format.Rig;
import ramify.importer.Captures;
import ramify.io.BadInput;

/** What a user may say of a capture that has no cameras, or no scale. */
final class CaptureOptions {
  @Option(
      names = "--step",
      paramLabel = "DEGREES",
      description =
          "The plant's turn per image, anticlockwise seen from above. Default: a full turn over all"
              + " images.")
  private Optional<Double> step = Optional.empty();

  @Option(
      names = "--distance",
      paramLabel = "MM",
      description = "From the camera to the axis, at right angles. It gives the scale.")
  private Optional<Double> distance = Optional.empty();

  @Option(
      names = "--focal",
      paramLabel = "PIXELS",
      description = "The focal length. Default: from EXIF.")
  private Optional<Double> focal = Optional.empty();

  @Option(
      names = "--tilt",
      paramLabel = "DEGREES",
      description = "How far the camera looks down. Default: found from the plant.")
  private Optional<Double> tilt = Optional.empty();

  @Option(
      names = "--images",
      paramLabel = "DIR",
      description = "Where a COLMAP model's photographs are.")
  private Optional<Path> images = Optional.empty();

  @Option(names = "--frames", paramLabel = "N", description = "Use the first N frames only.")
  private int frames = Integer.MAX_VALUE;

  Capture open(Path path, Rig rig) {
    if (frames < 1
        || !Stream.of(distance, focal)
            .flatMap(Optional::stream)
            .allMatch(value -> value > 0 && Double.isFinite(value))) {
      throw new BadInput("--frames, --distance and --focal must be above 0");
    }
    if (!(Math.abs(step.orElse(1.0) % 360) > 0 && Math.abs(tilt.orElse(0.0)) <= 80)) {
      throw new BadInput("--step must turn the plant, and --tilt must lie between -80 and 80");
    }
    Capture capture =
        Captures.open(
            path,
            images,
            Rig.described(step, distance, focal, tilt, Optional.empty()).or(rig),
            Console::warn);
    return capture.with(capture.shots().subList(0, Math.min(frames, capture.shots().size())));
  }
}
