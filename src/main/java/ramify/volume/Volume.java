package ramify.volume;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** A sparse set of voxels, numbered from 0, on a grid whose third axis is up. Immutable. */
public final class Volume {
  /** A voxel's key is its three coordinates, in so many bits each. */
  static final int BITS = 10;

  /** A voxel and all that touch it. */
  private static final int BLOCK = 27;

  private static final int[] OFFSETS =
      IntStream.range(0, 27)
          .filter(i -> i != 13)
          .map(i -> key(i % 3, i / 3 % 3, i / 9) - key(1, 1, 1))
          .toArray();

  static final Volume EMPTY = new Volume(new Grid(Vec3.ZERO, Mat3.IDENTITY, 1), new int[0]);

  /**
   * Where voxels lie.
   *
   * @param origin the corner of the voxel at 0, 0, 0
   * @param axes by rows
   * @param side of a voxel, in mm
   */
  record Grid(Vec3 origin, Mat3 axes, double side) {
    Vec3 place(double x, double y, double z) {
      Vec3 a = axes.row0();
      Vec3 b = axes.row1();
      Vec3 c = axes.row2();
      return new Vec3(
          origin.x() + side * (x * a.x() + y * b.x() + z * c.x()),
          origin.y() + side * (x * a.y() + y * b.y() + z * c.y()),
          origin.z() + side * (x * a.z() + y * b.z() + z * c.z()));
    }
  }

  private final Grid grid;
  private final int[] keys;

  private final VoxelIndex index;

  /** The voxels that touch each, once they were asked for. */
  private final AtomicReferenceArray<int[]> touching;

  Volume(Grid grid, int[] keys) {
    this.grid = grid;
    this.keys = keys;
    touching = new AtomicReferenceArray<>(keys.length);
    index = new VoxelIndex(keys);
  }

  static int key(int x, int y, int z) {
    return (z << BITS | y) << BITS | x;
  }

  static int coordinateOfKey(int key, int axis) {
    return (key >> (BITS * axis)) & ((1 << BITS) - 1);
  }

  public int size() {
    return keys.length;
  }

  /** Of a voxel, in mm. */
  public double side() {
    return grid.side();
  }

  /** A voxel's centre. */
  public Vec3 place(int voxel) {
    return grid.place(coordinate(voxel, 0) + 0.5, coordinate(voxel, 1) + 0.5, level(voxel) + 0.5);
  }

  /** A voxel's place along an axis of the grid. */
  public int coordinate(int voxel, int axis) {
    return coordinateOfKey(keys[voxel], axis);
  }

  /** A voxel's height, in voxels. */
  public int level(int voxel) {
    return coordinate(voxel, 2);
  }

  /** The voxel that holds a place, or -1. */
  public int at(Vec3 place) {
    int key = keyAt(place);
    return key < 0 ? -1 : index.of(key);
  }

  /** The key of the voxel that would hold a place, or -1 if it is not well inside the grid. */
  private int keyAt(Vec3 place) {
    Vec3 own = grid.axes().times(place.minus(grid.origin())).times(1 / grid.side());
    return Math.min(own.x(), Math.min(own.y(), own.z())) < 1
            || Math.max(own.x(), Math.max(own.y(), own.z())) >= (1 << BITS) - 1
        ? -1
        : key((int) own.x(), (int) own.y(), (int) own.z());
  }

  /** The voxel that holds a place, or else one that touches it, or -1. */
  public int near(Vec3 place) {
    int voxel = at(place);
    for (int i = 0; voxel < 0 && i < BLOCK; i++) {
      voxel = at(place.plus(side(), new Vec3(i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1)));
    }
    return voxel;
  }

  /** The voxels that touch one. Not to be changed. */
  int[] neighbours(int voxel) {
    int[] known = touching.getAcquire(voxel);
    if (known == null) {
      int[] found = new int[OFFSETS.length];
      known = Arrays.copyOf(found, find(voxel, found));
      touching.setRelease(voxel, known);
    }
    return known;
  }

  private int find(int voxel, int[] into) {
    int count = 0;
    for (int offset : OFFSETS) {
      int found = index.of(keys[voxel] + offset);
      if (found >= 0) {
        into[count++] = found;
      }
    }
    return count;
  }

  /** Between two voxels' centres, in voxels. */
  public double distance(int one, int other) {
    int x = coordinate(one, 0) - coordinate(other, 0);
    int y = coordinate(one, 1) - coordinate(other, 1);
    int z = level(one) - level(other);
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** Some of these voxels, numbered afresh. */
  public Volume keeping(IntPredicate kept) {
    int[] left = IntStream.range(0, size()).filter(kept).map(voxel -> keys[voxel]).toArray();
    return left.length == size() ? this : new Volume(grid, left);
  }

  /** These voxels and those of another volume on the same grid. */
  Volume and(Volume other) {
    return new Volume(
        grid, IntStream.concat(IntStream.of(keys), IntStream.of(other.keys)).distinct().toArray());
  }

  /** These voxels, and the eight that are nearest each of some places outside them. */
  Volume with(List<Vec3> places) {
    IntStream added =
        IntStream.range(0, 8)
            .mapToObj(i -> new Vec3((i & 1) - 0.5, (i >> 1 & 1) - 0.5, (i >> 2) - 0.5))
            .map(grid.axes()::transposeTimes)
            .flatMapToInt(
                step ->
                    places.stream()
                        .filter(place -> at(place) < 0)
                        .mapToInt(place -> keyAt(place.plus(side(), step))))
            .filter(key -> key >= 0);
    return and(new Volume(grid, added.distinct().toArray()));
  }

  /**
   * Each voxel's connected component, numbered from 0 in the order of their first voxels. By union
   * and find, in which each pair of voxels is looked up once.
   */
  public int[] components() {
    int[] leaders = IntStream.range(0, size()).toArray();
    for (int voxel = 0; voxel < size(); voxel++) {
      unite(voxel, leaders);
    }
    int[] component = new int[size()];
    for (int voxel = 0, number = 0; voxel < size(); voxel++) {
      component[voxel] = leaders[voxel] == voxel ? number++ : component[leaders[voxel]];
    }
    return component;
  }

  /** A voxel's leader is an earlier one of its component, or itself. */
  private void unite(int voxel, int[] leaders) {
    for (int k = 0; k < OFFSETS.length / 2; k++) {
      int other = index.of(keys[voxel] + OFFSETS[k]);
      if (other >= 0 && leaders[other] != leaders[voxel]) {
        int one = first(voxel, leaders);
        int two = first(other, leaders);
        leaders[Math.max(one, two)] = Math.min(one, two);
      }
    }
  }

  private static int first(int voxel, int[] leaders) {
    while (leaders[voxel] != leaders[leaders[voxel]]) {
      leaders[voxel] = leaders[leaders[voxel]];
    }
    return leaders[voxel];
  }
}
