package ramify.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.camera.Scale;
import ramify.camera.Turntable;
import ramify.engine.Tracing;
import ramify.format.CalibrationFile;
import ramify.format.CameraJson;
import ramify.format.Capture;
import ramify.format.Rig;
import ramify.format.TraceFile;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.testing.Fixtures;
import ramify.tree.Mat3;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

class ImportTest {
  private static final Vec3 PROBE = new Vec3(10, 20, 30);

  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static Camera camera(int frame) {
    return new Turntable(30, 400, 500, 10).camera(frame, 600, 800);
  }

  private Path write(String name, String text) {
    Disk.write(folder.resolve(name), text.getBytes(UTF_8));
    return folder.resolve(name);
  }

  private Capture openAt400(Path path) {
    return Captures.open(
        path,
        Optional.of(folder.resolve("images")),
        Rig.UNKNOWN,
        Scale.ofDistance(400),
        warnings::add);
  }

  private static void assertCameras(Capture capture) {
    assertEquals(4, capture.shots().size());
    capture
        .shots()
        .forEach(
            shot ->
                assertEquals(
                    0,
                    shot.camera()
                        .get()
                        .project(PROBE)
                        .distance(camera(shot.number()).project(PROBE)),
                    1e-3));
  }

  private void writeColmap(String lens) {
    IntStream.range(0, 5).forEach(i -> write("images/a " + i + ".jpg", ""));
    write("sparse/0/cameras.txt", "# a comment\n1 " + lens + "\n");
    write(
        "sparse/0/images.txt",
        IntStream.of(2, 0, 3, 1)
            .mapToObj(
                i -> {
                  Vec3 turn = camera(i).rotation().axisAngle();
                  Vec3 q = turn.unit().times(Math.sin(turn.norm() / 2));
                  Vec3 t = camera(i).translation().times(0.01);
                  return (i + 1)
                      + " "
                      + Math.cos(turn.norm() / 2)
                      + " "
                      + q.x()
                      + " "
                      + q.y()
                      + " "
                      + q.z()
                      + " "
                      + t.x()
                      + " "
                      + t.y()
                      + " "
                      + t.z()
                      + " 1 a "
                      + i
                      + ".jpg\n\n";
                })
            .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SIMPLE_PINHOLE 600 800 500 300 400",
        "PINHOLE 600 800 500 500 300 400",
        "RADIAL 600 800 500 300 400 0 0",
        "OPENCV 600 800 500 500 300 400 0 0 0 0"
      })
  void aColmapModelGetsItsScaleAndLosesItsHalfPixel(String lens) {
    writeColmap(lens);
    assertCameras(openAt400(folder));
    Fixtures.assertContains(warnings.get(0), "a 4.jpg", "did not register");
    assertFalse(Captures.open(folder, warnings::add).isToScale());
  }

  @Test
  void theLargestOfSeveralModelsIsTakenAndNamedAfterItsProject() {
    writeColmap("SIMPLE_PINHOLE 600 800 500 300 400");
    Stream.of("cameras.txt", "images.txt")
        .forEach(name -> write("sparse/1/" + name, Disk.text(folder.resolve("sparse/0/" + name))));
    write(
        "sparse/0/images.txt",
        Disk.text(folder.resolve("sparse/0/images.txt")).lines().findFirst().get());
    assertCameras(openAt400(folder));
    assertEquals(Disk.name(folder), openAt400(folder.resolve("sparse/1")).id());
  }

  @Test
  void aFisheyeModelIsRefused() {
    writeColmap("OPENCV_FISHEYE 600 800 500 500 300 400 0 0 0 0");
    Fixtures.assertContains(
        assertThrows(BadInput.class, () -> openAt400(folder)).getMessage(),
        "cameras.txt",
        "OPENCV_FISHEYE",
        "image_undistorter");
  }

  @Test
  void nerfPosesAreCameraToWorldWithOpenGlAxes() {
    ObjectNode json =
        Json.object().put("w", 600).put("h", 800).put("camera_angle_x", 2 * Math.atan(0.6));
    for (int i = 0; i < 4; i++) {
      Mat3 r = camera(i).rotation();
      Vec3 centre = camera(i).centre().times(0.01);
      json.withArrayProperty("frames")
          .addObject()
          .put("file_path", "./images/r_" + i)
          .set(
              "transform_matrix",
              Json.tree(
                  IntStream.range(0, 4)
                      .mapToObj(
                          k ->
                              k == 3
                                  ? new double[] {0, 0, 0, 1}
                                  : new double[] {
                                    r.get(0, k), -r.get(1, k), -r.get(2, k), centre.get(k)
                                  })
                      .toList()));
    }
    assertCameras(openAt400(write("transforms.json", json.toString())));
  }

  @Test
  void aRomiScanUsesItsCamerasWhereItHasThem() {
    for (int i = 0; i < 4; i++) {
      JsonNode pose = CameraJson.write(camera(i));
      write("images/" + i + "_rgb.jpg", "");
      write(
          "metadata/images/" + i + "_rgb.json",
          "{\"colmap_camera\": {\"rotmat\": "
              + pose.get("R")
              + ", \"tvec\": "
              + pose.get("t")
              + ", \"camera_model\": {\"width\": 600, \"height\": 800, \"params\": [500, 500, 300,"
              + " 400, 0, 0, 0, 0]}}}");
    }
    assertCameras(Captures.open(folder, warnings::add));
  }

  @Test
  void openCvCalibrationsGiveTheLens() {
    Lens lens = new Lens(640, 480, 500, 510, 320, 240, 0, new Distortion(-0.1, 0.01, 0, 0, 0));
    String matrix = "%s: !!opencv-matrix%n   rows: 3%n   cols: 3%n   dt: d%n   data: [ %s ]%n";
    Path yaml =
        write(
            "a.yml",
            "%YAML:1.0\n---\nimage_width: 640\nimage_height: 480\n"
                + matrix.formatted(
                    "camera_matrix", "5.e+02, 0., 320., 0., 510.,\n       240., 0., 0., 1.")
                + matrix.formatted("distortion_coefficients", "-1.0e-01, 0.01, 0., 0., 0."));
    Path xml =
        write(
            "a.xml",
            "<?xml"
                + " version=\"1.0\"?><opencv_storage><image_Width>640</image_Width><image_Height>480</image_Height><Camera_Matrix><data>5.e+02"
                + " 0. 320.\n"
                + " 0. 510. 240. 0. 0. 1.</data></Camera_Matrix><dist_coeffs><data>-0.1 0.01 0."
                + " 0.</data></dist_coeffs></opencv_storage>");
    assertEquals(Optional.of(lens), CalibrationFile.read(yaml, warnings::add).lens());
    assertEquals(Optional.of(lens), CalibrationFile.read(xml, warnings::add).lens());
  }

  @Test
  void aBezierIsTheSameInJsonAndSvg() {
    Path json =
        write(
            "a.json",
            "{\"frame\": 2, \"curves\": [{\"bezier\": [[10, 10], [10, 50], [50, 50], [50, 10]]}]}");
    Path svg =
        write(
            "a.svg",
            "<svg data-frame='2'><g transform='translate(10.5 10.5)'><path d='m0 0c0 40 40 40 40"
                + " 0'/></g></svg>");
    for (Path file : List.of(json, svg)) {
      Tracing tracing = TraceFile.read(file, warnings::add).get(0);
      Polyline line = new Polyline(tracing.lines().get(0).resample(0.5));
      assertEquals(2, tracing.frame());
      assertEquals(0, line.at(line.length() / 2).distance(new Vec3(30, 40, 0)), 0.1);
    }
  }
}
