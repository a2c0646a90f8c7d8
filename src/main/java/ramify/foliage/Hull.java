package ramify.foliage;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import ramify.camera.Lens;
import ramify.inference.Projector;
import ramify.tree.Vec3;

/** The voxels that look like plant from every side, carved from coarse to fine. */
final class Hull {
  /**
   * Voxels start at the first size and end at the second, in pixels, or larger if there would be
   * more than so many.
   */
  private static final double COARSEST_PX = 88;

  private static final double FINEST_PX = 5.5;
  private static final int MOST_VOXELS = 90_000;

  /** The carved cube's half side, as a share of the image's longer side. */
  private static final double REACH = 0.6;

  /**
   * A miss where something may stand in the way counts this much of one on plain backdrop. A voxel
   * may have this many misses per view, and at least the last.
   */
  private static final double HIDDEN_MISS = 0.4;

  private static final double MISSES_PER_VIEW = 0.08;
  private static final double LEAST_MISSES = 0.5;

  /** Each coordinate takes this many bits of a voxel's key. */
  private static final int BITS = 10;

  private static final int FULL = (1 << BITS) - 1;

  private final Vec3 corner;
  private final double side;
  private final int[] keys;
  private final int[] table;

  private Hull(Vec3 corner, double side, int[] keys) {
    this.corner = corner;
    this.side = side;
    this.keys = keys;
    table = new int[4 * Integer.highestOneBit(keys.length + 1)];
    for (int voxel = 0; voxel < keys.length; voxel++) {
      table[slot(keys[voxel])] = voxel + 1;
    }
  }

  /** Carves the places that {@code allowed} admits, given each with its voxel's side. */
  static Hull carve(Stage stage, BiPredicate<Vec3, Double> allowed) {
    List<Mask> masks =
        stage.crew().map(stage.views(), view -> new Mask(view.view().evidence(), stage.palette()));
    Lens lens = stage.views().get(0).working().lens();
    int count =
        (int)
            Math.min(
                FULL * FINEST_PX / COARSEST_PX - 1,
                2 * REACH * Math.max(lens.width(), lens.height()) / COARSEST_PX + 1);
    double side = COARSEST_PX * stage.mmPerPixel();
    Vec3 corner = stage.focus().plus(-count * side / 2, new Vec3(1, 1, 1));
    int[] keys =
        IntStream.range(0, count * count * count)
            .map(i -> key(i % count, i / count % count, i / count / count))
            .toArray();
    while (true) {
      Hull all = new Hull(corner, side, new int[0]);
      int[] tried = keys;
      int[] kept =
          stage
              .crew()
              .map(
                  IntStream.range(0, 8).boxed().toList(),
                  part ->
                      all.keep(
                          stage,
                          masks,
                          Arrays.copyOfRange(
                              tried, part * tried.length / 8, (part + 1) * tried.length / 8),
                          allowed))
              .stream()
              .flatMapToInt(Arrays::stream)
              .toArray();
      if (side < 1.5 * FINEST_PX * stage.mmPerPixel() || 4 * kept.length > MOST_VOXELS) {
        return new Hull(corner, side, kept);
      }
      side /= 2;
      keys =
          IntStream.range(0, 8 * kept.length)
              .map(i -> 2 * kept[i / 8] + key(i % 2, i / 2 % 2, i / 4 % 2))
              .toArray();
    }
  }

  private int[] keep(
      Stage stage, List<Mask> masks, int[] tried, BiPredicate<Vec3, Double> allowed) {
    List<Projector> projectors =
        stage.views().stream().map(view -> new Projector(view.working())).toList();
    double most = Math.max(LEAST_MISSES, MISSES_PER_VIEW * masks.size());
    return Arrays.stream(tried)
        .filter(
            key -> {
              Vec3 place = placeOf(key);
              double misses = 0;
              int unseen = 0;
              for (int view = 0; view < masks.size() && misses <= most; view++) {
                Projector at = projectors.get(view);
                if (!at.project(place)) {
                  unseen++;
                } else if (!masks
                    .get(view)
                    .touches(at.u(), at.v(), 0.55 * side * at.pixelsPerMm())) {
                  misses +=
                      stage.views().get(view).view().evidence().mayHide(at.u(), at.v())
                          ? HIDDEN_MISS
                          : 1;
                }
              }
              return misses <= most && unseen <= 0.6 * masks.size() && allowed.test(place, side);
            })
        .toArray();
  }

  int size() {
    return keys.length;
  }

  /** Of a voxel, in mm. */
  double side() {
    return side;
  }

  Vec3 place(int voxel) {
    return placeOf(keys[voxel]);
  }

  private Vec3 placeOf(int key) {
    return corner.plus(
        side,
        new Vec3((key & FULL) + 0.5, ((key >> BITS) & FULL) + 0.5, (key >> (2 * BITS)) + 0.5));
  }

  /** The voxel that holds a place, or -1. */
  int at(Vec3 place) {
    Vec3 cell = place.minus(corner).times(1 / side);
    return table[
            slot(key(((int) cell.x()) & FULL, ((int) cell.y()) & FULL, ((int) cell.z()) & FULL))]
        - 1;
  }

  /** The voxels that touch one by a face, an edge or a corner. */
  int[] neighbours(int voxel) {
    int[] found = new int[26];
    int count = 0;
    for (int i = 0; i < 27; i++) {
      int other =
          i == 13 ? -1 : table[slot(keys[voxel] + key(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1))] - 1;
      if (other >= 0) {
        found[count++] = other;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private int slot(int key) {
    int slot = ((key * 0x9E3779B9) >>> 8) & (table.length - 1);
    while (table[slot] != 0 && keys[table[slot] - 1] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  /** Of a voxel, or of the step from one to another. */
  private static int key(int x, int y, int z) {
    return x + (y << BITS) + (z << (2 * BITS));
  }
}
