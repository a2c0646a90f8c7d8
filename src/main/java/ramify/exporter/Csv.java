package ramify.exporter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import ramify.format.TreeJson;
import ramify.io.Decimals;
import ramify.io.Disk;
import ramify.result.Traits;
import ramify.tree.Curve;
import ramify.tree.Trait;

/** Tables, by RFC 4180. */
public final class Csv {
  public static final String TRAITS_FILE = "traits.csv";

  private Csv() {}

  /** The rows of traits.csv. A measure that a curve does not have is left empty. */
  public static byte[] traits(List<Traits> table) {
    List<Trait> traits = List.of(Trait.values());
    StringBuilder text = new StringBuilder("id,parent,order");
    traits.forEach(trait -> text.append(',').append(trait.column()));
    traits.forEach(trait -> text.append(',').append(trait.column()).append("_sd"));
    for (Traits row : table) {
      text.append('\n')
          .append(row.curve().id())
          .append(',')
          .append(parent(row.curve()))
          .append(',')
          .append(row.order());
      for (boolean sd : new boolean[] {false, true}) {
        for (Trait trait : traits) {
          Traits.Measure measure = row.measures().get(trait);
          text.append(',')
              .append(
                  measure == null
                      ? ""
                      : Decimals.of(
                          sd ? measure.sd() : measure.value(),
                          trait == Trait.MEAN_CURVATURE_PER_MM ? 6 : 3));
        }
      }
    }
    return text.append('\n').toString().getBytes(UTF_8);
  }

  /** Several traits.csv files as one table, with the capture's name in a first column. */
  public static byte[] combined(Map<String, Path> tables) {
    StringBuilder text = new StringBuilder("capture,").append(new String(traits(List.of()), UTF_8));
    tables.forEach(
        (name, file) ->
            Disk.text(file)
                .lines()
                .skip(1)
                .forEach(line -> text.append(cell(name)).append(',').append(line).append('\n')));
    return text.toString().getBytes(UTF_8);
  }

  /** A row per point. */
  static String points(TreeJson result) {
    StringBuilder text =
        new StringBuilder("capture,id,parent,point,x_mm,y_mm,z_mm,diameter_mm,sd_mm\n");
    for (Curve curve : result.estimate().tree().curves()) {
      for (int i = 0; i < curve.points().size(); i++) {
        String sd =
            curve.covariances().isEmpty()
                ? ""
                : Decimals.of(Math.sqrt(curve.covariances().get(i).trace() / 3), 3);
        text.append(
                String.join(
                    ",",
                    cell(result.capture()),
                    "" + curve.id(),
                    parent(curve),
                    "" + i,
                    Decimals.of(curve.points().get(i), ','),
                    Decimals.of(curve.diameterAt(i), 3),
                    sd))
            .append('\n');
      }
    }
    return text.toString();
  }

  private static String parent(Curve curve) {
    return curve.isRoot() ? "" : Integer.toString(curve.parent());
  }

  /** An apostrophe keeps a spreadsheet from running a name as a formula. */
  static String cell(String name) {
    String text = name.matches("(?s)\\s*[-=+@].*|[\t\r].*") ? "'" + name : name;
    return text.matches("(?s).*[\",;\r\n].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
