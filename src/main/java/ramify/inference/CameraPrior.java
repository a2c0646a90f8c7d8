package ramify.inference;

import ramify.math.Numbers;

/**
 * How wrong the given cameras may be, as standard deviations.
 *
 * @param turn of each view, in radians per axis
 * @param shift of each view per axis, as a share of its distance from the plant
 * @param memory the correlation of one view's error with the next's
 * @param rigTilt of the tilt that all views share, in radians
 * @param rigTurn of a turn that they share, per axis
 * @param rigZoom of the logarithm of the focal length, shared by all views
 */
public record CameraPrior(
    double turn, double shift, double memory, double rigTilt, double rigTurn, double rigZoom) {
  private static final double FIXED = 1e-7;

  /**
   * A chessboard calibration, twice as bad as the paper's. The capture then shows how bad it is.
   */
  public static final CameraPrior CALIBRATED =
      new CameraPrior(0.003, 0.002, 0, FIXED, FIXED, FIXED);

  /**
   * A rig described with a ruler: the aim wanders by a degree or so, and the tilt may be unknown.
   */
  public static final CameraPrior ROUGH = new CameraPrior(0.015, 0.003, 0.5, 0.2, 0.04, 0.08);

  /** Cameras that are not corrected at all. */
  public static final CameraPrior EXACT = new CameraPrior(FIXED, FIXED, 0, FIXED, FIXED, FIXED);

  /** The error of one view as an angle seen from the camera. */
  public double aim() {
    return Numbers.length(turn, shift);
  }

  boolean isRough() {
    return rigTilt > FIXED;
  }

  public boolean isExact() {
    return turn <= FIXED;
  }
}
