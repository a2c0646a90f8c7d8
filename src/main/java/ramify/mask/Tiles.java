package ramify.mask;

import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * A coarse grid over the frame that is pinned to the image of a point on the axis. A pot, and a
 * backdrop that stands still, fall into the same tiles in every view, even if the camera shakes.
 *
 * @param side in a mask's cells
 * @param left with {@code top}, the pin's place in the grid, in those cells
 * @param first the camera that the grid was made for
 */
public record Tiles(
    Vec3 pin, int side, int columns, int rows, double left, double top, Camera first) {
  /** Tiles along the frame's diagonal. */
  private static final int PER_DIAGONAL = 60;

  /** Focal lengths, and distances, are the same within this share. */
  private static final double SAME = 0.02;

  /** In cells. A smaller tile has too few for a histogram. */
  private static final int LEAST_SIDE = 6;

  /** A cell's tile is the sum of its column's entry and its row's. */
  public record Lookup(int[] across, int[] down) {}

  /** The grid that covers a camera's frame. */
  public static Tiles over(Camera camera, Vec3 pin) {
    int width = camera.lens().width() / Mask.CELL;
    int height = camera.lens().height() / Mask.CELL;
    int side = Math.max(LEAST_SIDE, (int) Numbers.length(width, height) / PER_DIAGONAL);
    Pixel at = camera.project(pin);
    return new Tiles(
        pin,
        side,
        width / side + 1,
        height / side + 1,
        at.x() / Mask.CELL,
        at.y() / Mask.CELL,
        camera);
  }

  public int size() {
    return columns * rows;
  }

  /** The tile of each column and row of a view's cells. Beyond the grid, it is the nearest. */
  public Lookup in(Camera camera, ShadeImage image) {
    Pixel at = camera.project(pin);
    double scale = zoomOut(camera);
    int[] across = indices(image.columns(), scale, left - scale * at.x() / Mask.CELL, columns, 1);
    int[] down = indices(image.rows(), scale, top - scale * at.y() / Mask.CELL, rows, columns);
    return new Lookup(across, down);
  }

  /** What undoes a zoom. A camera that stands elsewhere has another backdrop, and needs none. */
  private double zoomOut(Camera camera) {
    double factor = first.lens().fx() / camera.lens().fx();
    return Math.abs(factor - 1) > SAME && Math.abs(camera.depth(pin) / first.depth(pin) - 1) < SAME
        ? factor
        : 1;
  }

  private int[] indices(int cells, double scale, double shift, int count, int stride) {
    int[] indices = new int[cells];
    for (int i = 0; i < cells; i++) {
      indices[i] = stride * Numbers.clamp((int) ((scale * i + shift) / side), 0, count - 1);
    }
    return indices;
  }

  /** Sums so many values per tile over the tiles within a reach. Most values are 0. */
  public float[] pooled(float[] values, int depth, int reach) {
    float[] sums = new float[values.length];
    for (int tile = 0; tile < size(); tile++) {
      scatter(values, tile, depth, reach, sums);
    }
    return sums;
  }

  private void scatter(float[] values, int tile, int depth, int reach, float[] sums) {
    int firstColumn = Math.max(0, tile % columns - reach);
    int lastColumn = Math.min(columns - 1, tile % columns + reach);
    int firstRow = Math.max(0, tile / columns - reach);
    int lastRow = Math.min(rows - 1, tile / columns + reach);
    for (int k = 0; k < depth; k++) {
      float value = values[tile * depth + k];
      for (int row = firstRow; value != 0 && row <= lastRow; row++) {
        for (int column = firstColumn; column <= lastColumn; column++) {
          sums[(row * columns + column) * depth + k] += value;
        }
      }
    }
  }
}
