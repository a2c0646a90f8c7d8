package ramify.correction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Vec3;

class DraftTest {
  private static CurveTree edited(Edit... edits) {
    return Draft.edited(
        Fixtures.sapling(),
        List.of(edits),
        (traced, near) -> Fixtures.straight(0, Fixtures.sapling().curve(1), 170, Vec3.X, 30));
  }

  private static List<String> shape(CurveTree tree) {
    return tree.curves().stream()
        .map(curve -> curve.id() + "<" + curve.parent() + "@" + curve.parentPoint())
        .sorted()
        .toList();
  }

  @Test
  void whatACurveCarriesGoesWithIt() {
    assertEquals(List.of("1<-1@-1", "3<1@120"), shape(edited(new Edit.Remove(2))));
  }

  @Test
  void aSplitHandsOnTheUpperChildrenAndAJoinTakesThemBack() {
    Edit split = new Edit.Split(1, curve -> 100);
    assertEquals(List.of("1<-1@-1", "2<1@50", "3<5@20", "4<2@40", "5<1@100"), shape(edited(split)));
    assertEquals(shape(Fixtures.sapling()), shape(edited(split, new Edit.Join(1, 5))));
  }

  @Test
  void aCurveStartsOnItsNewParent() {
    CurveTree tree = edited(new Edit.Reparent(4, 1));
    assertEquals(tree.curve(1).points().get(78), tree.curve(4).points().get(0));
    assertTrue(edited(new Edit.Reparent(4, Curve.NONE)).curve(4).isRoot());
  }

  @Test
  void aTracedCurveHangsFromTheNearest() {
    CurveTree tree =
        edited(
            new Edit.Add(0, List.of(), OptionalInt.empty(), Kind.STALK),
            new Edit.Rename(3, Kind.FRUIT));
    assertEquals("5<1@170", shape(tree).get(4));
    assertEquals(
        List.of(Kind.STALK, Kind.FRUIT), List.of(tree.curve(5).kind(), tree.curve(3).kind()));
  }

  @Test
  void anUnknownIdAndACycleAreRefusedByName() {
    Fixtures.assertContains(
        assertThrows(
                IllegalArgumentException.class,
                () -> edited(new Edit.Remove(2), new Edit.Remove(4)))
            .getMessage(),
        "edits[1] names 4");
    Fixtures.assertContains(
        assertThrows(IllegalArgumentException.class, () -> edited(new Edit.Reparent(2, 4)))
            .getMessage(),
        "cycle: curve 4 is carried by curve 2");
  }
}
