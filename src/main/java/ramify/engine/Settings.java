package ramify.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import ramify.inference.CameraPrior;
import ramify.tree.Vec3;

/**
 * All that a reconstruction depends on besides its frames.
 *
 * @param roughCameras whether the frames' cameras are only guesses, so that the true ones must be
 *     found
 * @param up against gravity; otherwise the axis of the turn
 * @param stemDiameter in mm; keeps thin stems from being lost when a large image is reduced
 * @param hanging whether the plant grows downwards; otherwise that is read from the plant
 */
public record Settings(
    Model model,
    Method method,
    boolean roughCameras,
    Optional<Vec3> up,
    OptionalDouble stemDiameter,
    Optional<Tracing> tracing,
    Optional<Boolean> hanging) {
  /** Calibrated cameras, and nothing else known. */
  public static Settings of(Model model) {
    return new Settings(
        model,
        Method.RAMIFY,
        false,
        Optional.empty(),
        OptionalDouble.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** These settings for a capture that says more. */
  public Settings forCapture(boolean rough, Optional<Vec3> newUp, OptionalDouble diameter) {
    return new Settings(model, method, rough, newUp, diameter, tracing, hanging);
  }

  public Settings with(Method other, Optional<Tracing> traced) {
    return new Settings(model, other, roughCameras, up, stemDiameter, traced, hanging);
  }

  CameraPrior cameraPrior() {
    return method == Method.PAPER
        ? CameraPrior.EXACT
        : roughCameras ? CameraPrior.ROUGH : CameraPrior.CALIBRATED;
  }
}
