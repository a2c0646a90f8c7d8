package ramify.foliage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.volume.GeodesicDistances;
import ramify.volume.Section;
import ramify.volume.Sections;
import ramify.volume.Volume;

/** The voxels that the search's moves try as blades. Lengths are in voxels. */
final class Proposals {
  /** A lobe is tried as a blade of its own from this length, and so many lobes of one blade are. */
  private static final double SHORTEST_LOBE = 5;

  private static final int MOST_LOBES = 2;

  /** A voxel asks for a blade if it is on uncovered plant in this share of the views. */
  private static final double BARE = 0.4;

  private static final int FEWEST_VOXELS = 40;

  /**
   * A blade is tried this much longer at its base, with what is on a path to it but for the second.
   */
  private static final double EXTENSION = 8;

  private static final double DETOUR = 0.5;

  /** Two pieces are tried as one if no more sections lie between them. */
  private static final int MOST_BETWEEN = 6;

  /**
   * A clump on the way to something is a stem's bulge, up to this width and share of the volume.
   */
  private static final double WIDEST_STEM = 30;

  private static final double BULGE = 0.01;

  private final Sections sections;
  private final Volume volume;

  Proposals(Sections sections) {
    this.sections = sections;
    volume = sections.volume();
  }

  /** Two pieces as one, with the way between their bases and down to their neck, if they meet. */
  Optional<int[]> joined(Piece one, Piece other) {
    double widest = Math.max(one.blade().width(), other.blade().width()) / volume.side();
    Section first = sections.of(one.base());
    Section second = sections.of(other.base());
    List<Section> way = new ArrayList<>();
    while (first != null && second != null && first != second) {
      if (first.number() > second.number()) {
        first = first.parent();
        way.add(first);
      } else {
        second = second.parent();
        way.add(second);
      }
    }
    if (first == null
        || second == null
        || way.size()
            > MOST_BETWEEN + (one.blade().length() + other.blade().length()) / volume.side() / 2) {
      return Optional.empty();
    }
    BitSet voxels = set(one.voxels());
    voxels.or(set(other.voxels()));
    List<Section> between =
        way.stream().filter(section -> section.voxels().noneMatch(voxels::get)).toList();
    if (between.size() > MOST_BETWEEN
        || way.stream()
                .filter(section -> !isPlain(section))
                .mapToDouble(Section::width)
                .min()
                .orElse(widest)
            < Cuts.NECK * widest) {
      return Optional.empty();
    }
    between.forEach(section -> section.voxels().forEach(voxels::set));
    for (Section below = first;
        below != null && below.width() > Cuts.NECK * widest && (below == first || isPlain(below));
        below = below.parent()) {
      below.voxels().forEach(voxels::set);
      widest = Math.max(widest, below.width());
    }
    return Optional.of(voxels.stream().toArray());
  }

  private static boolean isPlain(Section section) {
    return section.children().size() < 2 || section.children().get(1).reach() <= Cuts.SHORTEST;
  }

  /**
   * Ways to share a piece between its tip and a lobe. A voxel goes with the path that passes
   * nearer.
   */
  List<List<int[]>> halves(Piece piece) {
    BitSet own = set(piece.voxels());
    int tip = farthest(IntStream.of(piece.voxels()));
    return IntStream.of(piece.voxels())
        .mapToObj(sections::of)
        .distinct()
        .flatMap(section -> section.children().stream().skip(1))
        .filter(lobe -> lobe.reach() >= SHORTEST_LOBE)
        .sorted(Comparator.comparingDouble(lobe -> -lobe.reach()))
        .map(this::tip)
        .filter(other -> other != tip && own.get(other))
        .limit(MOST_LOBES)
        .map(
            other -> {
              GeodesicDistances paths =
                  new GeodesicDistances(volume)
                      .start(tip, 0)
                      .start(other, sections.distance(tip) - sections.distance(other))
                      .spread(own::get);
              return List.of(
                  own.stream().filter(voxel -> paths.source(voxel) != other).toArray(),
                  own.stream().filter(voxel -> paths.source(voxel) == other).toArray());
            })
        .filter(halves -> halves.get(1).length >= FEWEST_VOXELS)
        .toList();
  }

  private int tip(Section limb) {
    return limb.children().isEmpty() ? farthest(limb.voxels()) : tip(limb.children().get(0));
  }

  private int farthest(IntStream voxels) {
    return Numbers.argMax(voxels.toArray(), sections::distance);
  }

  /** The clumps of voxels that the scene leaves unexplained, the largest first. */
  List<int[]> bare(Scene scene) {
    int[] bare =
        IntStream.range(0, volume.size())
            .filter(voxel -> sections.of(voxel) != null && scene.isBare(volume.place(voxel), BARE))
            .toArray();
    int[] clump = volume.keeping(set(bare)::get).components();
    Map<Integer, IntStream.Builder> clumps = new TreeMap<>();
    for (int i = 0; i < bare.length; i++) {
      clumps.computeIfAbsent(clump[i], number -> IntStream.builder()).add(bare[i]);
    }
    return clumps.values().stream()
        .map(voxels -> voxels.build().toArray())
        .filter(voxels -> voxels.length >= FEWEST_VOXELS && !carries(voxels))
        .sorted(Comparator.comparingInt(voxels -> -voxels.length))
        .toList();
  }

  /** Whether voxels lie on a stem: the volume goes on beyond them, and is narrow there. */
  private boolean carries(int[] voxels) {
    Section end = Objects.requireNonNull(sections.of(farthest(IntStream.of(voxels))));
    return end.reach() > Cuts.SHORTEST
        && end.width() < WIDEST_STEM
        && voxels.length < BULGE * volume.size();
  }

  /** A piece with the voxels that lead to it from the foot, for some way back. */
  Optional<int[]> longer(Piece piece) {
    BitSet voxels = set(piece.voxels());
    double base = sections.distance(piece.base());
    double top = base + EXTENSION;
    GeodesicDistances back = new GeodesicDistances(volume);
    voxels.stream()
        .filter(voxel -> sections.distance(voxel) < top)
        .forEach(voxel -> back.start(voxel, top - sections.distance(voxel)));
    back.spread(
        voxel -> {
          double distance = sections.distance(voxel);
          return distance > base - EXTENSION && distance < top;
        });
    IntStream.range(0, volume.size())
        .filter(voxel -> back.length(voxel) < top - sections.distance(voxel) + DETOUR)
        .forEach(voxels::set);
    return Optional.of(voxels.stream().toArray()).filter(all -> all.length > piece.voxels().length);
  }

  private static BitSet set(int[] voxels) {
    BitSet set = new BitSet();
    Arrays.stream(voxels).forEach(set::set);
    return set;
  }
}
