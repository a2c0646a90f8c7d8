package ramify.format;

import java.util.Optional;
import java.util.function.Supplier;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.camera.Turntable;
import ramify.engine.Frame;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.view.Hint;

/**
 * What is known of a rig whose frames come without cameras. Any part may be missing, and the images
 * may overrule the step and the focal length.
 *
 * @param tiltDegrees only shapes the first view's stand-in camera, since the images show it well
 * @param views how many frames the rig has announced
 * @param lens from a calibration
 * @param first the first frame's camera, from a calibration that also found the axis
 */
public record Rig(
    Optional<Double> stepDegrees,
    Optional<Double> focalPixels,
    Optional<Double> tiltDegrees,
    Optional<Integer> views,
    Optional<Lens> lens,
    Optional<Camera> first) {
  public static final Rig UNKNOWN =
      described(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

  /**
   * The distance that a capture of unknown scale is given, in mm. The prior suits plants at about
   * this distance.
   */
  public static final double NOMINAL_DISTANCE = 500;

  /** No turntable's camera looks up or down more steeply, in degrees. */
  public static final int STEEPEST = 80;

  /** A rig that was measured with a ruler. */
  public static Rig described(
      Optional<Double> step,
      Optional<Double> focal,
      Optional<Double> tilt,
      Optional<Integer> views) {
    return new Rig(step, focal, tilt, views, Optional.empty(), Optional.empty());
  }

  static Rig calibrated(Lens lens, Optional<Camera> first, Optional<Double> step) {
    return new Rig(
        step, Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(lens), first);
  }

  /** This, with its gaps filled from another. */
  public Rig or(Rig other) {
    return new Rig(
        stepDegrees.or(other::stepDegrees),
        focalPixels.or(other::focalPixels),
        tiltDegrees.or(other::tiltDegrees),
        views.or(other::views),
        lens.or(other::lens),
        first.or(other::first));
  }

  /**
   * The frame of a shot that has no camera: with the calibration's, or with a stand-in and what is
   * said of it.
   */
  public Frame frame(Shot shot, Photo photo, Supplier<Optional<Double>> focalOfImage) {
    Optional<Double> stepped = stepDegrees.map(step -> step * shot.place());
    if (first.isPresent()) {
      return new Frame(
          shot.number(),
          shot.seconds(),
          first.get().afterTurn(Math.toRadians(stepped.orElseThrow())),
          photo,
          shot.mask().isPresent());
    }
    Optional<Double> focal = focalPixels.or(() -> lens.map(Lens::fx)).or(focalOfImage);
    Camera standIn =
        new Turntable(
                0,
                NOMINAL_DISTANCE,
                focal.orElse(Numbers.length(photo.width(), photo.height())),
                tiltDegrees.orElse(0.0))
            .camera(0, photo.width(), photo.height());
    Hint hint =
        new Hint(
            stepped.or(shot::turnDegrees).stream().mapToDouble(turn -> turn).findFirst(),
            stepped.isPresent(),
            focal.isPresent());
    return new Frame(
        shot.number(),
        shot.seconds(),
        lens.map(standIn::withLens).orElse(standIn),
        photo,
        shot.mask().isPresent(),
        hint);
  }
}
