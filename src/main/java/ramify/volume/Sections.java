package ramify.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
  private final GeodesicDistances paths;
  private final List<Section> all = new ArrayList<>();
  private final int[] numbers;
  private final int[] levels;

  Sections(Volume volume, PathSources feet) {
    this.volume = volume;
    paths = feet.paths();
    numbers = new int[volume.size()];
    Arrays.fill(numbers, -1);
    levels = new int[volume.size()];
    Arrays.setAll(levels, voxel -> (int) (paths.length(voxel) / THICKNESS));
    IntStream.range(0, volume.size())
        .filter(paths::reaches)
        .mapToLong(voxel -> (long) levels[voxel] << Integer.SIZE | voxel)
        .sorted()
        .forEachOrdered(entry -> grow((int) entry, feet.bridges()));
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).close(THICKNESS);
    }
  }

  /** Adds the slab that holds a voxel. Its parent is the earlier one that it touches most. */
  private void grow(int seed, Map<Integer, Integer> bridges) {
    if (numbers[seed] >= 0) {
      return;
    }
    List<Integer> slab = new ArrayList<>(List.of(seed));
    int[] contacts = new int[all.size()];
    numbers[seed] = all.size();
    for (int i = 0; i < slab.size(); i++) {
      Integer across = bridges.get(slab.get(i));
      if (across != null && numbers[across] >= 0 && numbers[across] < all.size()) {
        contacts[numbers[across]]++;
      }
      spread(slab.get(i), slab, contacts);
    }
    int most = -1;
    for (int number = 0; number < contacts.length; number++) {
      most = contacts[number] > (most < 0 ? 0 : contacts[most]) ? number : most;
    }
    all.add(
        new Section(
            all.size(),
            volume,
            slab.stream().mapToInt(voxel -> voxel).toArray(),
            THICKNESS * levels[seed],
            most < 0 ? null : all.get(most)));
  }

  /** Adds a voxel's neighbours on its level to its slab, and counts those below by their slabs. */
  private void spread(int voxel, List<Integer> slab, int[] contacts) {
    int[] near = volume.neighbours(voxel);
    for (int k = near.length - 1; k >= 0; k--) {
      if (levels[near[k]] < levels[voxel]) {
        contacts[numbers[near[k]]]++;
      } else if (levels[near[k]] == levels[voxel] && numbers[near[k]] < 0) {
        numbers[near[k]] = all.size();
        slab.add(near[k]);
      }
    }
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
