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
    for (int row = 0, cell = 0; row < image.rows(); row++) {
      for (int column = 0; column < columns; column++, cell++) {
        odds[cell] =
            logOdds[
                tile.applyAsInt(column, row) * classes.size() + classes.of(image.shades()[cell])];
      }
    }
    boolean[] plant = new boolean[odds.length];
    for (int row = 0, cell = 0; row < image.rows(); row++) {
      int up = row == 0 ? 0 : columns;
      int down = row == image.rows() - 1 ? 0 : columns;
      for (int column = 0; column < columns; column++, cell++) {
        plant[cell] =
            OWN_WEIGHT * odds[cell]
                    + odds[cell - up]
                    + odds[cell + down]
                    + odds[column == 0 ? cell : cell - 1]
                    + odds[column == columns - 1 ? cell : cell + 1]
                > 0;
      }
    }
    return Mask.of(columns, Matte.of(image, plant));
  }
}
