package ramify.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.io.Json;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** The camera object that capture.json, tree.json and a rig file share. */
public final class CameraJson {
  /** How far {@code R Rᵀ} may be from the identity: enough for values rounded to three decimals. */
  private static final double ROUNDING = 5e-3;

  /**
   * What is this near to having length 1 is left alone, so that a capture that is written and read
   * again is the same to the last bit.
   */
  static final double EXACT = 1e-12;

  /** The last entry of a camera matrix is 1 to within this. */
  private static final double LAST_ENTRY_PLAY = 1e-6;

  private CameraJson() {}

  static Camera read(Json json, double mmPerUnit, Consumer<String> warn) {
    json.knowing(
        warn,
        Stream.concat(
                Stream.of("width", "height", "K", "distortion", "R", "t"),
                json.keys().stream().filter(DistortionKeys::covers))
            .toArray(String[]::new));
    return new Camera(
        lens(json.get("width"), json.get("height"), json.get("K"), DistortionKeys.read(json)),
        rotation(json.get("R"), Mat3.of(json.get("R").numbers(9))),
        json.get("t").vector().times(mmPerUnit));
  }

  static Lens lens(Json width, Json height, Json matrix, Distortion distortion) {
    double[] k = matrix.numbers(9);
    if (k[0] <= 0
        || k[4] <= 0
        || k[3] != 0
        || k[6] != 0
        || k[7] != 0
        || Math.abs(k[8] - 1) > LAST_ENTRY_PLAY) {
      throw matrix.fault(
          "must be [[fx, 0, cx], [0, fy, cy], [0, 0, 1]] with fx and fy above 0. Is it"
              + " transposed?");
    }

    if (Math.min(width.integer(), height.integer()) < 1) {
      throw width.fault("and the height must be above 0");
    }
    return new Lens(width.integer(), height.integer(), k[0], k[4], k[2], k[5], k[1], distortion);
  }

  /** The rotation nearest a matrix that is one but for rounding. */
  public static Mat3 rotation(Json where, Mat3 given) {
    Mat3 gap = given.times(given.transpose()).plus(Mat3.IDENTITY.times(-1));
    double error = Math.sqrt(gap.times(gap).trace());
    if (given.determinant() < 0 || error > ROUNDING) {
      throw where.fault(
          String.format(
              Locale.ROOT,
              "is not a rotation (determinant %.3g). %s",
              given.determinant(),
              given.determinant() < 0
                  ? "Is one axis flipped?"
                  : "Is it scaled, or is a number mistyped?"));
    }
    return error < EXACT
        ? given
        : rotation(where, given.plus(given.inverse().transpose()).times(0.5));
  }

  public static ObjectNode write(Camera camera) {
    Lens lens = camera.lens();
    Distortion d = lens.distortion();
    ObjectNode json = Json.object().put("width", lens.width()).put("height", lens.height());
    rows(
        json.putArray("K"),
        Mat3.of(lens.fx(), lens.skew(), lens.cx(), 0, lens.fy(), lens.cy(), 0, 0, 1));
    json.putArray("distortion").add(d.k1()).add(d.k2()).add(d.p1()).add(d.p2()).add(d.k3());
    rows(json.putArray("R"), camera.rotation());
    fill(json.putArray("t"), camera.translation());
    return json;
  }

  static void fill(ArrayNode array, Vec3 vector) {
    array.add(vector.x()).add(vector.y()).add(vector.z());
  }

  private static void rows(ArrayNode array, Mat3 matrix) {
    for (int row = 0; row < 3; row++) {
      fill(array.addArray(), matrix.row(row));
    }
  }
}
