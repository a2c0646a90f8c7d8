package ramify.exporter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import ramify.format.Swc;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.math.Axes;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** A result in the formats of other tools. */
public final class Export {
  /** The extensions that can be written. */
  public static final List<String> FORMATS =
      List.of("swc", "ply", "obj", "glb", "rsml", "mtg", "csv");

  private Export() {}

  /** Which axis of a mesh points up. */
  public enum Up {
    /** That of the result's own coordinates, which is z unless the capture says otherwise. */
    KEPT,
    Y,
    Z;

    /** From what a user has typed, if anything. */
    public static Up named(@Nullable String axis) {
      if (axis != null && !axis.matches("[yzYZ]")) {
        throw new BadInput("up must be y or z, not " + axis);
      }
      return axis == null ? KEPT : valueOf(axis.toUpperCase(Locale.ROOT));
    }

    /** The turn of a result's coordinates in which {@code up} is the vertical. */
    Mat3 turn(Vec3 up) {
      Vec3 right = Axes.levelX(up);
      return switch (this) {
        case KEPT -> Mat3.IDENTITY;
        case Y -> new Mat3(right, up, right.cross(up));
        case Z -> new Mat3(right, up.cross(right), up);
      };
    }
  }

  /** The bytes of a file with the given extension. */
  public static byte[] as(String extension, TreeJson result) {
    return as(extension, result, Up.KEPT);
  }

  /** Only OBJ and PLY can be turned. */
  public static byte[] as(String extension, TreeJson result, Up up) {
    if (up != Up.KEPT
        && !extension.matches("obj|ply")
        && !(up == Up.Y && extension.equals("glb"))) {
      throw new BadInput("up can be chosen for .obj and .ply, and not for ." + extension);
    }
    CurveTree tree = result.estimate().tree();
    CurveTree turned = up == Up.KEPT ? tree : tree.map(up.turn(result.estimate().up())::times);
    if (tree.curves().isEmpty()) {
      throw new BadInput(result.capture() + " has no curves to export");
    }
    String unit = result.estimate().scaleKnown() ? "in mm" : "with no unit";
    return switch (extension) {
      case "swc" -> Swc.write(tree, unit).getBytes(UTF_8);
      case "ply" -> Mesh.of(turned).ply(unit).getBytes(UTF_8);
      case "obj" -> Mesh.of(turned).obj(unit).getBytes(UTF_8);
      case "glb" -> Gltf.write(result);
      case "rsml" -> Rsml.write(result);
      case "mtg" -> Mtg.write(tree, unit).getBytes(UTF_8);
      case "csv" -> Csv.points(result).getBytes(UTF_8);
      default ->
          throw new BadInput(
              "."
                  + extension
                  + " is not a format that can be exported. Use ."
                  + String.join(", .", FORMATS));
    };
  }
}
