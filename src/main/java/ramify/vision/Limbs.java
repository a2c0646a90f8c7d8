package ramify.vision;

import java.util.List;
import ramify.vision.ViewEvidence.Sample;

/**
 * The lines that cameras are found by. All views of a capture must use the same kind.
 *
 * @param middles of stems and blades
 * @param outline of a silhouette; none for a photograph
 * @param broadness how many more of the outline's samples lie on broad parts than on thin ones
 */
record Limbs(List<List<Sample>> middles, List<List<Sample>> outline, int broadness) {
  static final Limbs NONE = new Limbs(List.of(), List.of(), 0);

  Limbs through(Warp warp) {
    return new Limbs(warp.of(middles), warp.of(outline), broadness);
  }
}
