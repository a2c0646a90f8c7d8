package ramify.foliage;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ramify.foliage.CarrierCurves.Joint;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.volume.Hull;

/**
 * Lays those stalks again that the views see through. The volume has lost such a stalk, or joins
 * its blade to a neighbour that it touches. Arcs to the curves about the blade's base are tried,
 * and the one wins that has least to be guessed: it is short, on the plant, and on lines.
 */
final class StalkRerouting {
  /** A stalk is laid again if it is off the plant in this share of the views, on average. */
  private static final double SEEN_THROUGH = 0.1;

  /** A point is off the plant from so many pixels outside its mask. */
  private static final double OFF_PX = 1.5;

  /** What a mm costs where it is hidden, where it is off the plant, and where it is on a line. */
  private static final double HIDDEN = 1;

  private static final double OFF = 10;
  private static final double ON_LINE = 0.1;

  /** So many joints are tried, within so many times the length of the first way. */
  private static final int JOINTS = 60;

  private static final double REACH = 1.5;

  /** An arc's middle moves by these shares of its chord in turn. */
  private static final double[] BENDS = {0.3, 0.15, 0.07};

  private static final int SAMPLES = 12;

  private record Arc(Joint joint, Vec3 control, Vec3 end, double cost) {}

  private final Hull hull;
  private final List<Projector> projectors;

  StalkRerouting(Hull hull) {
    this.hull = hull;
    projectors =
        IntStream.range(0, hull.views().size())
            .mapToObj(view -> new Projector(hull.views().camera(view)))
            .toList();
  }

  /** The tree with its guessed stalks mended. Those of the lines were seen, and stay. */
  CurveTree of(CurveTree tree, CurveTree lines) {
    Set<Integer> seen = lines.curves().stream().map(Curve::id).collect(Collectors.toSet());
    Map<Boolean, List<Curve>> byDoubt =
        tree.curves().stream()
            .collect(
                Collectors.partitioningBy(
                    curve ->
                        !seen.contains(curve.id())
                            && curve.kind() == Kind.STALK
                            && tree.children(curve.id()).isEmpty()
                            && tree.leaves().stream()
                                    .filter(leaf -> leaf.parent() == curve.id())
                                    .count()
                                == 1
                            && mean(curve.points(), 0, 1, 0) > SEEN_THROUGH));
    List<Curve> firm = byDoubt.getOrDefault(false, List.of());
    CurveTree mended = tree;
    for (Curve stalk : byDoubt.getOrDefault(true, List.of())) {
      mended = with(mended, mend(stalk, firm));
    }
    return mended;
  }

  private static CurveTree with(CurveTree tree, Curve stalk) {
    return new CurveTree(
        tree.curves().stream().map(curve -> curve.id() == stalk.id() ? stalk : curve).toList(),
        tree.leaves().stream()
            .map(
                leaf ->
                    leaf.parent() == stalk.id()
                        ? leaf.hangingFrom(stalk.id(), stalk.points().size() - 1)
                        : leaf)
            .toList());
  }

  private Curve mend(Curve stalk, List<Curve> firm) {
    Vec3 end = stalk.points().get(stalk.points().size() - 1);
    double length = stalk.line().length();
    List<Joint> joints =
        firm.stream()
            .flatMap(
                curve ->
                    IntStream.range(0, curve.points().size()).mapToObj(i -> new Joint(curve, i)))
            .filter(joint -> joint.place().distance(end) < REACH * length)
            .filter(joint -> joint.place().distance(end) > hull.volume().side())
            .toList();
    return Numbers.spread(joints, JOINTS).stream()
        .map(joint -> bent(arc(joint, joint.place().towards(end, 0.5), end)))
        .min(Comparator.comparingDouble(Arc::cost))
        .filter(arc -> arc.cost() < cost(stalk.points()))
        .map(arc -> along(stalk, arc))
        .orElse(stalk);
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
        stalk.kind());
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

  private double cost(List<Vec3> points) {
    return new Polyline(points).length() * mean(points, HIDDEN, OFF, ON_LINE);
  }

  /** Over the points and the views, of a value for each way that a view may show a point. */
  private double mean(List<Vec3> points, double hidden, double off, double onLine) {
    Vec3[] sway = hull.views().sway(points.get(points.size() - 1));
    double sum = 0;
    for (int view = 0; view < sway.length; view++) {
      Projector at = projectors.get(view);
      for (Vec3 point : points) {
        if (!at.project(point.plus(sway[view]))) {
          sum += hidden;
        } else if (hull.views().evidence(view).nearRidge(at.u(), at.v())) {
          sum += onLine;
        } else {
          sum += hull.masks().get(view).distance(at.u(), at.v()) > OFF_PX ? off : hidden;
        }
      }
    }
    return sum / sway.length / points.size();
  }
}
