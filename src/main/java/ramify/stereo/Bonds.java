package ramify.stereo;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ramify.blade.Surfel;
import ramify.math.Numbers;
import ramify.math.Parallel;
import ramify.math.PointGrid;
import ramify.tree.Vec3;

/**
 * Smoothed surfels, each bound to its neighbours by how well they go on from it. Lengths are in
 * spacings.
 */
final class Bonds {
  /** Surfels are neighbours within this distance, and if they are bound by the second figure. */
  private static final double REACH = 2.5;

  private static final double WEAKEST = 0.03;

  /** The deviations of a smooth surface: of the step along the normal, and of the normal's turn. */
  private static final double STEP = 0.5;

  private static final double TURN = 0.45;

  /** That of a turn into a hollow, in radians. Two leaves that meet make one. */
  private static final double HOLLOW = 0.15;

  /** Smoothing weighs neighbours by this power of their bonds, for the surfels are still noisy. */
  private static final double TOLERANCE = 0.4;

  /** To another surfel, by its number. */
  record Bond(int other, double strength) {}

  private final List<Surfel> surfels;
  private final List<List<Bond>> bonds = new ArrayList<>();

  /** The surfels are {@code spacing} mm apart. */
  Bonds(List<Surfel> rough, double spacing, Parallel parallel) {
    surfels = smoothed(smoothed(rough, spacing, parallel), spacing, parallel);
    PointGrid grid = grid(surfels, spacing);
    for (List<Bond> own :
        parallel.map(
            IntStream.range(0, surfels.size()).boxed().toList(),
            number -> toEarlier(number, grid, spacing))) {
      own.forEach(bond -> bonds.get(bond.other()).add(new Bond(bonds.size(), bond.strength())));
      bonds.add(own);
    }
  }

  private static PointGrid grid(List<Surfel> surfels, double spacing) {
    PointGrid grid = new PointGrid(REACH * spacing);
    surfels.forEach(surfel -> grid.add(surfel.place()));
    return grid;
  }

  private List<Bond> toEarlier(int number, PointGrid grid, double spacing) {
    Surfel surfel = surfels.get(number);
    List<Bond> own = new ArrayList<>();
    grid.near(
        surfel.place(),
        other -> {
          double strength =
              other < number
                  ? bond(surfel, surfels.get(other), spacing) * evenness(surfel, surfels.get(other))
                  : 0;
          if (strength > WEAKEST) {
            own.add(new Bond(other, strength));
          }
        });
    return own;
  }

  Surfel surfel(int number) {
    return surfels.get(number);
  }

  List<Bond> of(int number) {
    return bonds.get(number);
  }

  Extent extent(int number) {
    return Extent.of(surfel(number).place(), of(number).stream().mapToDouble(Bond::strength).sum());
  }

  private static List<Surfel> smoothed(List<Surfel> surfels, double spacing, Parallel parallel) {
    PointGrid grid = grid(surfels, spacing);
    return parallel.map(
        surfels,
        surfel -> {
          List<Surfel> near = new ArrayList<>();
          grid.near(surfel.place(), other -> near.add(surfels.get(other)));
          return smoothed(surfel, near, spacing);
        });
  }

  /** Lays a surfel into the plane of the neighbours that it is bound to. */
  private static Surfel smoothed(Surfel surfel, List<Surfel> near, double spacing) {
    Vec3 shift = Vec3.ZERO;
    Vec3 normal = Vec3.ZERO;
    double total = 0;
    for (Surfel other : near) {
      double weight = Math.pow(bond(surfel, other, spacing), TOLERANCE);
      shift = shift.plus(weight, other.place().minus(surfel.place()));
      normal =
          normal.plus(weight * Math.signum(other.normal().dot(surfel.normal())), other.normal());
      total += weight;
    }
    normal = normal.unit();
    return new Surfel(surfel.place().plus(shift.dot(normal) / total, normal), normal);
  }

  private static double bond(Surfel one, Surfel other, double spacing) {
    double cosine = one.normal().dot(other.normal());
    Vec3 normal = one.normal().plus(Math.signum(cosine), other.normal()).unit();
    double step = one.place().minus(other.place()).dot(normal) / spacing;
    return Math.exp(-Numbers.square(step / STEP) / 2 - (1 - Math.abs(cosine)) / (TURN * TURN));
  }

  /** Less than 1 across a hollow, of two surfels that were seen from the same side. */
  private static double evenness(Surfel one, Surfel other) {
    double turn = one.normal().minus(other.normal()).dot(one.place().minus(other.place()).unit());
    return turn > 0 || one.normal().dot(other.normal()) < 0
        ? 1
        : Math.exp(-Numbers.square(turn / HOLLOW) / 2);
  }
}
