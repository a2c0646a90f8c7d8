package ramify.camera;

import ramify.tree.Vec3;

/**
 * A rough description of a rig. The origin is the point of the axis nearest the line of sight, z is
 * up, and the first camera stands on the side of -y.
 *
 * @param stepDegrees positive if the plant turns anticlockwise seen from above
 * @param distance from the camera to the axis, at right angles
 * @param tiltDegrees positive if the camera looks down
 */
public record Turntable(
    double stepDegrees, double distance, double focalPixels, double tiltDegrees) {
  /** The nominal camera of a frame whose image has the given size. */
  public Camera camera(int frame, int width, int height) {
    Vec3 centre = new Vec3(0, -distance, distance * Math.tan(Math.toRadians(tiltDegrees)));
    return Camera.lookingAt(Lens.centred(width, height, focalPixels), centre, Vec3.ZERO, Vec3.Z)
        .afterTurn(Math.toRadians(stepDegrees * frame));
  }
}
