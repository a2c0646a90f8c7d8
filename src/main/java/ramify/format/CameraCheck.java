package ramify.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.io.BadInput;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * Refuses cameras that cannot be looking at one plant, and names the convention that they seem to
 * follow.
 */
public final class CameraCheck {
  /** The share of the cameras that must have their common focus in the picture. */
  private static final double LEAST_SHARE = 0.7;

  /** The cameras must stand this far apart, as a share of their distance from it. */
  private static final double LEAST_BASELINE = 0.01;

  /** A focus that is nearer a camera than this share of its distance from the origin is in it. */
  private static final double INSIDE = 1e-3;

  private static final Mat3 FLIP = Mat3.of(1, 0, 0, 0, -1, 0, 0, 0, -1);

  private CameraCheck() {}

  public static void check(Capture capture) {
    problem(capture)
        .ifPresent(
            problem -> {
              throw new BadInput(capture.source() + ": " + problem);
            });
  }

  /** What is wrong with the cameras, if anything. */
  public static Optional<String> problem(Capture capture) {
    List<Camera> cameras = capture.givenCameras();
    if (cameras.size() < 3 || fit(cameras, camera -> camera) >= LEAST_SHARE) {
      return Optional.empty();
    }
    Map<String, UnaryOperator<Camera>> readings = new LinkedHashMap<>();
    readings.put(
        "The poses look camera-to-world; give world-to-camera, x_cam = R X + t",
        c -> Camera.at(c.lens(), c.rotation().transpose(), c.translation()));
    readings.put(
        "t looks like the camera's position C; give t = -R C",
        c -> Camera.at(c.lens(), c.rotation(), c.translation()));
    readings.put(
        "The poses seem to use OpenGL's axes; negate the second and third rows of R and t",
        c -> new Camera(c.lens(), FLIP.times(c.rotation()), FLIP.times(c.translation())));
    readings.put(
        "The poses look camera-to-world with OpenGL's axes; give them as transforms.json",
        c -> Camera.at(c.lens(), FLIP.times(c.rotation().transpose()), c.translation()));
    readings.put(
        "R looks transposed", c -> new Camera(c.lens(), c.rotation().transpose(), c.translation()));
    String cause =
        readings.entrySet().stream()
            .filter(reading -> fit(cameras, reading.getValue()) >= LEAST_SHARE)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse("Each pose must be world-to-camera, in a frame that turns with the pot");
    return Optional.of(
        "frames[].camera: the cameras look at nothing in common from different sides. " + cause);
  }

  private static double fit(List<Camera> given, UnaryOperator<Camera> reading) {
    List<Camera> cameras = given.stream().map(reading).toList();
    Orbit orbit = Orbit.of(cameras);
    Vec3 first = cameras.get(0).centre().minus(orbit.focus());
    boolean apart =
        cameras.stream()
            .anyMatch(camera -> camera.centre().minus(orbit.focus()).angle(first) > LEAST_BASELINE);
    // Cameras that turn on one spot have their focus there, a thousandth as far away as a plant
    // would be.
    long seeing =
        cameras.stream()
            .filter(
                camera ->
                    camera.sees(orbit.focus())
                        && camera.depth(orbit.focus()) > INSIDE * camera.centre().norm())
            .count();
    return apart ? seeing / (double) cameras.size() : 0;
  }
}
