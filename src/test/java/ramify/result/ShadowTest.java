package ramify.result;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

class ShadowTest {
  private static final Curve STEM =
      new Curve(
          1,
          Curve.NONE,
          Curve.NONE,
          List.of(Vec3.ZERO, new Vec3(0, 0, 100), new Vec3(0, 0, 200)),
          List.of(),
          Collections.nCopies(3, 4.0),
          1);

  /** A level blade of 60 by 40 mm, from 10 mm beside the stem. */
  private static Leaf blade(int id, double height) {
    List<Vec3> rib = List.of(new Vec3(10, 0, height), new Vec3(70, 0, height));
    return new Leaf(
        id,
        1,
        1,
        rib,
        rib.stream().map(point -> point.plus(20, Vec3.Y)).toList(),
        rib.stream().map(point -> point.plus(-20, Vec3.Y)).toList());
  }

  @Test
  void aBladeUnderAnotherAddsNothingFromAbove() {
    CurveTree tree = new CurveTree(List.of(STEM), List.of(blade(2, 100), blade(3, 200)));
    assertEquals(60 * 40, Shadow.fromAbove(tree, Vec3.Z), 30);
  }

  @Test
  void levelBladesAddNothingFromTheSide() {
    CurveTree tree = new CurveTree(List.of(STEM), List.of(blade(2, 100)));
    assertEquals(200 * 4, Shadow.fromTheSide(tree, Vec3.Z), 25);
  }
}
