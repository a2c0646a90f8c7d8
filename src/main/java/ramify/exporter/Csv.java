package ramify.exporter;

import java.util.regex.Pattern;
import ramify.format.TreeJson;
import ramify.io.Decimals;
import ramify.result.Estimate;
import ramify.tree.Curve;

/** The table of points, and the cells that all tables share, by RFC 4180. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]|[\t\r]");
  private static final Pattern QUOTED = Pattern.compile("[\",;\r\n]");

  private Csv() {}

  /** A row per point. */
  static String points(TreeJson result) {
    StringBuilder text =
        new StringBuilder("capture,id,parent,point,x_mm,y_mm,z_mm,diameter_mm,sd_mm,unit\n");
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
                    sd,
                    unit(result.estimate())))
            .append('\n');
      }
    }
    return text.toString();
  }

  /** What the columns that are named in mm are really in. */
  static String unit(Estimate estimate) {
    return estimate.scaleKnown() ? "mm" : "none";
  }

  static String parent(Curve curve) {
    return curve.isRoot() ? "" : Integer.toString(curve.parent());
  }

  /** An apostrophe keeps a spreadsheet from running a name as a formula. */
  public static String cell(String name) {
    String text = FORMULA.matcher(name).lookingAt() ? "'" + name : name;
    return QUOTED.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
