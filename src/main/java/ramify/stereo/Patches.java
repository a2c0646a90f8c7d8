package ramify.stereo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import ramify.blade.Surfel;
import ramify.math.Parallel;

/**
 * Parts a surface into smooth, compact patches. They grow from single surfels and merge, the most
 * tightly bound first. Then each is cut again where it has a weak seam.
 */
final class Patches {
  /** Patches merge from this {@link Extent#seam}. */
  private static final double SEAM = 0.2;

  /** So few surfels have no shape, and merge wherever they are bound. */
  private static final int SHAPELESS = 8;

  /** Bonds are divided by this power of both sizes, so that patches grow side by side. */
  private static final double EVENNESS = 0.75;

  /** Its surfels, and the sum of the bonds to each other patch. It is empty once it is absorbed. */
  private static final class Patch {
    private final List<Integer> surfels = new ArrayList<>();
    private final Map<Integer, Double> bonds = new TreeMap<>();
    private Extent extent = Extent.EMPTY;
  }

  /** It holds while neither patch has changed, which the sum of their sizes tells. */
  private record Merger(int one, int other, int sizes, double tightness) {}

  private final List<Patch> patches = new ArrayList<>();
  private final PriorityQueue<Merger> queue =
      new PriorityQueue<>((one, other) -> Double.compare(other.tightness(), one.tightness()));

  private Patches() {}

  /** The patches of surfels that are {@code spacing} mm apart, the largest first. */
  static List<List<Surfel>> of(List<Surfel> surfels, double spacing, Parallel parallel) {
    Bonds bonds = new Bonds(surfels, spacing, parallel);
    Patches all = new Patches();
    for (int number = 0; number < surfels.size(); number++) {
      Patch patch = new Patch();
      patch.surfels.add(number);
      patch.extent = bonds.extent(number);
      all.patches.add(patch);
      for (Bonds.Bond bond : bonds.of(number)) {
        patch.bonds.put(bond.other(), bond.strength());
        if (bond.other() < number) {
          all.offer(number, bond.other(), bond.strength());
        }
      }
    }
    while (!all.queue.isEmpty()) {
      all.merge(all.queue.remove());
    }
    return parallel
        .map(
            all.patches.stream().filter(patch -> !patch.surfels.isEmpty()).toList(),
            patch -> Seams.cut(patch.surfels, bonds, parallel).toList())
        .stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingInt(patch -> -patch.size()))
        .map(patch -> patch.stream().map(bonds::surfel).toList())
        .toList();
  }

  private void offer(int one, int other, double bond) {
    int size = patches.get(one).surfels.size();
    int theirs = patches.get(other).surfels.size();
    queue.add(
        new Merger(one, other, size + theirs, bond / Math.pow(size * (double) theirs, EVENNESS)));
  }

  private void merge(Merger merger) {
    Patch one = patches.get(merger.one());
    Patch other = patches.get(merger.other());
    int least = Math.min(one.surfels.size(), other.surfels.size());
    if (least == 0
        || one.surfels.size() + other.surfels.size() != merger.sizes()
        || (least > SHAPELESS
            && one.extent.seam(other.extent, Objects.requireNonNull(one.bonds.get(merger.other())))
                < SEAM)) {
      return;
    }
    one.bonds.remove(merger.other());
    other.bonds.remove(merger.one());
    other.bonds.forEach(
        (third, strength) -> {
          Map<Integer, Double> theirs = patches.get(third).bonds;
          theirs.remove(merger.other());
          theirs.put(merger.one(), one.bonds.merge(third, strength, Double::sum));
        });
    one.extent = one.extent.plus(other.extent);
    one.surfels.addAll(other.surfels);
    other.surfels.clear();
    one.bonds.forEach((third, bond) -> offer(merger.one(), third, bond));
  }
}
