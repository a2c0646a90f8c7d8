package ramify.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.result.Verdict;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

class BranchingAuditTest {
  /** Shoots with the ids from 1, and a leaf on the first. */
  private static CurveTree shoots(int count) {
    return new CurveTree(
        IntStream.rangeClosed(1, count)
            .mapToObj(
                id ->
                    new Curve(
                        id,
                        Curve.NONE,
                        Curve.NONE,
                        List.of(Vec3.ZERO, Vec3.Z),
                        List.of(),
                        List.of(1.0, 1.0),
                        1))
            .toList(),
        List.of(Drawn.herb().tree().leaves().get(0).hangingFrom(1, 1)));
  }

  @Test
  void theCurvesThatMayHangElsewhereAreNamed() {
    assertEquals(
        Verdict.GOOD, BranchingAudit.of(shoots(4), Map.of(1, 0.0, 2, 0.1, 3, 0.5, 4, 0.0)));
    Verdict verdict = BranchingAudit.of(shoots(4), Map.of(1, 0.0, 2, 0.6, 3, 0.7, 4, 0.5, 9, 1.0));
    assertEquals("unsure-parents", verdict.reasons().get(0).code());
    Fixtures.assertContains(verdict.reasons().get(0).message(), "about 2 curves", "at 3, 2, 4.");
  }

  @Test
  void manyCurvesThatNoLineShowedAreADoubt() {
    assertEquals(Verdict.GOOD, BranchingAudit.of(shoots(5), Map.of(1, 0.0)));
    assertEquals(
        "hidden-stalks", BranchingAudit.of(shoots(12), Map.of(1, 0.0)).reasons().get(0).code());
  }
}
