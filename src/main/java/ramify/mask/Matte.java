package ramify.mask;

import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.vision.Shade;

/**
 * The share of each cell that is plant. A cell that is only part plant already has a plant's hue,
 * so along the outline the share is read from the blend: {@code colour = α·plant + (1 −
 * α)·backdrop}, with both taken from the cells nearby.
 */
final class Matte {
  /** The two colours are sought within so many cells. */
  private static final int REACH = 2;

  /** Colours that are nearer than this, in levels, show no blend. */
  private static final double LEAST_CONTRAST = 12;

  private static final float[] COLOURS = new float[3 * Shade.COUNT];

  static {
    for (int shade = 0; shade < Shade.COUNT; shade++) {
      Vec3 colour = Shade.colour(shade);
      for (int channel = 0; channel < 3; channel++) {
        COLOURS[3 * shade + channel] = (float) colour.get(channel);
      }
    }
  }

  private final ShadeImage image;
  private final boolean[] plant;
  private final boolean[] onOutline;

  private Matte(ShadeImage image, boolean[] plant) {
    this.image = image;
    this.plant = plant;
    onOutline = new boolean[plant.length];
    int columns = image.columns();
    for (int cell = 0; cell < plant.length - columns; cell++) {
      if (plant[cell] != plant[cell + columns]) {
        onOutline[cell] = true;
        onOutline[cell + columns] = true;
      }
      if (plant[cell] != plant[cell + 1] && (cell + 1) % columns != 0) {
        onOutline[cell] = true;
        onOutline[cell + 1] = true;
      }
    }
  }

  /** From 0 to 1 for each cell, given which cells are mostly plant by their class. */
  static float[] of(ShadeImage image, boolean[] plant) {
    Matte matte = new Matte(image, plant);
    float[] shares = new float[plant.length];
    for (int cell = 0; cell < plant.length; cell++) {
      shares[cell] = matte.onOutline[cell] ? matte.blend(cell) : plant[cell] ? 1 : 0;
    }
    return shares;
  }

  private float blend(int cell) {
    int columns = image.columns();
    Vec3 backdrop = Vec3.ZERO;
    Vec3 inner = Vec3.ZERO;
    double outside = 0;
    double inside = 0;
    int left = Math.min(REACH, cell % columns);
    int right = Math.min(REACH, columns - 1 - cell % columns);
    int last = Math.min(REACH, image.rows() - 1 - cell / columns);
    for (int dy = -Math.min(REACH, cell / columns); dy <= last; dy++) {
      for (int dx = -left; dx <= right; dx++) {
        int other = cell + dy * columns + dx;
        // Cells on the outline are blends themselves, and count only where there are no others.
        double weight = (onOutline[other] ? 1e-3 : 1) / (1 + dx * dx + dy * dy);
        if (plant[other]) {
          inner = inner.plus(weight, colour(other));
          inside += weight;
        } else {
          backdrop = backdrop.plus(weight, colour(other));
          outside += weight;
        }
      }
    }
    backdrop = backdrop.times(1 / outside);
    Vec3 contrast = inner.times(1 / inside).minus(backdrop);
    return contrast.norm() < LEAST_CONTRAST
        ? (plant[cell] ? 1 : 0)
        : (float)
            Numbers.clamp(
                colour(cell).minus(backdrop).dot(contrast) / contrast.dot(contrast), 0, 1);
  }

  private Vec3 colour(int cell) {
    int at = 3 * image.shades()[cell];
    return new Vec3(COLOURS[at], COLOURS[at + 1], COLOURS[at + 2]);
  }
}
