package ramify.volume;

import java.util.BitSet;
import java.util.List;
import ramify.mask.Mask;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * Brings back the parts that carving loses because they swung between the views, as a long leaf's
 * tip does. They are in the masks but not in the hull's shadow, and many views agree on where.
 */
final class SwungParts {
  /** The share of the views, and the count, that must have a voxel on plant that was lost. */
  private static final double VOTES = 0.33;

  private static final int FEWEST_VOTES = 4;

  /** It must lie within so many pixels of the plant in all but this share of the views. */
  private static final double SWING_PX = 10;

  private static final double MISSES = 0.2;

  private SwungParts() {}

  /** A hull in voxels of so many pixels, with its strays. */
  static Volume join(Volume hull, Views views, List<Mask> masks, double voxelPx) {
    int votes = (int) Math.max(FEWEST_VOTES, Math.ceil(VOTES * views.size()));
    if (2 * votes > views.size()) {
      return hull;
    }
    List<Mask> lost =
        views.map(
            view -> {
              Mask mask = masks.get(view);
              BitSet shadow = Hull.shadow(views, view, mask, hull);
              float[] shares = new float[mask.columns() * mask.rows()];
              BitSet cells = mask.plant();
              cells.andNot(shadow);
              cells.stream().forEach(cell -> shares[cell] = 1);
              return Mask.of(mask.columns(), shares);
            });
    Volume found = Carver.vote(views, lost, voxelPx, votes);
    return hull.and(found.keeping(voxel -> isNearPlant(found.place(voxel), views, masks)));
  }

  private static boolean isNearPlant(Vec3 place, Views views, List<Mask> masks) {
    int misses = 0;
    for (int view = 0; view < views.size(); view++) {
      Projector at = new Projector(views.camera(view));
      misses += at.project(place) && masks.get(view).distance(at.u(), at.v()) > SWING_PX ? 1 : 0;
    }
    return misses <= MISSES * views.size();
  }
}
