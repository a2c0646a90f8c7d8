package ramify.foliage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.testing.Drawn;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;

class StalkRemnantsTest {
  private static final CurveTree PLANT =
      new Drawn(100).leaf(50, 0, 30, 70, 36, Drawn.OVAL, Drawn.OVAL).tree();
  private static final Curve STEM = PLANT.curves().get(0);
  private static final Curve STALK = PLANT.curves().get(1);
  private static final Leaf LEAF = PLANT.leaves().get(0);
  private static final int CUT = 10;
  private static final int END = STALK.points().size() - 1;

  private static Curve piece(int id, int parent, int point, int from, int to) {
    return new Curve(
        id,
        parent,
        point,
        STALK.points().subList(from, to + 1),
        List.of(),
        STALK.diameters().subList(from, to + 1),
        1,
        Kind.STALK);
  }

  private static CurveTree inTwoPieces(Leaf... more) {
    return new CurveTree(
        List.of(
            STEM,
            piece(STALK.id(), STEM.id(), STALK.parentPoint(), 0, CUT),
            piece(50, STALK.id(), CUT, CUT, END)),
        Stream.concat(Stream.of(LEAF.hangingFrom(50, END - CUT)), Stream.of(more)).toList());
  }

  @Test
  void aStalkInTwoPiecesBecomesOne() {
    assertEquals(PLANT, StalkRemnants.cleared(inTwoPieces()));
  }

  @Test
  void aLeafletKeepsItsOwnStalk() {
    CurveTree compound =
        inTwoPieces(new Leaf(60, STALK.id(), 4, LEAF.midrib(), LEAF.left(), LEAF.right()));
    assertEquals(compound, StalkRemnants.cleared(compound));
  }

  @ParameterizedTest
  @CsvSource({"6, 2", "20, 3"})
  void aBareStalkGoesIfItHardlyLeavesTheStem(double lengthMm, int curves) {
    CurveTree tree =
        new Drawn(100)
            .leaf(50, 0, 30, 70, 36, Drawn.OVAL, Drawn.OVAL)
            .twig(80, 90, lengthMm)
            .tree();
    assertEquals(curves, StalkRemnants.cleared(tree).curves().size());
  }
}
