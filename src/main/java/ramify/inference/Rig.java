package ramify.inference;

import ramify.camera.Camera;
import ramify.tree.Vec3;
/** The corrections that all cameras share: a turn in radians, and the logarithm of a zoom. */
record Rig(Vec3 turn, double zoom) {
  static final Rig NONE = new Rig(Vec3.ZERO, 0);

  Camera correct(Camera given, ViewState state) {
    return given.withLens(given.lens().zoomed(Math.exp(zoom))).nudged(turn, Vec3.ZERO).nudged(state.turn(), state.shift());
  }

  /** The corrected camera in the pixels of the view's evidence. */
  Camera working(ViewState state) { return correct(state.view().workingCamera(), state); }
}
