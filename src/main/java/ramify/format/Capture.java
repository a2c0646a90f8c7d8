package ramify.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import ramify.engine.Settings;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.tree.Vec3;

/**
 * A recorded capture, or the announcement of a live one.
 *
 * @param source what to name in messages
 * @param mmPerUnit of the lengths in the frames that follow
 * @param scaleKnown false if lengths are right only up to a common factor
 */
public record Capture(
    String id,
    String source,
    Optional<Vec3> up,
    Optional<Double> stemDiameter,
    double mmPerUnit,
    boolean scaleKnown,
    Rig rig,
    List<Shot> shots) {
  /** A capture that says nothing but its frames, named after its folder. */
  public static Capture of(Path folder, List<Shot> shots) {
    return new Capture(
        Disk.name(folder),
        folder.toString(),
        Optional.empty(),
        Optional.empty(),
        1,
        true,
        Rig.UNKNOWN,
        shots);
  }

  /** This capture with its cameras' distances multiplied. */
  public Capture scaled(double factor, boolean known) {
    List<Shot> moved =
        shots.stream()
            .map(shot -> shot.camera().map(camera -> shot.with(camera.scaled(factor))).orElse(shot))
            .toList();
    return new Capture(id, source, up, stemDiameter, mmPerUnit, known, rig, moved);
  }

  public Capture with(List<Shot> other) {
    return new Capture(id, source, up, stemDiameter, mmPerUnit, scaleKnown, rig, other);
  }

  /** This capture with what the user says of the rig, which goes before what the capture says. */
  public Capture on(Rig given) {
    return new Capture(id, source, up, stemDiameter, mmPerUnit, scaleKnown, given.or(rig), shots);
  }

  /**
   * This capture on a server's rig: its lens and axis count, and the capture's own step goes before
   * the rig's.
   */
  public Capture orOn(Rig rig) {
    return on(rig.or(rig));
  }

  /** The shot of a frame number that a user has given. */
  public Shot shot(int frame) {
    if (frame < 0 || frame >= shots.size()) {
      throw new BadInput(
          source + " has no frame " + frame + "; its frames are 0 to " + (shots.size() - 1));
    }
    return shots.get(frame);
  }

  /** Whether the cameras are made from the rig. */
  public boolean lacksCameras() {
    return shots.isEmpty() ? rig.isUsable() : shots.get(0).camera().isEmpty();
  }

  /** Whether lengths in the result are millimetres. */
  public boolean isToScale() {
    return lacksCameras() ? rig.distance().isPresent() || rig.first().isPresent() : scaleKnown;
  }

  /** Some settings, with what this capture adds to them. */
  public Settings settings(Settings base) {
    return base.forCapture(
        lacksCameras() && rig.first().isEmpty(),
        up,
        stemDiameter.map(OptionalDouble::of).orElse(OptionalDouble.empty()));
  }
}
