package ramify.simulation;

import java.util.ArrayList;
import java.util.List;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/** Grows curves and blades one at a time. Stems wander and turn towards the light. */
final class Grower {
  private static final double STEP_MM = 2;
  private static final int BLADE_POINTS = 21;

  /**
   * How a curve grows.
   *
   * @param taper the tip's diameter over the base's
   * @param tropism its turn upwards, per mm
   * @param wander the size of its random bends
   */
  record Shoot(
      Kind kind, double lengthMm, double diameterMm, double taper, double tropism, double wander) {}

  /**
   * How a blade grows.
   *
   * @param aspect its half-width over its length
   * @param widest where along it that is, from 0 to 1
   * @param droop its turn downwards from base to tip, in radians
   * @param twist its turn about the midrib, likewise
   * @param teeth how much its edges wave, as a share of its width
   */
  record Blade(
      double lengthMm, double aspect, double widest, double droop, double twist, double teeth) {}

  private final RandomDraws draws;
  private final List<Curve> curves = new ArrayList<>();
  private final List<Leaf> leaves = new ArrayList<>();
  private int lastId;

  Grower(RandomDraws draws) {
    this.draws = draws;
  }

  CurveTree tree() {
    return new CurveTree(curves, leaves);
  }

  Curve root(Vec3 base, Vec3 heading, Shoot shoot) {
    return grow(Curve.NONE, Curve.NONE, base, heading.unit(), shoot);
  }

  /**
   * A child at a share of its parent's length, on the side of an azimuth, and at an angle from the
   * parent.
   */
  Curve sprout(Curve parent, double share, double azimuth, double degrees, Shoot shoot) {
    int point = pointAt(parent, share);
    return grow(
        parent.id(),
        point,
        parent.points().get(point),
        heading(parent, point, azimuth, degrees),
        shoot);
  }

  /** A blade, placed as a child is. */
  void leaf(Curve parent, double share, double azimuth, double degrees, Blade blade) {
    int point = pointAt(parent, share);
    Vec3 along = heading(parent, point, azimuth, degrees);
    Vec3 hinge = Vec3.Z.cross(along).unit();
    double roll = draws.normal(0.3);
    double fold = draws.between(0.05, 0.45);
    double phase = draws.angle();
    List<List<Vec3>> lines = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Vec3 at = parent.points().get(point);
    for (int i = 0; i < BLADE_POINTS; i++) {
      double t = i / (BLADE_POINTS - 1.0);
      double outline =
          Math.pow(
              Math.max(
                  0,
                  Math.sin(
                      Math.PI
                          * Math.pow(0.01 + 0.99 * t, Math.log(0.5) / Math.log(blade.widest())))),
              0.8);
      lines.get(0).add(at);
      for (int side = 0; side < 2; side++) {
        double wave = blade.teeth() * Math.sin(2.2 * i + phase + 2 * side);
        Vec3 out =
            Mat3.rotation(
                    along.times(
                        roll
                            + blade.twist() * t
                            + (side == 0 ? fold + wave : Math.PI - fold - wave)))
                .times(hinge);
        lines
            .get(1 + side)
            .add(at.plus(blade.aspect() * blade.lengthMm() * outline * (1 + wave), out));
      }
      at = at.plus(blade.lengthMm() / (BLADE_POINTS - 1), along);
      along =
          along.z() < -0.95
              ? along
              : Mat3.rotation(hinge.times(blade.droop() * (0.4 + 1.2 * t) / BLADE_POINTS))
                  .times(along);
    }
    leaves.add(new Leaf(++lastId, parent.id(), point, lines.get(0), lines.get(1), lines.get(2)));
  }

  private static int pointAt(Curve curve, double share) {
    return (int) (Math.min(1, share) * (curve.points().size() - 1));
  }

  private static Vec3 heading(Curve parent, int point, double azimuth, double degrees) {
    int to = Math.max(1, point);
    Vec3 axis = parent.points().get(to).minus(parent.points().get(to - 1)).unit();
    Vec3 side =
        Mat3.rotation(axis.times(azimuth))
            .times((Math.abs(axis.z()) > 0.8 ? Vec3.X : Vec3.Z).across(axis).unit());
    return axis.times(Math.cos(Math.toRadians(degrees)))
        .plus(Math.sin(Math.toRadians(degrees)), side);
  }

  private Curve grow(int parent, int parentPoint, Vec3 start, Vec3 heading, Shoot shoot) {
    List<Vec3> points = new ArrayList<>();
    List<Double> diameters = new ArrayList<>();
    int steps = (int) Math.max(2, shoot.lengthMm() / STEP_MM);
    Vec3 direction = heading;
    Vec3 curl = Vec3.ZERO;
    for (int i = 0; i <= steps; i++) {
      double t = i / (double) steps;
      points.add(i == 0 ? start : points.get(i - 1).plus(STEP_MM, direction));
      // A fruit is a thin stalk and then a pod.
      double thickening = shoot.kind() == Kind.FRUIT ? Numbers.logistic(20 * (t - 0.4)) : t;
      diameters.add(shoot.diameterMm() * (1 + (shoot.taper() - 1) * thickening));
      curl = curl.times(0.93).plus(draws.vector(shoot.wander()));
      direction = direction.plus(curl).plus(shoot.tropism() * STEP_MM, Vec3.Z).unit();
    }
    Curve curve =
        new Curve(++lastId, parent, parentPoint, points, List.of(), diameters, 1, shoot.kind());
    curves.add(curve);
    return curve;
  }
}
