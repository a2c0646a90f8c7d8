package ramify.correction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import ramify.blade.Blade;
import ramify.evaluation.LeafMatch;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

class DraftTest {
  private static final Lifter LIFTER =
      new Lifter() {
        @Override
        public Curve lift(Edit.Add traced, CurveTree near) {
          return Fixtures.straight(0, Fixtures.sapling().curve(1), 170, Vec3.X, 30);
        }

        @Override
        public Blade lift(Edit.AddLeaf traced, CurveTree near, CurveTree whole) {
          return Blade.of(Drawn.herb().tree().leaves().get(0));
        }

        @Override
        public Optional<Blade> seek(Edit.Seek missed, CurveTree whole) {
          return Optional.empty();
        }
      };

  @Test
  void aLeafThatIsSplitAndJoinedAgainIsAsItWas() {
    CurveTree herb = Drawn.herb().tree();
    Leaf leaf = herb.leaves().get(1);
    Edit split = new Edit.Split(leaf.id(), rib -> rib.points().size() / 2);
    List<Leaf> halves = Draft.edited(herb, List.of(split), LIFTER).leaves();
    Leaf upper = halves.get(halves.size() - 1);
    assertEquals(1, (halves.get(1).areaMm2() + upper.areaMm2()) / leaf.areaMm2(), 0.02);
    assertEquals(0.5, upper.lengthMm() / leaf.lengthMm(), 0.06);
    for (Edit join :
        List.of(new Edit.Join(leaf.id(), upper.id()), new Edit.Join(upper.id(), leaf.id()))) {
      List<Leaf> leaves = Draft.edited(herb, List.of(split, join), LIFTER).leaves();
      assertEquals(1, new LeafMatch(herb.leaves(), 0).score(leaves));
      Leaf whole =
          leaves.stream()
              .filter(each -> each.id() == ((Edit.Join) join).id())
              .findFirst()
              .orElseThrow();
      assertEquals(1, whole.areaMm2() / leaf.areaMm2(), 0.1);
      assertEquals(leaf.parent(), whole.parent());
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> Draft.edited(herb, List.of(new Edit.Join(leaf.id(), leaf.parent())), LIFTER));
  }

  @Test
  void anOrganThatIsTakenFromAnotherPartIsExchanged() {
    Map<Integer, Integer> organs = new HashMap<>(Map.of(1, 10, 2, 20, 3, 30));
    new Edit.Organ(1, 20).renumber(organs);
    new Edit.Organ(3, 40).renumber(organs);
    new Edit.Organ(4, 10).renumber(organs);
    assertEquals(Map.of(1, 20, 3, 40, 4, 10), organs);
  }

  private static CurveTree edited(Edit... edits) {
    return Draft.edited(Fixtures.sapling(), List.of(edits), LIFTER);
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
