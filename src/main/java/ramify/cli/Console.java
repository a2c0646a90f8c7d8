package ramify.cli;

import java.util.Locale;
import ramify.result.Estimate;

/** Progress, warnings and errors, all on standard error. */
final class Console {
  private static final int BAR_WIDTH = 24;

  /** The launcher sets this, since Java cannot tell whether standard error is a terminal. */
  private static final boolean TERMINAL = Boolean.getBoolean("ramify.terminal");

  private Console() {}

  static void say(String message) {
    System.err.println((TERMINAL ? "\r\033[K" : "") + message);
  }

  static void warn(String message) {
    say("warning: " + message);
  }

  static void error(String message) {
    say("error: " + message);
  }

  /**
   * One line that redraws itself on a terminal, and a line each time elsewhere. The total is 0 if
   * it is not known.
   */
  static void progress(int done, int total, String note) {
    int filled = total == 0 ? 0 : BAR_WIDTH * Math.min(done, total) / total;
    String line =
        (total == 0
                ? "frame " + done
                : "["
                    + "#".repeat(filled)
                    + "-".repeat(BAR_WIDTH - filled)
                    + "] "
                    + done
                    + "/"
                    + total)
            + "  "
            + note;
    System.err.print(TERMINAL ? "\r\033[K" + line : line + System.lineSeparator());
  }

  static String describe(Estimate estimate) {
    return String.format(
        Locale.ROOT,
        "%d curves, %d leaves, %.0f %s of stem, position error %.2f %4$s (1 SD)",
        estimate.tree().curves().size(),
        estimate.tree().leaves().size(),
        estimate.tree().lengthMm(),
        estimate.scaleKnown() ? "mm" : "units",
        estimate.advice().sigmaMm());
  }

  /** Prints a line of results on standard output. */
  @SuppressWarnings("AnnotateFormatMethod")
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
