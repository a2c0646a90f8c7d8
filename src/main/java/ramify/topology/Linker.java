package ramify.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.strand.Bead;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.strand.StrandScorer;
import ramify.tree.Vec3;

/**
 * Joins strands end to end and attaches them to each other, as a graph of beads without loops.
 *
 * <p>A link's cost is the negative log of its marginal likelihood: how well the prior predicts the
 * gap from the direction of the strand, and what the views say of a stem in the gap. A link is
 * accepted, cheapest first, if it costs less than leaving the strand a root. Other graphs that the
 * views allow come from the same links with noise on their costs.
 */
final class Linker {
  /** What a root costs. */
  private static final double ROOT_COST = 14;

  /**
   * What it costs to stand in the ground, and what each step of height above the lowest end adds.
   */
  private static final double GROUND_COST = 3;

  private static final double COST_PER_STEP_ABOVE = 0.2;

  /**
   * An end within this many steps of the lowest may stand in the ground whichever way it points.
   */
  private static final double ROSETTE_STEPS = 4;

  /** The longest gap, in steps. */
  private static final double REACH = 24;

  /**
   * The deviation of a strand's continuation from its direction: at the end, in steps, and per unit
   * of gap.
   */
  private static final double END_SIGMA = 0.45;

  private static final double SPREAD = 0.25;

  /** Stems seldom hang from their upper end. */
  private static final double UPPER_END_COST = 5;

  /** Two strands that touch away from their ends. */
  private static final double TOUCH_COST = 7;

  /** Two ends that face each other confirm each other. */
  private static final double JOIN_BONUS = 1.5;

  /** An end points at the ground if it falls by this sine. */
  private static final double FALLING = 0.3;

  /** So many beads are asked about an end, and about a place that may touch. */
  private static final int MOST_IN_REACH = 300;

  private static final int MOST_TOUCHING = 8;

  /** How sharply that cost sets in with the sine of an end's rise. */
  private static final int UPPER_END_SHARPNESS = 6;

  /**
   * The variance that a join's kink is held to, in square radians, and what each step of gap adds.
   */
  private static final double KINK_VARIANCE = 0.25;

  private static final double KINK_PER_STEP = 0.04;

  /** A thick strand may be met this share of its diameter from its centre. */
  private static final double OFF_CENTRE = 0.4;

  /** The degrees of freedom of a continuation's Student's t, in two dimensions. */
  private static final int FREEDOM = 6;

  /**
   * The weights of a gap's wider variance, of each of its steps, and of what the mean view holds
   * against it.
   */
  private static final double WIDENING_COST = 0.8;

  private static final double STEP_COST = 0.15;
  private static final double IMAGE_WEIGHT = 1.2;

  /** Beads touch within a diameter and so many steps. */
  private static final double TOUCH_STEPS = 0.8;

  private record Link(int from, int to, double cost, boolean usesFrom, boolean usesTo) {
    Link costing(double other) {
      return new Link(from, to, other, usesFrom, usesTo);
    }
  }

  private final ScoringViews views;
  private final Vec3 up;
  private final List<Bead> beads = new ArrayList<>();
  private final List<List<Integer>> neighbours = new ArrayList<>();
  private final int[] strandOf;
  private final Map<Integer, Vec3> outward = new TreeMap<>();
  private final PointSearch search;
  private final List<Link> candidates = new ArrayList<>();

  Linker(ScoringViews views, List<Strand> strands, Vec3 up) {
    this.views = views;
    this.up = up;
    strandOf = new int[strands.stream().mapToInt(Strand::size).sum()];
    for (int s = 0; s < strands.size(); s++) {
      Strand strand = strands.get(s);
      int last = strand.size() - 1;
      outward.put(beads.size(), strand.position(0).minus(strand.position(3)).unit());
      outward.put(
          beads.size() + last, strand.position(last).minus(strand.position(last - 3)).unit());
      for (int i = 0; i <= last; i++) {
        strandOf[beads.size()] = s;
        beads.add(strand.beads().get(i));
        neighbours.add(new ArrayList<>());
        if (i > 0) {
          connect(neighbours, beads.size() - 2, beads.size() - 1);
        }
      }
    }
    search = new PointSearch(beads.stream().map(Bead::position).toList());
    views
        .parallel()
        .map(List.copyOf(outward.entrySet()), end -> linksFrom(end.getKey(), end.getValue()))
        .forEach(candidates::addAll);
    candidates.addAll(touches());
    candidates.addAll(toGround());
  }

  /** The graph with the accepted links (Kruskal's algorithm), once noise is taken off each cost. */
  BeadGraph link(DoubleSupplier noise) {
    List<Link> links =
        candidates.stream()
            .map(link -> link.costing(link.cost() - noise.getAsDouble()))
            .sorted(Comparator.comparingDouble(Link::cost))
            .toList();
    List<List<Integer>> linked = neighbours.stream().<List<Integer>>map(ArrayList::new).toList();

    int[] group = Arrays.copyOf(strandOf, beads.size() + 1);
    group[beads.size()] = -1;
    BitSet usedEnds = new BitSet();
    Set<Integer> grounded = new HashSet<>();
    for (Link link : links) {
      int joined = group[link.from()];
      int into = group[link.to()];
      if (link.cost() < ROOT_COST
          && joined != into
          && !(link.usesFrom() && usedEnds.get(link.from()))
          && !(link.usesTo() && usedEnds.get(link.to()))) {
        if (link.to() < beads.size()) {
          connect(linked, link.from(), link.to());
        } else {
          grounded.add(link.from());
        }
        usedEnds.set(link.from());
        if (link.usesTo()) {
          usedEnds.set(link.to());
        }
        Arrays.setAll(group, i -> group[i] == joined ? into : group[i]);
      }
    }
    return new BeadGraph(beads, linked, grounded);
  }

  /**
   * The ground counts as one more bead, so that shoots which stand in it are not also joined to
   * each other. An end that has met another shoot's still reaches it.
   */
  private List<Link> toGround() {
    double foot =
        outward.keySet().stream().mapToDouble(end -> position(end).dot(up)).min().orElse(0);
    return outward.entrySet().stream()
        .filter(
            end ->
                end.getValue().dot(up) < -FALLING
                    || position(end.getKey()).dot(up) - foot < ROSETTE_STEPS * views.stepMm())
        .map(
            end ->
                new Link(
                    end.getKey(),
                    beads.size(),
                    GROUND_COST
                        + COST_PER_STEP_ABOVE
                            * (position(end.getKey()).dot(up) - foot)
                            / views.stepMm(),
                    false,
                    false))
        .toList();
  }

  /** The best attachment to each strand in reach, and every join. */
  private List<Link> linksFrom(int end, Vec3 direction) {
    Map<Integer, Link> attachments = new TreeMap<>();
    List<Link> links = new ArrayList<>();
    for (int other : search.within(position(end), REACH * views.stepMm(), MOST_IN_REACH)) {
      if (strandOf[other] == strandOf[end]) {
        continue;
      }
      double cost = gapCost(end, direction, other);
      attachments.merge(
          strandOf[other],
          new Link(
              end,
              other,
              cost + UPPER_END_COST * Numbers.logistic(UPPER_END_SHARPNESS * direction.dot(up)),
              true,
              false),
          (a, b) -> a.cost() <= b.cost() ? a : b);
      Vec3 facing = outward.get(other);
      if (facing != null && other > end) {
        double kink = direction.angle(facing.times(-1));
        double steps = position(end).distance(position(other)) / views.stepMm();
        double joined =
            (cost + gapCost(other, facing, end)) / 2
                + kink * kink / (KINK_VARIANCE + KINK_PER_STEP * steps)
                - JOIN_BONUS;
        links.add(new Link(end, other, joined, true, true));
      }
    }
    links.addAll(attachments.values());
    return links.stream()
        .filter(link -> link.cost() < ROOT_COST)
        .map(
            link ->
                link.costing(
                    link.cost()
                        + imageCost(link)
                        + (passesThroughAnother(link.from(), link.to()) ? TOUCH_COST : 0)))
        .toList();
  }

  private double gapCost(int end, Vec3 direction, int other) {
    Vec3 gap = position(other).minus(position(end)).times(1 / views.stepMm());
    double along = gap.dot(direction);
    double aside =
        Numbers.square(gap.across(direction).norm()) + Numbers.square(Math.min(0, along));
    double near =
        Numbers.square(END_SIGMA)
            + Numbers.square(OFF_CENTRE * beads.get(other).diameter() / views.stepMm());
    double variance = near + Numbers.square(SPREAD * Math.max(0, along));
    // Student's t, since a pedicel may bend sharply just where it is hidden by its stem.
    return (FREEDOM + 2) / 2.0 * Math.log1p(aside / (FREEDOM * variance))
        + WIDENING_COST * Math.log(variance / near)
        + STEP_COST * gap.norm();
  }

  /** What the views hold against a stem in the gap, per view. */
  private double imageCost(Link link) {
    Vec3 from = position(link.from());
    Vec3 to = position(link.to());
    int steps = (int) Math.round(from.distance(to) / views.stepMm());
    StrandScorer scorer = new StrandScorer(views);
    double cost = 0;
    for (int i = 1; i < steps; i++) {
      cost -=
          Math.min(0, scorer.look(from.towards(to, i / (double) steps), to.minus(from).unit(), 1));
    }
    return IMAGE_WEIGHT * cost / views.size();
  }

  /** Two organs on opposite sides of a stem are not one. */
  private boolean passesThroughAnother(int a, int b) {
    int steps = (int) Math.round(position(a).distance(position(b)) / views.stepMm());
    return IntStream.range(1, steps)
        .mapToObj(i -> position(a).towards(position(b), i / (double) steps))
        .flatMapToInt(point -> Arrays.stream(search.within(point, views.stepMm(), MOST_TOUCHING)))
        .anyMatch(
            other ->
                strandOf[other] != strandOf[a]
                    && strandOf[other] != strandOf[b]
                    && neighbours.get(other).size() > 1);
  }

  private List<Link> touches() {
    List<Link> links = new ArrayList<>();
    for (int bead = 0; bead < beads.size(); bead++) {
      double reach = TOUCH_STEPS * views.stepMm() + beads.get(bead).diameter();
      for (int other : search.within(position(bead), reach, MOST_TOUCHING)) {
        if (strandOf[other] != strandOf[bead]) {
          links.add(
              new Link(
                  bead,
                  other,
                  TOUCH_COST + position(bead).distance(position(other)) / reach,
                  false,
                  false));
        }
      }
    }
    return links;
  }

  private Vec3 position(int bead) {
    return beads.get(bead).position();
  }

  private static void connect(List<List<Integer>> neighbours, int a, int b) {
    neighbours.get(a).add(b);
    neighbours.get(b).add(a);
  }
}
