package ramify.foliage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

class CulmTest {
  /** A stem of 200 mm, whose two blades run on together for 100 mm before they part. */
  private static CurveTree whorl(double halfWidth) {
    List<Vec3> points = new Polyline(List.of(Vec3.ZERO, new Vec3(0, 0, 200))).resample(4);
    Curve stem =
        new Curve(1, Curve.NONE, Curve.NONE, points, List.of(), Collections.nCopies(51, 10.0), 1);
    return new CurveTree(List.of(stem), List.of(blade(2, 1, halfWidth), blade(3, -1, halfWidth)));
  }

  private static Leaf blade(int id, int side, double halfWidth) {
    List<Vec3> rib =
        new Polyline(
                List.of(new Vec3(0, 0, 200), new Vec3(0, 0, 300), new Vec3(200 * side, 0, 400)))
            .resample(10);
    return new Leaf(
        id,
        1,
        50,
        rib,
        rib.stream().map(point -> point.plus(halfWidth, Vec3.Y)).toList(),
        rib.stream().map(point -> point.plus(-halfWidth, Vec3.Y)).toList());
  }

  @Test
  void aGrassesStemGoesOnAsFarAsItsBladesRunTogether() {
    assertEquals(300, Culm.mended(whorl(10)).curves().get(0).line().length(), 8);
  }

  @Test
  void aPlantOfBroadLeavesIsLeftAsItIs() {
    assertEquals(whorl(60), Culm.mended(whorl(60)));
  }
}
