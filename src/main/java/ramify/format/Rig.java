package ramify.format;

import java.util.Optional;
import java.util.function.Supplier;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.camera.Turntable;
import ramify.vision.Photo;

/**
 * What is known of a rig whose frames come without cameras. Any part may be missing.
 *
 * @param distance from the camera to the axis, in mm
 * @param views how many frames the rig has announced
 * @param lens from a calibration
 * @param first the first frame's camera, from a calibration that also found the axis
 */
public record Rig(
    Optional<Double> stepDegrees,
    Optional<Double> distance,
    Optional<Double> focalPixels,
    Optional<Double> tiltDegrees,
    Optional<Integer> views,
    Optional<Lens> lens,
    Optional<Camera> first) {
  public static final Rig UNKNOWN =
      described(
          Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

  /**
   * The distance that a capture of unknown scale is given, in mm. The prior suits plants at about
   * this distance.
   */
  public static final double NOMINAL_DISTANCE = 500;

  /** A rig that was measured with a ruler. */
  public static Rig described(
      Optional<Double> step,
      Optional<Double> distance,
      Optional<Double> focal,
      Optional<Double> tilt,
      Optional<Integer> views) {
    return new Rig(step, distance, focal, tilt, views, Optional.empty(), Optional.empty());
  }

  static Rig calibrated(Lens lens, Optional<Camera> first, Optional<Double> step) {
    return new Rig(
        step,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(lens),
        first);
  }

  /** This, with its gaps filled from another. */
  public Rig or(Rig other) {
    return new Rig(
        stepDegrees.or(other::stepDegrees),
        distance.or(other::distance),
        focalPixels.or(other::focalPixels),
        tiltDegrees.or(other::tiltDegrees),
        views.or(other::views),
        lens.or(other::lens),
        first.or(other::first));
  }

  /** This with a full turn over so many views, unless it says otherwise. */
  public Rig orFullTurn(int count) {
    return or(
        described(
            Optional.of(360.0 / count),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty()));
  }

  /** Whether there is enough to make cameras from. */
  public boolean isUsable() {
    return stepDegrees.isPresent() || views.isPresent();
  }

  Camera camera(int frame, Photo photo, Supplier<Double> focalOfImage) {
    double step = stepDegrees.orElseGet(() -> 360.0 / views.orElseThrow());
    if (first.isPresent()) {
      return first.get().afterTurn(Math.toRadians(step * frame));
    }
    Turntable table =
        new Turntable(
            step,
            distance.orElse(NOMINAL_DISTANCE),
            focalPixels.or(() -> lens.map(Lens::fx)).orElseGet(focalOfImage),
            tiltDegrees.orElse(0.0));
    Camera camera = table.camera(frame, photo.width(), photo.height());
    return lens.map(camera::withLens).orElse(camera);
  }
}
