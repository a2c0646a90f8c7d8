package ramify.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.camera.Scale;
import ramify.engine.Cameras;
import ramify.engine.Settings;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.tree.Vec3;

/**
 * A recorded capture, or the announcement of a live one.
 *
 * @param source what to name in messages
 * @param mmPerUnit of the lengths in the frames that follow
 * @param scaleKnown false if the frames' cameras are right only up to a common factor
 * @param scale what has been measured besides
 * @param cutShort whether it has later frames that are not to be used
 */
public record Capture(
    String id,
    String source,
    Optional<Vec3> up,
    Optional<Double> stemDiameter,
    Optional<Boolean> hanging,
    double mmPerUnit,
    boolean scaleKnown,
    Scale scale,
    Rig rig,
    List<Shot> shots,
    boolean cutShort,
    Specimen specimen) {
  /** A capture that says nothing but its frames, named after its folder. */
  public static Capture of(Path folder, List<Shot> shots) {
    return new Capture(
        Disk.name(folder),
        folder.toString(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        1,
        true,
        Scale.NONE,
        Rig.UNKNOWN,
        shots,
        false,
        Specimen.NONE);
  }

  /** This capture with its cameras' distances multiplied, and of no known unit. */
  public Capture unscaled(double factor) {
    List<Shot> moved =
        shots.stream()
            .map(shot -> shot.camera().map(camera -> shot.with(camera.scaled(factor))).orElse(shot))
            .toList();
    return new Capture(
        id,
        source,
        up,
        stemDiameter,
        hanging,
        mmPerUnit,
        false,
        scale,
        rig,
        moved,
        cutShort,
        specimen);
  }

  public Capture with(List<Shot> other) {
    return new Capture(
        id,
        source,
        up,
        stemDiameter,
        hanging,
        mmPerUnit,
        scaleKnown,
        scale,
        rig,
        other,
        cutShort,
        specimen);
  }

  /** This capture under another id, and of a plant on a date. */
  public Capture as(String name, Specimen shown) {
    return new Capture(
        name,
        source,
        up,
        stemDiameter,
        hanging,
        mmPerUnit,
        scaleKnown,
        scale,
        rig,
        shots,
        cutShort,
        shown);
  }

  /** This capture up to so many frames. */
  public Capture first(int count) {
    return count >= shots.size()
        ? this
        : new Capture(
            id,
            source,
            up,
            stemDiameter,
            hanging,
            mmPerUnit,
            scaleKnown,
            scale,
            rig,
            shots.subList(0, count),
            true,
            specimen);
  }

  /** This capture with what the user says, which goes before what the capture says. */
  public Capture told(Scale measured, Optional<Boolean> hangs) {
    return new Capture(
        id,
        source,
        up,
        stemDiameter,
        hangs.or(this::hanging),
        mmPerUnit,
        scaleKnown,
        measured.or(scale),
        rig,
        shots,
        cutShort,
        specimen);
  }

  /** Likewise of the rig. */
  public Capture on(Rig given) {
    return new Capture(
        id,
        source,
        up,
        stemDiameter,
        hanging,
        mmPerUnit,
        scaleKnown,
        scale,
        given.or(rig),
        shots,
        cutShort,
        specimen);
  }

  /**
   * This capture on a server's rig: its lens and axis count, and the capture's own step goes before
   * the rig's.
   */
  public Capture orOn(Rig servers) {
    return on(rig.or(servers));
  }

  /** The shot of a frame number that a user has given. */
  public Shot shot(int frame) {
    return shots.stream()
        .filter(shot -> shot.number() == frame)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    source + " has no frame " + frame + "; its frames are " + describeNumbers()));
  }

  private String describeNumbers() {
    List<Integer> numbers = shots.stream().map(Shot::number).toList();
    return numbers.equals(IntStream.range(0, numbers.size()).boxed().toList())
        ? "0 to " + (numbers.size() - 1)
        : numbers.toString();
  }

  public List<Camera> givenCameras() {
    return shots.stream().flatMap(shot -> shot.camera().stream()).toList();
  }

  /** Whether its frames bring no cameras of their own. */
  public boolean lacksCameras() {
    return shots.isEmpty() || shots.get(0).camera().isEmpty();
  }

  /** Whether anything may give lengths a unit. */
  public boolean isToScale() {
    return cameras().equals(Cameras.CALIBRATED) || !scale.equals(Scale.NONE);
  }

  public Cameras cameras() {
    return lacksCameras()
        ? (rig.first().isPresent() ? Cameras.CALIBRATED : Cameras.UNKNOWN)
        : scaleKnown ? Cameras.CALIBRATED : Cameras.UNSCALED;
  }

  /** Some settings, with what this capture adds to them. */
  public Settings settings(Settings base) {
    return base.with(cameras(), scale)
        .forPlant(up, stemDiameter.map(OptionalDouble::of).orElse(OptionalDouble.empty()), hanging)
        .withCutShort(cutShort);
  }
}
