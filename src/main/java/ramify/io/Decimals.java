package ramify.io;

import ramify.tree.Vec3;

/**
 * Numbers with a fixed count of decimals, in any locale, and far faster than {@link String#format}.
 */
public final class Decimals {

  /** A length in mm is written with so many. */
  public static final int OF_MM = 4;

  private static final long[] POWERS = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000};

  private Decimals() {}

  public static String of(double value, int decimals) {
    return append(new StringBuilder(), value, decimals).toString();
  }

  public static String of(Vec3 vector, char separator) {
    return append(new StringBuilder(), vector, OF_MM, separator).toString();
  }

  public static StringBuilder append(StringBuilder text, double value, int decimals) {
    long unit = POWERS[decimals];
    long scaled = Math.round(Math.abs(value) * unit);
    if (value < 0 && scaled > 0) {
      text.append('-');
    }
    int point = text.append(scaled / unit).length();
    // The leading 1 keeps the fraction's zeros, and then gives its place to the point.
    text.append(unit + scaled % unit).setCharAt(point, '.');
    return text;
  }

  public static StringBuilder append(
      StringBuilder text, Vec3 vector, int decimals, char separator) {
    append(text, vector.x(), decimals).append(separator);
    append(text, vector.y(), decimals).append(separator);
    return append(text, vector.z(), decimals);
  }
}
