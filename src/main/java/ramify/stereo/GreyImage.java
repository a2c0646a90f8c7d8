package ramify.stereo;

import ramify.image.Shade;
import ramify.mask.Mask;
import ramify.mask.ShadeImage;
import ramify.tree.Vec3;

/** A view's lightness in a mask's cells, as the square root of the level, so that noise is even. */
record GreyImage(int columns, int rows, float[] levels) {
  private static final float[] LEVELS = new float[Shade.COUNT];

  static {
    for (int shade = 0; shade < Shade.COUNT; shade++) {
      Vec3 rgb = Shade.colour(shade);
      LEVELS[shade] = (float) Math.sqrt(Math.max(0, rgb.x() + rgb.y() + rgb.z()) / 3);
    }
  }

  static GreyImage of(ShadeImage image) {
    float[] levels = new float[image.shades().length];
    for (int cell = 0; cell < levels.length; cell++) {
      levels[cell] = LEVELS[image.shades()[cell]];
    }
    return new GreyImage(image.columns(), image.rows(), levels);
  }

  /** The pixel at the middle of a column or a row. */
  static double pixel(double cell) {
    return Mask.CELL * cell + 0.5;
  }

  /** The column or row at a pixel. */
  static double cell(double pixel) {
    return (pixel - 0.5) / Mask.CELL;
  }
}
