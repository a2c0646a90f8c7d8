package ramify.exporter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import ramify.format.Swc;
import ramify.format.TreeJson;
import ramify.io.BadInput;
import ramify.tree.CurveTree;

/** A result in the formats of other tools. */
public final class Export {
  /** The extensions that can be written. */
  public static final List<String> FORMATS =
      List.of("swc", "ply", "obj", "glb", "rsml", "mtg", "csv");

  private Export() {}

  /** The bytes of a file with the given extension. */
  public static byte[] as(String extension, TreeJson result) {
    CurveTree tree = result.estimate().tree();
    if (tree.curves().isEmpty()) {
      throw new BadInput(result.capture() + " has no curves to export");
    }
    String unit = result.estimate().scaleKnown() ? "in mm" : "with no unit";
    return switch (extension) {
      case "swc" -> Swc.write(tree, unit).getBytes(UTF_8);
      case "ply" -> Mesh.of(tree).ply(unit).getBytes(UTF_8);
      case "obj" -> Mesh.of(tree).obj(unit).getBytes(UTF_8);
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
