package ramify.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import ramify.math.Parallel;
import ramify.strand.Bead;
import ramify.topology.Parts.Part;

/**
 * The trees that the same beads may form. Links and forks are decided one after another, so a near
 * thing early on changes much. With Gumbel noise on every score, those decisions give draws from
 * the trees that the scores allow (Papandreou and Yuille, 2011). The tree without noise is kept,
 * and the draws say how sure each of its curves is.
 */
final class Alternatives {
  private static final int DRAWS = 16;

  /** Two parts are one if they share this much of each one's beads. */
  private static final double SAME = 0.7;

  private static final double EULER = 0.5772;

  /** A tree as a list of parts, each after its parent. */
  private static final class Flat {
    private final List<Part> roots;
    private final List<Part> parts = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();
    private final IdentityHashMap<Bead, Integer> owners = new IdentityHashMap<>();

    Flat(List<Part> roots) {
      this.roots = roots;
      roots.forEach(root -> add(root, -1));
    }

    private void add(Part part, int parent) {
      int number = parts.size();
      parts.add(part);
      parents.add(parent);
      part.beads().forEach(bead -> owners.put(bead, number));
      part.children().forEach(child -> add(child, number));
    }

    /** For each part, whether another tree has it too, on the same parent. */
    boolean[] sharedWith(Flat other) {
      int[] same = parts.stream().mapToInt(other::numberOf).toArray();
      boolean[] shared = new boolean[same.length];
      for (int i = 0; i < same.length; i++) {
        int parent = parents.get(i);
        shared[i] =
            same[i] >= 0
                && (parent < 0
                    ? other.parents.get(same[i]) < 0
                    : same[parent] >= 0 && other.parents.get(same[i]) == same[parent]);
      }
      return shared;
    }

    /** Of the part that is one with another tree's, or -1. */
    private int numberOf(Part part) {
      Map<Integer, Integer> votes = new HashMap<>();
      part.beads().forEach(bead -> votes.merge(owners.getOrDefault(bead, -1), 1, Integer::sum));
      return votes.entrySet().stream()
          .filter(vote -> vote.getKey() >= 0)
          .filter(
              vote ->
                  vote.getValue()
                      >= SAME
                          * Math.max(part.beads().size(), parts.get(vote.getKey()).beads().size()))
          .mapToInt(Map.Entry::getKey)
          .findAny()
          .orElse(-1);
    }
  }

  private final Flat kept;
  private final double[] doubts;

  /**
   * Makes the trees.
   *
   * @param decide gives a tree's roots, with some noise on its scores
   * @param several false for the one tree that has no noise
   */
  Alternatives(Function<DoubleSupplier, List<Part>> decide, boolean several, Parallel parallel) {
    Flat best = new Flat(decide.apply(() -> 0));
    kept = best;
    doubts = new double[best.parts.size()];
    for (boolean[] shared :
        parallel.map(
            IntStream.range(0, several ? DRAWS : 0).boxed().toList(),
            draw -> best.sharedWith(new Flat(decide.apply(gumbel(draw)))))) {
      for (int i = 0; i < doubts.length; i++) {
        doubts[i] += shared[i] ? 0 : 1.0 / DRAWS;
      }
    }
  }

  private static DoubleSupplier gumbel(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return () -> -Math.log(-Math.log(random.nextDouble())) - EULER;
  }

  /** Of the tree that is kept. */
  List<Part> roots() {
    return kept.roots;
  }

  /** The share of the trees that lack a part of the kept one, or hang it from another. */
  double doubt(Part part) {
    return doubts[kept.owners.getOrDefault(part.beads().get(0), 0)];
  }
}
