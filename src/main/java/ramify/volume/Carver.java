package ramify.volume;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.blade.Ground;
import ramify.camera.Lens;
import ramify.mask.Mask;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * Carves masks into a visual hull, from coarse blocks down to voxels. The carving is soft: a view
 * charges a voxel by how far outside the mask it falls, up to one miss, and a few misses are
 * forgiven. What the pot may hide, and what is beyond the frame, is unknown and costs nothing.
 */
final class Carver {
  /** The largest blocks, in pixels: their corners must lie within a mask's reach. */
  private static final double BLOCK_PX = 26;

  /** A voxel is charged from this many pixels outside a mask, and fully so many further. */
  private static final double SLACK_PX = 0.5;

  private static final double MISS_PX = 3;

  /** A blade may pass through a voxel's side, so its centre has this share of the side to spare. */
  private static final double MARGIN = 0.3;

  /** The misses that are forgiven, as a share of the views. */
  private static final double FORGIVEN = 0.06;

  /** A voxel must be in plain sight in this share of the views, and in so many. */
  private static final double IN_SIGHT = 0.3;

  private static final int FEWEST_SIGHTS = 3;

  /** The plant keeps within this share of the cameras' distance from the axis. */
  private static final double REACH = 0.7;

  /** So many blocks along each axis are tried together first, against the masks' empty parts. */
  private static final int GROUP = 4;

  /** A mask's distance falls short of that to its nearest plant by less than so many pixels. */
  private static final double ROUNDING_PX = 3 * Mask.CELL;

  /** The grid is so many times as wide as the frame's longer side. */
  private static final double EXTENT = 1.15;

  /** Of a cube. */
  private static final int CORNERS = 8;

  private static final Vec3[] STILL = new Vec3[0];

  private final Views views;
  private final List<Mask> masks;
  private final Ground ground;
  private final Volume.Grid grid;
  private final int block;
  private final int blocks;
  private final double forgiven;
  private final double sights;

  private Carver(Views views, List<Mask> masks, Ground ground, double voxelPx, double forgiven) {
    this.views = views;
    this.masks = masks;
    this.ground = ground;
    Lens lens = views.camera(0).lens();
    double extentPx = EXTENT * Math.max(lens.width(), lens.height());
    double sidePx = Math.max(voxelPx, extentPx / ((1 << Volume.BITS) - 2 * BLOCK_PX));
    block = Math.max(1, Integer.highestOneBit((int) (BLOCK_PX / sidePx)));
    blocks = (int) (extentPx / sidePx / block) + 1;
    double side = sidePx * views.mmPerPixel();
    Vec3 across = views.up().perpendicular();
    Mat3 axes = new Mat3(across, views.up().cross(across), views.up());
    Vec3 corner = axes.transposeTimes(new Vec3(1, 1, 1)).times(side * block * (blocks + 1) / 2);
    grid = new Volume.Grid(views.orbit().focus().minus(corner), axes, side);
    this.forgiven = forgiven;
    sights = Math.max(FEWEST_SIGHTS, IN_SIGHT * views.size());
  }

  /** The hull, in voxels that are about so many pixels wide, forgiving so many more misses. */
  static Volume carve(Views views, List<Mask> masks, Ground ground, double voxelPx, int misses) {
    return new Carver(views, masks, ground, voxelPx, FORGIVEN * views.size() + misses).carve();
  }

  /** The voxels, on the same grid, that lie in so many of the masks. */
  static Volume vote(Views views, List<Mask> masks, double voxelPx, int votes) {
    return new Carver(views, masks, Ground.NONE, voxelPx, views.size() - votes).carve();
  }

  private Volume carve() {
    // The grid's first layer stays empty, so that every voxel has all its neighbours' keys.
    List<Integer> slabs = IntStream.iterate(1, z -> z <= blocks, z -> z + GROUP).boxed().toList();
    List<BitSet> open = views.parallel().map(slabs, z -> new Layer().openGroups(z));
    List<int[]> layers =
        views
            .parallel()
            .map(
                IntStream.rangeClosed(1, blocks).boxed().toList(),
                z -> new Layer().carve(z, open.get((z - 1) / GROUP)));
    return new Volume(grid, layers.stream().flatMapToInt(IntStream::of).toArray());
  }

  private int group(int x, int y) {
    return (y - 1) / GROUP * blocks + (x - 1) / GROUP;
  }

  /** Of the ball about a cube of so many voxels that holds their centres and their margins. */
  private double radius(int side) {
    return grid.side() * (MARGIN + Math.sqrt(3) * (side - 1) / 2);
  }

  /** The work on one layer of blocks. */
  private final class Layer {
    private final Projector[] projectors = new Projector[views.size()];
    private final Vec3[] eyes = new Vec3[views.size()];
    private final IntStream.Builder kept = IntStream.builder();
    private Vec3[] sway = STILL;

    /** The view that carved last is asked first, for it is likely to carve again. */
    private int first;

    /** A bit for each view in whose mask the last block that was tried lies whole. */
    private int inside;

    Layer() {
      for (int view = 0; view < eyes.length; view++) {
        projectors[view] = new Projector(views.camera(view));
        eyes[view] = views.camera(view).centre();
      }
    }

    /** The groups from a layer upwards in which a block may survive. */
    BitSet openGroups(int z) {
      BitSet open = new BitSet();
      Vec3[] corners = new Vec3[CORNERS];
      for (int y = 1; y <= blocks; y += GROUP) {
        for (int x = 1; x <= blocks; x += GROUP) {
          for (int i = 0; i < corners.length; i++) {
            corners[i] =
                grid.place(
                    block * (x + 0.5 + (i & 1) * (GROUP - 1)),
                    block * (y + 0.5 + (i >> 1 & 1) * (GROUP - 1)),
                    block * (z + 0.5 + (i >> 2) * (GROUP - 1)));
          }
          open.set(group(x, y), !isEmpty(corners));
        }
      }
      return open;
    }

    /** True only if no block whose centre lies between some corners {@link #survives}. */
    private boolean isEmpty(Vec3[] corners) {
      boolean unhidden = Stream.of(corners).allMatch(ground::isAboveRim);
      int blank = 0;
      int misses = 0;
      for (int view = 0; view < eyes.length; view++) {
        ImageBox box = ImageBox.about(corners, projectors[view]);
        double missPx = radius(block) * box.pixelsPerMm() + SLACK_PX + MISS_PX;
        boolean clear =
            missPx < Mask.FARTHEST_PX
                && masks
                    .get(view)
                    .isClear(
                        box.left(), box.top(), box.right(), box.bottom(), missPx + ROUNDING_PX);
        Lens lens = views.camera(view).lens();
        blank += clear || box.isOutside(lens) ? 1 : 0;
        misses += clear && box.isInside(lens) && unhidden && ground.isAboveRim(eyes[view]) ? 1 : 0;
        if (misses > forgiven || eyes.length - blank < sights) {
          return true;
        }
      }
      return false;
    }

    int[] carve(int z, BitSet open) {
      double reach = REACH * views.orbit().distance() / (block * grid.side());
      double middle = blocks / 2.0;
      for (int y = 1; y <= blocks; y++) {
        for (int x = 1; x <= blocks; x++) {
          if (open.get(group(x, y)) && Numbers.length(x - middle, y - middle) < reach) {
            sway = STILL;
            divide(x * block, y * block, z * block, block, 0);
          }
        }
      }
      return kept.build().toArray();
    }

    /** {@code settled} has a bit for each view in whose mask the whole block lies. */
    private void divide(int x, int y, int z, int side, int settled) {
      Vec3 centre = grid.place(x + side / 2.0, y + side / 2.0, z + side / 2.0);
      inside = settled;
      if (!survives(centre, radius(side))) {
        return;
      }
      if (side == 1) {
        kept.add(Volume.key(x, y, z));
        return;
      }
      int known = sway.length == 0 ? 0 : inside;
      sway = sway.length == 0 ? views.sway(centre) : sway;
      for (int i = 0, half = side / 2; i < CORNERS; i++) {
        divide(x + (i & 1) * half, y + (i >> 1 & 1) * half, z + (i >> 2) * half, half, known);
      }
    }

    private boolean survives(Vec3 centre, double radius) {
      double misses = 0;
      int unknown = 0;
      for (int k = 0; k < eyes.length; k++) {
        int view = first + k < eyes.length ? first + k : first + k - eyes.length;
        if ((inside >> view & 1) != 0) {
          continue;
        }
        Projector at = projectors[view];
        Vec3 move = sway.length == 0 ? Vec3.ZERO : sway[view];
        boolean inFrame =
            at.project(centre.x() + move.x(), centre.y() + move.y(), centre.z() + move.z());
        double distance = inFrame ? masks.get(view).distance(at.u(), at.v()) : 0;
        double radiusPx = radius * at.pixelsPerMm();
        if (distance < -radiusPx && at.isWithin(radiusPx)) {
          inside |= 1 << view;
        }
        double outside = distance - radiusPx - SLACK_PX;
        if (!inFrame || (outside > 0 && ground.mayHide(centre, eyes[view]))) {
          unknown++;
        } else if (outside > 0) {
          misses += Math.min(1, outside / MISS_PX);
        }
        if (misses > forgiven || eyes.length - unknown - (int) misses < sights) {
          first = misses > forgiven ? view : first;
          return false;
        }
      }
      // A view that cannot see the place has no miss to give away.
      return misses * eyes.length <= forgiven * (eyes.length - unknown);
    }
  }
}
