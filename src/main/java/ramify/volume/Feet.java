package ramify.volume;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import ramify.inference.Ground;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * Finds where the paths through a volume begin. Each part of it stands on the soil, or hangs from a
 * curve that is too thin to be carved, or lies across a gap from another part.
 */
final class Feet {
  /** Gaps that are bridged before the curves are asked, and after, in voxels. */
  private static final double NARROW_GAP = 4;

  private static final double WIDE_GAP = 14;

  /** A gap is measured between so many voxels on each side. */
  private static final int SAMPLES = 20_000;

  private final Volume volume;
  private final Paths paths;
  private final List<List<Integer>> parts = new ArrayList<>();
  private final Map<Integer, Integer> bridges = new HashMap<>();

  /** {@code lines} are the curves that were found from lines in the images. */
  Feet(Volume volume, Ground ground, CurveTree lines) {
    this.volume = volume;
    paths = new Paths(volume);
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
    bridge(NARROW_GAP);
    for (Vec3 place : lines.points()) {
      int voxel = volume.near(place);
      if (voxel >= 0 && !paths.reaches(voxel)) {
        paths.start(voxel, 0).spread(each -> true);
      }
    }
    bridge(WIDE_GAP);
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
    bridge(WIDE_GAP);
  }

  private void bridge(double widest) {
    for (int before = -1; before < bridges.size(); ) {
      before = bridges.size();
      List<List<Integer>> loose = parts.stream().filter(p -> !paths.reaches(p.get(0))).toList();
      List<Integer> reached =
          Numbers.spread(
              IntStream.range(0, volume.size()).filter(paths::reaches).boxed().toList(), SAMPLES);
      if (loose.isEmpty() || reached.isEmpty()) {
        return;
      }
      PointSearch search = new PointSearch(reached.stream().map(volume::place).toList());
      for (List<Integer> part : loose) {
        int near = -1;
        double least = widest * volume.side();
        for (int voxel : Numbers.spread(part, SAMPLES / 40)) {
          double gap = search.distance(volume.place(voxel));
          near = gap < least ? voxel : near;
          least = Math.min(least, gap);
        }
        if (near >= 0) {
          int across = reached.get(search.nearest(volume.place(near)));
          bridges.put(near, across);
          paths.start(near, paths.length(across) + volume.distance(near, across));
        }
      }
      paths.spread(voxel -> true);
    }
  }

  Paths paths() {
    return paths;
  }

  /** For the first voxel beyond each gap, the last one before it. */
  Map<Integer, Integer> bridges() {
    return bridges;
  }
}
