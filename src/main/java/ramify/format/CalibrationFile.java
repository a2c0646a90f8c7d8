package ramify.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.io.Xml;

/**
 * What {@code --rig} reads: the file that {@code calibrate} writes, or an OpenCV calibration as
 * YAML or XML.
 */
public final class CalibrationFile {
  private static final String SCHEMA = "ramify.rig/1";

  private CalibrationFile() {}

  /** Reads any of the three, whatever the file's name. */
  public static Rig read(Path file, Consumer<String> warn) {
    String text = Disk.text(file).strip();
    if (text.startsWith("{") && !text.contains("opencv-matrix")) {
      Json json =
          Json.read(file)
              .ofSchema(SCHEMA)
              .knowing(warn, "schema", "units", "camera", "stepDegrees", "reprojectionErrorPixels");
      Camera camera = CameraJson.read(json.get("camera"), CaptureJson.mmPerUnit(json), warn);
      Optional<Double> step = json.get("stepDegrees").optional(Json::number);
      return Rig.calibrated(camera.lens(), step.map(known -> camera), step);
    }
    Json json =
        new Json(
            text.startsWith("<")
                ? Xml.toTree(Xml.parse(file).getDocumentElement())
                : yaml(text, file),
            file.toString(),
            "");
    Lens lens =
        CameraJson.lens(
            field(json, "image_width"),
            field(json, "image_height"),
            field(json, "camera_matrix", "K", "mtx", "M").get("data"),
            DistortionKeys.read(json));
    if (field(json, "fisheye_model").node().asInt() != 0
        || field(json, "distortion_model").node().asText().matches("equidistant|fisheye")) {
      throw json.fault("is a fisheye calibration, which is not supported");
    }
    return Rig.calibrated(lens, Optional.empty(), Optional.empty());
  }

  /** OpenCV's first line, and its tags, are not YAML that others read. */
  private static JsonNode yaml(String text, Path file) {
    try {
      return new YAMLMapper()
          .readTree(text.replaceFirst("^%YAML.*", "").replace("!!opencv-matrix", ""));
    } catch (JsonProcessingException e) {
      throw new BadInput(
          file + " is not valid YAML: " + e.getOriginalMessage().replaceAll("[\\s^]+", " ").strip(),
          e);
    }
  }

  /** Programs differ in what they call a field, and in case and underscores. */
  private static Json field(Json json, String... names) {
    for (String name : names) {
      for (Map.Entry<String, JsonNode> entry : json.node().properties()) {
        if (entry.getKey().replace("_", "").equalsIgnoreCase(name.replace("_", ""))) {
          return json.get(entry.getKey());
        }
      }
    }
    return json.get(names[0]);
  }

  /** Without a step, the camera's pose means nothing and only its lens is used. */
  public static void write(Path file, Camera first, Optional<Double> stepDegrees, double errorPx) {
    ObjectNode json =
        Json.object()
            .put("schema", SCHEMA)
            .put("units", "mm")
            .put("reprojectionErrorPixels", errorPx);
    stepDegrees.ifPresent(step -> json.put("stepDegrees", step));
    Disk.write(file, Json.pretty(json.set("camera", CameraJson.write(first))));
  }
}
