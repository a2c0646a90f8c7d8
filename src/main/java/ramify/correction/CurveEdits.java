package ramify.correction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ramify.tree.Curve;
import ramify.tree.Vec3;

/** Curves as a person cuts and joins them. */
final class CurveEdits {
  /** Gaps are bridged with points this far apart or nearer, in mm. */
  private static final double LONGEST_STEP = 4;

  private CurveEdits() {}

  static Curve part(Curve curve, int from, int to) {
    return shaped(curve, curve.points().subList(from, to), curve.diameters().subList(from, to));
  }

  /** One curve after another, with the gap bridged. */
  static Curve joined(Curve like, Curve first, Curve second) {
    List<Vec3> points = new ArrayList<>(first.points());
    List<Double> diameters = new ArrayList<>(first.diameters());
    Vec3 from = points.get(points.size() - 1);
    int steps = (int) Math.ceil(from.distance(second.points().get(0)) / LONGEST_STEP);
    for (int i = 1; i < steps; i++) {
      points.add(from.towards(second.points().get(0), i / (double) steps));
      diameters.add(second.diameterAt(0));
    }
    points.addAll(second.points().subList(steps == 0 ? 1 : 0, second.points().size()));
    diameters.addAll(second.diameters().subList(steps == 0 ? 1 : 0, second.points().size()));
    return shaped(like, points, diameters);
  }

  static Curve shaped(Curve like, List<Vec3> points, List<Double> diameters) {
    return new Curve(
        like.id(),
        like.parent(),
        like.parentPoint(),
        points,
        List.of(),
        diameters,
        like.probability(),
        like.kind());
  }

  static List<Double> diameters(Curve curve) {
    return IntStream.range(0, curve.points().size()).mapToObj(curve::diameterAt).toList();
  }
}
