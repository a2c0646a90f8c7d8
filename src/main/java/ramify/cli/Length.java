package ramify.cli;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Reads a length into mm, which is its unit unless it has another: 110, 11cm or 4.3 in. */
final class Length implements CommandLine.ITypeConverter<Double> {
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d\\.?)\\s*([\\p{L}\"]+)");

  private static final Map<String, Double> MM =
      Map.of(
          "um", 1e-3, "\u00b5m", 1e-3, "\u03bcm", 1e-3, "mm", 1.0, "cm", 10.0, "m", 1000.0, "in",
          25.4, "inch", 25.4, "\"", 25.4, "ft", 304.8);

  @Override
  public Double convert(String text) {
    Matcher parts = WITH_UNIT.matcher(text.strip().toLowerCase(Locale.ROOT));
    Double unit = parts.matches() ? MM.get(parts.group(2)) : null;
    try {
      return unit == null ? Double.parseDouble(text) : unit * Double.parseDouble(parts.group(1));
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException(
          "'"
              + text
              + "' is not a length. Write it with a point, in mm or with a unit: 112.5, 11.25cm,"
              + " 0.3m or 4in");
    }
  }
}
