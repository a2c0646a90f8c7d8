package ramify.state;

import ramify.math.Numbers;

/**
 * How wrong the cameras may be, as standard deviations.
 *
 * @param turn of each view, in radians per axis
 * @param shift of each view per axis, as a share of its distance from the plant
 * @param memory the correlation of one view's error with the next's
 * @param zoom of the logarithm of the focal length, shared by all views
 */
public record CameraPrior(double turn, double shift, double memory, double zoom) {
  private static final double FIXED = 1e-7;

  /** The turn, the shift and the memory of cameras that were found. */
  private static final double FOUND_TURN = 0.004;

  private static final double FOUND_SHIFT = 0.003;
  private static final double FOUND_MEMORY = 0.8;

  /**
   * A chessboard calibration, twice as bad as the paper's. The capture then shows how bad it is.
   */
  public static final CameraPrior CALIBRATED = new CameraPrior(0.003, 0.002, 0, FIXED);

  /** Cameras that are not corrected at all. */
  public static final CameraPrior EXACT = new CameraPrior(FIXED, FIXED, 0, FIXED);

  /**
   * Cameras that were found from the plant. They have taken up some of its sway, so their errors
   * last from view to view.
   */
  public static CameraPrior found(double zoom) {
    return new CameraPrior(FOUND_TURN, FOUND_SHIFT, FOUND_MEMORY, Math.max(FIXED, zoom));
  }

  /** The error of one view as an angle seen from the camera. */
  public double aim() {
    return Numbers.length(turn, shift);
  }

  public boolean isExact() {
    return turn <= FIXED;
  }
}
