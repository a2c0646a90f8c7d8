package ramify.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.strand.ScoringViews;
import ramify.tree.Vec3;

/**
 * Joins pieces whose link is hidden in foliage: the shoots that rise from one rosette, and a branch
 * whose base is among leaves. A piece must point at a larger one or stand beside its foot, and the
 * gap must have the plant's colours from every side. Between seedlings there is soil, so they stay
 * apart.
 */
final class HiddenLinks {
  /** The longest gap, in steps. */
  private static final double REACH = 45;

  /** A piece may miss the other by this share of the gap, and so many steps more. */
  private static final double SPREAD = 0.6;

  private static final double PLAY = 3;

  /** The mean of {@link ScoringViews#inPlant} that a gap needs. */
  private static final double FOLIAGE = 0.7;

  /** A piece's direction is taken over this many beads. */
  private static final int LOOK = 8;

  /** What each step of a gap costs, beside a step that misses. */
  private static final double GAP_COST = 0.3;

  /** A gap's colours are read between so many pieces of it. */
  private static final int PIECES = 8;

  private record Bridge(int from, int to, double cost) {}

  private final ScoringViews views;
  private final BeadGraph graph;
  private final Vec3 up;
  private final int[] parents;

  private HiddenLinks(ScoringViews views, BeadGraph graph, Vec3 up) {
    this.views = views;
    this.graph = graph;
    this.up = up;
    parents = new int[graph.beads().size()];
  }

  /** Adds the links to a graph, and returns it. */
  static BeadGraph join(ScoringViews views, BeadGraph graph, Vec3 up) {
    new HiddenLinks(views, graph, up).join();
    return graph;
  }

  private void join() {
    List<List<Integer>> pieces = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int bead = 0; bead < parents.length; bead = seen.nextClearBit(bead)) {
      pieces.add(graph.walk(bead, parents));
      pieces.get(pieces.size() - 1).forEach(seen::set);
    }
    pieces.sort(Comparator.comparingInt(piece -> -piece.size()));
    List<Integer> larger = new ArrayList<>();
    for (List<Integer> piece : pieces) {
      List<Integer> feet = piece.stream().filter(graph.grounded()::contains).toList();
      List<Integer> ends =
          feet.isEmpty()
              ? piece.stream().filter(bead -> graph.neighbours().get(bead).size() == 1).toList()
              : feet;
      List<Integer> otherFeet = larger.stream().filter(graph.grounded()::contains).toList();
      Stream.concat(
              cheapest(ends, larger, PLAY),
              // Two feet may go down side by side, so each has its play.
              cheapest(feet, otherFeet, 2 * PLAY))
          .filter(this::isInFoliage)
          .findFirst()
          .ifPresent(
              bridge -> {
                graph.neighbours().get(bridge.from()).add(bridge.to());
                graph.neighbours().get(bridge.to()).add(bridge.from());
                if (graph.walk(bridge.to(), parents).stream()
                        .filter(graph.grounded()::contains)
                        .count()
                    > 1) {
                  feet.forEach(graph.grounded()::remove);
                }
              });
      larger.addAll(piece);
    }
  }

  private Stream<Bridge> cheapest(List<Integer> ends, List<Integer> others, double play) {
    return ends.stream()
        .flatMap(end -> nearest(end, others, play).stream())
        .sorted(Comparator.comparingDouble(Bridge::cost))
        .limit(3);
  }

  private Optional<Bridge> nearest(int end, List<Integer> others, double play) {
    Vec3 from = graph.position(end);
    List<Integer> piece = graph.walk(end, parents);
    Vec3 direction = from.minus(graph.position(piece.get(Math.min(LOOK, piece.size() - 1)))).unit();
    Bridge best = null;
    for (int other : others) {
      Vec3 gap = graph.position(other).minus(from).times(1 / views.stepMm());
      double along = Math.max(0, gap.dot(direction));
      double miss =
          gap.plus(-along, direction).norm()
              - graph.beads().get(other).diameter() / views.stepMm() / 2;
      // Stems seldom hang from their upper end.
      double cost = miss + GAP_COST * along + PLAY * direction.dot(up);
      if (along < REACH && miss < play + SPREAD * along && (best == null || cost < best.cost())) {
        best = new Bridge(end, other, cost);
      }
    }
    return Optional.ofNullable(best);
  }

  private boolean isInFoliage(Bridge bridge) {
    return IntStream.range(1, PIECES)
            .mapToDouble(
                i ->
                    views.inPlant(
                        graph
                            .position(bridge.from())
                            .towards(graph.position(bridge.to()), i / (double) PIECES)))
            .average()
            .orElseThrow()
        > FOLIAGE;
  }
}
