package ramify.mask;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import ramify.math.Numbers;

/**
 * A view's silhouette, as the signed distance to its outline in pixels: negative on the plant. It
 * is kept in cells of {@link #CELL} pixels, and interpolated between them. Immutable.
 */
public final class Mask {
  public static final int CELL = 2;

  /** Distances are kept in quarters of a pixel, up to this many pixels. */
  public static final double FARTHEST_PX = 31;

  private static final int PER_PX = Chamfer.PER_PX;

  /** The side of the squares in which plant is counted, in cells. */
  private static final int SQUARE = 4;

  /** Keeps a place before the last cell, which has no neighbour to interpolate with. */
  private static final double BEFORE_LAST = 1.001;

  private final int columns;
  private final int rows;
  private final byte[] distances;

  /** How many cells lie at each distance inside the plant. */
  private final int[] depths = new int[Byte.MAX_VALUE];

  private final BitSet plant;

  /** How many squares hold plant, above and to the left of each of their corners. */
  private final int[][] summed;

  private Mask(int columns, Chamfer chamfer) {
    this.columns = columns;
    distances = chamfer.distances();
    plant = chamfer.plant();
    rows = distances.length / columns;
    summed = new int[rows / SQUARE + 2][columns / SQUARE + 2];
    for (int first = plant.nextSetBit(0); first >= 0; ) {
      int end = Math.min(plant.nextClearBit(first), (first / columns + 1) * columns);
      takeRun(first, end);
      first = plant.nextSetBit(end);
    }
    for (int row = 1; row < summed.length; row++) {
      sumUp(summed[row], summed[row - 1]);
    }
  }

  /** From the share of each cell that is plant, row by row. */
  public static Mask of(int columns, float[] shares) {
    return new Mask(columns, new Chamfer(columns, shares));
  }

  /** Makes the distances of a run of plant negative, and counts them. */
  private void takeRun(int first, int end) {
    for (int cell = first; cell < end; cell++) {
      int depth = Math.max(1, distances[cell]);
      distances[cell] = (byte) -depth;
      depths[depth]++;
    }
    Arrays.fill(
        summed[first / columns / SQUARE + 1],
        first % columns / SQUARE + 1,
        (end - 1) % columns / SQUARE + 2,
        1);
  }

  private static void sumUp(int[] row, int[] above) {
    for (int column = 0, sum = 0; column < row.length; column++) {
      sum += row[column];
      row[column] = above[column] + sum;
    }
  }

  /** True only if no plant lies in a box, or within so many pixels of it. */
  public boolean isClear(double left, double top, double right, double bottom, double marginPx) {
    int[] above = summed[row(top - marginPx) / SQUARE];
    int[] below = summed[row(bottom + marginPx) / SQUARE + 1];
    int from = column(left - marginPx) / SQUARE;
    int to = column(right + marginPx) / SQUARE + 1;
    return below[to] - below[from] == above[to] - above[from];
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  /** The number of the cell that holds a place, or of the nearest one. */
  public int cell(double u, double v) {
    return row(v) * columns + column(u);
  }

  /** The column of that cell. */
  public int column(double u) {
    return Numbers.clamp((int) ((u + 0.5) / CELL), 0, columns - 1);
  }

  /** The row of that cell. */
  public int row(double v) {
    return Numbers.clamp((int) ((v + 0.5) / CELL), 0, rows - 1);
  }

  /** The signed distance at a cell's centre. */
  public double distance(int cell) {
    return distances[cell] / (double) PER_PX;
  }

  /** Stands for a cell's distance in the tables of {@link #tabulate}. */
  public int code(int cell) {
    return Byte.toUnsignedInt(distances[cell]);
  }

  /** A function of the signed distance, by {@link #code}. */
  public static double[] tabulate(DoubleUnaryOperator ofDistance) {
    return IntStream.range(0, 1 << Byte.SIZE)
        .mapToDouble(code -> ofDistance.applyAsDouble((byte) code / (double) PER_PX))
        .toArray();
  }

  /** The signed distance at a place. Beyond the frame, it is that at the frame's edge. */
  public double distance(double u, double v) {
    double x = Numbers.clamp((u - 0.5) / CELL, 0, columns - BEFORE_LAST);
    double y = Numbers.clamp((v - 0.5) / CELL, 0, rows - BEFORE_LAST);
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

  /** The cells on the frame's edge. */
  public IntStream border() {
    return IntStream.range(0, rows)
        .flatMap(
            row ->
                row == 0 || row == rows - 1
                    ? IntStream.range(row * columns, (row + 1) * columns)
                    : IntStream.of(row * columns, (row + 1) * columns - 1));
  }

  /** The step from a cell on the frame's edge to the next one inside, or 0 for any other cell. */
  public int inwards(int cell) {
    if (cell < columns || cell >= distances.length - columns) {
      return cell < columns ? columns : -columns;
    }
    return cell % columns == 0 ? 1 : cell % columns == columns - 1 ? -1 : 0;
  }

  /** The cells of plant, as a set that may be changed. */
  public BitSet plant() {
    return (BitSet) plant.clone();
  }

  /** All plant that is joined to some cells, by a fill that takes a run of a row at a time. */
  public BitSet flood(BitSet seeds) {
    BitSet free = plant();
    Deque<Integer> open = new ArrayDeque<>();
    BitSet starts = plant();
    starts.and(seeds);
    for (int seed = starts.nextSetBit(0); seed >= 0; seed = starts.nextSetBit(seed + 1)) {
      if (free.get(seed)) {
        open.push(seed);
      }
      while (!open.isEmpty()) {
        fillRun(open.pop(), free, open);
      }
    }
    free.xor(plant);
    return free;
  }

  private void fillRun(int cell, BitSet free, Deque<Integer> open) {
    if (!free.get(cell)) {
      return;
    }
    int rowStart = cell - cell % columns;
    int first = Math.max(rowStart, free.previousClearBit(cell) + 1);
    int end = Math.min(rowStart + columns, free.nextClearBit(cell));
    free.clear(first, end);
    for (int step = rowStart == 0 ? columns : -columns; step <= columns; step += 2 * columns) {
      boolean inRun = false;
      for (int next = first + step; next < end + step; next++) {
        if (free.get(next) && !inRun) {
          open.push(next);
        }
        inRun = free.get(next);
      }
    }
  }

  public boolean isPlant(int cell) {
    return distances[cell] < 0;
  }
}
