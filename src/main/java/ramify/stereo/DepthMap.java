package ramify.stereo;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.mask.Mask;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.volume.Volume;

/**
 * One view's depths within a hull, by PatchMatch: each site holds a plane, tries its neighbours'
 * and random changes of its own, and keeps what matches the other views best. The draws are seeded.
 */
final class DepthMap {
  /** Cells between sites. */
  static final int STRIDE = 2;

  private static final int PASSES = 4;

  /** The random changes in a pass. Each is smaller than the one before by this factor. */
  private static final int CHANGES = 3;

  private static final double FINER = 0.3;

  /** The tangent of a plane's greatest tilt from the image. */
  private static final double STEEPEST = 3;

  /** The hull may be too tight by so many voxels. */
  private static final double SLACK = 1;

  /** A change of depth goes as far as one of slope does over so many cells. */
  private static final int DEPTH_LEVER = 4;

  private final Camera camera;
  private final Vec3 eye;

  private final int columns;
  private final int rows;
  private final float[] nearest;
  private final float[] farthest;
  private final float[] inverses;
  private final float[] slopesX;
  private final float[] slopesY;
  private final float[] costs;
  private final SplittableRandom random = new SplittableRandom(1);

  DepthMap(Camera camera, GreyImage image, IntPredicate wanted, Volume hull, Window window) {
    this.camera = camera;

    eye = camera.centre();
    columns = image.columns() / STRIDE;
    rows = image.rows() / STRIDE;
    nearest = new float[columns * rows];
    farthest = new float[nearest.length];
    inverses = new float[nearest.length];
    slopesX = new float[nearest.length];
    slopesY = new float[nearest.length];
    costs = new float[nearest.length];
    Arrays.fill(costs, Window.WORST);
    bound(hull);
    int[] sites =
        IntStream.range(0, nearest.length)
            .filter(site -> nearest[site] > 0 && Window.fits(image, column(site), row(site)))
            .filter(site -> wanted.test(row(site) * image.columns() + column(site)))
            .toArray();
    for (int pass = 0; pass < PASSES; pass++) {
      for (int i = 0; i < sites.length; i++) {
        improve(sites[pass % 2 == 0 ? i : sites.length - 1 - i], pass, window);
      }
    }
  }

  /** The direction through a cell, with a depth of 1. */
  static Vec3 ray(Camera camera, double column, double row) {
    return camera
        .rotation()
        .transposeTimes(
            new Vec3(
                (GreyImage.pixel(column) - camera.lens().cx()) / camera.lens().fx(),
                (GreyImage.pixel(row) - camera.lens().cy()) / camera.lens().fy(),
                1));
  }

  /** Finds the inverse depths at which each site's ray enters the hull and leaves it. */
  private void bound(Volume hull) {
    Arrays.fill(farthest, Float.MAX_VALUE);
    Projector at = new Projector(camera);
    for (int voxel = 0; voxel < hull.size(); voxel++) {
      at.project(hull.place(voxel));
      bound(at, hull.side());
    }
  }

  private void bound(Projector at, double side) {
    double depth = at.depth();
    float front = (float) (1 / (depth - SLACK * side));
    float back = (float) (1 / (depth + SLACK * side));
    double half = side * at.pixelsPerMm();
    int left = Math.max(0, index(at.u() - half));
    int right = Math.min(columns - 1, index(at.u() + half));
    int last = Math.min(rows - 1, index(at.v() + half));
    for (int y = Math.max(0, index(at.v() - half)); y <= last; y++) {
      for (int site = y * columns + left; site <= y * columns + right; site++) {
        nearest[site] = front > nearest[site] ? front : nearest[site];
        farthest[site] = back < farthest[site] ? back : farthest[site];
      }
    }
  }

  private static int index(double pixel) {
    return (int) Math.round(GreyImage.cell(pixel) / STRIDE);
  }

  private int column(int site) {
    return STRIDE * (site % columns);
  }

  private int row(int site) {
    return STRIDE * (site / columns);
  }

  private void improve(int site, int pass, Window window) {
    window.moveTo(column(site), row(site));
    int step = pass % 2 == 0 ? 1 : -1;
    int before = site - step;
    int above = site - step * columns;
    offer(
        site,
        inverses[before] + step * STRIDE * slopesX[before],
        slopesX[before],
        slopesY[before],
        window);
    offer(
        site,
        inverses[above] + step * STRIDE * slopesY[above],
        slopesX[above],
        slopesY[above],
        window);
    double range = nearest[site] - farthest[site];
    double unit = nearest[site] * Mask.CELL / camera.lens().fx();
    // Most of what is seen lies near the hull's front.
    offer(
        site,
        nearest[site] - range * Math.pow(random.nextDouble(), 2),
        unit * draw(),
        unit * draw(),
        window);
    double size = 1;
    for (int change = 0; change < CHANGES; change++, size *= FINER) {
      offer(
          site,
          inverses[site] + DEPTH_LEVER * size * unit * draw(),
          slopesX[site] + size * unit * draw(),
          slopesY[site] + size * unit * draw(),
          window);
    }
  }

  private double draw() {
    return 2 * random.nextDouble() - 1;
  }

  private void offer(int site, double inverse, double slopeX, double slopeY, Window window) {
    double steepest = STEEPEST * inverse * Mask.CELL / camera.lens().fx();
    if (inverse > nearest[site]
        || inverse < farthest[site]
        || slopeX * slopeX + slopeY * slopeY > steepest * steepest) {
      return;
    }
    float cost = window.cost((float) inverse, (float) slopeX, (float) slopeY, costs[site]);
    if (cost < costs[site]) {
      costs[site] = cost;
      inverses[site] = (float) inverse;
      slopesX[site] = (float) slopeX;
      slopesY[site] = (float) slopeY;
    }
  }

  /** The share of the sites that match well, of those whose windows lie wholly inside a mask. */
  double matchedShare(Mask mask) {
    int[] inner =
        IntStream.range(0, size())
            .filter(
                site ->
                    mask.distance(row(site) * mask.columns() + column(site)) < -Window.CORNER_PX)
            .toArray();
    return IntStream.of(inner).filter(site -> costs[site] < Window.FAIR).count()
        / (inner.length + 1.0);
  }

  int size() {
    return costs.length;
  }

  int columns() {
    return columns;
  }

  Camera camera() {
    return camera;
  }

  float cost(int site) {
    return costs[site];
  }

  /** The site at a pixel of the frame. */
  int site(double u, double v) {
    return Math.min(rows - 1, Math.max(0, index(v))) * columns
        + Math.min(columns - 1, Math.max(0, index(u)));
  }

  double depth(int site) {
    return 1 / inverses[site];
  }

  Vec3 place(int site) {
    return eye.plus(1 / inverses[site], ray(camera, column(site), row(site)));
  }

  /** Towards the camera. */
  Vec3 normal(int site) {
    Vec3 place = place(site);
    Vec3 across =
        eye.plus(1 / (inverses[site] + slopesX[site]), ray(camera, column(site) + 1, row(site)));
    Vec3 down =
        eye.plus(1 / (inverses[site] + slopesY[site]), ray(camera, column(site), row(site) + 1));
    return down.minus(place).cross(across.minus(place)).unit();
  }
}
