package ramify.mask;

import java.util.Arrays;
import java.util.BitSet;
import ramify.math.Runs;

/**
 * The distance of each cell from a silhouette's outline, by Borgefors's chamfer transform. The
 * outline passes between two cells where the share of plant is a half.
 */
final class Chamfer {
  /** Distances are in steps, so many to a pixel. */
  static final int PER_PX = 4;

  private static final int STRAIGHT = Mask.CELL * PER_PX;
  private static final int DIAGONAL = (int) Math.round(Math.sqrt(2) * STRAIGHT);
  private static final int REACH = (int) Mask.FARTHEST_PX / Mask.CELL + 2;
  private static final float HALF = 0.5f;

  private final float[] shares;
  private final int columns;
  private final int rows;

  /** The distances have a border of one cell. */
  private final int stride;

  private final byte[] way;

  /** The columns between which the outline lies, in each row. */
  private final int[] firsts;

  private final int[] lasts;

  private final BitSet plant;

  /** From the share of each cell that is plant, row by row. */
  Chamfer(int columns, float[] shares) {
    this.shares = shares;
    this.columns = columns;
    rows = shares.length / columns;
    stride = columns + 2;
    way = new byte[stride * (rows + 2)];
    Arrays.fill(way, (byte) (Mask.FARTHEST_PX * PER_PX));
    firsts = new int[rows];
    lasts = new int[rows];
    Arrays.fill(firsts, columns);
    plant = new BitSet(shares.length);
    for (int row = 0; row < rows; row++) {
      crossRow(row);
      crossToNextRow(row);
    }
    for (int row = 0; row < rows; row++) {
      spread(row, 1);
    }
    for (int row = rows - 1; row >= 0; row--) {
      spread(row, -1);
    }
  }

  /** The cells that are mostly plant. */
  BitSet plant() {
    return plant;
  }

  /** Without a sign. */
  byte[] distances() {
    byte[] distances = new byte[shares.length];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(way, (row + 1) * stride + 1, distances, row * columns, columns);
    }
    return distances;
  }

  private void crossRow(int row) {
    int last = (row + 1) * columns - 1;
    for (int from = row * columns; from <= last; ) {
      int to = Runs.nextChange(shares, from, last, 1);
      if (shares[from] > HALF) {
        plant.set(from, to + 1);
      }
      if (to < last) {
        cross(row, to, 1, 1);
      }
      from = to + 1;
    }
  }

  private void crossToNextRow(int row) {
    int end = Math.min(row + 1, rows - 1) * columns;
    for (int cell = Runs.nextChange(shares, row * columns, end, columns);
        cell < end;
        cell = Runs.nextChange(shares, cell + 1, end, columns)) {
      cross(row, cell, columns, stride);
    }
  }

  /** Starts the distances of a cell and of one a step on, if the outline lies between them. */
  private void cross(int row, int cell, int step, int stepInWay) {
    float share = shares[cell];
    float other = shares[cell + step];
    if (share > HALF == other > HALF) {
      return;
    }
    int column = cell - row * columns;
    int at = (row + 1) * stride + 1 + column;
    int first = Math.round(STRAIGHT * (share - HALF) / (share - other));
    way[at] = (byte) Math.min(way[at], first);
    way[at + stepInWay] = (byte) Math.min(way[at + stepInWay], STRAIGHT - first);
    firsts[row] = Math.min(firsts[row], column);
    lasts[row] = Math.max(lasts[row], column);
  }

  /** One row of the pass down and to the right, or with a sign of -1 of the pass back. */
  private void spread(int row, int sign) {
    int first = columns;
    int last = 0;
    for (int near = Math.max(0, row - REACH); near < Math.min(rows, row + REACH); near++) {
      first = Math.min(first, firsts[near]);
      last = Math.max(last, lasts[near]);
    }
    int start = (row + 1) * stride + 1;
    spread(
        way,
        sign * stride,
        start + Math.max(0, first - REACH),
        start + Math.min(columns - 1, last + REACH));
  }

  private static void spread(byte[] way, int stride, int first, int last) {
    int sign = Integer.signum(stride);
    for (int at = sign > 0 ? first : last; at >= first && at <= last; at += sign) {
      int straight = Math.min(way[at - sign], way[at - stride]) + STRAIGHT;
      int diagonal = Math.min(way[at - stride - 1], way[at - stride + 1]) + DIAGONAL;
      way[at] = (byte) Math.min(way[at], Math.min(straight, diagonal));
    }
  }
}
