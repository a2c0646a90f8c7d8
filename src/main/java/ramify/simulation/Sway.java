package ramify.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * Poses a plant from moment to moment. Every joint bends by its own mean-reverting random walk, and
 * a blade turns with the point that it hangs from.
 */
final class Sway {
  private static final int POINTS_PER_JOINT = 15;
  private static final double SWAY_SECONDS = 400;

  private final CurveTree rest;
  private final double radians;
  private final RandomDraws draws;
  private final Map<List<Integer>, Vec3> bends = new HashMap<>();

  Sway(CurveTree rest, double degrees, RandomDraws draws) {
    this.rest = rest;
    this.draws = draws;
    radians = Math.toRadians(degrees);
  }

  /** The next pose, so many seconds after the last. */
  CurveTree after(double seconds) {
    double memory = bends.isEmpty() ? 0 : Math.exp(-seconds / SWAY_SECONDS);
    Map<Integer, Curve> posed = new LinkedHashMap<>();
    Map<Integer, List<Mat3>> turns = new HashMap<>();
    for (Curve curve : rest.curves()) {
      Curve parent = posed.get(curve.parent());
      Mat3 turn =
          parent == null
              ? Mat3.IDENTITY
              : turns.getOrDefault(parent.id(), List.of()).get(curve.parentPoint());
      List<Vec3> points =
          new ArrayList<>(
              List.of(
                  parent == null
                      ? curve.points().get(0)
                      : parent.points().get(curve.parentPoint())));
      List<Mat3> along = new ArrayList<>(List.of(turn));
      for (int i = 1; i < curve.points().size(); i++) {
        if (i % POINTS_PER_JOINT == 1) {
          Vec3 kick = draws.vector(radians * Math.sqrt(1 - memory * memory));
          turn =
              Mat3.rotation(
                      bends.merge(
                          List.of(curve.id(), i), kick, (old, fresh) -> fresh.plus(memory, old)))
                  .times(turn);
        }
        points.add(
            points
                .get(i - 1)
                .plus(turn.times(curve.points().get(i).minus(curve.points().get(i - 1)))));
        along.add(turn);
      }
      posed.put(curve.id(), curve.movedTo(points, List.of()));
      turns.put(curve.id(), along);
    }
    List<Leaf> leaves = new ArrayList<>();
    for (Leaf leaf : rest.leaves()) {
      Vec3 base = Objects.requireNonNull(posed.get(leaf.parent())).points().get(leaf.parentPoint());
      Mat3 turn = turns.getOrDefault(leaf.parent(), List.of()).get(leaf.parentPoint());
      leaves.add(leaf.map(point -> base.plus(turn.times(point.minus(leaf.midrib().get(0))))));
    }
    return new CurveTree(List.copyOf(posed.values()), leaves);
  }
}
