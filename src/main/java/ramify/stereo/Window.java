package ramify.stereo;

import java.util.List;
import ramify.camera.Camera;
import ramify.image.BilinearSampler;
import ramify.mask.Mask;
import ramify.tree.Vec3;

/**
 * A window of one view, compared with its neighbours through a plane by normalised correlation. A
 * sample weighs less the more it differs from the middle, for it is then likely on another leaf.
 * Not thread-safe.
 */
final class Window {
  /** The cost of a window that is unlike its neighbour's, or out of that one's frame. */
  static final float WORST = 1;

  /** A match counts up to this cost. */
  static final float FAIR = 0.5f;

  /** Samples to each side, and cells between them. */
  private static final int REACH = 2;

  private static final int STEP = 2;
  private static final int SIDE = 2 * REACH + 1;

  /** Each sample's steps from the middle. */
  private static final float[] ACROSS = new float[SIDE * SIDE];

  private static final float[] DOWN = new float[SIDE * SIDE];

  static {
    for (int i = 0; i < SIDE * SIDE; i++) {
      int row = i / SIDE;
      ACROSS[i] = i % SIDE - REACH;
      DOWN[i] = row - REACH;
    }
  }

  /** From the middle. */
  static final double CORNER_PX = Math.sqrt(2) * (REACH * STEP + 1) * Mask.CELL;

  /** A difference in lightness that takes a sample's weight down by a factor of e. */
  private static final double ALIKE = 2.5;

  /** The variance of the lightness that is mere noise. */
  private static final double NOISE = 0.004;

  /**
   * A neighbour. A cell at x and y with the inverse depth w lies in it at {@code x·across + y·down
   * + w·shift + origin}, in homogeneous cells.
   */
  record Neighbour(GreyImage image, Vec3 across, Vec3 down, Vec3 shift, Vec3 origin) {
    static Neighbour of(Camera own, Camera other, GreyImage image) {
      Vec3 origin = seen(other, DepthMap.ray(own, 0, 0));
      return new Neighbour(
          image,
          seen(other, DepthMap.ray(own, 1, 0)).minus(origin),
          seen(other, DepthMap.ray(own, 0, 1)).minus(origin),
          seen(other, own.centre().minus(other.centre())),
          origin);
    }

    private static Vec3 seen(Camera camera, Vec3 direction) {
      Vec3 own = camera.rotation().times(direction);
      double unit = GreyImage.cell(1) - GreyImage.cell(0);
      return new Vec3(
          unit * camera.lens().fx() * own.x() + GreyImage.cell(camera.lens().cx()) * own.z(),
          unit * camera.lens().fy() * own.y() + GreyImage.cell(camera.lens().cy()) * own.z(),
          own.z());
    }
  }

  private final GreyImage image;
  private final List<Neighbour> neighbours;
  private final float[] weights = new float[SIDE * SIDE];
  private final float[] centred = new float[SIDE * SIDE];
  private final BilinearSampler sampler = new BilinearSampler(SIDE * SIDE);
  private int column;
  private int row;
  private float variance;

  Window(GreyImage image, List<Neighbour> neighbours) {
    this.image = image;
    this.neighbours = neighbours;
  }

  /** Whether a window about a cell lies in an image. */
  static boolean fits(GreyImage image, double x, double y) {
    return Math.min(x, y) >= REACH * STEP
        && x < image.columns() - 1 - REACH * STEP
        && y < image.rows() - 1 - REACH * STEP;
  }

  /** Centres the window on a cell where it fits. */
  void moveTo(int x, int y) {
    column = x;
    row = y;
    float[] levels = image.levels();
    int middle = y * image.columns() + x;
    float total = 0;
    float mean = 0;
    for (int i = 0; i < weights.length; i++) {
      centred[i] =
          levels[middle + STEP * ((i / SIDE - REACH) * image.columns() + i % SIDE - REACH)];
      float unlike = (centred[i] - levels[middle]) / (float) ALIKE;
      weights[i] = 1 / (1 + 2 * unlike * unlike);
      total += weights[i];
      mean += weights[i] * centred[i];
    }
    variance = (float) NOISE;
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
      float off = centred[i] - mean / total;
      centred[i] = weights[i] * off;
      variance += centred[i] * off;
    }
  }

  /**
   * One less the correlation, over the two neighbours that match best. The plane is given by its
   * inverse depth and that one's slopes per cell. One that cannot beat a rival's cost gets that.
   */
  float cost(float inverse, float slopeX, float slopeY, float rival) {
    float best = WORST;
    float second = WORST;
    for (int i = 0; i < neighbours.size(); i++) {
      if (i == neighbours.size() - 1 && mixed(0, best) >= rival) {
        return rival;
      }
      float cost = cost(neighbours.get(i), inverse, slopeX, slopeY);
      second = Math.min(second, Math.max(best, cost));
      best = Math.min(best, cost);
    }
    return mixed(best, second);
  }

  private static float mixed(float best, float second) {
    return (2 * best + second) / 3;
  }

  private float cost(Neighbour other, float inverse, float slopeX, float slopeY) {
    Vec3 at =
        other
            .origin()
            .plus(column, other.across())
            .plus(row, other.down())
            .plus(inverse, other.shift());
    Vec3 across = other.across().plus(slopeX, other.shift());
    Vec3 down = other.down().plus(slopeY, other.shift());
    // Over so small a window the homography is affine.
    float x = (float) (at.x() / at.z());
    float y = (float) (at.y() / at.z());
    float scale = (float) (STEP / at.z());
    float xx = scale * (float) (across.x() - x * across.z());
    float yx = scale * (float) (across.y() - y * across.z());
    float xy = scale * (float) (down.x() - x * down.z());
    float yy = scale * (float) (down.y() - y * down.z());
    float halfWidth = REACH * (Math.abs(xx) + Math.abs(xy));
    float halfHeight = REACH * (Math.abs(yx) + Math.abs(yy));
    GreyImage seen = other.image();
    if (!(x > halfWidth
        && y > halfHeight
        && x + halfWidth < seen.columns() - 2
        && y + halfHeight < seen.rows() - 2
        && xx * yy - xy * yx > 0)) {
      return WORST;
    }
    return cost(seen, x, y, xx, yx, xy, yy);
  }

  /** Against the window about x and y, whose steps across and down are the two other pairs. */
  private float cost(GreyImage seen, float x, float y, float xx, float yx, float xy, float yy) {
    for (int i = 0; i < SIDE * SIDE; i++) {
      sampler.place(
          i, x + ACROSS[i] * xx + DOWN[i] * xy, y + ACROSS[i] * yx + DOWN[i] * yy, seen.columns());
    }
    float[] levels = sampler.read(seen.levels(), seen.columns());
    float sum = 0;
    float squares = 0;
    float product = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
      float weighted = weights[i] * levels[i];
      sum += weighted;
      squares += weighted * levels[i];
      product += centred[i] * levels[i];
    }
    float spread = Math.max(0, squares - sum * sum) + (float) NOISE;
    return Math.min(WORST, 1 - product / (float) Math.sqrt(variance * spread));
  }
}
