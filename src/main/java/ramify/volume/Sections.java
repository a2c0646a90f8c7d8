package ramify.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ramify.tree.Vec3;

/**
 * A volume cut at even steps of the distance from its feet, along paths inside it. The slabs part
 * where the plant branches, so they form a forest: its Reeb graph.
 */
public final class Sections {
  /** Of a slab, in voxels. A thinner one would fall apart. */
  private static final int THICKNESS = 2;

  private final Volume volume;
  private final Paths paths;
  private final List<Section> all = new ArrayList<>();
  private final int[] numbers;

  Sections(Volume volume, Feet feet) {
    this.volume = volume;
    paths = feet.paths();
    numbers = new int[volume.size()];
    Arrays.fill(numbers, -1);
    IntStream.range(0, volume.size())
        .filter(paths::reaches)
        .mapToLong(voxel -> (long) level(voxel) << Integer.SIZE | voxel)
        .sorted()
        .forEachOrdered(entry -> grow((int) entry, feet.bridges()));
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).close(THICKNESS);
    }
  }

  private int level(int voxel) {
    return (int) (paths.length(voxel) / THICKNESS);
  }

  /** Adds the slab that holds a voxel. Its parent is the earlier one that it touches most. */
  private void grow(int seed, Map<Integer, Integer> bridges) {
    if (numbers[seed] >= 0) {
      return;
    }
    List<Integer> slab = new ArrayList<>(List.of(seed));
    Map<Integer, Integer> contacts = new TreeMap<>();
    numbers[seed] = all.size();
    int[] near = new int[Volume.NEIGHBOURS];
    for (int i = 0; i < slab.size(); i++) {
      Integer across = bridges.get(slab.get(i));
      if (across != null && numbers[across] >= 0 && numbers[across] < all.size()) {
        contacts.merge(numbers[across], 1, Integer::sum);
      }
      for (int k = volume.neighbours(slab.get(i), near) - 1; k >= 0; k--) {
        if (level(near[k]) < level(seed)) {
          contacts.merge(numbers[near[k]], 1, Integer::sum);
        } else if (level(near[k]) == level(seed) && numbers[near[k]] < 0) {
          numbers[near[k]] = all.size();
          slab.add(near[k]);
        }
      }
    }
    all.add(
        new Section(
            all.size(),
            volume,
            slab.stream().mapToInt(voxel -> voxel).toArray(),
            THICKNESS * level(seed),
            contacts.entrySet().stream()
                .max(Comparator.comparingInt(Map.Entry::getValue))
                .map(most -> all.get(most.getKey()))
                .orElse(null)));
  }

  public Volume volume() {
    return volume;
  }

  /** Each after its parent. */
  public List<Section> all() {
    return all;
  }

  /** Of a voxel from its foot, in voxels. */
  public double distance(int voxel) {
    return paths.length(voxel);
  }

  /** The section that holds a voxel, or null if no foot reaches it. */
  public @Nullable Section of(int voxel) {
    return voxel < 0 || numbers[voxel] < 0 ? null : all.get(numbers[voxel]);
  }

  /** The section at or next to a place, or null. */
  public @Nullable Section near(Vec3 place) {
    return of(volume.near(place));
  }
}
