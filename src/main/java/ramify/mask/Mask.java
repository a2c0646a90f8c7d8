package ramify.mask;

import java.util.Arrays;
import java.util.BitSet;
import ramify.math.Numbers;

/**
 * A view's silhouette, as the signed distance to its outline in pixels: negative on the plant. It
 * is kept in cells of {@link #CELL} pixels, and interpolated between them. Immutable.
 */
public final class Mask {
  public static final int CELL = 2;

  /** Distances are kept in quarters of a pixel, up to this many pixels. */
  public static final double FARTHEST_PX = 31;

  private static final int REACH = (int) FARTHEST_PX / CELL + 2;
  private static final int PER_PX = 4;
  private static final int STRAIGHT = CELL * PER_PX;
  private static final int DIAGONAL = 11;

  private final int columns;
  private final int rows;
  private final byte[] distances;

  /** How many cells lie at each distance inside the plant. */
  private final int[] depths;

  private Mask(int columns, byte[] distances, int[] depths) {
    this.depths = depths;
    this.columns = columns;
    this.distances = distances;
    rows = distances.length / columns;
  }

  /** From the share of each cell that is plant, row by row, by a chamfer transform. */
  public static Mask of(int columns, float[] shares) {
    int rows = shares.length / columns;
    int stride = columns + 2;
    byte[] way = new byte[stride * (rows + 2)];
    Arrays.fill(way, (byte) (FARTHEST_PX * PER_PX));
    // Only the columns within reach of the outline need a distance, in each row.
    int[] firsts = new int[rows];
    int[] lasts = new int[rows];
    Arrays.fill(firsts, columns);
    for (int row = 0; row < rows; row++) {
      int first = row * columns;
      int down = row + 1 < rows ? columns : 0;
      for (int column = crossing(shares, first, 0, columns, down);
          column < columns;
          column = crossing(shares, first, column + 1, columns, down)) {
        int at = (row + 1) * stride + 1 + column;
        int cell = first + column;
        cross(way, at, shares[cell], at + 1, shares[cell + (column + 1 < columns ? 1 : 0)]);
        cross(way, at, shares[cell], at + stride, shares[cell + down]);
        firsts[row] = Math.min(firsts[row], column);
        lasts[row] = column;
      }
    }
    for (int step = 0; step < 2 * rows; step++) {
      int row = step < rows ? step : 2 * rows - 1 - step;
      int first = columns;
      int last = 0;
      for (int near = Math.max(0, row - REACH); near < Math.min(rows, row + REACH); near++) {
        first = Math.min(first, firsts[near]);
        last = Math.max(last, lasts[near]);
      }
      int start = (row + 1) * stride + 1;
      spread(
          way,
          step < rows ? stride : -stride,
          start + Math.max(0, first - REACH),
          start + Math.min(columns - 1, last + REACH));
    }
    byte[] distances = new byte[shares.length];
    int[] depths = new int[Byte.MAX_VALUE];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(way, (row + 1) * stride + 1, distances, row * columns, columns);
      sign(shares, row * columns, columns, distances, depths);
    }
    return new Mask(columns, distances, depths);
  }

  /** The next column of a row with the outline to its right or below it, or else the row's end. */
  private static int crossing(float[] shares, int first, int from, int columns, int down) {
    for (int column = from, cell = first + from; column < columns; column++, cell++) {
      boolean plant = shares[cell] > 0.5f;
      if (plant != shares[cell + down] > 0.5f
          || (column + 1 < columns && plant != shares[cell + 1] > 0.5f)) {
        return column;
      }
    }
    return columns;
  }

  /** Makes a row's distances negative on the plant, and counts those. */
  private static void sign(float[] shares, int first, int columns, byte[] distances, int[] depths) {
    for (int cell = first; cell < first + columns; cell++) {
      if (shares[cell] > 0.5f) {
        int depth = Math.max(1, distances[cell]);
        distances[cell] = (byte) -depth;
        depths[depth]++;
      }
    }
  }

  /** If the outline passes between two cells, it does so where the share is a half. */
  private static void cross(byte[] way, int one, float share, int other, float otherShare) {
    if (share > 0.5f == otherShare > 0.5f) {
      return;
    }
    int first = Math.round(STRAIGHT * (share - 0.5f) / (share - otherShare));
    way[one] = (byte) Math.min(way[one], first);
    way[other] = (byte) Math.min(way[other], STRAIGHT - first);
  }

  /** One row of a pass: downwards and to the right, or with a negative stride the other way. */
  private static void spread(byte[] way, int stride, int first, int last) {
    int sign = Integer.signum(stride);
    for (int at = sign > 0 ? first : last; at >= first && at <= last; at += sign) {
      int straight = Math.min(way[at - sign], way[at - stride]) + STRAIGHT;
      int diagonal = Math.min(way[at - stride - 1], way[at - stride + 1]) + DIAGONAL;
      way[at] = (byte) Math.min(way[at], Math.min(straight, diagonal));
    }
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  /** The number of the cell that holds a place, or of the nearest one. */
  public int cell(double u, double v) {
    return Numbers.clamp((int) ((v + 0.5) / CELL), 0, rows - 1) * columns
        + Numbers.clamp((int) ((u + 0.5) / CELL), 0, columns - 1);
  }

  /** The signed distance at a cell's centre. */
  public double distance(int cell) {
    return distances[cell] / (double) PER_PX;
  }

  /** The signed distance at a place. Beyond the frame, it is that at the frame's edge. */
  public double distance(double u, double v) {
    double x = Numbers.clamp((u - 0.5) / CELL, 0, columns - 1.001);
    double y = Numbers.clamp((v - 0.5) / CELL, 0, rows - 1.001);
    int cell = ((int) y) * columns + (int) x;
    double across = x - (int) x;
    double upper = distances[cell] + across * (distances[cell + 1] - distances[cell]);
    double lower =
        distances[cell + columns]
            + across * (distances[cell + columns + 1] - distances[cell + columns]);
    return (upper + (y - (int) y) * (lower - upper)) / PER_PX;
  }

  /** Of the frame that is more than so many pixels inside the plant. */
  public double share(double depthPx) {
    return cells(depthPx) / (double) distances.length;
  }

  /** How many cells are more than so many pixels inside the plant. */
  public int cells(double depthPx) {
    int plant = 0;
    for (int depth = 0; depth < depths.length; depth++) {
      plant += depth > depthPx * PER_PX ? depths[depth] : 0;
    }
    return plant;
  }

  /** The step from a cell on the frame's edge to the next one inside, or 0 for any other cell. */
  public int inwards(int cell) {
    if (cell < columns || cell >= distances.length - columns) {
      return cell < columns ? columns : -columns;
    }
    return cell % columns == 0 ? 1 : cell % columns == columns - 1 ? -1 : 0;
  }

  /** Some cells, and all plant that is joined to them. */
  public BitSet flood(BitSet seeds) {
    BitSet reached = (BitSet) seeds.clone();
    int[] stack = seeds.stream().toArray();
    int[] steps = {-1, 1, -columns, columns};
    for (int top = seeds.cardinality(); top > 0; ) {
      int cell = stack[--top];
      int column = cell % columns;
      for (int step : steps) {
        int next = cell + step;
        boolean wraps = step == -1 ? column == 0 : step == 1 && column == columns - 1;
        if (next >= 0 && next < distances.length && !wraps && isPlant(next) && !reached.get(next)) {
          reached.set(next);
          stack = top < stack.length ? stack : Arrays.copyOf(stack, 2 * top);
          stack[top++] = next;
        }
      }
    }
    return reached;
  }

  public boolean isPlant(int cell) {
    return distances[cell] < 0;
  }
}
