package ramify.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.camera.Scale;
import ramify.format.CameraCheck;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Rig;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.io.Json;
import ramify.io.Video;
import ramify.math.Numbers;

/** Recognises what kind of capture a path is, and opens it. */
public final class Captures {
  private Captures() {}

  /** Opens a capture that says all there is to know. */
  public static Capture open(Path path, Consumer<String> warn) {
    return open(path, Optional.empty(), Rig.UNKNOWN, Scale.NONE, warn);
  }

  /**
   * Opens a capture.
   *
   * @param images where a COLMAP model's photographs are
   * @param given what the user says of the rig
   * @param measured and of the scale
   */
  public static Capture open(
      Path path, Optional<Path> images, Rig given, Scale measured, Consumer<String> warn) {
    Capture capture = recognise(path, images, warn).told(measured, Optional.empty());
    if (capture.shots().isEmpty()) {
      throw new BadInput(path + " has no frames");
    }
    if (capture.lacksCameras()) {
      return capture.on(given);
    }
    CameraCheck.check(capture);
    if (!given.equals(Rig.UNKNOWN)) {
      warn.accept(
          capture.source()
              + " has cameras of its own, so the options that describe a rig are ignored");
    }
    if (capture.scaleKnown()) {
      return capture;
    }
    List<Camera> cameras = capture.givenCameras();
    if (cameras.size() < 3) {
      throw new BadInput(capture.source() + " has fewer than three cameras");
    }
    // The prior is in mm, so the cameras are put at about their true distance.
    double factor =
        capture.scale().distance().orElse(Rig.NOMINAL_DISTANCE / cameras.get(0).lens().nearness())
            / Orbit.radius(cameras);
    return Math.abs(factor - 1) < Numbers.TINY ? capture : capture.unscaled(factor);
  }

  /** Whether a folder holds a file that describes one capture. */
  public static boolean isDescribed(Path folder) {
    return Stream.of(CaptureJson.FILE, NerfTransforms.FILE, "sparse", "cameras.txt", "cameras.bin")
            .map(folder::resolve)
            .anyMatch(Files::exists)
        || RomiScan.matches(folder);
  }

  private static Capture recognise(Path path, Optional<Path> images, Consumer<String> warn) {
    if (!Files.isDirectory(path)) {
      return openFile(path, warn);
    }
    return Stream.of(CaptureJson.FILE, NerfTransforms.FILE)
        .map(path::resolve)
        .filter(Files::exists)
        .findFirst()
        .map(file -> openFile(file, warn))
        .or(() -> Colmap.find(path, warn).map(model -> Colmap.read(model, images, warn)))
        .orElseGet(
            () ->
                RomiScan.matches(path)
                    ? RomiScan.read(path, warn)
                    : Capture.of(path, ImageFolder.shots(path, warn)));
  }

  private static Capture openFile(Path file, Consumer<String> warn) {
    if (Images.isImage(file)) {
      throw new BadInput(file + " is one image. Give the folder that holds the whole turn");
    }
    if (Video.isVideo(file)) {
      return Capture.of(
          file.resolveSibling(Disk.name(file).replaceFirst("\\.[^.]*$", "")),
          ImageFolder.stills(file, 0, warn));
    }
    Json json = CaptureJson.parse(file, warn);
    if (NerfTransforms.matches(json)) {
      return NerfTransforms.read(json, file);
    }
    Capture capture = CaptureJson.read(json, file, warn);
    if (capture.shots().isEmpty()
        && ImageFolder.images(Disk.folderOf(file)).isEmpty()
        && ImageFolder.videos(Disk.folderOf(file)).isEmpty()) {
      throw json.get("frames")
          .fault(
              "is missing or empty, and no images lie beside the file. List them, or put them in"
                  + " its folder");
    }
    return capture.shots().isEmpty()
        ? capture.with(ImageFolder.shots(Disk.folderOf(file), warn))
        : capture;
  }
}
