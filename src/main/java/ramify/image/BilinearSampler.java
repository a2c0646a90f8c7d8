package ramify.image;

/**
 * Reads an image between its pixels, at a fixed number of places at a time. All places are set
 * before any is read, which lets the processor overlap the reads. Not thread-safe.
 */
public final class BilinearSampler {
  private final int[] pixels;
  private final float[] across;
  private final float[] down;
  private final float[] levels;

  public BilinearSampler(int places) {
    pixels = new int[places];
    across = new float[places];
    down = new float[places];
    levels = new float[places];
  }

  /** Sets a place, which must lie inside the last column and row of an image so wide. */
  public void place(int number, float x, float y, int width) {
    int column = (int) x;
    int row = (int) y;
    pixels[number] = row * width + column;
    across[number] = x - column;
    down[number] = y - row;
  }

  /** The level at each place. The next call overwrites them. */
  public float[] read(float[] image, int width) {
    for (int k = 0; k < pixels.length; k++) {
      int i = pixels[k];
      float upper = image[i] + across[k] * (image[i + 1] - image[i]);
      float lower = image[i + width] + across[k] * (image[i + width + 1] - image[i + width]);
      levels[k] = upper + down[k] * (lower - upper);
    }
    return levels;
  }
}
