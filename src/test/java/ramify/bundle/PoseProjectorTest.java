package ramify.bundle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ramify.camera.Pixel;
import ramify.tree.Vec3;

class PoseProjectorTest {
  private static final Pose POSE = new Pose(0.7, 0.3, 0.05, 40, 200, 0.1);
  private static final Vec3 POINT = new Vec3(300, -250, 500);
  private static final double STEP = 1e-6;

  static List<Optics> optics() {
    Optics plain = Optics.plain(5e-4);
    return List.of(
        plain.withBend(0),
        plain.withBend(1.2e-7),
        plain.withBend(1.2e-7).aimedAt(new Pixel(-30, 150)));
  }

  private static double seen(Pose pose, Optics optics, Vec3 point) {
    PoseProjector at = new PoseProjector(pose, optics).project(point);
    return 0.6 * at.u() + 0.8 * at.v();
  }

  @ParameterizedTest
  @MethodSource("optics")
  void derivativesAreThoseOfTheProjection(Optics optics) {
    PoseProjector at = new PoseProjector(POSE, optics).project(POINT);
    double here = seen(POSE, optics, POINT);
    double[] wanted = new double[Pose.SIZE + 2];
    for (int k = 0; k < Pose.SIZE; k++) {
      double[] step = new double[Pose.SIZE];
      step[k] = STEP;
      wanted[k] = (seen(POSE.plus(step), optics, POINT) - here) / STEP;
    }
    wanted[Pose.SIZE] =
        (seen(POSE, optics.withBend(optics.bend().orElseThrow() + 1e-13), POINT) - here) / 1e-13;
    wanted[Pose.SIZE + 1] =
        (seen(POSE, optics.withPerspective(optics.perspective() + 1e-10), POINT) - here) / 1e-10;
    for (int k = 0; k < wanted.length; k++) {
      assertEquals(1, at.poseGradient(0.6, 0.8)[k] / wanted[k], 1e-3, "value " + k);
    }
    Vec3 way = new Vec3(1, 2, -1);
    assertEquals(
        (seen(POSE, optics, POINT.plus(STEP, way)) - here) / STEP,
        at.gradient(0.6, 0.8).dot(way),
        1e-4);
  }

  @ParameterizedTest
  @MethodSource("optics")
  void aPointIsFoundAgainFromItsPlaceAndDepth(Optics optics) {
    PoseProjector at = new PoseProjector(POSE, optics).project(POINT);
    assertEquals(0, at.point(at.u(), at.v(), at.depth()).distance(POINT), 0.1);
  }
}
