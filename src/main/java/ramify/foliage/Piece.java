package ramify.foliage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import ramify.blade.Blade;
import ramify.math.Numbers;
import ramify.math.Scatter;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.volume.GeodesicDistances;
import ramify.volume.Sections;
import ramify.volume.Volume;

/**
 * Some voxels that may be one blade, and the blade that spans them. A level leaf carves as a lens,
 * whose sharp rim is the leaf's own, so the edges are laid along the widest extent of each slice.
 *
 * @param base the voxel where the blade begins
 */
record Piece(int[] voxels, int base, Blade blade) {
  /** Between stations, in voxels, within the counts that a blade may have. */
  private static final double SPACING = 3.5;

  private static final int FEWEST_STATIONS = 7;
  private static final int MOST_STATIONS = 32;

  /** Up to its neck, a piece has at most this share of its greatest width on average. */
  private static final double STALK = 0.39;

  /** The share of a slice's voxels that lie beyond each edge. */
  private static final double FRINGE = 0.03;

  /** The share of the voxels that may straggle behind the base. */
  private static final double STRAGGLING = 0.003;

  /** Keeps a piece of one voxel from having no length. */
  private static final double SHORTEST = 1e-6;

  /** A slice's midrib is the middle one of so many parts. */
  private static final int PARTS = 5;

  /** Spans some voxels, from their neck to the one that is farthest from the foot. */
  static Piece of(Sections sections, int[] voxels) {
    return of(sections.volume(), voxels, sections::distance);
  }

  /** Spans some voxels, from their neck to the one that is farthest by some measure, in voxels. */
  static Piece of(Volume volume, int[] voxels, IntToDoubleFunction distance) {
    BitSet own = new BitSet();
    IntStream.of(voxels).forEach(own::set);
    int tip = Numbers.argMax(voxels, distance);
    GeodesicDistances fromTip = new GeodesicDistances(volume).start(tip, 0).spread(own::get);
    // Halfway between the two distances, the slices run straight across the blade.
    double[] along =
        IntStream.of(voxels)
            .mapToDouble(
                voxel ->
                    fromTip.reaches(voxel)
                        ? (distance.applyAsDouble(tip)
                                + distance.applyAsDouble(voxel)
                                - fromTip.length(voxel))
                            / 2
                        : distance.applyAsDouble(voxel))
            .toArray();
    double first = Numbers.quantile(along.clone(), along.length, STRAGGLING);
    double length = distance.applyAsDouble(tip) - first + SHORTEST;
    int stations = stations(length);
    List<List<Vec3>> slices = new ArrayList<>();
    IntStream.range(0, stations).forEach(i -> slices.add(new ArrayList<>()));
    int[] station = new int[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      station[i] = (int) Math.max(0, Math.round((along[i] - first) / length * (stations - 1)));
      slices.get(station[i]).add(volume.place(voxels[i]));
    }
    slices.set(stations - 1, List.of(volume.place(tip)));
    for (int i = stations - 2; i >= 0; i--) {
      slices.set(i, slices.get(i).isEmpty() ? slices.get(i + 1) : slices.get(i));
    }
    Blade blade = span(slices);
    int neck = neck(blade);
    int[] kept =
        IntStream.range(0, voxels.length)
            .filter(i -> station[i] >= neck)
            .map(i -> voxels[i])
            .toArray();
    Vec3 start = blade.midrib(neck);
    return new Piece(
        kept,
        Numbers.argMax(kept, voxel -> -volume.place(voxel).distance(start)),
        neck == 0 ? blade : blade.from(neck, stations(length * (1 - neck / (stations - 1.0)))));
  }

  private static int stations(double length) {
    return Numbers.clamp((int) (length / SPACING) + 1, FEWEST_STATIONS, MOST_STATIONS);
  }

  /** The last narrow station before the widest, or the first. */
  static int neck(Blade blade) {
    double widest = blade.width();
    int neck = 0;
    for (int i = 0; blade.width(i) < widest && i < blade.stations() - 2; i++) {
      double below = IntStream.rangeClosed(0, i).mapToDouble(blade::width).average().orElseThrow();
      neck = blade.width(i) < Cuts.NECK * widest && below < STALK * widest ? i : neck;
    }
    return Cuts.isStrap(blade.length() * (1 - neck / (blade.stations() - 1.0)), widest)
            && 3 * neck < blade.stations()
        ? 0
        : neck;
  }

  /** The blade through the middles and the rims of some slices, from its base to its tip. */
  static Blade span(List<List<Vec3>> slices) {
    List<Scatter> scatters = slices.stream().map(Scatter::of).toList();
    int last = slices.size() - 1;
    List<Vec3> vertices = new ArrayList<>();
    Vec3 side = Vec3.ZERO;
    for (int i = 0; i <= last; i++) {
      Scatter before = scatters.get(Math.max(0, i - 1));
      Scatter after = scatters.get(Math.min(last, i + 1));
      Vec3 centre = scatters.get(i).mean();
      Vec3 tangent = after.mean().minus(before.mean()).unit();
      Mat3 pooled = before.covariance().plus(scatters.get(i).covariance()).plus(after.covariance());
      Vec3 axis = new Scatter(centre, pooled).across(tangent).axis();
      Vec3 wide = axis.dot(side) < 0 ? axis.times(-1) : axis;
      List<Vec3> slice = sorted(slices.get(i), wide);
      int size = slice.size();
      int fringe = (int) (2 * FRINGE * size) + 1;
      vertices.add(Scatter.mean(slice.subList(2 * size / PARTS, size - 2 * size / PARTS)));
      vertices.add(Scatter.mean(slice.subList(0, fringe)));
      vertices.add(Scatter.mean(slice.subList(size - fringe, size)));
      side = wide;
    }
    return new Blade(slices.size(), vertices::get);
  }

  /** In their order along a direction. Plain numbers sort several times as fast as objects. */
  private static List<Vec3> sorted(List<Vec3> points, Vec3 direction) {
    long[] keys = new long[points.size()];
    double origin = direction.dot(points.get(0));
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToIntBits((float) (direction.dot(points.get(i)) - origin));
      keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    List<Vec3> sorted = new ArrayList<>(keys.length);
    for (long key : keys) {
      sorted.add(points.get((int) key));
    }
    return sorted;
  }
}
