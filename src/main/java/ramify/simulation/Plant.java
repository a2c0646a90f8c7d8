package ramify.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A plant grown by rules: stems wander and turn towards the light, and organs follow the golden
 * angle.
 */
final class Plant {
  private static final double STEP_MM = 2;
  private static final double GOLDEN_ANGLE = Math.toRadians(137.5);
  private static final int POINTS_PER_JOINT = 15;
  private static final double SWAY_SECONDS = 400;

  /** A flat blade that starts at a point of a curve, and lies in the plane of its two vectors. */
  record Leaf(int curve, int point, Vec3 along, Vec3 across) {}

  private final Random random;
  private final List<Curve> curves = new ArrayList<>();
  private final List<Leaf> leaves = new ArrayList<>();

  Plant(Scenario scenario, double thickness, Random random) {
    this.random = random;
    for (int shoot = 0; shoot < scenario.shoots(); shoot++) {
      double azimuth =
          2 * Math.PI * (shoot / (double) scenario.shoots() + 0.1 * random.nextDouble());
      Vec3 out = new Vec3(Math.cos(azimuth), Math.sin(azimuth), 0);
      boolean several = scenario.shoots() > 1;
      Curve stem =
          grow(
              Curve.NONE,
              Curve.NONE,
              out.times(several ? 14 : 6),
              Vec3.Z.plus(several ? 0.35 : 0.1, out).unit(),
              uniform(270, 350),
              Math.min(5.5, thickness * (scenario.backdrop().equals("any") ? uniform(1, 3) : 1.4)),
              0.004);
      double turn = uniform(0, 2 * Math.PI);
      for (int i = 0; i < scenario.branches(); i++, turn += GOLDEN_ANGLE) {
        double height =
            0.1 + (scenario.fruits() > 0 ? 0.3 : 0.6) * (i + uniform(0, 0.5)) / scenario.branches();
        Curve branch =
            sprout(stem, height, turn, uniform(70, 170) * (1.1 - height), thickness, 0.012);
        for (int k = 0; k < (int) (branch.line().length() / 60); k++) {
          sprout(
              branch,
              0.35 + 0.3 * k,
              uniform(0, 2 * Math.PI),
              uniform(35, 60),
              0.8 * thickness,
              0.012);
        }
      }
      for (int i = 0;
          i < scenario.fruits();
          i++, turn += GOLDEN_ANGLE + 0.15 * random.nextGaussian()) {
        sprout(
            stem,
            0.45 + 0.48 * (i + uniform(0, 0.5)) / scenario.fruits(),
            turn,
            uniform(16, 26),
            thickness * uniform(0.6, 1),
            0.03);
      }
      for (int i = 0; i < 12; i++) {
        addLeaf(stem, 0, i * GOLDEN_ANGLE, uniform(18, 36), uniform(0, 0.3));
      }
    }
    for (int i = 0; i < scenario.leaves(); i++) {
      Curve curve = curves.get(random.nextInt(curves.size()));
      addLeaf(
          curve.isRoot() ? curve : curves.get(curve.parent() - 1),
          curve.isRoot() ? curve.points().size() / 3 : curve.parentPoint(),
          uniform(0, 2 * Math.PI),
          uniform(7, 16),
          uniform(-0.5, 0.5));
    }
  }

  List<Leaf> leaves() {
    return leaves;
  }

  /** The plant at each time. Every joint bends by its own mean-reverting random walk. */
  List<CurveTree> sway(double[] times, double degrees) {
    Map<List<Integer>, Vec3> bends = new HashMap<>();
    List<CurveTree> poses = new ArrayList<>();
    for (int view = 0; view < times.length; view++) {
      double memory = view == 0 ? 0 : Math.exp((times[view - 1] - times[view]) / SWAY_SECONDS);
      List<Curve> posed = new ArrayList<>();
      List<List<Mat3>> turns = new ArrayList<>();
      for (Curve curve : curves) {
        Mat3 turn =
            curve.isRoot() ? Mat3.IDENTITY : turns.get(curve.parent() - 1).get(curve.parentPoint());
        List<Vec3> points =
            new ArrayList<>(
                List.of(
                    curve.isRoot()
                        ? curve.points().get(0)
                        : posed.get(curve.parent() - 1).points().get(curve.parentPoint())));
        List<Mat3> along = new ArrayList<>(List.of(turn));
        for (int i = 1; i < curve.points().size(); i++) {
          if (i % POINTS_PER_JOINT == 1) {
            Vec3 kick =
                Vec3.gaussian(random)
                    .times(Math.toRadians(degrees) * Math.sqrt(1 - memory * memory));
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
        posed.add(curve.movedTo(points, List.of()));
        turns.add(along);
      }
      poses.add(new CurveTree(posed));
    }
    return poses;
  }

  private Curve sprout(
      Curve parent,
      double share,
      double azimuth,
      double lengthMm,
      double diameterMm,
      double tropism) {
    int point = (int) (share * (parent.points().size() - 1));
    Vec3 axis = parent.points().get(point + 1).minus(parent.points().get(point)).unit();
    Vec3 side = Mat3.rotation(axis.times(azimuth)).times(Vec3.X.across(axis).unit());
    double angle = Math.toRadians(uniform(40, 70));
    return grow(
        parent.id(),
        point,
        parent.points().get(point),
        axis.times(Math.cos(angle)).plus(Math.sin(angle), side),
        lengthMm,
        diameterMm,
        tropism);
  }

  private Curve grow(
      int parent,
      int parentPoint,
      Vec3 start,
      Vec3 heading,
      double lengthMm,
      double diameterMm,
      double tropism) {
    List<Vec3> points = new ArrayList<>(List.of(start));
    List<Double> diameters = new ArrayList<>(List.of(diameterMm));
    Vec3 direction = heading;
    Vec3 curl = Vec3.ZERO;
    for (double along = STEP_MM; along <= lengthMm; along += STEP_MM) {
      points.add(points.get(points.size() - 1).plus(STEP_MM, direction));
      diameters.add(diameterMm * (1 - 0.35 * along / lengthMm));
      curl = curl.times(0.93).plus(0.003, Vec3.gaussian(random));
      direction = direction.plus(curl).plus(tropism * STEP_MM, Vec3.Z).unit();
    }
    Curve curve =
        new Curve(curves.size() + 1, parent, parentPoint, points, List.of(), diameters, 1);
    curves.add(curve);
    return curve;
  }

  private void addLeaf(Curve curve, int point, double azimuth, double lengthMm, double rise) {
    Vec3 along = new Vec3(Math.cos(azimuth), Math.sin(azimuth), rise).unit();
    Vec3 across = Mat3.rotation(along.times(uniform(-0.6, 0.6))).times(along.cross(Vec3.Z).unit());
    leaves.add(
        new Leaf(
            curve.id(),
            point,
            along.times(lengthMm),
            across.times(lengthMm * uniform(0.12, 0.22))));
  }

  private double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }
}
