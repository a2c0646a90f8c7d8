package ramify.importer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.format.CameraJson;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.DistortionKeys;
import ramify.format.Shot;
import ramify.image.Photo;
import ramify.io.Disk;
import ramify.io.Images;
import ramify.io.Json;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A NeRF-style transforms.json: camera-to-world poses with OpenGL's axes, at an arbitrary scale.
 */
final class NerfTransforms {
  static final String FILE = "transforms.json";

  private NerfTransforms() {}

  static boolean matches(Json json) {
    return json.node().path("frames").path(0).has("transform_matrix");
  }

  static Capture read(Json json, Path file) {
    List<Json> frames = new ArrayList<>(json.get("frames").items());
    frames.sort(Comparator.comparing(frame -> Disk.naturalKey(frame.get("file_path").text())));
    List<Shot> shots = new ArrayList<>();
    for (Json frame : frames) {
      Path named = CaptureJson.locate(Disk.folderOf(file), frame.get("file_path"));
      Path image =
          Stream.of("", ".png", ".jpg")
              .map(ending -> Path.of(named + ending))
              .filter(Files::isRegularFile)
              .findFirst()
              .orElse(named);
      Json matrix = frame.get("transform_matrix");
      double[] m = matrix.numbers(matrix.numbers().length == 12 ? 12 : 16);
      Mat3 rotation = Mat3.of(m[0], m[4], m[8], -m[1], -m[5], -m[9], -m[2], -m[6], -m[10]);
      // Some exporters leave the scene's scale in the rotation.
      Mat3 unscaled = rotation.times(1 / Math.cbrt(Math.abs(rotation.determinant())));
      Optional<Lens> before = shots.stream().findFirst().flatMap(Shot::camera).map(Camera::lens);
      Lens lens =
          lens(
              key -> frame.get(key).isPresent() ? frame.get(key) : json.get(key),
              () -> before.orElseGet(() -> sizeOf(image)),
              DistortionKeys.read(json, frame));
      Camera camera =
          Camera.at(lens, CameraJson.rotation(matrix, unscaled), new Vec3(m[3], m[7], m[11]));
      shots.add(
          Shot.bare(shots.size(), image)
              .withStored(
                  camera,
                  frame
                      .get("mask_path")
                      .optional(name -> CaptureJson.locate(Disk.folderOf(file), name))));
    }
    return Capture.of(Disk.folderOf(file), shots).unscaled(1);
  }

  private static Lens sizeOf(Path image) {
    Photo photo = Images.decode(Disk.bytes(image), image.toString());
    return Lens.centred(photo.width(), photo.height(), 1);
  }

  /** As in COLMAP, the first pixel's centre is at (0.5, 0.5). */
  private static Lens lens(
      Function<String, Json> field, Supplier<Lens> size, Distortion distortion) {
    Json model = field.apply("camera_model");
    if (field.apply("is_fisheye").node().asBoolean()
        || !model
            .optional(Json::text)
            .orElse("OPENCV")
            .matches("OPENCV|(SIMPLE_)?(PINHOLE|RADIAL)")) {
      throw model.fault("must be a pinhole or OPENCV model. Undistort the images first");
    }
    BiFunction<String, Double, Double> number =
        (key, usual) -> field.apply(key).optional(Json::number).orElse(usual);
    int width = field.apply("w").optional(Json::integer).orElseGet(() -> size.get().width());
    int height = field.apply("h").optional(Json::integer).orElseGet(() -> size.get().height());
    double fx =
        field
            .apply("fl_x")
            .optional(Json::positive)
            .orElseGet(() -> width / 2.0 / Math.tan(field.apply("camera_angle_x").positive() / 2));
    return new Lens(
        width,
        height,
        fx,
        number.apply("fl_y", fx),
        number.apply("cx", width / 2.0) - 0.5,
        number.apply("cy", height / 2.0) - 0.5,
        0,
        distortion);
  }
}
