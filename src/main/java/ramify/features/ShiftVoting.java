package ramify.features;

import java.util.Arrays;
import java.util.List;
import ramify.features.LineFeatures.Mark;
import ramify.math.Numbers;

/**
 * Finds the shift that lays some marks on a view's lines: each votes for the shifts that would put
 * it on a line of its own direction. Holds its counts; not thread-safe.
 */
public final class ShiftVoting {
  /** A line has a voter's direction within so many sectors. */
  private static final int NEAR_SECTORS = 2;

  /** The peak's centre is the mean of the votes above this share of it. */
  private static final double PEAK_FOOT = 0.75;

  /**
   * The winner.
   *
   * @param share of the voters, less what the usual shift gets
   * @param lead its share less that of the best shift that is not its neighbour; small where a line
   *     can slide along itself
   */
  public record Shift(double x, double y, double share, double lead) {}

  /** Directions are told apart in so many sectors, and places in so many parts of a bin. */
  private static final int SECTORS = 24;

  private static final int PARTS = 2;

  /** For eight bits, eight bytes that are 0 or 1. So a sum of longs counts eight shifts at once. */
  private static final long[] SPREAD = new long[256];

  static {
    for (int bits = 1; bits < SPREAD.length; bits++) {
      SPREAD[bits] = SPREAD[bits >> 1] << Byte.SIZE | (bits & 1);
    }
  }

  private final double bin;
  private final int half;
  private final int side;
  private final int[] votes;
  private final long[] packed;

  /** The rasters' side in bins, and the words of one row. */
  private final int cells;

  private final int words;

  /** For each sector and each offset within a bin, the bins that one of the view's lines passes. */
  private final long[][] rasters;

  /** A vote counts for shifts within a bin of it. The reach is under 31 bins. */
  public ShiftVoting(LineFeatures lines, double reach, double bin) {
    this.bin = bin;
    half = (int) (reach / bin) + 1;
    side = 2 * half + 1;
    votes = new int[side * side];
    packed = new long[side * Long.BYTES];
    cells = (int) (LineFeatures.DIAGONAL / bin) + 2 * side;
    words = cells / Long.SIZE + 2;
    rasters = new long[SECTORS * PARTS * PARTS][cells * words];
    for (Mark mark : lines.marks()) {
      int own = sector(mark);
      for (int sector = own - NEAR_SECTORS; sector <= own + NEAR_SECTORS; sector++) {
        for (int part = 0; part < PARTS * PARTS; part++) {
          draw(
              rasters[Math.floorMod(sector, SECTORS) * PARTS * PARTS + part],
              (int) (cell(mark.x()) - (part % PARTS + 0.5) / PARTS),
              (int) (cell(mark.y()) - (Math.floorDiv(part, PARTS) + 0.5) / PARTS));
        }
      }
    }
  }

  private static int sector(Mark mark) {
    return Math.floorMod(Math.round(Math.atan2(mark.ty(), mark.tx()) * SECTORS / Math.PI), SECTORS);
  }

  private double cell(double coordinate) {
    return Numbers.clamp(coordinate / bin + cells / 2.0, half, cells - half - 2);
  }

  private void draw(long[] raster, int left, int top) {
    for (int row = top; row <= top + 1; row++) {
      raster[row * words + left / Long.SIZE] |= 1L << left;
      raster[row * words + (left + 1) / Long.SIZE] |= 1L << (left + 1);
    }
  }

  /** There are at most 255 voters. */
  public Shift count(List<Mark> voters) {
    Arrays.fill(packed, 0);
    voters.forEach(this::vote);
    for (int row = 0, cell = 0; row < side; row++) {
      for (int column = 0; column < side; column++, cell++) {
        votes[cell] =
            (int) (packed[row * Long.BYTES + column / Long.BYTES] >>> (Byte.SIZE * column)) & 255;
      }
    }
    return winner(Math.max(1, voters.size()));
  }

  private void vote(Mark voter) {
    int x = (int) (PARTS * cell(voter.x()));
    int y = (int) (PARTS * cell(voter.y()));
    long[] raster = rasters[(sector(voter) * PARTS + y % PARTS) * PARTS + x % PARTS];
    int left = x / PARTS - half;
    long window = (1L << side) - 1;
    for (int row = 0, at = (y / PARTS - half) * words + left / Long.SIZE;
        row < side;
        row++, at += words) {
      long bits =
          (raster[at] >>> left | raster[at + 1] << 1 << (Long.SIZE - 1 - left % Long.SIZE))
              & window;
      for (int word = row * Long.BYTES; bits != 0; bits >>>= Byte.SIZE, word++) {
        packed[word] += SPREAD[(int) bits & 255];
      }
    }
  }

  private Shift winner(double voters) {
    int best = half * side + half;
    double total = 0;
    for (int cell = 0; cell < votes.length; cell++) {
      total += votes[cell];
      best = votes[cell] > votes[best] ? cell : best;
    }
    int rival = 0;
    double x = 0;
    double y = 0;
    double weights = Numbers.TINY;
    for (int row = 0, cell = 0; row < side; row++) {
      for (int column = 0; column < side; column++, cell++) {
        if (Math.abs(row - best / side) > 2 || Math.abs(column - best % side) > 2) {
          rival = Math.max(rival, votes[cell]);
        } else {
          double weight = Math.max(0, votes[cell] - PEAK_FOOT * votes[best]);
          x += weight * (column - half);
          y += weight * (row - half);
          weights += weight;
        }
      }
    }
    return new Shift(
        bin * x / weights,
        bin * y / weights,
        (votes[best] - total / votes.length) / voters,
        (votes[best] - rival) / voters);
  }
}
