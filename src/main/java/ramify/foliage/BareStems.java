package ramify.foliage;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import ramify.blade.Coverage;
import ramify.blade.Ground;
import ramify.mask.Mask;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;
import ramify.volume.RoughMasks;
import ramify.volume.Views;

/**
 * Tells a plant that is nothing but thin stems, from its rough masks and its curves. It has no room
 * for a blade, so no hull need be carved.
 */
public final class BareStems {
  /** A curve explains the plant up to so many pixels beyond its edge. */
  private static final double PLAY_PX = 3;

  /** A place so many pixels inside the outline is in something two voxels wide. */
  private static final double BROAD_PX = 4;

  /** The share of the plant that may be broad, as forks are. */
  private static final double MOST_BROAD = 0.025;

  /**
   * Rough masks cannot tell more that is uncovered from clutter, and the verdict would doubt it.
   */
  private static final double MOST_UNCOVERED = 0.04;

  /** Between these shares, rough masks leave it open whether there is a rosette. */
  private static final double NO_ROSETTE = 0.002;

  private static final double SURE_ROSETTE = 0.04;

  /**
   * So many broad cells away from the curves may be a blade, in the view at this quantile, for it
   * is edge on in many. It is a count, so that one leaf is not overlooked on a large plant.
   */
  private static final double SMALLEST_BLADE = 10;

  private static final double FACING = 0.75;

  /** The curves' image is at most this many times the masks' plant, or those have missed it. */
  private static final double MOST_MISSED = 2;

  /** The cells of one view's plant, and those of them that speak against bare stems. */
  private record Counts(CoverCounts cover, int drawn, int plant, int broad, int loose) {}

  private BareStems() {}

  /** How the curves cover the masks, if the plant is bare. */
  public static Optional<Cover> cover(RoughMasks rough, CurveTree stems) {
    if (stems.curves().isEmpty()) {
      return Optional.empty();
    }
    Views views = rough.views();
    Ground ground = Ground.under(stems.points(), views.orbit().focus(), views.up());
    List<Counts> each = views.map(view -> count(rough, view, stems, ground));
    double plant = sum(each, Counts::plant);
    double[] loose = each.stream().mapToDouble(Counts::loose).toArray();
    if (sum(each, Counts::drawn) >= MOST_MISSED * plant
        || sum(each, Counts::broad) >= MOST_BROAD * plant
        || Numbers.quantile(loose, loose.length, FACING) >= SMALLEST_BLADE) {
      return Optional.empty();
    }
    Cover cover =
        CoverCounts.cover(each.stream().map(Counts::cover).toList(), 0, rough.leftOut(ground));
    return Optional.of(cover).filter(BareStems::isClear);
  }

  /** Whether better masks would not change the verdict. */
  private static boolean isClear(Cover cover) {
    return cover.bare() < MOST_UNCOVERED
        && cover.cut() == 0
        && (cover.rosette() < NO_ROSETTE || cover.rosette() > SURE_ROSETTE);
  }

  private static int sum(List<Counts> views, ToIntFunction<Counts> count) {
    return views.stream().mapToInt(count).sum();
  }

  private static Counts count(RoughMasks rough, int view, CurveTree stems, Ground ground) {
    Views views = rough.views();
    Mask mask = rough.masks().get(view);
    Coverage coverage = new Coverage(views.camera(view), mask, ground);
    BitSet near = new BitSet();
    double play = 2 * PLAY_PX * views.mmPerPixel();
    for (Curve curve : stems.curves()) {
      List<Vec3> posed = curve.points().stream().map(p -> p.plus(views.sway(p)[view])).toList();
      coverage.add(coverage.of(posed, curve.diameters()), 1);
      for (int cell : coverage.of(posed, curve.diameters().stream().map(d -> d + play).toList())) {
        near.set(cell);
      }
    }
    BitSet drawn = coverage.covered();
    BitSet plant = mask.flood(drawn);
    int[] broad = plant.stream().filter(cell -> mask.distance(cell) < -BROAD_PX).toArray();
    return new Counts(
        new CoverCounts(mask, coverage, new BitSet(), ground.aboutFoot(views.camera(view), mask)),
        drawn.cardinality(),
        plant.cardinality(),
        broad.length,
        (int) IntStream.of(broad).filter(cell -> !near.get(cell)).count());
  }
}
