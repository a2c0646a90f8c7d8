package ramify.bundle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a gantry whose aim wanders, 21, 0.03, 0, 0",
    "half a turn of it, 11, 0.03, 0, 0",
    "a hand that comes and goes, 21, 0, 0.1, 0",
    "two rings, 21, 0, 0, 0.2",
    "a short arc, 7, 0, 0, 0"
  })
  void theAxisIsWhereTheCamerasGoRound(
      String rig, int views, double aim, double reach, double rings) {
    CameraLayout layout = new CameraLayout(List.of()).through(Optics.plain(PERSPECTIVE));
    Random random = new Random(1);
    double focal = 1 / PERSPECTIVE;
    List<Vec3> places = new ArrayList<>();
    for (int view = 0; view < views; view++) {
      Vec3 place =
          onRing(view).place(focal).times(1 + reach * random.nextGaussian() + rings * (view % 2));
      Pose aimed = onRing(view).turned(aim * (random.nextGaussian() + Math.sin(STEP * view)));
      Vec3 seen = aimed.rotation().times(place).times(-1);
      double size = focal / seen.z();
      Pose pose = aimed.plus(0, 0, 0, size * seen.x(), size * seen.y(), Math.log(size));
      layout.place(view, pose.about(new Vec3(150, -250, 0), PERSPECTIVE), 0);
      places.add(place);
    }
    Gauge.findAxis(layout);
    Vec3 first = layout.pose(0).place(focal);
    double unit =
        places.get(0).distance(places.get(5)) / first.distance(layout.pose(5).place(focal));
    assertEquals(0, first.times(unit).distance(places.get(0)), 0.002 * focal, rig);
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
