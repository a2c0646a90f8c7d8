package ramify.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Turntable;
import ramify.inference.View;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/**
 * One reading of a rough description of a rig. EP corrects a rig that is nearly right; it cannot
 * turn a camera on its side or a table the other way.
 *
 * @param reversed whether the table turns against the given step
 * @param rise added to the given tilt, in radians
 * @param roll of the camera about its line of sight, in radians
 */
record RigGuess(boolean reversed, double rise, double roll) {
  static final RigGuess AS_GIVEN = new RigGuess(false, 0, 0);

  /**
   * Where a rig gives no tilt, this one is tried too. EP reaches from either to anything between
   * -15 and 45 degrees.
   */
  private static final double STEEP = Math.toRadians(25);

  /**
   * The guesses worth trying, the description as given first. Stems mostly run along the axis, so
   * their direction in the image says which rolls to try.
   */
  static List<RigGuess> plausible(List<View> views) {
    double across = 0;
    double along = 0;
    for (List<ViewEvidence.Sample> chain :
        views.stream().flatMap(view -> view.evidence().chains().stream()).toList()) {
      for (ViewEvidence.Sample sample : chain) {
        across += sample.share() * sample.tx() * sample.tx();
        along += sample.share() * sample.ty() * sample.ty();
      }
    }
    List<RigGuess> guesses = new ArrayList<>(List.of(AS_GIVEN));
    for (double rise :
        Math.abs(views.get(0).camera().tilt()) < 1e-6
            ? new double[] {0, STEEP}
            : new double[] {0}) {
      if (2 * along > across) {
        Collections.addAll(guesses, new RigGuess(false, rise, 0), new RigGuess(true, rise, 0));
      }
      if (across > along) {
        Collections.addAll(
            guesses,
            new RigGuess(false, rise, Math.PI / 2),
            new RigGuess(false, rise, -Math.PI / 2));
      }
    }
    return guesses.stream().distinct().toList();
  }

  /** A view whose camera follows this guess. The given camera is a {@link Turntable}'s. */
  View apply(View view) {
    Vec3 centre = view.camera().centre();
    Camera camera =
        reversed ? view.camera().afterTurn(2 * Math.atan2(centre.x(), -centre.y())) : view.camera();
    return new View(
        view.frame(),
        view.time(),
        camera.raised(rise).nudged(Vec3.Z.times(roll), Vec3.ZERO),
        view.evidence(),
        view.hint());
  }

  /** What a user should know if this guess is the right one. */
  List<String> notes() {
    return reversed
        ? List.of(
            "the plant turns the other way than the step says, so the step's sign was changed. A"
                + " positive step is anticlockwise seen from above")
        : roll == 0 ? List.of() : List.of("the photographs lie on their side, and were read so");
  }
}
