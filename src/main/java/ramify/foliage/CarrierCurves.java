package ramify.foliage;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/** The curves that blades are grafted on, while ways through the volume are added to them. */
final class CarrierCurves {
  /** A way is smoothed this often, for its sections' centres jump where the volume forks. */
  private static final int SMOOTHINGS = 4;

  /** A diameter is the median over so many steps to either side. */
  private static final int NEIGHBOURS = 4;

  /** Of a curve that only the volume shows. In simulated plants, somewhat fewer are real. */
  private static final double PROBABILITY = 0.7;

  /** A place on a way through the volume, and the diameter there. */
  record Step(Vec3 place, double diameter) {}

  /** A point of a curve. */
  record Joint(Curve curve, int point) {
    Vec3 place() {
      return curve.points().get(point);
    }

    double radius() {
      return curve.diameterAt(point) / 2;
    }

    /** From the curve's surface. */
    double gap(Vec3 other) {
      return place().distance(other) - radius();
    }
  }

  private final Map<Integer, Curve> curves = new LinkedHashMap<>();
  private final double spacing;

  /** New points are {@code spacing} mm apart. */
  CarrierCurves(double spacing) {
    this.spacing = spacing;
  }

  Collection<Curve> curves() {
    return curves.values();
  }

  Curve curve(int id) {
    return Objects.requireNonNull(curves.get(id));
  }

  Optional<Joint> nearest(Vec3 place) {
    return curves().stream()
        .map(curve -> new Joint(curve, curve.nearestPoint(place)))
        .min(Comparator.comparingDouble(joint -> joint.gap(place)));
  }

  /** Adds a way as a new curve. It begins at the joint, or is a root. */
  Curve add(int id, Optional<Joint> from, List<Step> way, Kind kind) {
    List<Step> steps = smoothed(from, way);
    return put(
        new Curve(
            id,
            from.map(joint -> joint.curve().id()).orElse(Curve.NONE),
            from.map(Joint::point).orElse(Curve.NONE),
            steps.stream().map(Step::place).toList(),
            List.of(),
            steps.stream().map(Step::diameter).toList(),
            PROBABILITY,
            kind));
  }

  /** Makes a curve go on from its tip along a way. */
  Curve lengthen(Joint tip, List<Step> way) {
    Curve curve = tip.curve();
    return put(
        along(
            curve,
            curve.parent(),
            curve.parentPoint(),
            Stream.concat(steps(curve), smoothed(Optional.of(tip), way).stream().skip(1))));
  }

  /** Adds a root of a tree and all that it carries, after a way that leads up to its base. */
  void adopt(CurveTree tree, Curve root, Optional<Joint> from, List<Step> way) {
    List<Step> before =
        way.isEmpty()
            ? List.of()
            : smoothed(from, Stream.concat(way.stream(), steps(root).limit(1)).toList());
    int shift = Math.max(0, before.size() - 1);
    put(
        along(
            root,
            from.map(joint -> joint.curve().id()).orElse(Curve.NONE),
            from.map(Joint::point).orElse(Curve.NONE),
            Stream.concat(before.stream().limit(shift), steps(root))));
    List<Curve> carried = new ArrayList<>(tree.children(root.id()));
    for (int i = 0; i < carried.size(); i++) {
      Curve curve = carried.get(i);
      put(
          along(
              curve,
              curve.parent(),
              curve.parentPoint() + (curve.parent() == root.id() ? shift : 0),
              steps(curve)));
      carried.addAll(tree.children(curve.id()));
    }
  }

  private Curve put(Curve curve) {
    curves.put(curve.id(), curve);
    return curve;
  }

  private static Stream<Step> steps(Curve curve) {
    return IntStream.range(0, curve.points().size())
        .mapToObj(i -> new Step(curve.points().get(i), curve.diameterAt(i)));
  }

  private static Curve along(Curve like, int parent, int parentPoint, Stream<Step> steps) {
    List<Step> all = steps.toList();
    return new Curve(
        like.id(),
        parent,
        parentPoint,
        all.stream().map(Step::place).toList(),
        List.of(),
        all.stream().map(Step::diameter).toList(),
        like.probability(),
        like.kind());
  }

  private List<Step> smoothed(Optional<Joint> from, List<Step> way) {
    List<Vec3> points =
        new ArrayList<>(
            new Polyline(
                    Stream.concat(from.map(Joint::place).stream(), way.stream().map(Step::place))
                        .toList())
                .resample(spacing));
    for (int round = 0; round < SMOOTHINGS; round++) {
      List<Vec3> rough = List.copyOf(points);
      for (int i = 1; i < points.size() - 1; i++) {
        points.set(i, rough.get(i).towards(rough.get(i - 1).towards(rough.get(i + 1), 0.5), 0.5));
      }
    }
    List<Step> steps = new ArrayList<>();
    for (Vec3 point : points) {
      int at = steps.size() * way.size() / points.size();
      List<Step> near =
          way.subList(Math.max(0, at - NEIGHBOURS), Math.min(way.size(), at + NEIGHBOURS));
      steps.add(new Step(point, Numbers.median(near, Step::diameter)));
    }
    return steps;
  }
}
