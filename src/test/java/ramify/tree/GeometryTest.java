package ramify.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.testing.Fixtures;

class GeometryTest {
  @Test
  void traitsAreThoseOfAKnownPlant() {
    Map<Integer, Map<Trait, Double>> traits = Geometry.measure(Fixtures.sapling());
    assertEquals(80, traits.get(2).get(Trait.LENGTH_MM), 1e-9);
    assertEquals(45, traits.get(2).get(Trait.BRANCH_ANGLE_DEG), 1e-9);
    assertEquals(120, traits.get(3).get(Trait.POSITION_ON_PARENT_MM), 1e-9);
    assertEquals(70, traits.get(3).get(Trait.INTERNODE_MM), 1e-9);
    assertEquals(90, traits.get(3).get(Trait.DIVERGENCE_DEG), 1e-9);
    assertFalse(traits.get(2).containsKey(Trait.DIVERGENCE_DEG));
  }

  @Test
  void aMirroredPlantDivergesTheOtherWay() {
    assertEquals(
        270,
        Geometry.measure(Fixtures.sapling().map(p -> new Vec3(-p.x(), p.y(), p.z())))
            .get(3)
            .get(Trait.DIVERGENCE_DEG),
        1e-9);
  }

  @Test
  void anArcsCurvatureIsOneOverItsRadius() {
    Curve arc =
        new Curve(
            1,
            Curve.NONE,
            Curve.NONE,
            IntStream.range(0, 200)
                .mapToObj(i -> new Vec3(50 * Math.cos(i / 100.0), 0, 50 * Math.sin(i / 100.0)))
                .toList());
    assertEquals(
        0.02,
        Geometry.measure(new CurveTree(List.of(arc))).get(1).get(Trait.MEAN_CURVATURE_PER_MM),
        1e-4);
  }

  @Test
  void aCurveWithoutItsParentIsRefused() {
    assertThrows(
        IllegalArgumentException.class, () -> new CurveTree(List.of(Fixtures.sapling().curve(2))));
  }
}
