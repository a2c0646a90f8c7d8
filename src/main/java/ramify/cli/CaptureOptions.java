package ramify.cli;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import ramify.camera.Scale;
import ramify.format.Capture;
import ramify.format.Rig;
import ramify.importer.Captures;
import ramify.io.BadInput;

/** What a user may say of a recorded capture that has no cameras. None of it is needed. */
final class CaptureOptions {
  @Option(
      names = "--step",
      paramLabel = "DEGREES",
      description =
          "The plant's turn per image, anticlockwise seen from above. Default: found from the"
              + " images, which also overrule it.")
  private Optional<Double> step = Optional.empty();

  @Option(
      names = "--focal",
      paramLabel = "PIXELS",
      description = "The focal length. Default: from EXIF and the images, which also overrule it.")
  private Optional<Double> focal = Optional.empty();

  @Option(
      names = "--tilt",
      paramLabel = "DEGREES",
      description = "How far the camera looks down. Default: found from the plant.")
  private Optional<Double> tilt = Optional.empty();

  @Mixin private PlantOptions plant;

  @Option(
      names = "--images",
      paramLabel = "DIR",
      description = "Where a COLMAP model's photographs are.")
  private Optional<Path> images = Optional.empty();

  @Option(names = "--frames", paramLabel = "N", description = "Use the first N frames only.")
  private int frames = Integer.MAX_VALUE;

  /** As it was given in the options. */
  Scale scale() {
    return plant.scale();
  }

  /** Refuses values that no capture could use. */
  void check() {
    plant.scale();
    if (frames < 1 || !(focal.orElse(1.0) > 0 && Double.isFinite(focal.orElse(1.0)))) {
      throw new BadInput("--frames and --focal must be above 0");
    }
    if (!(Math.abs(step.orElse(1.0) % 360) > 0 && Math.abs(tilt.orElse(0.0)) <= Rig.STEEPEST)) {
      throw new BadInput(
          "--step must turn the plant, and --tilt must lie between -"
              + Rig.STEEPEST
              + " and "
              + Rig.STEEPEST);
    }
  }

  Capture open(Path path, Rig rig) {
    check();
    Capture capture =
        plant.tell(
            Captures.open(
                path,
                images,
                Rig.described(step, focal, tilt, Optional.empty()).or(rig),
                plant.scale(),
                Console::warn));
    return capture.first(frames);
  }
}
