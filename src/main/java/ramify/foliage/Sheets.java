package ramify.foliage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ramify.blade.Surfel;
import ramify.math.Numbers;
import ramify.math.PointGrid;
import ramify.math.Scatter;
import ramify.tree.Vec3;
import ramify.volume.GeodesicDistances;
import ramify.volume.Sections;
import ramify.volume.Volume;

/** Turns the patches of a measured surface into pieces of the volume. Lengths are in voxels. */
final class Sheets {
  /** A voxel belongs to the nearest surfel within this distance. */
  private static final double REACH = 1.25;

  private static final int FEWEST_VOXELS = 25;

  /** An end of a sheet is the middle of this share of its voxels. */
  private static final double END = 0.04;

  /** What lies about an end is counted within this share of the length, in so many steps. */
  private static final double CROWD_REACH = 0.4;

  private static final int STEPS = 4;

  /** The weight of the logarithm of that count, beside the way from the foot. */
  private static final double CROWDING = 2;

  private final Sections sections;
  private final Volume volume;

  private Sheets(Sections sections) {
    this.sections = sections;
    volume = sections.volume();
  }

  static List<Piece> of(List<List<Surfel>> patches, Sections sections) {
    Volume volume = sections.volume();
    PointGrid grid = new PointGrid(REACH * volume.side());
    List<Vec3> places = new ArrayList<>();
    List<IntStream.Builder> owners = new ArrayList<>();
    for (List<Surfel> patch : patches) {
      patch.forEach(surfel -> places.add(surfel.place()));
      owners.addAll(Collections.nCopies(patch.size(), IntStream.builder()));
    }
    places.forEach(grid::add);
    for (int voxel = 0; voxel < volume.size(); voxel++) {
      Vec3 place = volume.place(voxel);
      List<Integer> near = new ArrayList<>();
      grid.near(place, near::add);
      if (!near.isEmpty() && sections.of(voxel) != null) {
        owners
            .get(
                Collections.min(
                    near, Comparator.comparingDouble(i -> places.get(i).distance(place))))
            .add(voxel);
      }
    }
    return owners.stream()
        .distinct()
        .map(sheet -> sheet.build().toArray())
        .filter(voxels -> voxels.length >= FEWEST_VOXELS)
        .map(new Sheets(sections)::span)
        .toList();
  }

  /**
   * The base is the end that is nearer the foot. In a bush a tip may hang as near, but it has less
   * of the plant about it.
   */
  private Piece span(int[] voxels) {
    Vec3 axis = Scatter.of(IntStream.of(voxels).mapToObj(volume::place).toList()).axis();
    BitSet own = new BitSet();
    IntStream.of(voxels).forEach(own::set);
    int one = end(voxels, axis);
    int other = end(voxels, axis.times(-1));
    double length = volume.distance(one, other) + 1;
    double odds =
        Numbers.clamp((sections.distance(other) - sections.distance(one)) / length, -1, 1)
            + CROWDING * Math.log(statistics(one, length, own) / statistics(other, length, own));
    int base = odds > 0 ? one : other;
    GeodesicDistances paths = new GeodesicDistances(volume).start(base, 0).spread(own::get);
    return Piece.of(
        volume,
        voxels,
        voxel -> paths.reaches(voxel) ? paths.length(voxel) : volume.distance(voxel, base));
  }

  /** How much of the rest of the plant lies about an end of a sheet. Above 0. */
  private double statistics(int end, double length, BitSet own) {
    int side = 2 * STEPS + 1;
    Vec3 middle = new Vec3(STEPS, STEPS, STEPS);
    double found = STEPS;
    for (int i = 0; i < side * side * side; i++) {
      int row = i / side;
      int layer = row / side;
      Vec3 step = new Vec3(i % side, row % side, layer).minus(middle).times(1.0 / STEPS);
      int voxel = volume.at(volume.place(end).plus(CROWD_REACH * length * volume.side(), step));
      found += step.norm() > 1 || voxel < 0 || own.get(voxel) ? 0 : 1;
    }
    return found;
  }

  private int end(int[] voxels, Vec3 direction) {
    List<Integer> last =
        IntStream.of(voxels)
            .boxed()
            .sorted(Comparator.comparingDouble(voxel -> -volume.place(voxel).dot(direction)))
            .limit(1 + (int) (END * voxels.length))
            .toList();
    Vec3 middle =
        Scatter.of(last.stream().map(volume::place).toList()).mean().plus(volume.side(), direction);
    return Collections.min(
        last, Comparator.comparingDouble(voxel -> volume.place(voxel).distance(middle)));
  }
}
