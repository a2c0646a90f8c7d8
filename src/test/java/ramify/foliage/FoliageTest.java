package ramify.foliage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.engine.Frame;
import ramify.evaluation.LeafMatch;
import ramify.gp.PlantPrior;
import ramify.inference.Posterior;
import ramify.math.Parallel;
import ramify.state.CameraPrior;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
import ramify.volume.Hull;
import ramify.volume.RoughMasks;
import ramify.volume.Views;

/** From pictures to organs through the hull alone, with no curve from lines to help. */
class FoliageTest {
  private static final Parallel SERIAL = new Parallel(Runnable::run, 1);
  private final AtomicInteger ids = new AtomicInteger();

  private Foliage find(Drawn plant, int views, List<Leaf> earlier) {
    return find(plant.frames(views), earlier);
  }

  private Foliage find(List<Frame> frames, List<Leaf> earlier) {
    return find(frames, CurveTree.EMPTY, earlier);
  }

  private Foliage find(List<Frame> frames, CurveTree lines, List<Leaf> earlier) {
    return new Foliage(
        hull(frames),
        lines,
        earlier,
        Fixtures.settings().model().classifiers().leaves(),
        ids::incrementAndGet);
  }

  private static Hull hull(List<Frame> frames) {
    Posterior posterior = new Posterior(PlantPrior.DEFAULT, CameraPrior.EXACT, true, SERIAL);
    frames.forEach(frame -> posterior.add(frame.toView(Fixtures.settings())));
    return Hull.of(
        new RoughMasks(new Views(posterior.means(), Vec3.Z, SERIAL), CurveTree.EMPTY), true, false);
  }

  private CurveTree grow(Drawn plant, int views) {
    return find(plant, views, List.of()).graft(CurveTree.EMPTY, List.of(), ids::incrementAndGet);
  }

  private static void assertSameLeaves(Drawn plant, CurveTree found, double share) {
    List<Leaf> truth = plant.tree().leaves();
    LeafMatch match = new LeafMatch(truth, 0);
    assertEquals(1, match.score(found.leaves()), () -> found.leaves().size() + " leaves");
    for (Leaf leaf : found.leaves()) {
      assertEquals(1, leaf.areaMm2() / truth.get(match.of(leaf)).areaMm2(), share);
    }
  }

  @ParameterizedTest
  @CsvSource({"5,0.25", "12,0.1", "60,0.1"})
  void eachLeafIsOneBladeOfItsArea(int views, double share) {
    assertSameLeaves(Drawn.herb(), grow(Drawn.herb(), views), share);
  }

  @Test
  void bladesHangByStalksFromOneStem() {
    CurveTree tree = grow(Drawn.herb(), 12);
    assertEquals(1, tree.children(Curve.NONE).size());
    assertEquals(Drawn.SOIL, tree.curves().get(0).points().get(0).z(), 5);
    assertEquals(5, tree.curves().get(0).diameterAt(10), 1);
    assertEquals(5, tree.leaves().size());
    List<Curve> stalks =
        tree.leaves().stream()
            .sorted(Comparator.comparingDouble(leaf -> leaf.midrib().get(0).z()))
            .map(leaf -> tree.curve(leaf.parent()))
            .toList();
    stalks.forEach(stalk -> assertEquals(Kind.STALK, stalk.kind()));
    // Nothing shows where the stem ends and the top leaf's stalk begins.
    stalks.subList(0, 4).forEach(stalk -> assertEquals(30, stalk.line().length(), 10));
  }

  @Test
  void aStalkThatRunsThroughTheAirIsLaidAgainWhereTheViewsShowIt() {
    CurveTree truth = Drawn.herb().tree();
    Curve stem = truth.curves().get(0);
    Leaf leaf = truth.leaves().get(0);
    Curve stalk = truth.curve(leaf.parent());
    int high = stalk.parentPoint() + 16;
    Curve astray = straight(stalk.id(), stem, high, leaf.midrib().get(0), Kind.STALK);
    CurveTree tree =
        new CurveTree(
            List.of(stem, astray),
            List.of(leaf.hangingFrom(stalk.id(), astray.points().size() - 1)));
    Hull hull = hull(Drawn.herb().frames(12));
    Curve mended = Foliage.mended(tree, new CurveTree(List.of(stem)), hull).curve(stalk.id());
    assertEquals(stalk.parentPoint(), mended.parentPoint(), 2);
    assertEquals(tree, Foliage.mended(tree, tree, hull));
  }

  @Test
  void aBladeThatHangsByItsTipIsTurnedRoundAndTheWayToItGoes() {
    CurveTree truth = Drawn.herb().tree();
    Curve stem = truth.curves().get(0);
    Leaf leaf = truth.leaves().get(0);
    Leaf backwards = StalkRerouting.turned(leaf);
    Vec3 tip = backwards.midrib().get(0);
    Vec3 halfway = stem.points().get(0).towards(tip, 0.5);
    Curve guessedStem = straight(101, stem, 0, halfway, Kind.STEM);
    Curve guessedStalk =
        straight(102, guessedStem, guessedStem.points().size() - 1, tip, Kind.STALK);
    CurveTree mended =
        Foliage.mended(
            new CurveTree(
                List.of(stem, guessedStem, guessedStalk),
                List.of(backwards.hangingFrom(102, guessedStalk.points().size() - 1))),
            new CurveTree(List.of(stem)),
            hull(Drawn.herb().frames(12)));
    assertEquals(leaf.points(), mended.leaves().get(0).points());
    assertEquals(List.of(stem.id(), 102), mended.curves().stream().map(Curve::id).toList());
    assertEquals(truth.curve(leaf.parent()).parentPoint(), mended.curve(102).parentPoint(), 2);
  }

  @Test
  void aTurnedLeafIsGraftedAgainByTheBaseThatItWasFoundWith() {
    Foliage foliage = find(Drawn.herb(), 12, List.of());
    List<Leaf> leaves = foliage.graft(CurveTree.EMPTY, List.of(), ids::incrementAndGet).leaves();
    Function<List<Leaf>, CurveTree> graft =
        refined -> foliage.graft(CurveTree.EMPTY, refined, new AtomicInteger(100)::incrementAndGet);
    assertEquals(
        graft.apply(leaves), graft.apply(leaves.stream().map(StalkRerouting::turned).toList()));
  }

  private static Curve straight(int id, Curve parent, int point, Vec3 end, Kind kind) {
    List<Vec3> points = new Polyline(List.of(parent.points().get(point), end)).resample(2);
    return new Curve(
        id,
        parent.id(),
        point,
        points,
        List.of(),
        Collections.nCopies(points.size(), 2.0),
        1,
        kind);
  }

  @Test
  void aLobedOrLopsidedBladeStaysWhole() {
    DoubleUnaryOperator lobed =
        at -> Drawn.OVAL.applyAsDouble(at) * (1 + 0.3 * Math.cos(6 * Math.PI * at));
    Drawn plant =
        new Drawn(150)
            .leaf(80, 0, 30, 90, 50, lobed, lobed)
            .leaf(150, 170, 30, 80, 50, Drawn.OVAL, at -> 0.4 * Drawn.OVAL.applyAsDouble(at));
    assertSameLeaves(plant, grow(plant, 12), 0.15);
  }

  @Test
  void aRosetteNeedsNoStem() {
    Drawn plant = new Drawn(4);
    IntStream.range(0, 5)
        .forEach(i -> plant.leaf(2, 72 * i + 10, 20, 80, 34, Drawn.OVAL, Drawn.OVAL));
    CurveTree tree = grow(plant, 12);
    assertSameLeaves(plant, tree, 0.15);
    assertEquals(1, tree.children(Curve.NONE).size());
  }

  @Test
  void aGrassHasStrapsAndNoStalks() {
    Drawn plant = new Drawn(160);
    IntStream.range(0, 4)
        .forEach(
            i ->
                plant.leaf(
                    Math.min(160, 80 + 40 * i), 170 * i, 0, 130, 14, Drawn.OVAL, Drawn.OVAL));
    CurveTree tree = grow(plant, 12);
    assertSameLeaves(plant, tree, 0.15);
    assertEquals(List.of(Kind.STEM), tree.curves().stream().map(Curve::kind).toList());
  }

  @Test
  void anUprightLeafOfAGrassIsNoPoleAndItsCaneIsNoLeaf() {
    Drawn plant = new Drawn(130).uprightLeaf(110, 14).cane(-8, -24);
    IntStream.range(0, 3)
        .forEach(i -> plant.leaf(60 + 35 * i, 170 * i, 0, 130, 14, Drawn.OVAL, Drawn.OVAL));
    assertSameLeaves(plant, grow(plant, 12), 0.15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "202020 50a040 703080 c8c040",
        "f0f0f0 606060 404040 808080",
        "401040 c060a0 903070 b05090"
      })
  void colourDoesNotDecide(String colours) {
    List<Color> paints =
        List.of(colours.split(" ", -1)).stream()
            .map(hex -> new Color(Integer.parseInt(hex, 16)))
            .toList();
    Drawn plant =
        Drawn.herb().coloured(paints.get(0), paints.get(1), leaf -> paints.get(1 + leaf % 3));
    assertSameLeaves(plant, grow(plant, 12), 0.1);
  }

  @Test
  void aCaneOfThePlantsColourIsNoLeaf() {
    Drawn plant = Drawn.herb().cane(-8, -24);
    assertSameLeaves(plant, grow(plant, 12), 0.1);
  }

  private static Drawn bush() {
    Drawn plant = new Drawn(140).coloured(Color.BLACK, Color.GREEN, leaf -> Color.GREEN);
    IntStream.range(0, 28)
        .forEach(i -> plant.leaf(140 - 4 * i, 137.5 * i, 30, 70, 46, Drawn.OVAL, Drawn.OVAL));
    return plant;
  }

  @Test
  void textureTellsTheLeavesOfABushWhereSilhouettesCannot() {
    LeafMatch truth = new LeafMatch(bush().tree().leaves(), 0);
    double flat = truth.score(grow(bush(), 24).leaves());
    CurveTree tree = grow(bush().mottled(), 24);
    double mottled = truth.score(tree.leaves());
    assertTrue(flat > 0 && flat < 0.5 && mottled > 0.7, flat + " flat, and mottled " + mottled);
    assertEquals(1, tree.children(Curve.NONE).size());
    double outwards =
        tree.leaves().stream()
            .filter(leaf -> truth.of(leaf) >= 0)
            .map(Leaf::midrib)
            .mapToInt(
                rib ->
                    rib.get(rib.size() - 1).across(Vec3.Z).norm() > rib.get(0).across(Vec3.Z).norm()
                        ? 1
                        : 0)
            .average()
            .orElse(0);
    assertTrue(outwards > 0.9, outwards + " point outwards");
  }

  @Test
  void aFalseLineBesideThePlantIsNotHeldAgainstItsLeaves() {
    Drawn plant = Drawn.herb().coloured(Color.BLACK, Color.GREEN, leaf -> Color.GREEN).mottled();
    List<Vec3> points =
        new Polyline(List.of(new Vec3(0, 0, -100), new Vec3(120, 0, -100))).resample(2);
    Curve inTheAir =
        new Curve(
            1,
            Curve.NONE,
            Curve.NONE,
            points,
            List.of(),
            Collections.nCopies(points.size(), 12.0),
            1,
            Kind.STEM);
    Foliage foliage = find(plant.frames(24), new CurveTree(List.of(inTheAir)), List.of());
    assertEquals(0, foliage.masking().relief().size());
    assertEquals(0, foliage.cover().spilt(), 0.01);
  }

  @Test
  void aStemThatABushHidesIsNotAsWideAsTheBush() {
    Drawn plant = new Drawn(110).coloured(Color.BLACK, Color.GREEN, leaf -> Color.GREEN);
    IntStream.range(0, 28)
        .forEach(i -> plant.leaf(110 - 4 * i, 137.5 * i, 0, 70 - i, 46, Drawn.OVAL, Drawn.OVAL));
    CurveTree tree = grow(plant.mottled(), 24);
    double widest =
        tree.curves().stream()
            .flatMap(curve -> curve.diameters().stream())
            .max(Double::compare)
            .orElseThrow();
    assertTrue(widest < 15, widest + " mm, for a stem of 5 among leaves of 46");
  }

  @Test
  void whatOnlyTheGraftedStemsCoverIsNotUnexplained() {
    Drawn plant = new Drawn(150).swollen(50, 16);
    IntStream.range(0, 5)
        .forEach(i -> plant.leaf(150 - 20 * i, 137.5 * i, 30, 80, 46, Drawn.OVAL, Drawn.OVAL));
    Cover cover = find(plant, 12, List.of()).cover();
    // The search takes the swelling for a clump. The result has a stem there, but a thin one.
    assertTrue(cover.carriers() > 0.005 && cover.unexplained() > 0.015, cover::toString);
  }

  @Test
  void aLeafThatSwingsKeepsItsTip() {
    List<Frame> frames =
        IntStream.range(0, 12)
            .mapToObj(
                view ->
                    new Drawn(150)
                        .leaf(80, 180, 0, 130, 16, Drawn.OVAL, Drawn.OVAL)
                        .leaf(150, 5 * Math.sin(2.4 * view), 0, 130, 16, Drawn.OVAL, Drawn.OVAL)
                        .frames(12)
                        .get(view))
            .toList();
    List<Leaf> leaves =
        find(frames, List.of()).graft(CurveTree.EMPTY, List.of(), ids::incrementAndGet).leaves();
    assertEquals(2, leaves.size());
    double reach =
        leaves.stream()
            .flatMap(leaf -> leaf.midrib().stream())
            .mapToDouble(Vec3::x)
            .max()
            .orElse(0);
    assertTrue(reach > 102, reach + " of 119 mm");
  }

  @Test
  void leavesKeepTheirIdsWhenTheyAreFoundAgain() {
    List<Leaf> before = grow(Drawn.herb(), 9).leaves();
    List<Leaf> after =
        find(Drawn.herb(), 18, before)
            .graft(CurveTree.EMPTY, List.of(), ids::incrementAndGet)
            .leaves();
    Comparator<Leaf> upwards = Comparator.comparingDouble(leaf -> leaf.midrib().get(0).z());
    assertEquals(5, after.size());
    assertEquals(
        before.stream().sorted(upwards).map(Leaf::id).toList(),
        after.stream().sorted(upwards).map(Leaf::id).toList());
  }

  @Test
  void theCoverTellsAPlantThatLeavesTheFrame() {
    Cover whole = find(Drawn.herb(), 12, List.of()).cover();
    assertTrue(whole.isLeafy() && whole.cut() == 0 && whole.bare() < 0.02, whole::toString);
    Drawn tall =
        new Drawn(240)
            .leaf(120, 180, 30, 70, 36, Drawn.OVAL, Drawn.OVAL)
            .leaf(240, 0, 20, 90, 36, Drawn.OVAL, Drawn.OVAL);
    assertTrue(find(tall, 12, List.of()).cover().cut() > 0.5);
  }
}
