package ramify.result;

import java.util.List;

/**
 * Whether the rig may stop.
 *
 * @param sigmaMm the median standard deviation across the curves
 * @param converged true once the rig may stop: the verdict is good, and the tree has stopped
 *     changing and is seen from enough sides
 * @param nextAngleDegrees the turn of the plant from the first frame, anticlockwise seen from
 *     above, that would help most
 * @param history {@code sigmaMm} after each frame so far. If no updates were asked for, it is
 *     measured only when the topology is revised, and repeated in between
 * @param notes what seems to be wrong with the description of the rig
 * @param scaleSigma the deviation of the factor that all lengths share, as a share of it
 */
public record Advice(
    double sigmaMm,
    boolean converged,
    double nextAngleDegrees,
    List<Double> history,
    List<String> notes,
    double scaleSigma) {
  public static final Advice NONE = new Advice(0, false, 0, List.of(), List.of());

  /** Advice for a capture whose scale is exact. */
  public Advice(
      double sigmaMm,
      boolean converged,
      double nextAngleDegrees,
      List<Double> history,
      List<String> notes) {
    this(sigmaMm, converged, nextAngleDegrees, history, notes, 0);
  }
}
