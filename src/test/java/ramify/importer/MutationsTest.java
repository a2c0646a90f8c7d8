package ramify.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ramify.exporter.Export;
import ramify.format.CalibrationFile;
import ramify.format.EditsJson;
import ramify.format.ModelJson;
import ramify.format.ScenarioJson;
import ramify.format.TraceFile;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Estimate;
import ramify.testing.Fixtures;

/**
 * Every parser of ours, on seeded mutations of a good file: each gives a result, or a refusal that
 * names the file, and none is greedy.
 */
class MutationsTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/429479b");
  private static final Consumer<String> IGNORE = warning -> {};
  private static final List<String> WORDS =
      List.of(
          "0",
          "-1",
          "1e308",
          "2147483647",
          "99999999999",
          "null",
          "NaN",
          "\"x\"",
          "[]",
          "{}",
          "true",
          "");
  private static final Pattern VALUE = Pattern.compile("-?\\d[\\d.eE-]*|\"[^\"]*\"|\\[[^\\[\\]]*]");
  private static final long MOST_BYTES = 200 << 20;
  @TempDir private Path folder;

  private static byte[] mutated(byte[] good, SplittableRandom random) {
    int at = random.nextInt(good.length);
    String text = new String(good, ISO_8859_1);
    List<MatchResult> values = VALUE.matcher(text).results().limit(400).toList();
    int way = random.nextInt(values.size() < 2 ? 2 : 6);
    if (way == 0) {
      return Arrays.copyOf(good, at);
    }
    if (way == 1) {
      byte[] bytes = good.clone();
      bytes[at] = (byte) random.nextInt(256);
      return bytes;
    }
    MatchResult value = values.get(random.nextInt(values.size()));
    return (text.substring(0, value.start())
            + WORDS.get(random.nextInt(WORDS.size()))
            + text.substring(value.end()))
        .getBytes(ISO_8859_1);
  }

  private void check(String name, byte[] good, Consumer<Path> parser) {
    Path file = folder.resolve(name);
    Disk.write(file, good);
    parser.accept(file);
    SplittableRandom random = new SplittableRandom(name.hashCode());
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int i = 0; i < 250; i++) {
      String trial = name + ", mutation " + i;
      byte[] bytes = mutated(good, random);
      assertDoesNotThrow(() -> Files.write(file, bytes));
      long before = thread.getCurrentThreadAllocatedBytes();
      assertDoesNotThrow(
          () -> {
            try {
              parser.accept(file);
            } catch (BadInput refusal) {
              Fixtures.assertContains(refusal.getMessage(), Disk.name(folder));
            }
          },
          trial);
      assertTrue(thread.getCurrentThreadAllocatedBytes() - before < MOST_BYTES, trial);
    }
    Disk.write(file, good);
  }

  private void check(String name, String good, Consumer<Path> parser) {
    check(name, good.getBytes(UTF_8), parser);
  }

  private void checkReleased(String name, Consumer<Path> parser) {
    check(name, Disk.bytes(RELEASED.resolve(name)), parser);
  }

  @Test
  void captures() {
    checkReleased("capture/capture.json", file -> Captures.open(file, IGNORE));
  }

  @Test
  void models() {
    checkReleased("model.json", ModelJson::read);
  }

  @Test
  void scenarios() {
    checkReleased("scenario.json", file -> ScenarioJson.read(file.toString(), IGNORE));
  }

  @Test
  void calibrations() {
    checkReleased("rig.json", file -> CalibrationFile.read(file, IGNORE));
    check(
        "a.yml",
        "image_width: 640\n"
            + "image_height: 480\n"
            + "K:\n"
            + "  data: [500, 0, 320, 0, 500, 240, 0, 0, 1]\n"
            + "D:\n"
            + "  data: [0.1, 0, 0, 0]\n",
        file -> CalibrationFile.read(file, IGNORE));
    check(
        "a.xml",
        "<a><image_width>640</image_width><image_height>480</image_height><K><data>500 0 320 0 500"
            + " 240 0 0 1</data></K></a>",
        file -> CalibrationFile.read(file, IGNORE));
  }

  @Test
  void tracings() {
    checkReleased("trace.json", file -> TraceFile.read(file, IGNORE));
    check(
        "a.svg",
        "<svg data-frame='2'><g transform='scale(2)'><path d='m0 0c0 40 40 40 40 0'/><line x1='1'"
            + " y1='2' x2='30' y2='4'/></g></svg>",
        file -> TraceFile.read(file, IGNORE));
  }

  @Test
  void results() {
    TreeJson sapling = new TreeJson("plant", Estimate.still(Fixtures.sapling()));
    check("tree.json", Disk.bytes(out -> sapling.writeTo(out, true)), TreeJson::read);
    check("a.swc", Export.as("swc", sapling), TreeJson::read);
  }

  @Test
  void edits() {
    Estimate result = TreeJson.read(RELEASED.resolve("data/captures/finished")).estimate();
    check(
        "edits.json",
        "{\"edits\": [{\"split\": ID, \"at\": 5}, {\"kind\": ID, \"is\": \"root\"}, {\"reparent\": ID, \"to\": null}, {\"add\": [[1, 2], [30, 40]], \"frame\": 1}]}"
            .replace("ID", "" + result.tree().curves().get(0).id()),
        file -> EditsJson.read(Json.read(file), result, IGNORE));
  }

  @Test
  void otherProgramsCameras() {
    Disk.write(folder.resolve("images/0.jpg"), new byte[1]);
    ByteBuffer lenses =
        ByteBuffer.allocate(56)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(1)
            .putInt(1)
            .putInt(0)
            .putLong(600)
            .putLong(800)
            .putDouble(500)
            .putDouble(300)
            .putDouble(400);
    ByteBuffer poses = ByteBuffer.allocate(86).order(ByteOrder.LITTLE_ENDIAN).putLong(1).putInt(1);
    DoubleStream.of(1, 0, 0, 0, 0, 0, 4).forEach(poses::putDouble);
    poses.putInt(1).put("0.jpg\0".getBytes(UTF_8));
    Consumer<Path> colmap = file -> Colmap.read(file.getParent(), Optional.empty(), IGNORE);
    Disk.write(folder.resolve("binary/images.bin"), poses.array());
    check("binary/cameras.bin", lenses.array(), colmap);
    check("binary/images.bin", poses.array(), colmap);
    Disk.write(
        folder.resolve("text/cameras.txt"), "1 PINHOLE 600 800 500 500 300 400".getBytes(UTF_8));
    check("text/images.txt", "1 1 0 0 0 0 0 4 1 0.jpg\n\n", colmap);
    check("text/cameras.txt", "1 PINHOLE 600 800 500 500 300 400", colmap);
    check(
        "transforms.json",
        "{\"w\": 64, \"h\": 48, \"fl_x\": 60, \"k1\": 0.1, \"frames\": [{\"file_path\": \"a\","
            + " \"transform_matrix\": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 4]]}]}",
        file -> NerfTransforms.read(Json.read(file), file));
    check(
        "metadata/images/0.json",
        "{\"colmap_camera\": {\"rotmat\": [1, 0, 0, 0, 1, 0, 0, 0, 1], \"tvec\": [0, 0, 400],"
            + " \"camera_model\": {\"width\": 600, \"height\": 800, \"params\": [500, 500, 300,"
            + " 400, 0, 0, 0, 0]}}}",
        file -> RomiScan.read(folder, IGNORE));
  }
}
