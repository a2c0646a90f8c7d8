package ramify.mask;

import java.util.Arrays;
import ramify.image.Shade;
import ramify.math.Numbers;
import ramify.math.Runs;
import ramify.tree.Vec3;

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

  /** Cells on the outline are blends themselves, and count only where there are no others. */
  private static final double BLEND_WEIGHT = 1e-3;

  private static final int OF_PLANT = 4;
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

  /** The weighted red, green and blue about a cell, and the weight: of backdrop, then of plant. */
  private final double[] sums = new double[2 * OF_PLANT];

  private Matte(ShadeImage image, boolean[] plant) {
    this.image = image;
    this.plant = plant;
    onOutline = new boolean[plant.length];
    int columns = image.columns();
    for (int first = 0; first < plant.length - columns; first += columns) {
      markOutline(first, first + columns, columns);
      markOutline(first, first + columns - 1, 1);
    }
  }

  /** Marks the cells of a range that differ from those a step on, and those too. */
  private void markOutline(int from, int to, int step) {
    for (int cell = Runs.nextChange(plant, from, to, step);
        cell < to;
        cell = Runs.nextChange(plant, cell + 1, to, step)) {
      onOutline[cell] = true;
      onOutline[cell + step] = true;
    }
  }

  /** From 0 to 1 for each cell, given which cells are mostly plant by their class. */
  static float[] of(ShadeImage image, boolean[] plant) {
    Matte matte = new Matte(image, plant);
    float[] shares = new float[plant.length];
    for (int from = 0; from < plant.length; ) {
      int end = Runs.nextChange(plant, from, plant.length - 1, 1) + 1;
      if (plant[from]) {
        Arrays.fill(shares, from, end, 1);
      }
      from = end;
    }
    for (int from = 0; from < plant.length; ) {
      int end = Runs.nextChange(matte.onOutline, from, plant.length - 1, 1) + 1;
      for (int cell = from; cell < end && matte.onOutline[cell]; cell++) {
        shares[cell] = matte.blend(cell);
      }
      from = end;
    }
    return shares;
  }

  private float blend(int cell) {
    Arrays.fill(sums, 0);
    int columns = image.columns();
    int left = Math.min(REACH, cell % columns);
    int right = Math.min(REACH, columns - 1 - cell % columns);
    int last = Math.min(REACH, image.rows() - 1 - cell / columns);
    for (int dy = -Math.min(REACH, cell / columns); dy <= last; dy++) {
      for (int dx = -left; dx <= right; dx++) {
        int other = cell + dy * columns + dx;
        add(other, (onOutline[other] ? BLEND_WEIGHT : 1) / (1 + dx * dx + dy * dy));
      }
    }
    Vec3 backdrop = Vec3.at(sums, 0).times(1 / sums[3]);
    Vec3 contrast = Vec3.at(sums, OF_PLANT).times(1 / sums[OF_PLANT + 3]).minus(backdrop);
    return contrast.norm() < LEAST_CONTRAST
        ? (plant[cell] ? 1 : 0)
        : (float)
            Numbers.clamp(
                colour(cell).minus(backdrop).dot(contrast) / contrast.dot(contrast), 0, 1);
  }

  private void add(int cell, double weight) {
    int from = 3 * image.shades()[cell];
    int to = plant[cell] ? OF_PLANT : 0;
    sums[to] += weight * COLOURS[from];
    sums[to + 1] += weight * COLOURS[from + 1];
    sums[to + 2] += weight * COLOURS[from + 2];
    sums[to + 3] += weight;
  }

  private Vec3 colour(int cell) {
    int at = 3 * image.shades()[cell];
    return new Vec3(COLOURS[at], COLOURS[at + 1], COLOURS[at + 2]);
  }
}
