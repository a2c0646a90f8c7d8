package ramify.api;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Optional;
import ramify.actors.Arrival;
import ramify.actors.Pipeline;
import ramify.camera.Camera;
import ramify.engine.Frame;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.io.Images;
import ramify.result.Estimate;

/** One plant's capture. Frames are numbered in the order that they are pushed. Not thread-safe. */
public final class Session implements AutoCloseable {
  private final Pipeline pipeline;
  private int frames;

  Session(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  /**
   * Adds a photograph, and waits if the work is far behind. One that cannot be used is listed in
   * {@link Estimate#skipped}.
   */
  public void push(Path image, Camera camera, double seconds) {
    pipeline.push(
        Arrival.of(
            new Shot(
                frames++,
                image,
                Optional.of(seconds),
                Optional.of(camera),
                Optional.empty(),
                false),
            Rig.UNKNOWN));
  }

  /** Adds a photograph that is in memory. It is copied. */
  public void push(BufferedImage image, Camera camera, double seconds) {
    if (image.getWidth() != camera.lens().width() || image.getHeight() != camera.lens().height()) {
      throw new IllegalArgumentException("the image's size is not that of its camera");
    }
    pipeline.push(Arrival.of(new Frame(frames++, seconds, camera, Images.copyOf(image), false)));
  }

  /** Waits for the final tree. It has no curves if no plant was found. */
  public Estimate finish() {
    return pipeline.finishAndWait();
  }

  /** Gives the capture up, unless it has finished. */
  @Override
  public void close() {
    pipeline.cancel();
  }
}
