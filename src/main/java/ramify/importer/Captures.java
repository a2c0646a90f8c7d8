package ramify.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.format.CameraCheck;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Rig;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.io.Json;

/** Recognises what kind of capture a path is, and opens it. */
public final class Captures {
  private Captures() {}

  /** Opens a capture that says all there is to know. */
  public static Capture open(Path path, Consumer<String> warn) {
    return open(path, Optional.empty(), Rig.UNKNOWN, warn);
  }

  /**
   * Opens a capture.
   *
   * @param images where a COLMAP model's photographs are
   * @param given what the user says of the rig
   */
  public static Capture open(Path path, Optional<Path> images, Rig given, Consumer<String> warn) {
    Capture capture = recognise(path, images, warn);
    if (capture.shots().isEmpty()) {
      throw new BadInput(path + " has no frames");
    }
    if (capture.lacksCameras()) {
      Rig rig = given.or(capture.rig());
      if (!rig.isUsable()) {
        warn.accept(
            "no --step was given, so the "
                + capture.shots().size()
                + " images are taken for one full turn");
      }
      return capture.on(rig.isUsable() ? rig : rig.orFullTurn(capture.shots().size()));
    }
    CameraCheck.check(capture);
    if (given.stepDegrees().or(given::focalPixels).or(given::tiltDegrees).isPresent()
        || given.lens().isPresent()
        || (capture.scaleKnown() && given.distance().isPresent())) {
      warn.accept(
          capture.source()
              + " has cameras of its own, so the options that describe a rig are ignored");
    }
    return capture.scaleKnown()
        ? capture
        : capture.scaled(
            given.distance().orElse(Rig.NOMINAL_DISTANCE) / radius(capture),
            given.distance().isPresent());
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
        .or(() -> Colmap.find(path).map(model -> Colmap.read(model, images, warn)))
        .orElseGet(
            () ->
                RomiScan.matches(path)
                    ? RomiScan.read(path, warn)
                    : Capture.of(path, ImageFolder.shots(path)));
  }

  private static Capture openFile(Path file, Consumer<String> warn) {
    if (Images.isImage(file)) {
      throw new BadInput(file + " is one image. Give the folder that holds the whole turn");
    }
    Json json = Json.read(file);
    if (NerfTransforms.matches(json)) {
      return NerfTransforms.read(json, file);
    }
    Capture capture = CaptureJson.read(file, warn);
    if (capture.shots().isEmpty() && !capture.rig().isUsable()) {
      throw json.get("frames")
          .fault(
              "is missing or empty. List the images with their cameras, or describe the rig in"
                  + " \"turntable\"");
    }
    return capture.shots().isEmpty()
        ? capture.with(ImageFolder.shots(Disk.folderOf(file)))
        : capture;
  }

  /** The cameras' mean distance from the axis that they circle. */
  private static double radius(Capture capture) {
    List<Camera> cameras =
        capture.shots().stream().flatMap(shot -> shot.camera().stream()).toList();
    if (cameras.size() < 3) {
      throw new BadInput(capture.source() + " has fewer than three cameras");
    }
    return Orbit.radius(cameras);
  }
}
