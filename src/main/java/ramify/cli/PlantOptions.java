package ramify.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import ramify.camera.Scale;
import ramify.format.Capture;
import ramify.io.BadInput;

/**
 * What a user has measured or knows of the plant. One length gives the scale, and any more check
 * it.
 */
final class PlantOptions {
  @Option(
      names = "--distance",
      paramLabel = "MM",
      converter = Length.class,
      description =
          "From the camera to the axis, at right angles. It gives the scale, as does each of the"
              + " next three. All take a unit too, as in 95cm.")
  private Optional<Double> distance = Optional.empty();

  @Option(
      names = "--height",
      paramLabel = "MM",
      converter = Length.class,
      description = "The plant's height above its base.")
  private Optional<Double> height = Optional.empty();

  @Option(
      names = "--pot-diameter",
      paramLabel = "MM",
      converter = Length.class,
      description = "The outside of a round pot's rim.")
  private Optional<Double> potDiameter = Optional.empty();

  @Option(
      names = "--mm-per-pixel",
      paramLabel = "MM",
      converter = Length.class,
      description = "The size of a pixel at the axis; best for a telecentric or very long lens.")
  private Optional<Double> mmPerPixel = Optional.empty();

  @Option(
      names = "--hanging",
      description =
          "The plant grows downwards, as roots do; --hanging=false says that it stands. Default:"
              + " read from the plant.")
  private @Nullable Boolean hanging;

  Scale scale() {
    try {
      return new Scale(mmPerPixel, distance, potDiameter, height);
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "--distance, --height, --pot-diameter and --mm-per-pixel must be above 0", e);
    }
  }

  Capture tell(Capture capture) {
    return capture.told(scale(), Optional.ofNullable(hanging));
  }
}
