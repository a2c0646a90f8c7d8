package ramify.mask;

import java.util.function.IntBinaryOperator;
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

  /** The grid that covers a camera's frame. */
  public static Tiles over(Camera camera, Vec3 pin) {
    int width = camera.lens().width() / Mask.CELL;
    int height = camera.lens().height() / Mask.CELL;
    int side = Math.max(6, (int) Numbers.length(width, height) / PER_DIAGONAL);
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
  public IntBinaryOperator in(Camera camera, ShadeImage image) {
    Pixel at = camera.project(pin);
    double scale = zoomOut(camera);
    int[] across = indices(image.columns(), scale, left - scale * at.x() / Mask.CELL, columns, 1);
    int[] down = indices(image.rows(), scale, top - scale * at.y() / Mask.CELL, rows, columns);
    return (column, row) -> across[column] + down[row];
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

  /** Sums so many values per tile over the tiles within a reach. */
  public float[] pooled(float[] values, int depth, int reach) {
    return summed(summed(values, depth, columns, reach), depth * columns, rows, reach);
  }

  private static float[] summed(float[] values, int stride, int count, int reach) {
    float[] sums = new float[values.length];
    for (int start = 0; start < values.length; start += stride) {
      int place = start / stride % count;
      for (int k = Math.max(-reach, -place); k <= Math.min(reach, count - 1 - place); k++) {
        for (int i = start, from = k * stride; i < start + stride; i++) {
          sums[i] += values[i + from];
        }
      }
    }
    return sums;
  }
}
