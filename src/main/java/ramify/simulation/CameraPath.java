package ramify.simulation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/** Where the cameras of a simulated capture truly stand. */
final class CameraPath {
  /** The paper's rig fits a pot and a plant of 35 cm. */
  private static final Vec3 PAPER_CENTRE = new Vec3(0, -950, 250);

  private static final Vec3 PAPER_AIM = new Vec3(0, 0, 150);
  private static final double PAPER_FOCAL_PER_HEIGHT = 1.69;

  /** A telecentric lens, as a focal length over the image's height. */
  private static final double TELECENTRIC = 150;

  private CameraPath() {}

  /** Cameras that have the plant and most of its pot in the picture. */
  static List<Camera> around(
      Scenario scenario, CurveTree plant, double potRadius, RandomDraws draws) {
    List<Vec3> points = new ArrayList<>(plant.points());
    plant.leaves().forEach(leaf -> points.addAll(leaf.midrib()));
    boolean hanging = scenario.form().equals("roots");
    points.add(new Vec3(potRadius, 0, hanging ? 25 : -draws.between(0.3, 2) * potRadius));
    points.add(Vec3.Z.times(plant.curves().isEmpty() ? 250 : 0));
    DoubleSummaryStatistics heights = points.stream().mapToDouble(Vec3::z).summaryStatistics();
    double radius =
        points.stream().mapToDouble(point -> point.across(Vec3.Z).norm()).max().orElseThrow();
    double field =
        Math.max(
                heights.getMax() - heights.getMin(),
                1.7 * radius * scenario.height() / scenario.width())
            * (scenario.isVaried() ? draws.scale(0.75, 1.8) : 1.25);
    double focal =
        hanging && !(scenario.isVaried() && draws.chance(0.4))
            ? TELECENTRIC
            : scenario.isPapers() ? PAPER_FOCAL_PER_HEIGHT : draws.scale(1, 2.2);
    Lens lens = Lens.centred(scenario.width(), scenario.height(), focal * scenario.height());
    Vec3 aim =
        scenario.isPapers() ? PAPER_AIM : Vec3.Z.times((heights.getMax() + heights.getMin()) / 2);
    double distance = scenario.isPapers() ? PAPER_CENTRE.distance(PAPER_AIM) : focal * field;
    double tilt =
        scenario.isPapers()
            ? Math.asin((PAPER_CENTRE.z() - PAPER_AIM.z()) / distance)
            : hanging ? 0 : draws.between(0.05, 0.4);
    boolean walking = scenario.path().equals("walk");
    boolean rings = scenario.path().equals("rings");
    List<Camera> cameras = new ArrayList<>();
    double turn = 0;
    for (int frame = 0; frame < scenario.views(); frame++) {
      double rise =
          tilt
              + (walking
                  ? 0.12 * (1 + Math.sin(turn)) + draws.normal(0.03)
                  : rings && 2 * frame >= scenario.views() ? 0.45 : 0);
      double away = distance * (walking ? 1 + draws.normal(0.04) : 1);
      Camera camera =
          Camera.lookingAt(
                  lens, aim.plus(away, new Vec3(0, -Math.cos(rise), Math.sin(rise))), aim, Vec3.Z)
              .afterTurn(turn);
      cameras.add(walking ? camera.nudged(draws.vector(0.02), Vec3.ZERO) : camera);
      turn +=
          Math.toRadians(scenario.stepDegrees())
              * (rings ? 2 : scenario.path().equals("turntable") ? 1 : draws.between(0.4, 1.6));
    }
    return cameras;
  }
}
