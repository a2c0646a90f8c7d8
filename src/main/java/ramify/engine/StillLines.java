package ramify.engine;

import java.util.List;
import ramify.camera.Orbit;
import ramify.math.Numbers;
import ramify.view.Projector;
import ramify.view.View;
import ramify.vision.ViewEvidence;

/**
 * Removes the lines that keep their place in the image while the plant turns: cables, seams and
 * folds of a backdrop that is fixed to the camera. It takes the place of the paper's median image,
 * needs no later frame, and spares a stem that stands on the axis.
 */
final class StillLines {
  private static final double SAME_DIRECTION = 0.12;

  /**
   * A chain within this many pixels of the axis's image may be a stem on it; the axis is not known
   * better.
   */
  private static final double AXIS_PX = 25;

  /** A smaller turn moves nothing enough to tell, in radians. */
  private static final double LEAST_TURN = 0.05;

  /** The views of one ring look down alike to within this many radians. */
  private static final double SAME_RING = 0.09;

  private StillLines() {}

  /**
   * A view without what stands still against the first and the last of the other views that are
   * turned from it, in its own ring if there are any. Another ring has the room in another place.
   */
  static View remove(View view, List<View> all) {
    List<View> turned =
        all.stream()
            .filter(other -> other.camera().forward().angle(view.camera().forward()) > LEAST_TURN)
            .toList();
    if (turned.isEmpty()) {
      return view;
    }
    Orbit orbit = Orbit.of(all.stream().map(View::workingCamera).toList());
    double tilt = view.camera().forward().angle(orbit.up());
    List<View> ring =
        turned.stream()
            .filter(
                other -> Math.abs(other.camera().forward().angle(orbit.up()) - tilt) < SAME_RING)
            .toList();
    List<View> compared = Numbers.spread(ring.isEmpty() ? turned : ring, 2);
    Projector axis = new Projector(view.workingCamera());
    axis.project(orbit.focus());
    axis.aim(orbit.up());
    int[] buffer = new int[ViewEvidence.FEW_NEAR];
    return view.with(
        view.evidence()
            .keeping(
                chain ->
                    isOnAxis(chain, axis)
                        || compared.stream()
                            .anyMatch(
                                other ->
                                    !other.evidence().repeats(chain, place -> place, buffer))));
  }

  private static boolean isOnAxis(List<ViewEvidence.Sample> chain, Projector axis) {
    return Numbers.spread(chain, 3).stream()
        .allMatch(
            s ->
                Math.abs((s.x() - axis.u()) * axis.ty() - (s.y() - axis.v()) * axis.tx()) < AXIS_PX
                    && Math.abs(s.tx() * axis.ty() - s.ty() * axis.tx()) < SAME_DIRECTION);
  }
}
