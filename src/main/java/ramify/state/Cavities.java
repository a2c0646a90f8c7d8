package ramify.state;

import org.jspecify.annotations.Nullable;
import ramify.blade.Masking;
import ramify.camera.Camera;
import ramify.vision.ViewEvidence;

/** What the posterior asks of one view: where it expects every point, and how surely. Immutable. */
public final class Cavities {
  private final int frame;
  private final int version;
  private final Shape shape;
  private final ViewState state;
  private final Camera camera;
  private final double pivot;
  private final @Nullable Masking masking;
  private final double slackPx;

  public Cavities(
      int version,
      Shape shape,
      ViewState state,
      SharedCorrection common,
      @Nullable Masking masking,
      double slackPx) {
    this.masking = masking;
    this.frame = state.view().frame();
    this.version = version;
    this.shape = shape;
    this.state = state;
    camera = common.working(state);
    pivot = common.pivot(state.view().camera().lens());
    this.slackPx = slackPx;
  }

  public int frame() {
    return frame;
  }

  /**
   * Numbers the question. It changes with the topology and with every sweep, so a stale answer is
   * known.
   */
  public int version() {
    return version;
  }

  /** The view's evidence, less what the other views have shown to be backdrop. */
  public ViewEvidence evidence() {
    return state.view().evidence();
  }

  public Shape shape() {
    return shape;
  }

  public double[] sway() {
    return state.sway();
  }

  /** The sites that the marginals already hold. */
  public Sites previous() {
    return state.sites();
  }

  public Camera camera() {
    return camera;
  }

  /** With no correction, so that a view's mask is the same whenever it is made. */
  public Camera givenCamera() {
    return state.view().workingCamera();
  }

  /** As {@link SharedCorrection#pivot}. */
  double pivot() {
    return pivot;
  }

  public @Nullable Masking masking() {
    return masking;
  }

  /** What may still be wrong with the sway and the camera, as a deviation in pixels. */
  public double slackPx() {
    return slackPx;
  }
}
