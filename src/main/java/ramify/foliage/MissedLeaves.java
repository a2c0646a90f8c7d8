package ramify.foliage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.blade.Blade;
import ramify.math.PointSearch;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
import ramify.volume.Hull;
import ramify.volume.Volume;

/**
 * Blades for what a tree leaves unexplained, where a person or the plant's other dates say that a
 * leaf is. Each is made of the voxels that are nearer to it than to any organ.
 */
public final class MissedLeaves {
  /** A blade reaches at most this share of its length from where its midrib is thought to be. */
  private static final double REACH = 0.5;

  /** A voxel is clear of the organs from this many voxels on. */
  private static final double CLEAR = 2;

  /** A voxel asks for a blade if it is on uncovered plant in this share of the views. */
  private static final double BARE = 0.25;

  private static final int FEWEST_VOXELS = 12;

  /** A leaf that is sought is within this factor of the area that it should have. */
  private static final double AREAS = 3;

  /** A traced leaf that the volume lacks is drawn flat, with this half-width over its length. */
  private static final double USUAL_ASPECT = 0.12;

  private static final int STATIONS = 12;

  private final Volume volume;
  private final Scene scene;
  private final PointSearch organs;
  private final double[] radii;

  public MissedLeaves(Hull hull, CurveTree tree) {
    volume = hull.volume();
    scene = new Scene(hull);
    List<Vec3> places = new ArrayList<>();
    List<Double> diameters = new ArrayList<>();
    for (Curve curve : tree.curves()) {
      scene.draw(scene.of(curve.points(), curve.diameters()));
      places.addAll(curve.points());
      diameters.addAll(curve.diameters());
    }
    for (Leaf leaf : tree.leaves()) {
      scene.draw(scene.of(Blade.of(leaf), new Swing(scene.views())));
      places.addAll(BladeEdits.surface(Blade.of(leaf)));
    }
    diameters.addAll(Collections.nCopies(places.size() - diameters.size(), 0.0));
    organs = new PointSearch(places);
    radii = diameters.stream().mapToDouble(diameter -> diameter / 2).toArray();
  }

  /** How well a place suits a midrib: 1 in the volume and clear of organs, and below 0 outside. */
  public double room(Vec3 place) {
    return volume.at(place) < 0 ? -1 : Math.min(1, clearance(place) / (CLEAR * volume.side()));
  }

  private double clearance(Vec3 place) {
    int nearest = organs.nearest(place);
    return nearest < 0 ? Double.MAX_VALUE : Math.max(0, organs.distance(place) - radii[nearest]);
  }

  /** The blade about a midrib that a person has traced. */
  public Blade traced(List<Vec3> midrib) {
    Polyline line = new Polyline(midrib);
    List<Vec3> fine = line.resample(volume.side() / 2);
    PointSearch along = new PointSearch(fine);
    int[] near = near(fine, REACH * line.length());
    int[] own = claimed(near, fine);
    if (own.length < FEWEST_VOXELS) {
      return fitted(flat(line));
    }
    IntToDoubleFunction distance = voxel -> along.nearest(volume.place(voxel)) / 2.0;
    Blade first = Piece.of(volume, own, distance).blade();
    int[] wider = claimed(near, BladeEdits.surface(first));
    return fitted(wider.length < FEWEST_VOXELS ? first : Piece.of(volume, wider, distance).blade());
  }

  /** A blade of about an area near a midrib, if the images have one that pays its Occam factor. */
  public Optional<Blade> sought(List<Vec3> midrib, double areaMm2) {
    Polyline line = new Polyline(midrib);
    int[] near = near(line.resample(volume.side()), REACH * line.length());
    int[] bare =
        largestClump(IntStream.of(near).filter(voxel -> scene.isBare(volume.place(voxel), BARE)));
    if (bare.length < FEWEST_VOXELS) {
      return Optional.empty();
    }
    int[] own = claimed(near, IntStream.of(bare).mapToObj(volume::place).toList());
    // From far behind its base, so that the slices run across it wherever it really lies.
    Vec3 behind = line.at(0).towards(line.at(line.length() / 2), -1);
    return Optional.of(own)
        .filter(voxels -> voxels.length >= FEWEST_VOXELS)
        .map(
            voxels ->
                Piece.of(
                    volume, voxels, voxel -> volume.place(voxel).distance(behind) / volume.side()))
        .map(piece -> fitted(piece.blade()))
        .filter(blade -> Math.abs(Math.log(blade.area() / areaMm2)) < Math.log(AREAS))
        .filter(
            blade ->
                scene.gain(scene.of(blade, new Swing(scene.views()))) > Occam.ofSize(blade, scene));
  }

  private int[] near(List<Vec3> line, double reach) {
    Vec3 middle = line.get(line.size() / 2);
    double radius = reach + line.stream().mapToDouble(middle::distance).max().orElse(0);
    PointSearch search = new PointSearch(line);
    return IntStream.range(0, volume.size())
        .filter(voxel -> volume.place(voxel).distance(middle) < radius)
        .filter(voxel -> search.distance(volume.place(voxel)) < reach)
        .toArray();
  }

  private int[] claimed(int[] near, List<Vec3> seeds) {
    PointSearch search = new PointSearch(seeds);
    return largestClump(
        IntStream.of(near)
            .filter(
                voxel -> search.distance(volume.place(voxel)) < clearance(volume.place(voxel))));
  }

  /** Of voxels in ascending order. */
  private int[] largestClump(IntStream some) {
    int[] voxels = some.toArray();
    BitSet set = new BitSet();
    IntStream.of(voxels).forEach(set::set);
    int[] clumps = volume.keeping(set::get).components();
    return IntStream.range(0, voxels.length)
        .boxed()
        .collect(Collectors.groupingBy(i -> clumps[i]))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of())
        .stream()
        .mapToInt(i -> voxels[i])
        .toArray();
  }

  private static Blade flat(Polyline line) {
    Vec3 side = line.direction(0, line.length()).perpendicular();
    return new Blade(
        STATIONS,
        i -> {
          int station = i / Blade.LINES;
          double share = station / (STATIONS - 1.0);
          double half = USUAL_ASPECT * line.length() * Math.sin(Math.PI * share);
          return line.at(share * line.length())
              .plus(i % Blade.LINES == 0 ? 0 : i % Blade.LINES == 1 ? half : -half, side);
        });
  }

  private Blade fitted(Blade blade) {
    return scene.fit(blade, blade, new Swing(scene.views()));
  }
}
