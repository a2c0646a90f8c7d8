package ramify.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import ramify.learning.Classifier;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.strand.Bead;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.tree.Kind;
import ramify.tree.Vec3;

/**
 * Roots a graph of beads and cuts it into botanical parts: at every junction the stem goes on the
 * likeliest way, or ends if none is likely, as where it parts into two leaf stalks.
 */
final class Parts {
  /** Directions at a junction are taken over this many beads. */
  private static final int LOOK = 6;

  /** A stem ends at a junction if no way has higher log odds than this. */
  private static final double LEAST_ODDS = -1;

  /** A stem may dip this many diameters below its base. */
  private static final double DEEPEST_DIP = 4;

  /** A bare side piece with fewer beads is an overshoot. */
  private static final int FEWEST_BEADS = 2;

  /** A loose piece is kept if it has this share of the largest one's beads. */
  private static final double LEAST_SHARE = 0.08;

  /** So is one that rises this many diameters from the pot. */
  private static final double SHORTEST_SHOOT = 30;

  /** In the search for the base, a diameter counts as between these shares of the usual one. */
  private static final double THINNEST = 0.8;

  private static final double THICKEST = 1.25;

  /** A way on gains nothing by being thicker than this log ratio. */
  private static final double MOST_THICKENING = 0.2;

  /** The radians of turn that a way is forgiven for carrying e times as much. */
  private static final double SIZE_WEIGHT = 0.1;

  /**
   * A part: its beads after the branch point, which is bead {@code at} of the parent; -1 for a
   * root.
   */
  record Part(List<Bead> beads, int at, List<Part> children, double probability, Kind kind) {
    /** The beads of this part and of all that it carries. */
    int size() {
      return beads.size() + children.stream().mapToInt(Part::size).sum();
    }
  }

  private final ScoringViews views;
  private final Classifier classifier;
  private final BeadGraph graph;
  private final Vec3 up;
  private final boolean runThrough;
  private final DoubleSupplier noise;
  private final int[] parents;
  private final int[] sizes;

  /**
   * With {@code runThrough} false, every junction ends a curve, as in the paper. The noise is added
   * to the log odds of each way on.
   */
  Parts(
      ScoringViews views,
      BeadGraph graph,
      Vec3 up,
      Classifier classifier,
      boolean runThrough,
      DoubleSupplier noise) {
    this.noise = noise;
    this.views = views;
    this.classifier = classifier;
    this.graph = graph;
    this.up = up;
    this.runThrough = runThrough;
    parents = new int[graph.beads().size()];
    sizes = new int[parents.length];
  }

  /** The root parts, the largest plant first; small loose pieces only if {@code keepLoose}. */
  List<Part> roots(boolean keepLoose) {
    List<Integer> bases = new ArrayList<>();
    Set<Integer> shoots = new HashSet<>();
    for (int bead = 0; bead < sizes.length; bead++) {
      if (sizes[bead] == 0) {
        List<Integer> piece = graph.walk(bead, parents);
        Optional<Integer> foot = piece.stream().filter(graph.grounded()::contains).findFirst();
        int base = foot.orElseGet(() -> base(piece));
        foot.filter(
                first ->
                    piece.stream()
                        .anyMatch(
                            top ->
                                graph.position(top).minus(graph.position(first)).dot(up)
                                    > SHORTEST_SHOOT * graph.beads().get(first).diameter()))
            .ifPresent(shoots::add);
        List<Integer> order = graph.walk(base, parents);
        for (int i = order.size() - 1; i >= 0; i--) {
          sizes[order.get(i)]++;
          if (i > 0) {
            sizes[parents[order.get(i)]] += sizes[order.get(i)];
          }
        }
        bases.add(base);
      }
    }
    bases.sort(Comparator.comparingInt(base -> -sizes[base]));
    return bases.stream()
        .filter(
            base ->
                keepLoose
                    || shoots.contains(base)
                    || sizes[base] >= LEAST_SHARE * sizes[bases.get(0)])
        .map(base -> part(base, -1))
        .toList();
  }

  /**
   * The end from which the most stem rises, by volume, so the tip of a drooping twig is not the
   * base. Where two shoots meet in a V far below every end, it is the bottom of the V.
   */
  private int base(List<Integer> order) {
    double[] height = new double[parents.length];
    double usual = Numbers.median(order, bead -> graph.beads().get(bead).diameter());
    int best = -1;
    int lowest = order.get(0);
    for (int bead : order) {
      int parent = parents[bead];
      if (parent >= 0) {
        double diameter =
            Numbers.clamp(graph.beads().get(bead).diameter(), THINNEST * usual, THICKEST * usual);
        height[bead] =
            height[parent]
                + diameter * diameter * graph.position(bead).minus(graph.position(parent)).dot(up);
      }
      if (graph.neighbours().get(bead).size() <= 1 && (best < 0 || height[bead] < height[best])) {
        best = bead;
      }
      lowest = height[bead] < height[lowest] ? bead : lowest;
    }
    return graph.position(best).minus(graph.position(lowest)).dot(up)
            > DEEPEST_DIP * graph.beads().get(lowest).diameter()
        ? lowest
        : best;
  }

  private Part part(int first, int at) {
    List<Bead> beads = new ArrayList<>();
    List<Part> children = new ArrayList<>();
    for (int bead = first; bead >= 0; ) {
      beads.add(graph.beads().get(bead));
      List<Integer> ways = ways(bead);
      List<Integer> real =
          ways.size() < 2 ? ways : ways.stream().filter(way -> sizes[way] >= FEWEST_BEADS).toList();
      bead =
          real.size() == 1
              ? real.get(0)
              : real.isEmpty() || !(runThrough || beads.size() == 1)
                  ? -1
                  : onward(bead, real, beads.size() < 3);
      for (int way : real) {
        if (way != bead) {
          children.add(part(way, beads.size() - 1));
        }
      }
    }
    return new Part(beads, at, children, 1, Kind.STEM);
  }

  private List<Integer> ways(int bead) {
    return graph.neighbours().get(bead).stream().filter(next -> next != parents[bead]).toList();
  }

  /** The way that the stem takes at a junction, or -1 if it ends there and need not go on. */
  private int onward(int junction, List<Integer> ways, boolean mustGoOn) {
    List<Bead> before = new ArrayList<>();
    for (int bead = junction; bead >= 0 && before.size() <= look(junction); bead = parents[bead]) {
      before.add(graph.beads().get(bead));
    }
    Vec3 at = graph.position(junction);
    Vec3 behind = before.get(before.size() - 1).position();
    Vec3 incoming = before.size() < 3 ? up : at.minus(behind);
    List<List<Bead>> afters = ways.stream().map(way -> after(junction, way)).toList();
    double[][] own = new double[ways.size()][];
    Arrays.setAll(
        own,
        i ->
            new double[] {
              -incoming.angle(afters.get(i).get(afters.get(i).size() - 1).position().minus(at)),
              Numbers.clamp(
                  Math.log(
                      Numbers.median(afters.get(i), Bead::diameter)
                          / Numbers.median(before, Bead::diameter)),
                  -1,
                  MOST_THICKENING),
              Math.log(sizes[ways.get(i)])
            });
    int best = -1;
    double most = mustGoOn ? Double.NEGATIVE_INFINITY : LEAST_ODDS;
    for (int i = 0; i < own.length; i++) {
      int way = i;
      IntToDoubleFunction lead =
          cue ->
              own[way][cue]
                  - IntStream.range(0, own.length)
                      .filter(other -> other != way)
                      .mapToDouble(other -> own[other][cue])
                      .max()
                      .orElseThrow();
      float[] cues =
          Network.cues(
              own[i][0],
              own[i][1],
              own[i][2],
              lead.applyAsDouble(0),
              lead.applyAsDouble(1),
              lead.applyAsDouble(2),
              foliageBeyond(ways.get(i)),
              Math.min(before.size(), LOOK));
      double odds =
          classifier
                  .logOdds(
                      cues,
                      List.of(behind, afters.get(i).get(afters.get(i).size() - 1).position()))[0]
              + noise.getAsDouble();
      if (odds > most) {
        most = odds;
        best = ways.get(i);
      }
    }
    // At the foot there is no line to carry on, and the main shoot is the one that carries most.
    return best >= 0 && before.size() < LOOK
        ? Collections.max(ways, Comparator.comparingInt(way -> sizes[way]))
        : best;
  }

  /** A thick stem needs more beads to get clear of its junction. */
  private int look(int junction) {
    return LOOK + (int) (graph.beads().get(junction).diameter() / views.stepMm());
  }

  /** The first beads of a way, going on as straight as may be. */
  private List<Bead> after(int junction, int way) {
    List<Bead> after = new ArrayList<>();
    Vec3 from = graph.position(junction);
    for (int bead = way; bead >= 0 && after.size() < look(junction); ) {
      after.add(graph.beads().get(bead));
      Vec3 heading = graph.position(bead).minus(from);
      bead =
          ways(bead).stream()
              .min(
                  Comparator.comparingDouble(
                      next ->
                          heading.angle(graph.position(next).minus(from))
                              - SIZE_WEIGHT * Math.log(sizes[next])))
              .orElse(-1);
    }
    return after;
  }

  /** As {@link ScoringViews#foliageBeyond}, for a way that has no more junctions; otherwise 0. */
  private double foliageBeyond(int way) {
    List<Bead> run = new ArrayList<>(List.of(graph.beads().get(parents[way])));
    List<Integer> next = List.of(way);
    for (; next.size() == 1; next = ways(next.get(0))) {
      run.add(graph.beads().get(next.get(0)));
    }
    return next.isEmpty() ? views.foliageBeyond(new Strand(run)) : 0;
  }
}
