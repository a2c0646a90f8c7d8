package ramify.mask;

import ramify.math.Numbers;
import ramify.vision.ViewEvidence;

/**
 * A view's shades as an ideal lens would give them, in cells of {@link Mask#CELL} pixels, row by
 * row. It is unpacked for the work at hand and not kept.
 */
public record ShadeImage(int columns, int rows, char[] shades) {
  /** Every so many cells suffice for a histogram. It shares no factor with the usual widths. */
  private static final int SAMPLED_EVERY = 7;

  public static ShadeImage of(ViewEvidence evidence) {
    int columns = Math.max(2, evidence.lens().width() / Mask.CELL);
    int rows = Math.max(2, evidence.lens().height() / Mask.CELL);
    char[] shades = new char[columns * rows];
    for (int row = 0; row < rows; row++) {
      evidence.colours().unpack(row, columns, shades, row * columns);
    }
    return new ShadeImage(columns, rows, shades);
  }

  /** At a place in the view's pixels, or at the nearest one that it has. */
  public int shade(double u, double v) {
    return shades[
        Numbers.clamp((int) ((v + 0.5) / Mask.CELL), 0, rows - 1) * columns
            + Numbers.clamp((int) ((u + 0.5) / Mask.CELL), 0, columns - 1)];
  }

  void count(int[] counts) {
    for (int cell = 0; cell < shades.length; cell += SAMPLED_EVERY) {
      counts[shades[cell]]++;
    }
  }
}
