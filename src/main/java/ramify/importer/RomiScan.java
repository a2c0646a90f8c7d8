package ramify.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.camera.Scale;
import ramify.format.CameraJson;
import ramify.format.Capture;
import ramify.format.Rig;
import ramify.format.Shot;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A scan in the layout of the ROMI plant imager: images/, and a JSON file for each in
 * metadata/images/.
 */
final class RomiScan {

  /** Three places that turn by less, in radians, lie on a line. */
  private static final double STRAIGHT = 1e-3;

  private RomiScan() {}

  static boolean matches(Path folder) {
    return Files.isDirectory(folder.resolve("metadata/images"))
        && Files.isDirectory(folder.resolve("images"));
  }

  static Capture read(Path folder, Consumer<String> warn) {
    Map<Path, Json> notes = new LinkedHashMap<>();
    for (Path image : ImageFolder.images(folder.resolve("images"))) {
      Path file =
          folder
              .resolve("metadata/images")
              .resolve(Disk.name(image).replaceFirst("\\.[^.]*$", ".json"));
      if (!Files.exists(file)) {
        warn.accept(image + " is left out: " + file + " does not exist");
        continue;
      }
      Json note = Json.read(file);
      if (note.get("channel").optional(Json::text).orElse("rgb").equals("rgb")) {
        notes.put(image, note);
      }
    }
    List<Shot> shots = new ArrayList<>();
    boolean calibrated =
        notes.values().stream().anyMatch(note -> cameraOf(note).get("rotmat").isPresent());
    notes.forEach(
        (image, note) -> {
          Shot shot = Shot.bare(shots.size(), image);
          if (!calibrated) {
            shots.add(shot);
          } else if (cameraOf(note).get("rotmat").isPresent()) {
            shots.add(shot.withStored(camera(cameraOf(note)), Optional.empty()));
          } else {
            warn.accept(image + " is left out: it has no camera");
          }
        });
    Capture capture = Capture.of(folder, shots);
    return calibrated || shots.size() < 3
        ? capture
        : onCircle(
            capture,
            notes.values().stream()
                .map(
                    note ->
                        note.get(
                            note.get("approximate_pose").isPresent() ? "approximate_pose" : "pose"))
                .toList());
  }

  private static Json cameraOf(Json note) {
    return note.get(note.get("colmap_camera").isPresent() ? "colmap_camera" : "camera");
  }

  /** Its lenses are COLMAP's OPENCV model: fx, fy, cx, cy and then the distortion. */
  private static Camera camera(Json json) {
    Json model = json.get("camera_model");
    if (Arrays.stream(model.get("params").numbers()).skip(8).anyMatch(term -> term != 0)
        || !model
            .get("model")
            .optional(Json::text)
            .orElse("OPENCV")
            .matches("(FULL_)?OPENCV|PINHOLE")) {
      throw model.fault("must be COLMAP's OPENCV model. Undistort the images first");
    }
    double[] p = Arrays.copyOf(model.get("params").numbers(), 8);
    Lens lens =
        new Lens(
            model.get("width").integer(),
            model.get("height").integer(),
            p[0],
            p[1],
            p[2] - 0.5,
            p[3] - 0.5,
            0,
            new Distortion(p[4], p[5], p[6], p[7], 0));
    return new Camera(
        lens,
        CameraJson.rotation(json.get("rotmat"), Mat3.of(json.get("rotmat").numbers(9))),
        json.get("tvec").vector());
  }

  /**
   * The arm's places, x, y, z, pan and tilt, lie evenly on a circle. A camera that goes
   * anticlockwise sees the plant turn clockwise.
   */
  private static Capture onCircle(Capture capture, List<Json> poses) {
    int third = Math.max(1, (poses.size() - 1) / 3);
    List<Vec3> places =
        poses.stream()
            .map(pose -> Vec3.at(Arrays.copyOf(pose.numbers(), 3), 0).across(Vec3.Z))
            .toList();
    Vec3 first = places.get(third).minus(places.get(0));
    Vec3 second = places.get(2 * third).minus(places.get(third));
    double turn = Math.atan2(first.cross(second).z(), first.dot(second));
    if (Math.abs(turn) < STRAIGHT) {
      throw poses.get(0).fault("and those of the other images do not lie on a circle");
    }
    return capture
        .on(
            Rig.described(
                Optional.of(-Math.toDegrees(turn) / third),
                Optional.empty(),
                Optional.empty(),
                Optional.empty()))
        .told(
            Scale.ofDistance(first.norm() / (2 * Math.sin(Math.abs(turn) / 2))), Optional.empty());
  }
}
