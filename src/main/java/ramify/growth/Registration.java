package ramify.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.growth.Placed.Pose;
import ramify.math.Assignment;
import ramify.tree.Kind;

/**
 * The pose of some dates against the others, with the best links between their tracks. A pot may
 * have been put back at any angle, so all are tried.
 */
record Registration(Pose pose, List<Track> tracks, double score) {
  private static final int TURNS = 24;

  /** They are tried on so many of the largest organs, so that a bush costs no more. */
  private static final int GUIDES = 20;

  /** The best of those are refined, in steps that halve so many times. */
  private static final int REFINED = 2;

  private static final int HALVINGS = 2;

  /** Without a scale, lengths are tried times these. */
  private static final double[] SCALES = {1, 0.8, 1.25, 0.64, 1.56};

  /** A curve's link gains this if it carries the same leaf on both sides. */
  private static final double SAME_LEAF = 4;

  /** The tracks {@code inside} are moved and linked to those {@code outside}. */
  static Registration search(List<Track> inside, List<Track> outside, boolean toScale) {
    if (outside.isEmpty()) {
      return new Registration(Pose.NONE, inside, 0);
    }
    List<Track> moving = largest(inside, GUIDES);
    List<Track> fixed = largest(outside, 2 * GUIDES);
    Comparator<Registration> better = Comparator.comparingDouble(Registration::score);
    double step = 2 * Math.PI / TURNS;
    Pose pose =
        DoubleStream.of(SCALES)
            .limit(toScale ? 1 : SCALES.length)
            .boxed()
            .flatMap(scale -> IntStream.range(0, TURNS).mapToObj(i -> new Pose(i * step, scale)))
            .map(each -> at(each, moving, fixed, Set.of()))
            .sorted(better.reversed())
            .limit(REFINED)
            .map(coarse -> coarse.refined(step, moving, fixed))
            .max(better)
            .orElseThrow()
            .pose();
    Registration leaves = at(pose, only(inside, true), only(outside, true), Set.of());
    Registration curves = at(pose, only(inside, false), only(outside, false), leaves.carriers());
    return new Registration(
        pose,
        Stream.concat(leaves.tracks.stream(), curves.tracks.stream()).toList(),
        leaves.score + curves.score);
  }

  /** A stalk says nothing that its blade does not. */
  private static List<Track> largest(List<Track> tracks, int count) {
    return tracks.stream()
        .filter(track -> !isStalk(track))
        .sorted(
            Comparator.comparingDouble(
                track -> -track.parts().stream().mapToDouble(Placed::size).max().orElse(0)))
        .limit(count)
        .toList();
  }

  private static boolean isStalk(Track track) {
    return track.parts().stream().allMatch(each -> each.part().kind().equals(Kind.STALK.label()));
  }

  private static List<Track> only(List<Track> tracks, boolean leaves) {
    return tracks.stream().filter(track -> track.isLeaf() == leaves).toList();
  }

  private Registration refined(double step, List<Track> inside, List<Track> outside) {
    Registration best = this;
    for (int halving = 1; halving <= HALVINGS; halving++) {
      Pose from = best.pose;
      for (int sign : new int[] {-1, 1}) {
        Pose other = from.then(new Pose(sign * step / (1 << halving), 1));
        Registration tried = at(other, inside, outside, Set.of());
        best = tried.score > best.score ? tried : best;
      }
    }
    return best;
  }

  /** The dates and ids of the curves that carry one leaf from one of its dates to the next. */
  private Set<List<Integer>> carriers() {
    Set<List<Integer>> pairs = new HashSet<>();
    for (Track track : tracks) {
      for (int i = 1; i < track.parts().size(); i++) {
        Placed from = track.parts().get(i - 1);
        Placed to = track.parts().get(i);
        pairs.add(List.of(from.date(), from.part().parent(), to.date(), to.part().parent()));
      }
    }
    return pairs;
  }

  private static Registration at(
      Pose pose, List<Track> inside, List<Track> outside, Set<List<Integer>> carriers) {
    List<Track> moved = inside.stream().map(track -> track.in(pose)).toList();
    Set<Integer> bound = new HashSet<>(moved.stream().map(Track::organ).toList());
    bound.retainAll(outside.stream().map(Track::organ).filter(organ -> organ > 0).toList());
    List<List<Assignment.Edge>> edges = new ArrayList<>();
    for (Track inner : moved) {
      List<Assignment.Edge> row = new ArrayList<>();
      for (int j = 0; j < outside.size(); j++) {
        Track outer = outside.get(j);
        if (bound.contains(inner.organ()) || bound.contains(outer.organ())) {
          if (inner.organ() == outer.organ()) {
            row.add(new Assignment.Edge(j, 1));
          }
        } else if (inner.isLeaf() == outer.isLeaf() && (inner.organ() == 0 || outer.organ() == 0)) {
          double gain = outer.gain(inner) + SAME_LEAF * shared(outer, inner, carriers);
          if (gain > 0) {
            row.add(new Assignment.Edge(j, gain));
          }
        }
      }
      edges.add(row);
    }
    return linked(pose, moved, outside, Assignment.solve(edges, outside.size()));
  }

  private static long shared(Track outer, Track inner, Set<List<Integer>> carriers) {
    if (carriers.isEmpty()) {
      return 0;
    }
    List<Placed> parts = outer.with(inner).parts();
    return pairs(parts, carriers) - pairs(outer.parts(), carriers) - pairs(inner.parts(), carriers);
  }

  private static long pairs(List<Placed> parts, Set<List<Integer>> carriers) {
    return IntStream.range(1, parts.size())
        .filter(
            i ->
                carriers.contains(
                    List.of(
                        parts.get(i - 1).date(),
                        parts.get(i - 1).part().id(),
                        parts.get(i).date(),
                        parts.get(i).part().id())))
        .count();
  }

  private static Registration linked(
      Pose pose, List<Track> moved, List<Track> outside, int[] partners) {
    List<Track> tracks = new ArrayList<>();
    double score = 0;
    for (int i = 0; i < partners.length; i++) {
      Track inner = moved.get(i);
      tracks.add(partners[i] < 0 ? inner : outside.get(partners[i]).with(inner));
      score += partners[i] < 0 ? 0 : outside.get(partners[i]).gain(inner);
    }
    BitSet taken = new BitSet();
    Arrays.stream(partners).filter(partner -> partner >= 0).forEach(taken::set);
    IntStream.range(0, outside.size())
        .filter(j -> !taken.get(j))
        .forEach(j -> tracks.add(outside.get(j)));
    return new Registration(pose, tracks, score);
  }
}
