package ramify.result;

/**
 * Whether the rig may stop.
 *
 * @param sigmaMm the median standard deviation across the curves
 * @param converged true once the tree has stopped changing and is seen from enough sides
 * @param nextAngleDegrees the turn of the plant from the first frame, anticlockwise seen from above, that would help most
 */
public record Advice(double sigmaMm, boolean converged, double nextAngleDegrees) {
  public static final Advice NONE = new Advice(0, false, 0);
}
