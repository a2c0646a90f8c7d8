package ramify.volume;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The lengths of the shortest paths inside a volume from some sources, by Dijkstra's method. They
 * are kept in whole steps, so the queue is a list for each length.
 */
public final class GeodesicDistances {
  private static final int STEPS_PER_VOXEL = 17;
  private static final int UNREACHED = Integer.MAX_VALUE;

  /** The queue's arrays start so long, and grow. */
  private static final int FIRST_LENGTHS = 64;

  private static final int FIRST_ENTRIES = 1024;

  private final Volume volume;
  private final int[] lengths;
  private final int[] sources;

  /**
   * For each length, the place of its first entry. An entry is a voxel, and the next one's place.
   */
  private int[] heads = new int[FIRST_LENGTHS];

  private int[] entries = new int[FIRST_ENTRIES];
  private int used = 1;

  /** With no voxel reached. */
  public GeodesicDistances(Volume volume) {
    this.volume = volume;
    lengths = new int[volume.size()];
    sources = new int[volume.size()];
    Arrays.fill(lengths, UNREACHED);
  }

  /** Adds a source, with the length that its paths begin with. */
  public GeodesicDistances start(int voxel, double length) {
    offer(voxel, steps(length), voxel);
    return this;
  }

  private static int steps(double length) {
    return (int) (length * STEPS_PER_VOXEL + 0.5);
  }

  private void offer(int voxel, int length, int source) {
    if (length < lengths[voxel]) {
      lengths[voxel] = length;
      sources[voxel] = source;
      heads = length < heads.length ? heads : Arrays.copyOf(heads, 2 * length);
      entries = used + 2 < entries.length ? entries : Arrays.copyOf(entries, 2 * used + 2);
      entries[used] = voxel;
      entries[used + 1] = heads[length];
      heads[length] = used;
      used += 2;
    }
  }

  /** Follows the paths through the voxels that are open. */
  public GeodesicDistances spread(IntPredicate open) {
    for (int length = 0; length < heads.length; length++) {
      for (int entry = heads[length]; entry > 0; entry = entries[entry + 1]) {
        if (lengths[entries[entry]] == length) {
          step(entries[entry], open);
        }
      }
      heads[length] = 0;
    }
    return this;
  }

  private void step(int voxel, IntPredicate open) {
    int length = lengths[voxel];
    for (int next : volume.neighbours(voxel)) {
      if (lengths[next] > length + STEPS_PER_VOXEL && open.test(next)) {
        offer(next, length + steps(volume.distance(voxel, next)), sources[voxel]);
      }
    }
  }

  public boolean reaches(int voxel) {
    return lengths[voxel] < UNREACHED;
  }

  /** In voxels; huge for one that is not reached. */
  public double length(int voxel) {
    return lengths[voxel] / (double) STEPS_PER_VOXEL;
  }

  /** Where the shortest path to a voxel begins. */
  public int source(int voxel) {
    return sources[voxel];
  }
}
