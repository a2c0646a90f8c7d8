package ramify.foliage;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.foliage.CarrierCurves.Joint;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.volume.Hull;

/**
 * Lays the guessed stalks again. The volume loses a thin stalk, or joins its blade to a neighbour
 * that it touches, often by the tip. Arcs from the curves to both ends of the blade are tried, and
 * the one wins that has least to be guessed: it is short, on the plant, and on lines.
 */
final class StalkRerouting {
  /** A point is off the plant from so many pixels outside its mask. */
  private static final double OFF_PX = 1.5;

  /** What a mm costs where it is hidden, where it is off the plant, and where it is on a line. */
  private static final double HIDDEN = 1;

  private static final double OFF = 10;
  private static final double ON_LINE = 0.1;

  /**
   * So many joints are tried beside each curve's tip and nearest point, within the blade's length
   * or so many times that of the first way.
   */
  private static final int JOINTS = 60;

  private static final double REACH = 1.5;

  /** An arc's middle moves by these shares of its chord in turn. */
  private static final double[] BENDS = {0.3, 0.15, 0.07};

  private static final int SAMPLES = 12;

  private record Arc(Joint joint, Vec3 control, Vec3 end, double cost) {}

  private record Hung(Curve stalk, Leaf leaf) {}

  private final Hull hull;
  private final List<Projector> projectors;

  /** For one thread, since a projector keeps its last point. */
  private StalkRerouting(Hull hull) {
    this.hull = hull;
    projectors =
        IntStream.range(0, hull.views().size())
            .mapToObj(view -> new Projector(hull.views().camera(view)))
            .toList();
  }

  /** The tree with its guessed stalks mended. Those of the lines were seen, and stay. */
  static CurveTree of(CurveTree tree, CurveTree lines, Hull hull) {
    Set<Integer> seen = lines.curves().stream().map(Curve::id).collect(Collectors.toSet());
    CurveTree mended = tree;
    Set<Integer> settled = new HashSet<>(seen);
    // A guessed stem that has lost its other leaves is the stalk of the last.
    for (List<Leaf> guessed = onOwnStalks(mended, settled);
        !guessed.isEmpty();
        guessed = onOwnStalks(mended, settled)) {
      Set<Integer> stalks = guessed.stream().map(Leaf::parent).collect(Collectors.toSet());
      List<Curve> firm =
          mended.curves().stream().filter(curve -> !stalks.contains(curve.id())).toList();
      CurveTree before = mended;
      for (Optional<Hung> better :
          hull.views()
              .parallel()
              .map(
                  guessed,
                  leaf ->
                      new StalkRerouting(hull).better(before.curve(leaf.parent()), leaf, firm))) {
        mended = better.isPresent() ? with(mended, better.get()) : mended;
      }
      settled.addAll(stalks);
      mended = Pruning.ofUnloaded(mended, seen);
    }
    return mended;
  }

  /** The leaves that are all that their curve carries, unless that is a root or is settled. */
  private static List<Leaf> onOwnStalks(CurveTree tree, Set<Integer> settled) {
    Map<Integer, Long> loads =
        Stream.concat(
                tree.curves().stream().map(Curve::parent), tree.leaves().stream().map(Leaf::parent))
            .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
    return tree.leaves().stream()
        .filter(leaf -> !settled.contains(leaf.parent()) && !tree.curve(leaf.parent()).isRoot())
        .filter(leaf -> loads.getOrDefault(leaf.parent(), 0L) == 1)
        .toList();
  }

  private Optional<Hung> better(Curve stalk, Leaf leaf, List<Curve> firm) {
    double reach = Math.max(REACH * stalk.line().length(), leaf.lengthMm());
    double least = cost(stalk.points());
    Optional<Hung> best = Optional.empty();
    for (Leaf either : List.of(leaf, turned(leaf))) {
      Optional<Arc> arc = cheapest(either.midrib().get(0), reach, firm);
      if (arc.isPresent() && arc.get().cost() < least) {
        least = arc.get().cost();
        Curve laid = along(stalk, arc.get());
        best = Optional.of(new Hung(laid, either.hangingFrom(laid.id(), laid.points().size() - 1)));
      }
    }
    return best;
  }

  /** The same blade, with its base and its tip exchanged. */
  static Leaf turned(Leaf leaf) {
    return new Leaf(
        leaf.id(),
        leaf.parent(),
        leaf.parentPoint(),
        Numbers.reversed(leaf.midrib()),
        Numbers.reversed(leaf.right()),
        Numbers.reversed(leaf.left()),
        leaf.probability());
  }

  private static CurveTree with(CurveTree tree, Hung hung) {
    Curve stalk = hung.stalk();
    Leaf leaf = hung.leaf();
    return new CurveTree(
        tree.curves().stream().map(curve -> curve.id() == stalk.id() ? stalk : curve).toList(),
        tree.leaves().stream().map(other -> other.id() == leaf.id() ? leaf : other).toList());
  }

  private Optional<Arc> cheapest(Vec3 end, double reach, List<Curve> firm) {
    List<Joint> joints =
        firm.stream()
            .flatMap(
                curve ->
                    IntStream.range(0, curve.points().size()).mapToObj(i -> new Joint(curve, i)))
            .filter(joint -> joint.place().distance(end) < reach)
            .filter(joint -> joint.place().distance(end) > hull.volume().side())
            .toList();
    Stream<Joint> likely =
        joints.stream()
            .filter(
                joint ->
                    joint.point() == joint.curve().points().size() - 1
                        || joint.point() == joint.curve().nearestPoint(end));
    return Stream.concat(likely, Numbers.spread(joints, JOINTS).stream())
        .map(joint -> bent(arc(joint, joint.place().towards(end, 0.5), end)))
        .min(Comparator.comparingDouble(Arc::cost));
  }

  private Curve along(Curve stalk, Arc arc) {
    List<Vec3> points =
        new Polyline(points(arc.joint().place(), arc.control(), arc.end()))
            .resample(2 * hull.volume().side());
    return new Curve(
        stalk.id(),
        arc.joint().curve().id(),
        arc.joint().point(),
        points,
        List.of(),
        Collections.nCopies(points.size(), Collections.min(stalk.diameters())),
        stalk.probability(),
        Kind.STALK);
  }

  /** A pattern search across the chord. */
  private Arc bent(Arc straight) {
    Vec3 chord = straight.end().minus(straight.joint().place());
    Vec3 side = chord.unit().perpendicular().times(chord.norm());
    Vec3 other = chord.unit().cross(side);
    Arc best = straight;
    for (double bend : BENDS) {
      for (Vec3 way : List.of(side, other, side.times(-1), other.times(-1))) {
        Arc tried = arc(best.joint(), best.control().plus(bend, way), best.end());
        best = tried.cost() < best.cost() ? tried : best;
      }
    }
    return best;
  }

  private Arc arc(Joint joint, Vec3 control, Vec3 end) {
    return new Arc(joint, control, end, cost(points(joint.place(), control, end)));
  }

  /** A quadratic Bezier curve. */
  private static List<Vec3> points(Vec3 start, Vec3 control, Vec3 end) {
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(i -> i / (double) SAMPLES)
        .mapToObj(at -> start.towards(control, at).towards(control.towards(end, at), at))
        .toList();
  }

  /** The length, times the mean over the points and the views of what a mm costs there. */
  private double cost(List<Vec3> points) {
    Vec3[] sway = hull.views().sway(points.get(points.size() - 1));
    double sum = 0;
    for (int view = 0; view < sway.length; view++) {
      Projector at = projectors.get(view);
      for (Vec3 point : points) {
        if (!at.project(point.plus(sway[view]))) {
          sum += HIDDEN;
        } else if (hull.views().evidence(view).nearRidge(at.u(), at.v())) {
          sum += ON_LINE;
        } else {
          sum += hull.masks().get(view).distance(at.u(), at.v()) > OFF_PX ? OFF : HIDDEN;
        }
      }
    }
    return new Polyline(points).length() * sum / sway.length / points.size();
  }
}
