package ramify.state;

import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.view.View;

/**
 * The current mean of what belongs to one view.
 *
 * @param sway the coefficients of the sway's modes
 * @param turn the camera's correction, in radians
 * @param shift the camera's correction, in mm
 * @param fault why the view is left out, or empty
 */
public record ViewState(
    View view, double[] sway, Vec3 turn, Vec3 shift, Sites sites, String fault) {
  public boolean isUsed() {
    return fault.isEmpty();
  }

  /** The size of the camera's correction as an angle, seen from a distance. */
  public double correction(double distance) {
    return Numbers.length(turn.norm(), shift.norm() / distance);
  }

  public ViewState uncorrected() {
    return new ViewState(view, sway, Vec3.ZERO, Vec3.ZERO, Sites.NONE, "");
  }

  public ViewState with(Sites fresh, String newFault) {
    return new ViewState(view, sway, turn, shift, fresh, newFault);
  }

  public ViewState at(double[] newSway, Vec3 newTurn, Vec3 newShift) {
    return new ViewState(view, newSway, newTurn, newShift, sites, fault);
  }

  /** With its camera turned further, which makes its sites void. */
  public ViewState turned(Vec3 by) {
    return new ViewState(view, sway, turn.plus(by), shift, Sites.NONE, fault);
  }
}
