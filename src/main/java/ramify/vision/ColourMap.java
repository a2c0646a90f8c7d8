package ramify.vision;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.Photo;
import ramify.image.Shade;
import ramify.math.Numbers;
import ramify.ridge.Saliency;
import ramify.tree.Vec3;

/**
 * A photograph's colours, small enough to keep: a {@link Shade} for each cell of 2×2 pixels, and
 * one for a whole tile that is plain. Which of them are plant is decided later, from all views, by
 * a {@link Palette}.
 */
public final class ColourMap {
  private static final int SIDE = Saliency.TILE / 2;

  /**
   * The frame's border is this share of its width to either side. The plant is seldom there, and
   * the backdrop always.
   */
  private static final double BORDER = 0.08;

  private static final int SAMPLED_EVERY_PX = 10;

  /** The blends along a silhouette's outline fill less than this share of it. */
  private static final double OUTLINES = 0.05;

  private static final int BLACK = Shade.bin(Shade.of(0, 0, 0));
  private static final int WHITE = Shade.bin(Shade.of(255, 255, 255));
  private static final int MIDDLE_GREY = 127;

  private final Lens lens;
  private final boolean ideal;
  private final int columns;
  private final char[][] tiles;
  private final char[] inMiddle = new char[Shade.BINS];
  private final char[] inBorder = new char[Shade.BINS];

  ColourMap(Photo photo, Saliency saliency, Lens lens) {
    this(
        lens,
        tiles(
            lens,
            (left, top) ->
                saliency.isKnown(left, top)
                    ? cells(photo, left, top)
                    : new char[] {cell(photo, left + SIDE, top + SIDE)}));
  }

  private ColourMap(Lens lens, char[][] tiles) {
    this.lens = lens;
    this.tiles = tiles;
    ideal = lens.equals(lens.ideal());
    columns = tilesIn(lens.width());
    for (int y = 0; y < lens.height(); y += SAMPLED_EVERY_PX) {
      for (int x = 0; x < lens.width(); x += SAMPLED_EVERY_PX) {
        char[] counts = Math.min(x, lens.width() - x) < BORDER * lens.width() ? inBorder : inMiddle;
        int bin = Shade.bin(stored(x, y));
        counts[bin] = (char) Math.min(Character.MAX_VALUE, counts[bin] + 1);
      }
    }
  }

  private static int tilesIn(int pixels) {
    return (pixels + Saliency.TILE - 1) / Saliency.TILE;
  }

  /** Each is made from its left and its top. */
  private static char[][] tiles(Lens lens, BiFunction<Integer, Integer, char[]> make) {
    int columns = tilesIn(lens.width());
    return IntStream.range(0, columns * tilesIn(lens.height()))
        .mapToObj(
            tile -> make.apply(tile % columns * Saliency.TILE, tile / columns * Saliency.TILE))
        .toArray(char[][]::new);
  }

  /** The same picture, taken to be through another lens. */
  ColourMap through(Lens real) {
    return new ColourMap(real, tiles);
  }

  /** Of the picture after a quarter turn. */
  ColourMap turned(Warp warp) {
    return new ColourMap(
        warp.lens(),
        tiles(
            warp.lens(),
            (left, top) -> {
              char[] cells = new char[SIDE * SIDE];
              boolean plain = true;
              for (int i = 0; i < cells.length; i++) {
                Pixel from =
                    warp.back()
                        .apply(new Pixel(left + 2 * (i % SIDE), top + 2 * Math.floorDiv(i, SIDE)));
                cells[i] = (char) stored((int) from.x(), (int) from.y());
                plain &= cells[i] == cells[0];
              }
              return plain ? new char[] {cells[0]} : cells;
            }));
  }

  private static char[] cells(Photo photo, int left, int top) {
    char[] cells = new char[SIDE * SIDE];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cell(photo, left + 2 * (i % SIDE), top + 2 * (i / SIDE));
    }
    return cells;
  }

  private static char cell(Photo photo, int x, int y) {
    int row = 3 * photo.width();
    int at = Math.min(y, photo.height() - 2) * row + 3 * Math.min(x, photo.width() - 2);
    return (char)
        Shade.of(
            mean(photo.rgb(), at, row),
            mean(photo.rgb(), at + 1, row),
            mean(photo.rgb(), at + 2, row));
  }

  private static int mean(byte[] rgb, int at, int row) {
    return ((rgb[at] & 255)
            + (rgb[at + 3] & 255)
            + (rgb[at + row] & 255)
            + (rgb[at + row + 3] & 255)
            + 2)
        >> 2;
  }

  /**
   * The shade at a place, as an ideal lens would give it. Beyond the image, it is that of the
   * nearest pixel.
   */
  public int shade(double u, double v) {
    if (ideal) {
      return stored((int) (u + 0.5), (int) (v + 0.5));
    }
    Pixel pixel =
        lens.project(new Vec3((u - lens.cx()) / lens.fx(), (v - lens.cy()) / lens.fy(), 1));
    return stored((int) (pixel.x() + 0.5), (int) (pixel.y() + 0.5));
  }

  /** Writes the shades of a row of so many cells, from a place in a buffer on. */
  public void unpack(int row, int count, char[] into, int first) {
    for (int column = 0; !ideal && column < count; column++) {
      into[first + column] = (char) shade(2 * column + Warp.IN_CELL, 2 * row + Warp.IN_CELL);
    }
    for (int left = 0; ideal && left < count; left += SIDE) {
      char[] tile = tiles[row / SIDE * columns + left / SIDE];
      int width = Math.min(SIDE, count - left);
      if (tile.length == 1) {
        Arrays.fill(into, first + left, first + left + width, tile[0]);
      } else {
        System.arraycopy(tile, row % SIDE * SIDE, into, first + left, width);
      }
    }
  }

  private int stored(int x, int y) {
    int column = Numbers.clamp(x, 0, lens.width() - 1) >> 1;
    int row = Numbers.clamp(y, 0, lens.height() - 1) >> 1;
    char[] tile = tiles[row / SIDE * columns + column / SIDE];
    return tile[tile.length == 1 ? 0 : row % SIDE * SIDE + column % SIDE];
  }

  /** Whether it is a photograph without colour. A silhouette, of black and white alone, is not. */
  public boolean isGrey() {
    return !hasColour() && !isSilhouette();
  }

  /** Whether a place of a silhouette is plant. The border is backdrop, be it black or white. */
  public boolean isSilhouetted(double u, double v) {
    return (Shade.colour(shade(u, v)).y() > MIDDLE_GREY) == (inBorder[BLACK] > inBorder[WHITE]);
  }

  public boolean isSilhouette() {
    int all = IntStream.range(0, Shade.BINS).map(bin -> inMiddle[bin]).sum();
    int plain = inMiddle[BLACK] + inMiddle[WHITE];
    return !hasColour() && all - plain <= OUTLINES * all;
  }

  private boolean hasColour() {
    return IntStream.range(0, Shade.BINS).anyMatch(bin -> inMiddle[bin] > 0 && !Shade.isGrey(bin));
  }

  /** Adds how often each bin occurs in the middle of the frame, and in its border. */
  void addCounts(double[] middle, double[] border) {
    for (int bin = 0; bin < Shade.BINS; bin++) {
      middle[bin] += inMiddle[bin];
      border[bin] += inBorder[bin];
    }
  }
}
