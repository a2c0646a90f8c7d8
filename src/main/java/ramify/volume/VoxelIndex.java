package ramify.volume;

/**
 * Finds a voxel's number by its key. The box about the voxels is cut into small bricks, and only
 * those that hold any are stored, so neighbours in space are neighbours in memory.
 */
final class VoxelIndex {
  /** A brick's side is two to this power. */
  private static final int SHIFT = 2;

  private static final int WITHIN = (1 << SHIFT) - 1;
  private static final int BRICK = 1 << (3 * SHIFT);

  /** The box, in bricks. */
  private final int left;

  private final int front;
  private final int bottom;
  private final int width;
  private final int depth;
  private final int height;

  /** Where each brick's numbers begin. The empty ones share the first. */
  private final int[] starts;

  /** One more than each voxel's number. */
  private final int[] numbers;

  VoxelIndex(int[] keys) {
    int[] least = new int[3];
    int[] sides = new int[3];
    for (int axis = 0; axis < 3 && keys.length > 0; axis++) {
      int low = Integer.MAX_VALUE;
      int high = 0;
      for (int key : keys) {
        low = Math.min(low, brick(key, axis));
        high = Math.max(high, brick(key, axis));
      }
      least[axis] = low;
      sides[axis] = high - low + 1;
    }
    left = least[0];
    front = least[1];
    bottom = least[2];
    width = sides[0];
    depth = sides[1];
    height = sides[2];
    starts = new int[width * depth * height];
    int end = BRICK;
    for (int key : keys) {
      int brick = brick(key);
      if (starts[brick] == 0) {
        starts[brick] = end;
        end += BRICK;
      }
    }
    numbers = new int[end];
    for (int voxel = 0; voxel < keys.length; voxel++) {
      numbers[starts[brick(keys[voxel])] + within(keys[voxel])] = voxel + 1;
    }
  }

  /** The number of the voxel with a key, or -1. */
  int of(int key) {
    int brick = brick(key);
    return brick < 0 ? -1 : numbers[starts[brick] + within(key)] - 1;
  }

  /** Its place in the box, or -1 outside. */
  private int brick(int key) {
    int x = brick(key, 0) - left;
    int y = brick(key, 1) - front;
    int z = brick(key, 2) - bottom;
    return (x | y | z) < 0 || x >= width || y >= depth || z >= height
        ? -1
        : (z * depth + y) * width + x;
  }

  private static int brick(int key, int axis) {
    return Volume.coordinateOfKey(key, axis) >> SHIFT;
  }

  private static int within(int key) {
    return ((key >> (2 * Volume.BITS) & WITHIN) << SHIFT | (key >> Volume.BITS & WITHIN)) << SHIFT
        | (key & WITHIN);
  }
}
