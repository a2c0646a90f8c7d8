package ramify.engine;

import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.state.CameraPrior;

/**
 * Where a capture's cameras come from.
 *
 * @param focalSigma of a focal length that was found, as a share of it
 */
public record Cameras(Source source, double focalSigma) {
  public static final Cameras CALIBRATED = new Cameras(Source.CALIBRATED, 0);
  public static final Cameras UNSCALED = new Cameras(Source.UNSCALED, 0);
  public static final Cameras UNKNOWN = new Cameras(Source.UNKNOWN, 0);

  /**
   * The survey knows nothing of sway, so the filter may move a focal length by this many of its
   * deviations.
   */
  private static final double FOCAL_FREEDOM = 4;

  /** What is known of them. */
  public enum Source {
    /** Given, in mm. */
    CALIBRATED,
    /** Given up to a common factor. */
    UNSCALED,
    /** Stand-ins, until they are found, or found with nothing to put them in mm. */
    UNKNOWN,
    /** Found, at the distance that was measured. */
    FOUND
  }

  boolean metric() {
    return source == Source.CALIBRATED;
  }

  boolean showsDistance() {
    return source != Source.UNKNOWN;
  }

  boolean areGiven() {
    return source == Source.CALIBRATED || source == Source.UNSCALED;
  }

  /**
   * The factor that puts the cameras at a distance from the axis. Found ones began there, and have
   * moved with their focal length.
   */
  double distanceFactor(double zoom, double distance, List<Camera> corrected) {
    return source == Source.FOUND
        ? Math.exp(-zoom)
        : corrected.size() < 3 ? 1 : distance / Orbit.radius(corrected);
  }

  CameraPrior prior() {
    return areGiven() ? CameraPrior.CALIBRATED : CameraPrior.found(FOCAL_FREEDOM * focalSigma);
  }
}
