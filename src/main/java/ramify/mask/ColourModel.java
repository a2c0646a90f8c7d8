package ramify.mask;

import java.util.function.IntBinaryOperator;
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
    IntBinaryOperator tile = tiles.in(camera, image);
    float[] odds = new float[image.shades().length];
    boolean[] likely = new boolean[image.rows() + 2];
    for (int row = 0; row < image.rows(); row++) {
      likely[row + 1] = look(image, row, tile, odds);
    }
    boolean[] plant = new boolean[odds.length];
    for (int row = 0; row < image.rows(); row++) {
      if (likely[row] || likely[row + 1] || likely[row + 2]) {
        decide(odds, row * columns, columns, plant);
      }
    }
    return Mask.of(columns, Matte.of(image, plant));
  }

  /** Looks up the odds of a row's cells, and says whether any favour plant. */
  private boolean look(ShadeImage image, int row, IntBinaryOperator tile, float[] odds) {
    char[] shades = image.shades();
    int depth = classes.size();
    boolean any = false;
    for (int column = 0, cell = row * image.columns(); column < image.columns(); column++, cell++) {
      odds[cell] = logOdds[tile.applyAsInt(column, row) * depth + classes.of(shades[cell])];
      any |= odds[cell] > 0;
    }
    return any;
  }

  /** Decides the cells of the row that begins at a cell, each with its four neighbours. */
  private static void decide(float[] odds, int first, int columns, boolean[] plant) {
    int last = first + columns - 1;
    int up = first == 0 ? 0 : columns;
    int down = last == odds.length - 1 ? 0 : columns;
    for (int cell = first; cell <= last; cell++) {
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
