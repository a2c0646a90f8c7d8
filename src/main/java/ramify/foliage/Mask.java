package ramify.foliage;

import ramify.math.Numbers;
import ramify.vision.Palette;
import ramify.vision.ViewEvidence;

/**
 * One view's plant mask as a summed-area table, which says at once whether a square holds any
 * plant.
 */
final class Mask {
  private static final int CELL = 4;

  private final int columns;
  private final int rows;
  private final int[] sums;

  Mask(ViewEvidence evidence, Palette palette) {
    columns = evidence.lens().width() / CELL + 2;
    rows = evidence.lens().height() / CELL + 2;
    sums = new int[columns * rows];
    evidence
        .colours()
        .forEachPlant(palette, (u, v) -> sums[(row(v) + 1) * columns + column(u) + 1]++);
    for (int row = 1; row < rows; row++) {
      for (int i = row * columns + 1, run = 0; i < (row + 1) * columns; i++) {
        run += sums[i];
        sums[i] = sums[i - columns] + run;
      }
    }
  }

  boolean touches(double u, double v, double radius) {
    int left = column(u - radius);
    int right = column(u + radius) + 1;
    int top = row(v - radius) * columns;
    int bottom = (row(v + radius) + 1) * columns;
    return sums[bottom + right] - sums[bottom + left] > sums[top + right] - sums[top + left];
  }

  private int column(double u) {
    return Numbers.clamp((int) u / CELL, 0, columns - 2);
  }

  private int row(double v) {
    return Numbers.clamp((int) v / CELL, 0, rows - 2);
  }
}
