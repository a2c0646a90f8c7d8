package ramify.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import ramify.camera.Camera;
import ramify.camera.Turntable;
import ramify.engine.Tracing;
import ramify.math.Assignment;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

class ScoresTest {
  private static final CurveTree TRUTH = Fixtures.sapling();

  private static Scores score(CurveTree result) {
    return Scores.of(Estimate.still(result), Estimate.still(TRUTH));
  }

  private static CurveTree with(int id, Curve... replacements) {
    return new CurveTree(
        Stream.concat(
                TRUTH.curves().stream().filter(curve -> curve.id() != id), Stream.of(replacements))
            .toList());
  }

  @Test
  void theTruthScoresFullMarks() {
    assertEquals(new Scores(0, 1, 1, 1), score(TRUTH));
  }

  @Test
  void accIsTheDistanceOfAShiftedTree() {
    CurveTree stem = new CurveTree(List.of(TRUTH.curve(1)));
    assertEquals(new PointMatch(3, 1), PointMatch.of(stem.map(p -> p.plus(3, Vec3.X)), stem));
  }

  @Test
  void aMissingBranchCostsItsShare() {
    Scores scores = score(with(3));
    assertEquals(320.0 / 380, scores.iou(), 1e-9);
    assertEquals(0.75, scores.tsc(), 1e-9);
    // Of the weights 4 + 2 + 2 + 1 + 1 + 1 + 1, only the missing tip's is lost: its fork is a
    // continuation.
    assertEquals(11.0 / 12, scores.diadem(), 1e-9);
  }

  @Test
  void anExtraBranchAddsItsTipToDiademsWeight() {
    assertEquals(
        12.0 / 13,
        score(with(0, Fixtures.straight(9, TRUTH.curve(1), 160, Vec3.X, 50))).diadem(),
        1e-9);
  }

  @Test
  void aDetourBreaksDiademsPath() {
    List<Vec3> points = TRUTH.curve(3).points();
    Curve detour =
        new Curve(
            3, 1, 120, List.of(points.get(0), points.get(30).plus(30, Vec3.X), points.get(60)));
    assertEquals(11.0 / 12, score(with(3, detour)).diadem(), 1e-9);
  }

  @Test
  void aShortenedCurveLowersTsc() {
    assertEquals(
        3.5 / 4, score(with(3, Fixtures.straight(3, TRUTH.curve(1), 120, Vec3.Y, 30))).tsc(), 1e-9);
  }

  @Test
  void aWrongParentLowersTsc() {
    assertEquals(
        1 - 1.0 / 12, score(with(4, new Curve(4, 1, 78, TRUTH.curve(4).points()))).tsc(), 1e-9);
  }

  @Test
  void aChangedIdLowersTsc() {
    assertEquals(
        1 - 1.0 / 24,
        Tsc.of(
            List.of(TRUTH, with(3, new Curve(7, 1, 120, TRUTH.curve(3).points()))),
            List.of(TRUTH, TRUTH)),
        1e-9);
  }

  @Property(tries = 60, seed = "1")
  void theAssignmentIsTheBestOfAll(@ForAll long seed) {
    Random random = new Random(seed);
    List<List<Assignment.Edge>> edges =
        Stream.generate(
                () ->
                    IntStream.range(0, 5)
                        .filter(j -> random.nextBoolean())
                        .mapToObj(j -> new Assignment.Edge(j, 0.1 + random.nextDouble()))
                        .toList())
            .limit(6)
            .toList();
    int[] columns = Assignment.solve(edges, 5);
    double gain =
        IntStream.range(0, 6)
            .mapToDouble(
                i ->
                    edges.get(i).stream()
                        .filter(edge -> edge.column() == columns[i])
                        .mapToDouble(Assignment.Edge::gain)
                        .sum())
            .sum();
    assertEquals(best(edges, 0, 0), gain, 1e-9);
  }

  private static double best(List<List<Assignment.Edge>> edges, int row, int used) {
    return row == edges.size()
        ? 0
        : edges.get(row).stream()
            .filter(edge -> (used >> edge.column() & 1) == 0)
            .mapToDouble(edge -> edge.gain() + best(edges, row + 1, used | 1 << edge.column()))
            .reduce(best(edges, row + 1, used), Math::max);
  }

  @Test
  void tracingsBackprojectToTheTreeThatWasTraced() {
    IntFunction<Camera> cameras =
        frame -> new Turntable(10, 900, 1500, 15).camera(frame, 1000, 1400);
    Estimate found =
        Backprojection.of(
            IntStream.of(1, 5, 11)
                .mapToObj(
                    frame -> Tracing.of(new ViewEstimate(frame, 0, cameras.apply(frame), TRUTH)))
                .toList(),
            cameras,
            frame -> frame);
    assertEquals(2, found.tree().curve(4).parent());
    assertTrue(
        score(found.tree()).acc() < 0.5 && score(found.tree()).iou() > 0.98,
        score(found.tree()).toString());
  }
}
