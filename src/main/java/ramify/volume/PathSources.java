package ramify.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ramify.blade.Ground;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.math.Scatter;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * Finds where the paths through a volume begin. Each part of it stands on the soil, or hangs from a
 * curve that is too thin to be carved, or lies across a gap from another part.
 */
final class PathSources {
  /** Gaps that are bridged before the curves are asked, and after, in voxels. */
  private static final double NARROW_GAP = 4;

  private static final double WIDE_GAP = 14;

  /** A stalk that is too thin to be carved may be this many times as long as its blade. */
  private static final double UNSEEN_STALK = 1;

  /** A gap is measured between so many voxels on each side. */
  private static final int SAMPLES = 20_000;

  /** A part hangs where its way to the foot is shortest, with a gap counted this many times. */
  private static final double GAP_COST = 3;

  /** And so many of each loose part. */
  private static final int LOOSE_SAMPLES = SAMPLES / 40;

  private record Gap(int loose, int reached) {}

  private final Volume volume;
  private final GeodesicDistances paths;
  private final List<List<Integer>> parts = new ArrayList<>();
  private final Map<Integer, Integer> bridges = new HashMap<>();

  /** {@code lines} are the curves that were found from lines in the images. */
  PathSources(Volume volume, Ground ground, CurveTree lines) {
    this.volume = volume;
    paths = new GeodesicDistances(volume);
    int[] component = volume.components();
    for (int voxel = 0; voxel < component.length; voxel++) {
      if (component[voxel] == parts.size()) {
        parts.add(new ArrayList<>());
      }
      parts.get(component[voxel]).add(voxel);
    }
    for (List<Integer> part : parts) {
      part.stream()
          .min(Comparator.comparingDouble(voxel -> ground.remoteness(volume.place(voxel))))
          .filter(voxel -> ground.isOnSoil(volume.place(voxel)))
          .ifPresent(voxel -> paths.start(voxel, 0));
    }
    List<Curve> roots = lines.children(Curve.NONE);
    for (Curve root : roots.size() > 1 ? roots : List.<Curve>of()) {
      if (ground.isOnSoil(root.points().get(0))) {
        root.points().stream()
            .filter(ground::isOnSoil)
            .mapToInt(volume::near)
            .filter(voxel -> voxel >= 0)
            .findFirst()
            .ifPresent(voxel -> paths.start(voxel, 0));
      }
    }
    paths.spread(voxel -> true);
    bridge(NARROW_GAP, 0);
    lines.curves().forEach(this::follow);
    bridge(WIDE_GAP, 0);
    // The plant's bulk is there, however much of its stem is hidden.
    parts.stream()
        .max(Comparator.comparingInt(List::size))
        .filter(part -> !paths.reaches(part.get(0)))
        .flatMap(
            part ->
                part.stream()
                    .min(
                        Comparator.comparingDouble(
                            voxel -> ground.remoteness(volume.place(voxel)))))
        .ifPresent(voxel -> paths.start(voxel, 0).spread(each -> true));
    bridge(WIDE_GAP, UNSEEN_STALK);
  }

  /** Hangs the loose parts on a curve from the last part before them, or else starts there. */
  private void follow(Curve curve) {
    int last = -1;
    for (Vec3 place : curve.points()) {
      int voxel = volume.near(place);
      if (voxel >= 0 && !paths.reaches(voxel)) {
        if (last < 0) {
          paths.start(voxel, 0);
        } else {
          link(voxel, last);
        }
        paths.spread(each -> true);
      }
      last = voxel < 0 ? last : voxel;
    }
  }

  private void link(int loose, int reached) {
    bridges.put(loose, reached);
    paths.start(loose, paths.length(reached) + volume.distance(loose, reached));
  }

  /** Bridges gaps up to so many voxels, and so many times the size of the part beyond. */
  private void bridge(double widest, double perSize) {
    for (int before = -1; before < bridges.size(); ) {
      before = bridges.size();
      List<List<Integer>> loose = parts.stream().filter(p -> !paths.reaches(p.get(0))).toList();
      List<Integer> reached =
          loose.isEmpty()
              ? List.of()
              : Numbers.spread(
                  IntStream.range(0, volume.size()).filter(paths::reaches).boxed().toList(),
                  SAMPLES);
      if (reached.isEmpty()) {
        return;
      }
      PointSearch search = new PointSearch(reached.stream().map(volume::place).toList());
      for (List<Integer> part : loose) {
        List<Integer> some = Numbers.spread(part, LOOSE_SAMPLES);
        double size =
            Scatter.of(some.stream().map(volume::place).toList()).extent() / volume.side();
        some.stream()
            .map(voxel -> new Gap(voxel, reached.get(search.nearest(volume.place(voxel)))))
            .filter(
                gap ->
                    volume.distance(gap.loose(), gap.reached()) < Math.max(widest, perSize * size))
            .min(
                Comparator.comparingDouble(
                    gap ->
                        GAP_COST * volume.distance(gap.loose(), gap.reached())
                            + paths.length(gap.reached())))
            .ifPresent(gap -> link(gap.loose(), gap.reached()));
      }
      paths.spread(voxel -> true);
    }
  }

  GeodesicDistances paths() {
    return paths;
  }

  /** For the first voxel beyond each gap, the last one before it. */
  Map<Integer, Integer> bridges() {
    return bridges;
  }
}
