package ramify.bundle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

class GaugeTest {
  private static final double PERSPECTIVE = 1 / 2000.0;
  private static final double TILT = 0.4;
  private static final double STEP = 0.3;
  private static final Vec3 ORIGIN = new Vec3(300, 700, -200);
  private static final Mat3 AXES = Mat3.rotation(new Vec3(0.5, -0.9, 0.2));

  private static Pose onRing(int view) {
    return new Pose(STEP * view, TILT, 0, 0, 0, 0);
  }

  private static Pose astray(int view) {
    return onRing(view).about(ORIGIN, PERSPECTIVE).within(AXES);
  }

  @Test
  void anotherWorldChangesNoImage() {
    Vec3 point = new Vec3(80, -40, 150);
    PoseProjector before =
        new PoseProjector(onRing(3), Optics.plain(PERSPECTIVE))
            .project(ORIGIN.plus(AXES.times(point)));
    PoseProjector after = new PoseProjector(astray(3), Optics.plain(PERSPECTIVE)).project(point);
    assertEquals(before.u(), after.u(), 1e-6);
    assertEquals(before.v(), after.v(), 1e-6);
  }

  @Test
  void camerasGoRoundTheAxisAgain() {
    CameraLayout layout = new CameraLayout(List.of()).through(Optics.plain(PERSPECTIVE));
    IntStream.range(0, 8).forEach(view -> layout.place(view, astray(view), 0));
    Gauge.fix(layout);
    for (int view : layout.placed()) {
      Pose pose = layout.pose(view);
      assertEquals(STEP * view, pose.turnFrom(layout.pose(0)), 1e-6);
      assertEquals(TILT, pose.tilt(), 1e-6);
      assertEquals(0, pose.roll(), 1e-6);
      assertEquals(0, pose.shiftX(), 1);
      assertEquals(0, pose.shiftY(), 1);
      assertEquals(0, pose.scale(), 1e-3);
    }
  }
}
