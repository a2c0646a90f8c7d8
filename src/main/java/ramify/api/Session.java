package ramify.api;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ramify.actors.Arrival;
import ramify.actors.Pipeline;
import ramify.camera.Camera;
import ramify.engine.Frame;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.importer.ImageFolder;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.io.Video;
import ramify.result.Estimate;

/**
 * One plant's capture. Frames are numbered in the order that they are pushed, and either all have
 * cameras or none. Not thread-safe.
 */
public final class Session implements AutoCloseable {
  private final Pipeline pipeline;
  private final boolean withCameras;
  private int frames;

  Session(Pipeline pipeline, boolean withCameras) {
    this.pipeline = pipeline;
    this.withCameras = withCameras;
  }

  /**
   * Adds a photograph, and waits if the work is far behind. One that cannot be used is listed in
   * {@link Estimate#skipped}.
   */
  public void push(Path image, Camera camera, double seconds) {
    expectCameras(true);
    push(Shot.bare(frames, image).at(Optional.of(seconds)).with(camera));
  }

  /** Adds a photograph that is in memory. It is copied. */
  public void push(BufferedImage image, Camera camera, double seconds) {
    expectCameras(true);
    if (image.getWidth() != camera.lens().width() || image.getHeight() != camera.lens().height()) {
      throw new IllegalArgumentException("the image's size is not that of its camera");
    }
    pipeline.push(Arrival.of(new Frame(frames++, seconds, camera, Images.copyOf(image), false)));
  }

  /**
   * Adds a photograph whose camera is to be found, or the best frames of a video. The end of a
   * video that is cut short is listed in {@link Estimate#skipped}.
   */
  public void push(Path file) {
    expectCameras(false);
    if (!Video.isVideo(file)) {
      push(Shot.bare(frames, file).placed(frames, Shot.turnIn(Disk.name(file))));
      return;
    }
    List<String> damage = new ArrayList<>();
    ImageFolder.stills(file, frames, damage::add).forEach(this::push);
    damage.forEach(reason -> pipeline.push(Arrival.unusable(frames++, Disk.name(file), reason)));
  }

  /** Adds a photograph in memory whose camera is to be found. It is copied. */
  public void push(BufferedImage image, double seconds) {
    expectCameras(false);
    pipeline.push(
        Arrival.of(
            Rig.UNKNOWN.frame(
                Shot.bare(frames++, Path.of("")).at(Optional.of(seconds)),
                Images.copyOf(image),
                Optional::empty)));
  }

  private void push(Shot shot) {
    frames++;
    pipeline.push(pipeline.arrival(shot, Rig.UNKNOWN));
  }

  private void expectCameras(boolean given) {
    if (given != withCameras) {
      throw new IllegalStateException(
          given
              ? "this session finds its own cameras; push the image alone"
              : "this session needs a camera with each image; open one with a Scale to have them"
                  + " found");
    }
  }

  /** Waits for the final tree. Look at its {@link Estimate#verdict} before its numbers. */
  public Estimate finish() {
    return pipeline.finishAndWait();
  }

  /** Gives the capture up, unless it has finished. */
  @Override
  public void close() {
    pipeline.cancel();
  }
}
