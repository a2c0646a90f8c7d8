package ramify.volume;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import ramify.blade.Ground;
import ramify.blade.Masking;
import ramify.blade.Relief;
import ramify.mask.Mask;
import ramify.math.Numbers;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * A plant's visual hull, with the masks that it was carved from and the ground it stands on.
 *
 * @param views with the cameras that carved it: the corrected ones, or the given ones if those fill
 *     the masks better
 * @param leftOut what has the plant's hue but is not in the masks, over what is
 * @param swings whether parts moved between the views by more than the sway accounts for
 * @param fine false for a quick hull, on the way
 */
public record Hull(
    Views views,
    Masking masking,
    List<Mask> masks,
    Volume volume,
    double leftOut,
    boolean swings,
    boolean fine) {
  /** The voxels' sides, in pixels. They are larger where the finest would be too many. */
  private static final double COARSE_PX = 6.5;

  private static final double FINEST_PX = 3.2;
  private static final double MOST_VOXELS = 150_000;

  private static final double ROUGH = 1.5;

  /** If carving loses more than this share of the masks, parts of the plant swing. */
  private static final double SWINGING = 0.025;

  /**
   * Masks that lose more than this are not of one solid, and give no hull. A quick hull can wait
   * for better cameras, so it is allowed less.
   */
  private static final double HOPELESS = 0.5;

  private static final double HOPELESS_IF_QUICK = 0.15;

  /**
   * The envelope's voxels, in pixels, and the share of the views that it forgives beside the usual.
   */
  private static final double ENVELOPE_PX = 13;

  private static final double ENVELOPE_MISSES = 0.2;

  /** No part of a stem's image is this far from the outline, in pixels. */
  private static final double DEEP_PX = 6;

  /** Parts are noise below this share of the largest, or this count of voxels. */
  private static final double SPECK = 0.002;

  private static final int FEWEST_VOXELS = 4;

  /** The given cameras are better if they leave this many times the voxels, and so many more. */
  private static final double FULLER = 1.03;

  private static final int MORE_VOXELS = 100;

  /** Masks that fill more of their frames have not told the plant from its backdrop. */
  private static final double FULLEST_MASK = 0.6;

  /**
   * A plant that lines explain well fills less than this. More is backdrop that a part of a turn
   * has not told apart, and is slow to carve, so a quick hull waits.
   */
  private static final double FULLEST_WITH_LINES = 0.3;

  /** A fine hull fills about this share of a coarse one. */
  private static final double FINE_SHARE = 0.7;

  /** What carving loses is measured in about so many views. */
  private static final int LOSS_VIEWS = 7;

  /**
   * Carves the rough masks coarsely. Then it fits the colours again to that hull, and carves all
   * views.
   *
   * @param fine false for a quicker hull of larger voxels
   * @param doubted whether the cameras as they were given are tried too. Clutter carves best with
   *     those, so they are not where lines vouch for the corrections.
   */
  public static Hull of(RoughMasks rough, boolean fine, boolean doubted) {
    Views corrected = rough.all();
    Views few = rough.views();
    ColourCounts counts = rough.counts();
    List<Mask> first = rough.masks();
    Volume own =
        fine || doubted || fill(first) < FULLEST_WITH_LINES
            ? carve(few, first, Ground.NONE, COARSE_PX, 0)
            : Volume.EMPTY;
    Volume other = doubted ? carve(few.asGiven(), first, Ground.NONE, COARSE_PX, 0) : own;
    boolean astray = other.size() > FULLER * own.size() + MORE_VOXELS;
    Volume coarse = astray ? other : own;
    if (coarse.size() == 0) {
      return new Hull(few, new Masking(rough.colours()), first, coarse, 0, false, fine);
    }
    Views chosen = astray ? few.asGiven() : few;
    Volume wide = envelope(chosen, first, Ground.NONE);
    Masking masking =
        new Masking(
            counts.byExample(
                first,
                few.map(view -> shadow(chosen, view, first.get(view), coarse)),
                few.map(view -> shadow(chosen, view, first.get(view), wide))));
    Views views = astray ? corrected.asGiven() : corrected;
    List<Mask> masks = views.map(view -> masking.mask(views.evidence(view), views.given(view)));
    Volume seen = carve(views, masks, Ground.NONE, COARSE_PX, 0);
    double lost = lost(views, masks, seen);

    if (seen.size() == 0 || lost > (fine ? HOPELESS : HOPELESS_IF_QUICK)) {
      return new Hull(corrected, masking, masks, Volume.EMPTY, 0, false, fine);
    }
    Ground ground = ground(views, seen);
    double px = Math.max(FINEST_PX, COARSE_PX * Math.cbrt(FINE_SHARE * seen.size() / MOST_VOXELS));
    double voxelPx = fine ? px : ROUGH * px;
    Volume volume = carve(views, masks, ground, voxelPx, 0);
    boolean swings = lost > SWINGING && volume.size() > 0;
    return new Hull(
        views,
        masking.on(ground),
        masks,
        swings ? withoutSpecks(SwungParts.join(volume, views, masks, voxelPx)) : volume,
        counts.leftOut(Numbers.spread(masks, few.size()), ground),
        swings,
        fine);
  }

  private static Volume carve(
      Views views, List<Mask> masks, Ground ground, double voxelPx, int misses) {
    if (fill(masks) > FULLEST_MASK) {
      return Volume.EMPTY;
    }
    return withoutSpecks(Carver.carve(views, masks, ground, voxelPx, misses));
  }

  private static double fill(List<Mask> masks) {
    return masks.stream().mapToDouble(mask -> mask.share(0)).average().orElse(1);
  }

  private static Volume withoutSpecks(Volume all) {
    int[] component = all.components();
    int[] sizes = new int[all.size()];
    IntStream.of(component).forEach(number -> sizes[number]++);
    double least = Math.max(FEWEST_VOXELS, SPECK * IntStream.of(sizes).max().orElse(0));
    return all.keeping(voxel -> sizes[component[voxel]] >= least);
  }

  /**
   * The share of the masks' plant that is well inside the outline, and not in a volume's shadow.
   */
  private static double lost(Views views, List<Mask> masks, Volume volume) {
    List<Integer> some =
        IntStream.iterate(
                0, view -> view < views.size(), view -> view + 1 + views.size() / LOSS_VIEWS)
            .boxed()
            .toList();
    List<Integer> lost =
        views
            .parallel()
            .map(some, view -> lost(masks.get(view), shadow(views, view, masks.get(view), volume)));
    return lost.stream().mapToInt(cells -> cells).sum()
        / (1.0 + some.stream().mapToInt(view -> masks.get(view).cells(0)).sum());
  }

  private static int lost(Mask mask, BitSet shadow) {
    BitSet cells = mask.plant();
    cells.andNot(shadow);
    return (int) cells.stream().filter(cell -> mask.distance(cell) < -Mask.CELL).count();
  }

  /** A coarse hull that forgives so much that it holds the plant, even where that has moved. */
  public Volume envelope() {
    return envelope(views, masks, ground());
  }

  private static Volume envelope(Views views, List<Mask> masks, Ground ground) {
    return carve(views, masks, ground, ENVELOPE_PX, (int) (ENVELOPE_MISSES * views.size()));
  }

  /** This hull less what views have seen through, and with a surface that they have measured. */
  public Hull with(Relief relief, Predicate<Vec3> seenThrough) {
    int[] empty =
        views
            .parallel()
            .table(volume.size(), voxel -> seenThrough.test(volume.place(voxel)) ? 1 : 0);
    return new Hull(
        views,
        masking.with(relief),
        masks,
        withoutSpecks(volume.keeping(voxel -> empty[voxel] == 0).with(relief.places())),
        leftOut,
        swings,
        fine);
  }

  /** Whether most of the masks' plant is broader than any stem. */
  public boolean isBulky() {
    return masks.stream().mapToDouble(mask -> 2 * mask.share(DEEP_PX) - mask.share(0)).sum() > 0;
  }

  public Ground ground() {
    return masking.ground();
  }

  /** Cuts the volume. Curves that were found from lines say where its loose parts hang. */
  public Sections sections(CurveTree lines) {
    return new Sections(volume, new PathSources(volume, ground(), lines));
  }

  /** The cells of a view that a volume covers. */
  public static BitSet shadow(Views views, int view, Mask mask, Volume volume) {
    return new VoxelSplats(views.camera(view), mask).of(volume);
  }

  private static Ground ground(Views views, Volume volume) {
    return Ground.under(
        IntStream.range(0, volume.size()).mapToObj(volume::place).toList(),
        views.orbit().focus(),
        views.up());
  }
}
