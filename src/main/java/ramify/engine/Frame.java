package ramify.engine;

import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.camera.Orbit;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.view.Hint;
import ramify.view.View;
import ramify.vision.ViewEvidence;

/**
 * One decoded image with its camera.
 *
 * @param isMask whether the image is a user's stem mask instead of a photograph
 */
public record Frame(
    int number, double time, Camera camera, Photo image, boolean isMask, Hint hint) {
  /** The time between frames that come without one. */
  public static final double USUAL_SECONDS = 10;

  /** Larger images are reduced to this many pixels or fewer, where stems are 2 to 6 pixels wide. */
  private static final double WORKING_PIXELS = 3.6e6;

  /** But not so far that a stem of known diameter is thinner than this many pixels. */
  private static final double THINNEST_PX = 2;

  /** A frame whose camera is known. */
  public Frame(int number, double time, Camera camera, Photo image, boolean isMask) {
    this(number, time, camera, image, isMask, Hint.NONE);
  }

  /** The factor by which the image is reduced for the pixel model. */
  public int reduction(Settings settings) {
    int factor =
        (int) Math.ceil(Math.sqrt(image.width() * (double) image.height() / WORKING_PIXELS));
    if (settings.stemDiameter().isEmpty() || !settings.cameras().metric()) {
      return factor;
    }
    double widthPx =
        settings.stemDiameter().getAsDouble()
            / camera.lens().mmPerPixel(Orbit.of(List.of(camera)).distance());
    return Numbers.clamp((int) (widthPx / THINNEST_PX), (factor + 1) / 2, factor);
  }

  /** Runs the pixel model. The image is not needed afterwards. */
  public View toView(Settings settings) {
    int factor = reduction(settings);
    Lens lens = camera.lens().reduced(factor);
    Tracing traced = settings.tracing().filter(tracing -> tracing.frame() == number).orElse(null);
    boolean limbs = !settings.cameras().areGiven();
    ViewEvidence evidence =
        traced != null
            ? ViewEvidence.ofMask(traced.toMask(lens, factor), lens, limbs).asPartial()
            : isMask
                ? ViewEvidence.ofMask(image.reduced(factor), lens, limbs)
                : ViewEvidence.ofPhoto(
                    image.reduced(factor), lens, settings.model().pixels(), limbs);
    return new View(number, time, camera, evidence, hint);
  }
}
