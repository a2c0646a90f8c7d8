package ramify.inference;

import ramify.camera.Camera;
import ramify.vision.ViewEvidence;

/**
 * One frame, reduced to what inference needs.
 *
 * @param camera as given, at full resolution; the evidence has its own, reduced lens
 */
public record View(int frame, double time, Camera camera, ViewEvidence evidence, Hint hint) {
  /** The given pose with the evidence's lens. */
  public Camera workingCamera() {
    return camera.withLens(evidence.lens());
  }

  public View with(ViewEvidence other) {
    return new View(frame, time, camera, other, hint);
  }

  /** This view through another camera, whose lens may differ in its focal length. */
  public View through(Camera other) {
    return new View(
        frame,
        time,
        other,
        evidence.through(evidence.lens().zoomed(other.lens().fx() / camera.lens().fx())),
        hint);
  }
}
