package ramify.foliage;

import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import ramify.blade.Coverage;
import ramify.mask.Mask;

/**
 * One view's cells, counted by what covers them. The plant is what is joined to an organ in the
 * mask; the rest of the mask is clutter.
 */
final class CoverCounts {
  /** A cell is well inside or outside the outline from this many pixels. */
  private static final double WELL_PX = 2.5;

  /** An organ ends short of the frame's edge by up to so many cells, where it is cut off. */
  private static final int MARGIN = 10;

  /** What is in the mask at one place in this share of the views stays there. */
  private static final double STAYING = 0.4;

  /** A leafy plant has this many square pixels of blade for each pixel of its lines. */
  private static final double BLADE_PER_LINE_PX = 10;

  /**
   * What lies at the foot of a plant with fewer blades than this share is its rosette. Under a
   * plant with more, it is taken for moss or algae.
   */
  private static final double FEW_BLADES = 0.2;

  private final Mask mask;
  private final Coverage organs;
  private final int plant;
  private final int blades;
  private final int bare;
  private final int bareAtFoot;
  private final int spilt;
  private boolean cutBelow;
  private boolean organAtEdge;

  /** The plant's cells on the frame's top and sides. */
  private final BitSet atEdge = new BitSet();

  CoverCounts(Mask mask, Coverage organs, BitSet onBlades, BitSet aboutFoot) {
    this.mask = mask;
    this.organs = organs;
    BitSet covered = organs.covered();
    BitSet joined = mask.flood(covered);
    plant = joined.cardinality();
    blades = plant - without(joined, onBlades).cardinality();
    spilt =
        (int)
            without(covered, joined).stream().filter(cell -> mask.distance(cell) > WELL_PX).count();
    int[] uncovered =
        without(joined, covered).stream().filter(cell -> mask.distance(cell) < -WELL_PX).toArray();
    bare = uncovered.length;
    bareAtFoot = (int) IntStream.of(uncovered).filter(aboutFoot::get).count();
    mask.border().filter(joined::get).forEach(this::meetEdge);
  }

  private static BitSet without(BitSet cells, BitSet others) {
    BitSet left = (BitSet) cells.clone();
    left.andNot(others);
    return left;
  }

  private void meetEdge(int cell) {
    int inwards = mask.inwards(cell);
    if (inwards == -mask.columns()) {
      cutBelow = true;
    } else {
      atEdge.set(cell);
      int steps = Math.min(MARGIN, Math.min(mask.columns(), mask.rows()));
      for (int step = 0; step < steps && mask.isPlant(cell + step * inwards); step++) {
        organAtEdge |= organs.covers(cell + step * inwards);
      }
    }
  }

  /** A pole or a cable that runs out of the frame does so at one place, and a leaf does not. */
  private boolean isCutElsewhere(List<CoverCounts> views) {
    return organAtEdge
        || atEdge.stream()
            .anyMatch(cell -> mean(views, view -> view.isPlant(cell) ? 1 : 0) < STAYING);
  }

  private boolean isPlant(int cell) {
    return cell < mask.columns() * mask.rows() && mask.isPlant(cell);
  }

  /** Sums the views. {@code linesPx} is the length of the lines that no blade replaces. */
  static Cover cover(List<CoverCounts> views, double linesPx, double leftOut) {
    double plant = mean(views, view -> view.plant) + 1;
    double blades = mean(views, view -> view.blades);
    boolean leafy =
        blades > Cover.LEAFY * plant
            && blades * Mask.CELL * Mask.CELL > BLADE_PER_LINE_PX * linesPx;
    // A plant of stems is often framed without its rosette, which is then not what is measured.
    double whole = leafy ? 1 : mean(views, view -> view.cutBelow ? 0 : 1);
    double atFoot = blades < FEW_BLADES * plant ? mean(views, view -> view.bareAtFoot) : 0;
    return new Cover(
        blades / plant,
        whole * (mean(views, view -> view.bare) - atFoot) / plant,
        mean(views, view -> view.spilt) / plant,
        mean(views, view -> view.isCutElsewhere(views) || (leafy && view.cutBelow) ? 1 : 0),
        blades < FEW_BLADES * plant ? whole * (leftOut + atFoot / plant) : 0,
        0,
        0,
        leafy);
  }

  private static double mean(List<CoverCounts> views, ToIntFunction<CoverCounts> count) {
    return views.stream().mapToInt(count).average().orElse(0);
  }
}
