package ramify.camera;

import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** A lens and a pose: {@code x_cam = R·X + t}. */
public record Camera(Lens lens, Mat3 rotation, Vec3 translation) {

  /** A smaller tilt is none, in radians. */
  private static final double NO_TILT = 1e-9;

  /** A camera that looks more steeply is moved as one with this cosine is. */
  private static final double LEAST_COSINE = 0.1;

  /** A camera that stands at {@code centre}. */
  public static Camera at(Lens lens, Mat3 rotation, Vec3 centre) {
    return new Camera(lens, rotation, rotation.times(centre).times(-1));
  }

  /** An upright camera at {@code centre} that looks at {@code target}. */
  public static Camera lookingAt(Lens lens, Vec3 centre, Vec3 target, Vec3 up) {
    Vec3 forward = target.minus(centre).unit();
    Vec3 right = forward.cross(up).unit();
    return at(lens, new Mat3(right, forward.cross(right), forward), centre);
  }

  public Vec3 centre() {
    return rotation.transposeTimes(translation).times(-1);
  }

  /** The line of sight, in the world. */
  public Vec3 forward() {
    return rotation.row2();
  }

  public Vec3 toCamera(Vec3 world) {
    return rotation.times(world).plus(translation);
  }

  public double depth(Vec3 world) {
    return rotation.row2().dot(world) + translation.z();
  }

  public Pixel project(Vec3 world) {
    return lens.project(toCamera(world));
  }

  /** Whether a point is in front of the camera and inside its image. */
  public boolean sees(Vec3 world) {
    Pixel pixel = project(world);
    return depth(world) > 0 && lens.contains(pixel.x(), pixel.y());
  }

  /** The world direction seen at a pixel, scaled to gain one unit of depth. */
  public Vec3 ray(Pixel pixel) {
    return rotation.transposeTimes(lens.ray(pixel));
  }

  /** The camera that sees the same after the world has grown by a factor. */
  public Camera scaled(double factor) {
    return new Camera(lens, rotation, translation.times(factor));
  }

  public Camera withLens(Lens other) {
    return new Camera(other, rotation, translation);
  }

  /** This camera shifted and then turned, both in its own frame. */
  public Camera nudged(Vec3 turnRadians, Vec3 shift) {
    Mat3 turn = Mat3.rotation(turnRadians);
    return new Camera(lens, turn.times(rotation), turn.times(translation.plus(shift)));
  }

  /** How far the camera looks down, if z is up, in radians. */
  public double tilt() {
    return Math.asin(Numbers.clamp(-forward().z(), -1, 1));
  }

  /**
   * This camera, which looks at the origin, moved up until it looks down by so much more. Its
   * distance from the z axis stays.
   */
  public Camera raised(double radians) {
    if (Math.abs(radians) < NO_TILT) {
      return this;
    }
    return new Camera(
        lens,
        rotation.times(Mat3.rotation(forward().cross(Vec3.Z).unit().times(radians))),
        translation.times(
            Math.max(LEAST_COSINE, Math.cos(tilt()))
                / Math.max(LEAST_COSINE, Math.cos(tilt() + radians))));
  }

  /** The camera that sees the same after the world has turned about its z axis. */
  public Camera afterTurn(double radians) {
    return new Camera(lens, rotation.times(Mat3.rotation(Vec3.Z.times(radians))), translation);
  }
}
