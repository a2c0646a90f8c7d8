package ramify.topology;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.strand.Bead;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * Turns parts into a curve tree: places each branch point between its parent's beads, spaces the
 * points evenly in space, and hands on the ids of the tree before.
 */
final class TreeBuilder {
  /** Branch points closer than this many steps are one point. */
  private static final double SAME_POINT = 0.25;

  /** Diameters are medians over this many beads to either side. */
  private static final int DIAMETER_BEADS = 3;

  /**
   * A branch point is sought in fine steps of this share: so many to either side, and so many more
   * for each step of the child's diameter.
   */
  private static final double FINE_STEP = 0.1;

  private static final int FINE_STEPS = 15;
  private static final int FINE_STEPS_PER_WIDTH = 5;

  /** What moving it costs, beside missing the child's line by as much. */
  private static final double MOVE_COST = 0.03;

  /** A bead lies on an earlier curve within so many steps. */
  private static final int SAME_CURVE = 3;

  private final ScoringViews views;

  private final PointSearch before;
  private final int[] idBefore;
  private final IdentityHashMap<Parts.Part, Integer> ids = new IdentityHashMap<>();
  private final List<Curve> curves = new ArrayList<>();
  private int nextId;

  TreeBuilder(ScoringViews views, CurveTree previous, int nextId) {
    this.views = views;
    this.nextId = nextId;
    before = new PointSearch(previous.points());
    idBefore =
        previous.curves().stream()
            .flatMapToInt(curve -> curve.points().stream().mapToInt(point -> curve.id()))
            .toArray();
  }

  CurveTree build(List<Parts.Part> roots) {
    inheritIds(roots);
    roots.forEach(root -> add(root, Curve.NONE, Curve.NONE, List.of()));
    return new CurveTree(curves);
  }

  /** A measure of each part that was built, by its curve's id. */
  Map<Integer, Double> byId(ToDoubleFunction<Parts.Part> measure) {
    Map<Integer, Double> values = new TreeMap<>();
    ids.forEach((part, id) -> values.put(id, measure.applyAsDouble(part)));
    return values;
  }

  /** Each old id goes to the part that has most beads on its curve. */
  private void inheritIds(List<Parts.Part> roots) {
    record Claim(Parts.Part part, int id, int beads) {}
    List<Claim> claims = new ArrayList<>();
    for (Deque<Parts.Part> open = new ArrayDeque<>(roots);
        idBefore.length > 0 && !open.isEmpty(); ) {
      Parts.Part part = open.pop();
      open.addAll(part.children());
      Map<Integer, Integer> votes = new TreeMap<>();
      for (Bead bead : part.beads()) {
        if (before.distance(bead.position()) < SAME_CURVE * views.stepMm()) {
          votes.merge(idBefore[before.nearest(bead.position())], 1, Integer::sum);
        }
      }
      votes.forEach((id, count) -> claims.add(new Claim(part, id, count)));
    }
    claims.sort(Comparator.comparingInt(claim -> -claim.beads()));
    Set<Integer> taken = new HashSet<>();
    for (Claim claim : claims) {
      if (!ids.containsKey(claim.part()) && taken.add(claim.id())) {
        ids.put(claim.part(), claim.id());
      }
    }
  }

  private void add(Parts.Part part, int parent, int parentPoint, List<Vec3> start) {
    Polyline line =
        new Polyline(
            Stream.concat(start.stream(), part.beads().stream().map(Bead::position)).toList());
    double[] branchArcs =
        part.children().stream()
            .mapToDouble(child -> branchArc(line, line.arcAt(child.at() + start.size()), child))
            .toArray();
    List<Double> arcs = arcs(line.length(), branchArcs);
    List<Vec3> points = arcs.stream().map(line::at).toList();
    List<Double> diameters =
        arcs.stream()
            .map(arc -> diameter(part.beads(), line.pointBefore(arc) - start.size()))
            .toList();
    int id = ids.computeIfAbsent(part, fresh -> nextId++);
    curves.add(
        new Curve(
            id,
            parent,
            parentPoint,
            points,
            List.of(),
            diameters,
            part.probability(),
            part.kind()));
    for (int c = 0; c < branchArcs.length; c++) {
      double wanted = branchArcs[c];
      int point =
          IntStream.range(1, arcs.size())
              .boxed()
              .min(Comparator.comparingDouble(i -> Math.abs(arcs.get(i) - wanted)))
              .orElseThrow();
      add(part.children().get(c), id, point, List.of(points.get(point)));
    }
  }

  /** Where the child, continued backwards, comes nearest its parent. */
  private double branchArc(Polyline parent, double near, Parts.Part child) {
    Strand strand = new Strand(child.beads());
    Vec3 from = strand.position(0).towards(strand.position(1), 0.5);
    Vec3 direction = strand.position(2).towards(strand.position(3), 0.5).minus(from).unit();
    int reach =
        (int)
            (FINE_STEPS + FINE_STEPS_PER_WIDTH * child.beads().get(0).diameter() / views.stepMm());
    double best = near;
    double least = Double.MAX_VALUE;
    for (int k = -reach; k <= reach; k++) {
      double arc = Numbers.clamp(near + FINE_STEP * k * views.stepMm(), 0, parent.length());
      double miss =
          Numbers.square(parent.at(arc).minus(from).across(direction).norm())
              + MOVE_COST * Numbers.square(arc - near);
      if (miss < least) {
        least = miss;
        best = arc;
      }
    }
    return best;
  }

  /** About one step apart, with a point at every branch point. */
  private List<Double> arcs(double length, double[] branchArcs) {
    double same = SAME_POINT * views.stepMm();
    List<Double> arcs = new ArrayList<>(List.of(0.0));
    for (double knot :
        DoubleStream.concat(
                Arrays.stream(branchArcs).filter(arc -> arc < length - same).sorted(),
                DoubleStream.of(length))
            .toArray()) {
      double from = arcs.get(arcs.size() - 1);
      int steps =
          knot - from < same && knot < length
              ? 0
              : (int) Math.max(1, Math.round((knot - from) / views.stepMm()));
      for (int i = 1; i <= steps; i++) {
        arcs.add(from + (knot - from) * i / steps);
      }
    }
    return arcs;
  }

  private static double diameter(List<Bead> beads, int index) {
    return Numbers.median(
        beads.subList(
            Math.max(0, index - DIAMETER_BEADS),
            Math.min(beads.size(), index + DIAMETER_BEADS + 1)),
        Bead::diameter);
  }
}
