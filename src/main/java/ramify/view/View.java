package ramify.view;

import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;
import ramify.vision.Warp;

/**
 * One frame, reduced to what inference needs.
 *
 * @param camera as given, at full resolution; the evidence has its own, reduced lens
 * @param quarters how many quarter turns, clockwise, laid its picture as the others lie. The camera
 *     and the evidence are of the turned picture
 */
public record View(
    int frame, double time, Camera camera, ViewEvidence evidence, Hint hint, int quarters) {
  private static final int WHOLE_TURN = 4;

  /** Of a picture as it lies. */
  public View(int frame, double time, Camera camera, ViewEvidence evidence, Hint hint) {
    this(frame, time, camera, evidence, hint, 0);
  }

  /** The given pose with the evidence's lens. */
  public Camera workingCamera() {
    return camera.withLens(evidence.lens());
  }

  public View with(ViewEvidence other) {
    return new View(frame, time, camera, other, hint, quarters);
  }

  public View at(double seconds) {
    return new View(frame, seconds, camera, evidence, hint, quarters);
  }

  /** This view through another camera. Its lens may have a distortion that this one's lacks. */
  public View through(Camera other) {
    Lens working =
        other.lens().reduced((int) Math.round(camera.lens().fx() / evidence.lens().fx()));
    boolean bent = !working.distortion().equals(camera.lens().distortion());
    return new View(
        frame,
        time,
        other,
        bent ? evidence.straightened(working) : evidence.through(working.ideal()),
        hint,
        quarters);
  }

  /** With its picture turned clockwise by so many quarters. */
  public View turned(int count) {
    return count == 0
        ? this
        : new View(frame, time, turned(camera), evidence.turned(), hint, quarters + 1)
            .turned(count - 1);
  }

  /** A camera of this view, for its picture as that lies in its file. */
  public Camera ofFile(Camera working) {
    Camera turned = working;
    for (int done = quarters; done % WHOLE_TURN != 0; done++) {
      turned = turned(turned);
    }
    return turned;
  }

  private static Camera turned(Camera camera) {
    return camera.nudged(Vec3.Z.times(Math.PI / 2), Vec3.ZERO).withLens(Warp.turned(camera.lens()));
  }
}
