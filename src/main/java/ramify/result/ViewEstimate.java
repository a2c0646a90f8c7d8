package ramify.result;

import ramify.camera.Camera;
import ramify.tree.CurveTree;

/** The tree at one frame, with the camera as corrected. */
public record ViewEstimate(int frame, double time, Camera camera, CurveTree tree) {}
