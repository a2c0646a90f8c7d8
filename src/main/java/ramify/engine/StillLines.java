package ramify.engine;

import java.util.List;
import ramify.camera.Orbit;
import ramify.inference.Projector;
import ramify.inference.View;
import ramify.math.Numbers;
import ramify.vision.ViewEvidence;

/**
 * Removes the lines that keep their place in the image while the plant turns: cables, seams and
 * folds of a backdrop that is fixed to the camera. It takes the place of the paper's median image,
 * needs no later frame, and spares a stem that stands on the axis.
 */
final class StillLines {
  private static final double SAME_PLACE_PX = 0.7;
  private static final double SAME_DIRECTION = 0.12;

  /** A chain is still if this share of it is found again, in each of the views compared. */
  private static final double SHARE = 0.6;

  /**
   * A chain within this many pixels of the axis's image may be a stem on it; the axis is not known
   * better.
   */
  private static final double AXIS_PX = 25;

  /** A smaller turn moves nothing enough to tell, in radians. */
  private static final double LEAST_TURN = 0.05;

  private StillLines() {}

  /**
   * A view without what stands still against the first and the last of the other views that are
   * turned from it.
   */
  static View remove(View view, List<View> all) {
    List<View> turned =
        all.stream()
            .filter(other -> other.camera().forward().angle(view.camera().forward()) > LEAST_TURN)
            .toList();
    if (turned.isEmpty()) {
      return view;
    }
    List<View> compared = Numbers.spread(turned, 2);
    Orbit orbit = Orbit.of(all.stream().map(View::workingCamera).toList());
    Projector axis = new Projector(view.workingCamera());
    axis.project(orbit.focus());
    axis.aim(orbit.up());
    int[] buffer = new int[64];
    return view.with(
        view.evidence()
            .keeping(
                chain ->
                    isOnAxis(chain, axis)
                        || compared.stream()
                            .anyMatch(other -> !isIn(chain, other.evidence(), buffer))));
  }

  private static boolean isOnAxis(List<ViewEvidence.Sample> chain, Projector axis) {
    return Numbers.spread(chain, 3).stream()
        .allMatch(
            s ->
                Math.abs((s.x() - axis.u()) * axis.ty() - (s.y() - axis.v()) * axis.tx()) < AXIS_PX
                    && Math.abs(s.tx() * axis.ty() - s.ty() * axis.tx()) < SAME_DIRECTION);
  }

  private static boolean isIn(List<ViewEvidence.Sample> chain, ViewEvidence other, int[] buffer) {
    List<ViewEvidence.Sample> probes = Numbers.spread(chain, 12);
    int found = 0;
    for (ViewEvidence.Sample sample : probes) {
      for (int k = other.near(sample.x(), sample.y(), 2, buffer) - 1; k >= 0; k--) {
        ViewEvidence.Sample twin = other.sample(buffer[k]);
        double dx = twin.x() - sample.x();
        double dy = twin.y() - sample.y();
        if (dx * dx + dy * dy < 4
            && Math.abs(dx * sample.ty() - dy * sample.tx()) < SAME_PLACE_PX
            && Math.abs(twin.tx() * sample.ty() - twin.ty() * sample.tx()) < SAME_DIRECTION) {
          found++;
          break;
        }
      }
    }
    return found >= SHARE * probes.size();
  }
}
