package ramify.topology;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.math.PointSearch;
import ramify.strand.Bead;
import ramify.strand.Lifting;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.strand.StrandSelection;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Vec3;

class MovesTest {
  private static final Vec3 FOOT = new Vec3(10, 0, -120);
  private static final Vec3 FORK = new Vec3(10, 0, 0);
  private static final Vec3 TOP = new Vec3(10, 0, 130);
  private static final Vec3 TIP = new Vec3(70, 40, 70);
  private static final List<Vec3> STEM = MadeUp.rod(FOOT, TOP);
  private static final List<Vec3> BRANCH = MadeUp.rod(FORK, TIP);
  private static final MadeUp SAPLING = new MadeUp(STEM, BRANCH);
  private static final Classifiers CLASSIFIERS = Fixtures.settings().model().classifiers();

  private static void assertRuns(Vec3 from, Vec3 to, Strand strand) {
    double off =
        Math.min(
            Math.max(strand.end(0).distance(from), strand.end(1).distance(to)),
            Math.max(strand.end(1).distance(from), strand.end(0).distance(to)));
    assertTrue(off < 14, strand.end(0) + " to " + strand.end(1));
  }

  private static List<Strand> accepted(MadeUp scene, Consumer<StrandSelection> moves) {
    StrandSelection selection = new StrandSelection(scene.views());
    moves.accept(selection);
    return selection.strands().stream()
        .sorted(Comparator.comparingInt(strand -> -strand.size()))
        .toList();
  }

  private static List<Parts.Part> parts(MadeUp scene, List<Strand> strands, boolean runThrough) {
    return new Parts(
            scene.views(),
            new Linker(scene.views(), strands, Vec3.Z).link(() -> 0),
            Vec3.Z,
            CLASSIFIERS.forks(),
            runThrough,
            () -> 0)
        .roots(false);
  }

  @Test
  void birthFindsEachRodOnceAtItsDepth() {
    ScoringViews views = SAPLING.views();
    StrandSelection selection = new StrandSelection(views);
    selection.bear(List.of(views.all().get(0), views.all().get(5)));
    List<Vec3> found =
        selection.strands().stream().flatMap(strand -> strand.positions().stream()).toList();
    PointSearch truth = new PointSearch(Stream.concat(STEM.stream(), BRANCH.stream()).toList());
    assertTrue(found.stream().allMatch(point -> truth.distance(point) < 4));
    assertEquals(STEM.size() + BRANCH.size(), found.size(), 10);
  }

  @Test
  void aGhostAndATwinArePrunedAndAnOvershootIsTrimmed() {
    List<Strand> strands =
        accepted(
            SAPLING,
            selection ->
                selection.offer(
                    List.of(
                        MadeUp.rod(FOOT, TOP.plus(50, Vec3.Z)),
                        MadeUp.rod(FOOT, FORK),
                        MadeUp.rod(FORK, new Vec3(-80, 10, 60)))));
    assertEquals(1, strands.size());
    assertRuns(FOOT, TOP, strands.get(0));
  }

  @Test
  void aCurveIsSplitWhereItCrossesPlainBackdrop() {
    MadeUp broken = new MadeUp(MadeUp.rod(FOOT, FORK), MadeUp.rod(FORK.plus(60, Vec3.Z), TOP));
    assertRuns(FOOT, FORK, accepted(broken, selection -> selection.offer(List.of(STEM))).get(0));
  }

  @Test
  void aCurveThatTurnsOnToABranchIsCutAtTheKink() {
    Vec3 side = new Vec3(90, 30, 20);
    List<Strand> strands =
        accepted(
            new MadeUp(STEM, MadeUp.rod(FORK, side)),
            selection -> selection.offer(List.of(MadeUp.rod(FOOT, FORK, side))));
    assertRuns(FOOT, FORK, strands.get(0));
    assertRuns(FORK, side, strands.get(1));
  }

  @Test
  void aStubIsExtendedToBothEnds() {
    assertRuns(
        FOOT,
        TOP,
        accepted(
                SAPLING,
                selection -> {
                  selection.offer(List.of(STEM.subList(10, 30)));
                  selection.extend();
                })
            .get(0));
  }

  @Test
  void oppositeOrgansAreCutApartAtTheStem() {
    List<Vec3> across = MadeUp.rod(new Vec3(-20, -10, 6), FORK, new Vec3(40, 10, 6));
    MadeUp scene = new MadeUp(STEM, across);
    assertEquals(3, Whorls.split(scene.views(), scene.strands(STEM, across), Vec3.Z).size());
  }

  @Test
  void piecesAreJoinedAndTheStemRunsThroughItsFork() {
    List<Strand> pieces =
        SAPLING.strands(
            STEM.subList(0, 20), STEM.subList(25, STEM.size()), BRANCH.subList(3, BRANCH.size()));
    List<Parts.Part> roots = parts(SAPLING, pieces, true);
    assertEquals(1, roots.size());
    assertRuns(FOOT, TOP, new Strand(roots.get(0).beads()));
    assertEquals(
        0,
        roots.get(0).beads().get(roots.get(0).children().get(0).at()).position().distance(FORK),
        5);
    assertEquals(2, parts(SAPLING, pieces, false).get(0).children().size());
  }

  private static List<Parts.Part> withHiddenLinks(MadeUp scene, List<Strand> strands) {
    BeadGraph graph =
        HiddenLinks.join(
            scene.views(), new Linker(scene.views(), strands, Vec3.Z).link(() -> 0), Vec3.Z);
    return new Parts(scene.views(), graph, Vec3.Z, CLASSIFIERS.forks(), true, () -> 0).roots(false);
  }

  @Test
  void seedlingsThatStandApartAreTwoRoots() {
    List<Vec3> neighbour = MadeUp.rod(new Vec3(-25, 10, -120), new Vec3(-50, 20, 60));
    MadeUp scene = new MadeUp(STEM, neighbour);
    assertEquals(2, withHiddenLinks(scene, scene.strands(STEM, neighbour)).size());
  }

  @Test
  void shootsSideBySideAreOnePlantOnlyIfThereIsPlantBetweenTheirFeet() {
    Vec3 beside = FOOT.plus(new Vec3(-15, 0, 0));
    List<Vec3> shoot = MadeUp.rod(beside, beside.plus(150, Vec3.Z));
    MadeUp rosette = new MadeUp(STEM, shoot, MadeUp.rod(FOOT, beside));
    assertEquals(1, withHiddenLinks(rosette, rosette.strands(STEM, shoot)).size());
    MadeUp soil = new MadeUp(STEM, shoot);
    assertEquals(2, withHiddenLinks(soil, soil.strands(STEM, shoot)).size());
  }

  @Test
  void atTheFootTheMainShootIsTheOneThatCarriesMost() {
    Vec3 tip = new Vec3(100, 0, 100);
    List<Vec3> upright = MadeUp.rod(FOOT, FOOT.plus(60, Vec3.Z));
    List<Vec3> leaning = MadeUp.rod(upright.get(2), tip);
    MadeUp scene = new MadeUp(upright, leaning);
    List<Parts.Part> roots =
        parts(scene, scene.strands(upright, leaning.subList(3, leaning.size())), true);
    assertRuns(FOOT, tip, new Strand(roots.get(0).beads()));
  }

  @Test
  void onlyTheRunsThatTheJudgeBelievesAreStems() {
    ScoringViews views = SAPLING.views();
    List<Strand> stems =
        BeadClassifier.stems(
            views,
            BeadClassifier.judge(
                views,
                new StrandStatistics(views, SAPLING.strands(STEM)),
                Vec3.Z,
                (cues, where) -> new float[] {where.get(0).z() < 0 ? 2 : -2}),
            false);
    assertEquals(1, stems.size());
    assertRuns(FOOT, FORK, stems.get(0));
  }

  @ParameterizedTest
  @CsvSource({"true, true, -2, 1", "true, true, -5, 0", "true, false, -2, 0", "false, true, -2, 0"})
  void aPlainLineThatHangsIsARootUnlessTheJudgeRulesItOut(
      boolean hanging, boolean seen, double odds, int roots) {
    Vec3 aside = Vec3.Y.times(seen ? 0 : 40);
    Strand line = SAPLING.strands(STEM.stream().map(aside::plus).toList()).get(0);
    Strand judged = new Strand(line.beads().stream().map(bead -> bead.judged(odds)).toList());
    assertEquals(
        Collections.nCopies(roots, judged),
        BeadClassifier.stems(SAPLING.views(), List.of(judged), hanging));
  }

  @Test
  void anUnlikelyTwigIsDroppedAndALikelyOneIsNamed() {
    List<Parts.Part> roots =
        parts(SAPLING, SAPLING.strands(STEM, BRANCH.subList(2, BRANCH.size())), true);
    Function<Float, List<Parts.Part>> twigs =
        odds ->
            new CurveClassifier(
                    SAPLING.views(),
                    roots,
                    Vec3.Z,
                    false,
                    (cues, where) -> new float[] {where.size() > 60 ? 3 : odds, -1, 2},
                    true)
                .judge(roots, null)
                .get(0)
                .children();
    assertEquals(List.of(), twigs.apply(-3f));
    assertEquals(Kind.FRUIT, twigs.apply(3f).get(0).kind());
  }

  @Test
  void aRimIsNotWhatThePlantIsComparedWith() {
    List<Vec3> rim =
        MadeUp.rod(
            IntStream.range(0, 36)
                .mapToObj(i -> new Vec3(120 * Math.cos(i / 6.0), 120 * Math.sin(i / 6.0), -130))
                .toArray(Vec3[]::new));
    List<Vec3> stem = MadeUp.rod(FOOT, FORK, TIP);
    MadeUp scene = new MadeUp(stem, rim);
    assertEquals(
        stem,
        new StrandStatistics(scene.views(), scene.strands(stem, rim))
            .leading().stream().map(Bead::position).toList());
  }

  @Test
  void aTracingInOneViewGetsItsDepth() {
    Curve lifted =
        Lifting.lift(
            SAPLING.posterior(),
            2,
            Stream.of(FORK, TIP).map(MadeUp.camera(2)::project).toList(),
            new CurveTree(List.of(new Curve(1, Curve.NONE, Curve.NONE, STEM))),
            MadeUp.SERIAL);
    assertEquals(0, lifted.points().get(lifted.points().size() - 1).distance(TIP), 8);
  }
}
