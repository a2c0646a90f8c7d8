package ramify.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ramify.blade.Blade;
import ramify.result.Verdict;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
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
  void manyLeafletsWithNoStalksOfTheirOwnAreADoubt() {
    Curve stem = Fixtures.straight(1, null, 0, Vec3.Z, 50);
    Curve rachis = Fixtures.straight(2, stem, 20, Vec3.X, 50).as(Kind.STALK);
    Blade blade = Blade.of(Drawn.herb().tree().leaves().get(0));
    IntFunction<Verdict> with =
        count ->
            BranchingAudit.of(
                new CurveTree(
                    List.of(stem, rachis),
                    IntStream.range(0, count).mapToObj(i -> blade.toLeaf(3 + i, 2, i, 1)).toList()),
                Map.of(1, 0.0, 2, 0.0));
    assertEquals(Verdict.GOOD, with.apply(7));
    assertEquals("hidden-stalks", with.apply(15).reasons().get(0).code());
  }

  @Test
  void manyCurvesThatNoLineShowedAreADoubt() {
    assertEquals(Verdict.GOOD, BranchingAudit.of(shoots(5), Map.of(1, 0.0)));
    assertEquals(
        "hidden-stalks", BranchingAudit.of(shoots(12), Map.of(1, 0.0)).reasons().get(0).code());
  }
}
