package ramify.exporter;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.format.TreeJson;
import ramify.io.Json;
import ramify.math.Numbers;
import ramify.math.Units;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * Binary glTF 2.0, in metres with y up. Each view's pose is a morph target, and an animation plays
 * them in turn.
 */
final class Gltf {
  private static final int FLOAT = 5126;
  private static final int UNSIGNED_INT = 5125;
  private static final int VERTEX_BUFFER = 34962;
  private static final int INDEX_BUFFER = 34963;
  private static final int MOST_POSES = 36;

  /** The sway is slow, so a pose lasts this many seconds whatever the frame rate was. */
  private static final double SECONDS_PER_POSE = 0.2;

  /** The bytes of the file's header and of its two chunks' headers. */
  private static final int HEADERS = 28;

  /** The red, green and blue of the plant's material. */
  private static final double RED = 0.2;

  private static final double GREEN = 0.5;
  private static final double BLUE = 0.1;

  private final ObjectNode json = Json.object();
  private final ByteArrayOutputStream binary = new ByteArrayOutputStream();

  private Gltf() {}

  static byte[] write(TreeJson result) {
    Estimate estimate = result.estimate();

    Gltf file = new Gltf();
    file.describe(result.capture(), estimate, Export.Up.Y.turn(estimate.up()));
    byte[] text = Json.compact(file.json);
    int padded = (text.length + 3) / 4 * 4;
    ByteBuffer out =
        ByteBuffer.allocate(HEADERS + padded + file.binary.size()).order(ByteOrder.LITTLE_ENDIAN);
    out.put("glTF".getBytes(UTF_8))
        .putInt(2)
        .putInt(out.capacity())
        .putInt(padded)
        .put("JSON".getBytes(UTF_8))
        .put(text)
        .put(" ".repeat(padded - text.length).getBytes(UTF_8));
    return out.putInt(file.binary.size())
        .put("BIN\0".getBytes(UTF_8))
        .put(file.binary.toByteArray())
        .array();
  }

  private void describe(String name, Estimate estimate, Mat3 axes) {
    Mesh rest = Mesh.of(estimate.tree());
    Mat3 toMetres = axes.times(1 / Units.MM_PER_METRE);
    json.putObject("asset")
        .put("version", "2.0")
        .put("generator", "Ramify")
        .putObject("extras")
        .put("scaleKnown", estimate.scaleKnown());
    json.put("scene", 0).putArray("scenes").addObject().putArray("nodes").add(0);
    json.putArray("nodes").addObject().put("mesh", 0).put("name", name);
    json.putArray("materials")
        .addObject()
        .put("doubleSided", true)
        .putObject("pbrMetallicRoughness")
        .put("metallicFactor", 0)
        .putArray("baseColorFactor")
        .add(RED)
        .add(GREEN)
        .add(BLUE)
        .add(1);
    ObjectNode primitive =
        json.putArray("meshes").addObject().putArray("primitives").addObject().put("material", 0);
    primitive
        .putObject("attributes")
        .put("POSITION", vectors(rest.vertices().stream().map(toMetres::times)))
        .put("NORMAL", vectors(rest.normals().stream().map(axes::times)));
    primitive.put(
        "indices",
        accessor(
            rest.triangles().stream().flatMapToInt(Arrays::stream).asDoubleStream().toArray(),
            1,
            INDEX_BUFFER));
    List<ViewEstimate> poses = Numbers.spread(estimate.views(), MOST_POSES);
    int count = poses.size();
    if (count > 1) {
      for (ViewEstimate pose : poses) {
        List<Vec3> moved = Mesh.of(estimate.tree(), pose.tree()).vertices();
        primitive
            .withArrayProperty("targets")
            .addObject()
            .put(
                "POSITION",
                vectors(
                    IntStream.range(0, moved.size())
                        .mapToObj(
                            i -> toMetres.times(moved.get(i).minus(rest.vertices().get(i))))));
      }
      ObjectNode animation = json.putArray("animations").addObject().put("name", "sway");
      animation
          .putArray("channels")
          .addObject()
          .put("sampler", 0)
          .putObject("target")
          .put("node", 0)
          .put("path", "weights");
      animation
          .putArray("samplers")
          .addObject()
          .put(
              "input",
              accessor(
                  IntStream.range(0, count).mapToDouble(i -> i * SECONDS_PER_POSE).toArray(), 1, 0))
          .put(
              "output",
              accessor(
                  IntStream.range(0, count * count)
                      .mapToDouble(i -> i % (count + 1) == 0 ? 1 : 0)
                      .toArray(),
                  1,
                  0));
    }
    json.putArray("buffers").addObject().put("byteLength", binary.size());
  }

  private int vectors(Stream<Vec3> vectors) {
    return accessor(
        vectors.flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z())).toArray(),
        3,
        VERTEX_BUFFER);
  }

  /**
   * Stores values in a buffer view of their own, and returns the number of their accessor. The
   * target is 0 for animation data.
   */
  private int accessor(double[] values, int width, int target) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      bytes.putInt(target == INDEX_BUFFER ? (int) value : Float.floatToIntBits((float) value));
    }
    int number = json.withArrayProperty("bufferViews").size();
    ObjectNode view =
        json.withArrayProperty("bufferViews")
            .addObject()
            .put("buffer", 0)
            .put("byteOffset", binary.size())
            .put("byteLength", bytes.capacity());
    if (target != 0) {
      view.put("target", target);
    }
    binary.writeBytes(bytes.array());
    ObjectNode accessor =
        json.withArrayProperty("accessors")
            .addObject()
            .put("bufferView", number)
            .put("componentType", target == INDEX_BUFFER ? UNSIGNED_INT : FLOAT)
            .put("count", values.length / width)
            .put("type", width == 1 ? "SCALAR" : "VEC3");
    for (int k = 0; k < width && target != INDEX_BUFFER; k++) {
      DoubleSummaryStatistics range =
          IntStream.iterate(k, i -> i < values.length, i -> i + width)
              .mapToDouble(i -> (float) values[i])
              .summaryStatistics();
      accessor.withArrayProperty("min").add(range.getMin());
      accessor.withArrayProperty("max").add(range.getMax());
    }
    return number;
  }
}
