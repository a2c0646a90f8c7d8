package ramify.mask;

import java.util.Arrays;
import ramify.camera.Camera;

/**
 * The log odds of plant for each colour class in each tile. It gives the mask of any view of its
 * capture, also of one that comes later. Immutable.
 */
public final class ColourModel {
  /** No one cell's colour counts for more, in log odds. */
  public static final float SUREST = 4;

  /** A cell's own odds against those of each of its four neighbours. A thin stem must survive. */
  private static final float OWN_WEIGHT = 3;

  /** Columns of a row, with both ends. */
  private record Span(int first, int last) {
    static final Span NONE = new Span(Short.MAX_VALUE, Short.MIN_VALUE);

    Span and(Span other) {
      return new Span(Math.min(first, other.first), Math.max(last, other.last));
    }
  }

  private final ColourClasses classes;
  private final Tiles tiles;
  private final float[] logOdds;

  /** The odds are by tile, and within a tile by class. */
  public ColourModel(ColourClasses classes, Tiles tiles, float[] logOdds) {
    this.classes = classes;
    this.tiles = tiles;
    this.logOdds = logOdds;
  }

  /** The mask of a view, through its camera. */
  public Mask mask(ShadeImage image, Camera camera) {
    int columns = image.columns();
    Tiles.Lookup tile = tiles.in(camera, image);
    float[] odds = new float[image.shades().length];
    Span[] likely = new Span[image.rows() + 2];
    Arrays.fill(likely, Span.NONE);
    for (int row = 0; row < image.rows(); row++) {
      likely[row + 1] = look(image, row, tile, odds);
    }
    boolean[] plant = new boolean[odds.length];
    for (int row = 0; row < image.rows(); row++) {
      Span near = likely[row].and(likely[row + 1]).and(likely[row + 2]);
      decide(odds, row * columns, columns, near, plant);
    }
    return Mask.of(columns, Matte.of(image, plant));
  }

  /** Looks up the odds of a row's cells, and returns the span of those that favour plant. */
  private Span look(ShadeImage image, int row, Tiles.Lookup tile, float[] odds) {
    char[] shades = image.shades();
    int[] across = tile.across();
    int down = tile.down()[row];
    int depth = classes.size();
    int first = Span.NONE.first();
    int last = Span.NONE.last();
    for (int column = 0, cell = row * across.length; column < across.length; column++, cell++) {
      odds[cell] = logOdds[(across[column] + down) * depth + classes.of(shades[cell])];
      if (odds[cell] > 0) {
        first = Math.min(first, column);
        last = column;
      }
    }
    return new Span(first, last);
  }

  /** Decides the cells about a span of the row that begins at a cell, each with four neighbours. */
  private static void decide(float[] odds, int first, int columns, Span span, boolean[] plant) {
    int last = first + columns - 1;
    int up = first == 0 ? 0 : columns;
    int down = last == odds.length - 1 ? 0 : columns;
    int end = Math.min(last, first + span.last() + 1);
    for (int cell = first + Math.max(0, span.first() - 1); cell <= end; cell++) {
      plant[cell] =
          OWN_WEIGHT * odds[cell]
                  + odds[cell - up]
                  + odds[cell + down]
                  + odds[Math.max(first, cell - 1)]
                  + odds[Math.min(last, cell + 1)]
              > 0;
    }
  }
}
