package ramify.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.camera.Camera;
import ramify.importer.Captures;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.testing.Fixtures;
import ramify.tree.Vec3;

class CaptureJsonTest {
  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private static ObjectNode clean() {
    return (ObjectNode) Json.read(Fixtures.folder().resolve("capture.json")).node();
  }

  private Capture open(byte[] bytes) {
    Disk.write(folder.resolve("capture.json"), bytes);
    return Captures.open(folder, warnings::add);
  }

  private Capture openWith(Consumer<ObjectNode> changeFrame, Consumer<ObjectNode> changeRoot) {
    ObjectNode json = clean();
    json.get("frames").forEach(frame -> changeFrame.accept((ObjectNode) frame));
    changeRoot.accept(json);
    return open(Json.compact(json));
  }

  private void assertReadsClean(Capture read) {
    for (Shot shot : Fixtures.capture().shots()) {
      Shot other = read.shot(shot.number());
      assertEquals(
          0,
          shot.camera().get().project(Vec3.X).distance(other.camera().get().project(Vec3.X)),
          1e-6);
      assertEquals(shot.seconds(), other.seconds() - read.shot(0).seconds(), 1e-6);
      assertEquals(Fixtures.folder().relativize(shot.image()), folder.relativize(other.image()));
    }
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void marksLineEndsAndBackslashesChangeNothing(String charset) {
    assertReadsClean(
        open(
            ("\ufeff"
                    + Disk.text(Json.pretty(clean()))
                        .replace("\n", "\r\n")
                        .replace("images/", "images\\\\"))
                .getBytes(Charset.forName(charset))));
  }

  @Test
  void metresFlatMatricesAndIsoTimesChangeNothing() {
    assertReadsClean(
        openWith(
            frame -> {
              ObjectNode camera = (ObjectNode) frame.get("camera");
              Json json = new Json(camera, "", "");
              camera.set(
                  "t",
                  Json.tree(Arrays.stream(json.get("t").numbers()).map(mm -> mm / 1000).toArray()));
              camera.set("R", Json.tree(json.get("R").numbers()));
              frame.put(
                  "time",
                  OffsetDateTime.parse("2026-03-01T23:59:30+02:00")
                      .plusSeconds(frame.get("time").asLong())
                      .toString());
            },
            root -> root.put("units", "m")));
  }

  @Test
  void aCaptureThatIsPassedOnKeepsEveryBit() {
    Capture first =
        openWith(
            frame ->
                frame
                    .withObject("/camera")
                    .set(
                        "R",
                        Json.tree(
                            Arrays.stream(new Json(frame.at("/camera/R"), "", "").numbers())
                                .map(value -> Math.rint(1e4 * value) / 1e4)
                                .toArray())),
            root -> root.set("up", Json.tree(new int[] {1, 2, 30})));
    CaptureJson.write(first, first.id(), folder.resolve("capture.json"));
    assertEquals(first, Captures.open(folder, warnings::add));
  }

  @Test
  void aMisspeltKeyIsNamedWithItsCorrection() {
    openWith(frame -> {}, root -> root.put("stemDiamter", 1));
    Fixtures.assertContains(warnings.get(0), "capture.json: stemDiamter", "\"stemDiameter\"");
  }

  @Test
  void aFlippedAxisIsNamedWithItsField() {
    Fixtures.assertContains(
        assertThrows(
                BadInput.class,
                () ->
                    openWith(
                        frame -> {},
                        root ->
                            root.withObject("/frames/3/camera")
                                .set("R", Json.tree(new int[] {1, 0, 0, 0, 1, 0, 0, 0, -1}))))
            .getMessage(),
        "capture.json: frames[3].camera.R is not a rotation",
        "flipped");
  }

  @Test
  void cameraToWorldPosesAreNamed() {
    BadInput problem =
        assertThrows(
            BadInput.class,
            () ->
                openWith(
                    frame -> {
                      Camera camera =
                          CameraJson.read(new Json(frame.get("camera"), "", ""), 1, warnings::add);
                      frame.set(
                          "camera",
                          CameraJson.write(
                              new Camera(
                                  camera.lens(), camera.rotation().transpose(), camera.centre())));
                    },
                    root -> {}));
    Fixtures.assertContains(problem.getMessage(), "nothing in common", "camera-to-world");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"frames\": [|line 1",
        "{\"schema\": \"ramify.capture/2\"}|Upgrade",
        "{\"units\": \"inch\"}|units must be",
        "{}|frames is missing",
        "[]|JSON object",
        "{\"turntable\": {\"stepDegrees\": \"six\"}}|turntable.stepDegrees must be a number"
      })
  void aBrokenFileIsNamedWithItsCause(String text, String cause) {
    Fixtures.assertContains(
        assertThrows(BadInput.class, () -> open(text.getBytes(UTF_8))).getMessage(),
        "capture.json",
        cause);
  }

  @Test
  void aBareFolderIsReadInNaturalOrderWithoutStrayFiles() {
    Stream.of("img10.JPG", "img2.jpg", "img 3.tiff", "._img2.jpg", "Thumbs.db", "img4.tmp.jpg")
        .forEach(name -> Disk.write(folder.resolve(name), new byte[1]));
    Capture capture = Captures.open(folder, warnings::add);
    assertEquals(
        List.of("img 3.tiff", "img2.jpg", "img10.JPG"),
        capture.shots().stream().map(shot -> Disk.name(shot.image())).toList());
    assertEquals(Optional.empty(), capture.rig().stepDegrees());
    assertFalse(capture.isToScale());
  }

  @Test
  void rawFilesGetAdviceOnConverting() {
    Disk.write(folder.resolve("a.CR2"), new byte[1]);
    Fixtures.assertContains(
        assertThrows(BadInput.class, () -> Captures.open(folder, warnings::add)).getMessage(),
        "Convert");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoOther() {
    Path file = folder.resolve("tree.json");
    Disk.write(file, new byte[] {1});
    assertThrows(
        UncheckedIOException.class,
        () ->
            Disk.write(
                file,
                out -> {
                  out.write(new byte[200_000]);
                  throw new IOException("No space left on device");
                }));
    assertArrayEquals(new byte[] {1}, Disk.bytes(file));
    assertEquals(List.of(file), Disk.list(folder));
  }
}
