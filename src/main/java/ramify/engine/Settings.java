package ramify.engine;

import java.util.Optional;
import java.util.OptionalDouble;
import ramify.camera.Scale;
import ramify.state.CameraPrior;
import ramify.tree.Vec3;

/**
 * All that a reconstruction depends on besides its frames.
 *
 * @param up against gravity; otherwise the axis of the turn
 * @param stemDiameter in mm; keeps thin stems from being lost when a large image is reduced
 * @param hanging whether the plant grows downwards; otherwise that is read from the plant
 * @param interim whether anyone looks at the tree before the end. If not, unknown cameras are found
 *     only once, and only a revision gets a new estimate. The final tree is the same
 * @param cutShort whether the capture goes on after the last frame that will be given
 */
public record Settings(
    Model model,
    Method method,
    Optional<Tracing> tracing,
    Cameras cameras,
    Scale scale,
    Optional<Vec3> up,
    OptionalDouble stemDiameter,
    Optional<Boolean> hanging,
    boolean interim,
    boolean cutShort) {
  /** Calibrated cameras, and nothing else known. */
  public static Settings of(Model model) {
    return new Settings(
        model,
        Method.RAMIFY,
        Optional.empty(),
        Cameras.CALIBRATED,
        Scale.NONE,
        Optional.empty(),
        OptionalDouble.empty(),
        Optional.empty(),
        true,
        false);
  }

  /** These settings for a capture that says more of its plant. */
  public Settings forPlant(Optional<Vec3> newUp, OptionalDouble diameter, Optional<Boolean> hangs) {
    return new Settings(
        model, method, tracing, cameras, scale, newUp, diameter, hangs, interim, cutShort);
  }

  public Settings with(Cameras other, Scale measured) {
    return new Settings(
        model, method, tracing, other, measured, up, stemDiameter, hanging, interim, cutShort);
  }

  public Settings with(Method other, Optional<Tracing> traced) {
    return new Settings(
        model, other, traced, cameras, scale, up, stemDiameter, hanging, interim, cutShort);
  }

  public Settings withInterim(boolean wanted) {
    return new Settings(
        model, method, tracing, cameras, scale, up, stemDiameter, hanging, wanted, cutShort);
  }

  public Settings withCutShort(boolean cut) {
    return new Settings(
        model, method, tracing, cameras, scale, up, stemDiameter, hanging, interim, cut);
  }

  /** Against gravity, if it is known. The world of found cameras is upright. */
  Optional<Vec3> vertical() {
    return cameras.areGiven() ? up : Optional.of(Vec3.Z);
  }

  CameraPrior cameraPrior() {
    return method == Method.PAPER ? CameraPrior.EXACT : cameras.prior();
  }
}
