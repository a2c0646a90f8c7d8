package ramify.format;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import ramify.engine.Settings;
import ramify.tree.Vec3;

/**
 * A recorded capture, or the announcement of a live one.
 *
 * @param source what to name in messages
 * @param mmPerUnit of the lengths in the frames that follow
 * @param scaleKnown false if lengths are right only up to a common factor
 * @param rough whether the shots' own cameras are only approximate
 */
public record Capture(String id, String source, Optional<Vec3> up, Optional<Double> stemDiameter, double mmPerUnit, boolean scaleKnown, boolean rough, Mount mount, List<Shot> shots) {
  public Capture with(List<Shot> other) { return new Capture(id, source, up, stemDiameter, mmPerUnit, scaleKnown, rough, mount, other); }

  /** This capture with what the user says of the rig, which goes before what the capture says. */
  public Capture on(Mount given) { return new Capture(id, source, up, stemDiameter, mmPerUnit, scaleKnown, rough, given.or(mount), shots); }

  /** Whether the cameras are made from the mount. */
  public boolean isMounted() { return shots.isEmpty() ? mount.isUsable() : shots.get(0).camera().isEmpty(); }

  /** Whether lengths in the result are millimetres. */
  public boolean isToScale() { return isMounted() ? mount.distance().isPresent() || mount.first().isPresent() : scaleKnown; }

  /** Some settings, with what this capture adds to them. */
  public Settings settings(Settings base) {
    return base.forCapture(isMounted() ? mount.first().isEmpty() : rough, up, stemDiameter.map(OptionalDouble::of).orElse(OptionalDouble.empty()));
  }
}
