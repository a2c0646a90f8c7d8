package ramify.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import ramify.inference.CameraPrior;
import ramify.tree.Vec3;

/**
 * All that a reconstruction depends on besides its frames.
 *
 * @param roughCameras whether the cameras come from a description of the rig instead of a
 *     calibration
 * @param up the way the plant grows; otherwise the axis of the turn
 * @param stemDiameter in mm; keeps thin stems from being lost when a large image is reduced
 */
public record Settings(
    Model model,
    Method method,
    boolean roughCameras,
    Optional<Vec3> up,
    OptionalDouble stemDiameter,
    Optional<Tracing> tracing) {
  /** Calibrated cameras, and nothing else known. */
  public static Settings of(Model model) {
    return new Settings(
        model, Method.RAMIFY, false, Optional.empty(), OptionalDouble.empty(), Optional.empty());
  }

  /** These settings for a capture that says more. */
  public Settings forCapture(boolean rough, Optional<Vec3> newUp, OptionalDouble diameter) {
    return new Settings(model, method, rough, newUp, diameter, tracing);
  }

  public Settings with(Method other, Optional<Tracing> traced) {
    return new Settings(model, other, roughCameras, up, stemDiameter, traced);
  }

  CameraPrior cameraPrior() {
    return method == Method.PAPER
        ? CameraPrior.EXACT
        : roughCameras ? CameraPrior.ROUGH : CameraPrior.CALIBRATED;
  }
}
