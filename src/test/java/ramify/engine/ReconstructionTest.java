package ramify.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.ConvolveOp;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ramify.actors.Arrival;
import ramify.actors.Pipeline;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.camera.Scale;
import ramify.camera.Turntable;
import ramify.evaluation.Scores;
import ramify.format.Capture;
import ramify.format.ScenarioJson;
import ramify.image.Photo;
import ramify.io.Images;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.result.Estimate;
import ramify.result.Skipped;
import ramify.result.Traits;
import ramify.result.ViewEstimate;
import ramify.simulation.Simulation;
import ramify.testing.Fixtures;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Mat3;
import ramify.tree.Trait;
import ramify.tree.Vec3;
import ramify.view.Hint;

/** The whole method on simulated plants. */
class ReconstructionTest {
  private static Simulation simulate(String scenario, int seed) {
    return new Simulation(ScenarioJson.read(scenario, warning -> {}), seed);
  }

  private static Frame frame(Simulation simulation, int number) {
    return new Frame(
        number,
        simulation.time(number),
        simulation.reportedCamera(number),
        simulation.photograph(number),
        false);
  }

  private static Estimate run(
      Simulation simulation, Settings settings, UnaryOperator<Frame> change) {
    Pipeline pipeline = Fixtures.workers().open(settings, update -> {});
    IntStream.range(0, simulation.views())
        .forEach(
            i ->
                pipeline.enqueue(
                    new Arrival(i, "image " + i, () -> change.apply(frame(simulation, i)))));
    return pipeline.finishAndWait();
  }

  private static Frame with(Frame frame, Camera camera, Photo image) {
    return new Frame(frame.number(), frame.time(), camera, image, false);
  }

  private static void assertGood(Estimate estimate, Simulation simulation) {
    Scores scores = Scores.of(estimate, simulation.truth());
    assertTrue(scores.iou() > 0.9 && scores.tsc() > 0.8 && scores.acc() < 2.6, scores.toString());
  }

  @ParameterizedTest
  @CsvSource({"hard,1", "bright,1", "two-shoots,2"})
  void cablesStakesAndLeavesGiveNoCurvesAndEachShootIsARoot(String scenario, int roots) {
    Simulation simulation = simulate(scenario, 3);
    Estimate estimate = run(simulation, Fixtures.settings(), frame -> frame);
    assertGood(estimate, simulation);
    assertEquals(roots, estimate.tree().children(Curve.NONE).size());
    assertTrue(
        estimate.advice().converged() && estimate.advice().notes().isEmpty(),
        estimate.advice().toString());
  }

  @Test
  void theTablesAxisPutsRightWhatTheCamerasErrOnAverage() {
    Simulation simulation = simulate("hard", 3);
    Estimate estimate =
        run(
            simulation,
            Fixtures.settings(),
            frame -> {
              Camera given = frame.camera();
              Camera moved =
                  Camera.at(given.lens(), given.rotation(), given.centre().plus(2, Vec3.X));
              return with(frame, moved, frame.image());
            });
    Vec3 foot = estimate.tree().curves().get(0).points().get(8);
    double off =
        new PointSearch(simulation.truth().tree().curves().get(0).line().resample(0.1))
            .distance(foot);
    assertTrue(off < 0.7, off + " mm");
  }

  @Test
  void aCaptureThatIsCutShortAllowsForHowThePlantMovesLater() {
    Capture cut = Fixtures.capture().first(6);
    Curve open = Fixtures.reconstruct(cut).tree().curves().get(0);
    Curve ended = Fixtures.ofFirst(Fixtures.capture(), 6).tree().curves().get(0);
    assertEquals(ended.points(), open.points());
    int tip = open.points().size() - 1;
    double ratio = open.covariances().get(tip).trace() / ended.covariances().get(tip).trace();
    assertTrue(ratio > 1.2, ratio + " times the variance");
  }

  @Test
  void theRegionsOfAPlantThatSwaysMuchHoldTheTruth() {
    Simulation simulation = simulate("hard", 410);
    List<Vec3> truth =
        simulation.truth().tree().curves().stream()
            .flatMap(curve -> curve.line().resample(0.1).stream())
            .toList();
    double share =
        run(simulation, Fixtures.settings(), frame -> frame).tree().curves().stream()
            .flatMapToDouble(
                curve ->
                    IntStream.range(1, curve.points().size())
                        .mapToDouble(i -> isInRegion(curve, i, truth) ? 1 : 0))
            .average()
            .orElseThrow();
    assertTrue(share > 0.95, share + " of the 95% regions hold the truth");
  }

  /** Whether the nearest true point is in a point's 95% region across its curve. */
  private static boolean isInRegion(Curve curve, int i, List<Vec3> truth) {
    Vec3 point = curve.points().get(i);
    Vec3 along = point.minus(curve.points().get(i - 1)).unit().times(100);
    Vec3 error = Collections.min(truth, Comparator.comparingDouble(point::distance)).minus(point);
    return curve.covariances().get(i).plus(Mat3.outer(along, along)).inverse().quadratic(error)
        < 5.991;
  }

  @Test
  void curvesKeepTheContract() {
    CurveTree tree = Fixtures.estimate().tree();
    for (Curve curve : tree.curves()) {
      assertTrue(
          curve.isRoot()
              || curve
                  .points()
                  .get(0)
                  .equals(tree.curve(curve.parent()).points().get(curve.parentPoint())));
      IntStream.range(1, curve.points().size())
          .forEach(i -> assertTrue(curve.points().get(i).distance(curve.points().get(i - 1)) <= 5));
      assertTrue(curve.covariances().stream().allMatch(covariance -> covariance.determinant() > 0));
    }
  }

  @Test
  void traitsLieWithinTheirDeviations() {
    Simulation simulation = simulate("fruit", 1);
    List<Traits> truth = Traits.of(simulation.truth());
    List<Traits> found = Traits.of(run(simulation, Fixtures.settings(), frame -> frame));
    for (Trait trait :
        List.of(
            Trait.DIVERGENCE_DEG,
            Trait.BRANCH_ANGLE_DEG,
            Trait.INTERNODE_MM,
            Trait.LENGTH_MM,
            Trait.DIAMETER_MM)) {
      double usual =
          Numbers.median(
              found.stream().filter(row -> row.measures().containsKey(Trait.INTERNODE_MM)).toList(),
              row -> {
                Traits real =
                    Collections.min(
                        truth,
                        Comparator.comparingDouble(
                            other ->
                                other.curve().line().at(8).distance(row.curve().line().at(8))));
                return Math.abs(
                        row.measures().get(trait).value()
                            - real.measures().getOrDefault(trait, new Traits.Measure(0, 0)).value())
                    / row.measures().get(trait).sd();
              });
      // The median of a standard normal's size is 0.67.
      assertTrue(usual > 0.1 && usual < 1.8, trait + " is usually " + usual + " deviations off");
    }
  }

  @Test
  void aWrongCameraAndABlurredFrameAreLeftOut() {
    Simulation simulation = simulate("paper", 4);
    float[] box = new float[121];
    Arrays.fill(box, 1f / box.length);
    UnaryOperator<Photo> blur =
        photo ->
            Images.copyOf(
                new ConvolveOp(new java.awt.image.Kernel(11, 11, box), ConvolveOp.EDGE_NO_OP, null)
                    .filter(Images.toImage(photo), null));
    Estimate estimate =
        run(
            simulation,
            Fixtures.settings(),
            frame ->
                with(
                    frame,
                    frame.camera().afterTurn(frame.number() == 2 ? 0.7 : 0),
                    frame.number() == 11 ? blur.apply(frame.image()) : frame.image()));
    assertEquals(
        List.of("image 2", "image 11"), estimate.skipped().stream().map(Skipped::image).toList());
    assertGood(estimate, simulation);
  }

  @Test
  void aWrongFirstCameraIsLeftOutToo() {
    Simulation simulation = simulate("paper", 6);
    Estimate estimate =
        run(
            simulation,
            Fixtures.settings(),
            frame ->
                with(frame, frame.camera().afterTurn(frame.number() == 0 ? 1 : 0), frame.image()));
    assertEquals(List.of(0), estimate.skipped().stream().map(Skipped::frame).toList());
    assertGood(estimate, simulation);
  }

  @Test
  void camerasThatTurnTheWrongWayAreNamed() {
    Simulation simulation = simulate("paper", 6);
    Estimate estimate =
        run(
            simulation,
            Fixtures.settings(),
            frame -> with(frame, simulation.reportedCamera(17 - frame.number()), frame.image()));
    Fixtures.assertContains(estimate.advice().notes().toString(), "wrong direction");
  }

  @Test
  void aPlantThatLeavesTheFrameIsFoundAsFarAsItIsSeen() {
    Simulation simulation = Fixtures.simulation();
    int cut = 300;
    Estimate estimate =
        run(
            simulation,
            Fixtures.settings(),
            frame -> {
              Lens lens = frame.camera().lens();
              return with(
                  frame,
                  frame
                      .camera()
                      .withLens(
                          new Lens(
                              600,
                              800 - cut,
                              lens.fx(),
                              lens.fy(),
                              lens.cx(),
                              lens.cy() - cut,
                              0,
                              Distortion.NONE)),
                  new Photo(
                      600,
                      800 - cut,
                      Arrays.copyOfRange(frame.image().rgb(), 1800 * cut, 1800 * 800)));
            });
    PointSearch truth = new PointSearch(simulation.truth().tree().points());
    assertTrue(
        estimate.tree().lengthMm() > 300
            && estimate.tree().points().stream().allMatch(point -> truth.distance(point) < 8));
  }

  @Test
  void oppositeOrgansAreTwoChildrenOfTheStem() {
    Curve stem = Fixtures.straight(1, null, 0, new Vec3(0.1, 0.05, 1), 250);
    CurveTree plant =
        new CurveTree(
            List.of(
                stem,
                Fixtures.straight(2, stem, 150, new Vec3(1, 0, 0.15), 40),
                Fixtures.straight(3, stem, 150, new Vec3(-1, 0, 0.15), 40),
                Fixtures.straight(4, stem, 80, new Vec3(0, 1, 1), 60)));
    Simulation simulation = Fixtures.simulation();
    CurveTree found =
        run(
                simulation,
                Fixtures.settings(),
                frame ->
                    new Frame(
                        frame.number(),
                        frame.time(),
                        frame.camera(),
                        Tracing.of(new ViewEstimate(0, 0, frame.camera(), plant))
                            .toMask(frame.camera().lens(), 1),
                        true))
            .tree();
    assertEquals(List.of(0, 1, 1, 1), found.curves().stream().map(found::order).toList());
  }

  @Test
  void aTracingOfTheMainStemAloneCostsNoViewAndNoBranch() {
    Simulation simulation = Fixtures.simulation();
    Tracing stem =
        new Tracing(0, Tracing.of(simulation.truth().views().get(0)).lines().subList(0, 1));
    Estimate estimate =
        run(simulation, Fixtures.settings().with(Method.RAMIFY, Optional.of(stem)), frame -> frame);
    assertEquals(8, estimate.framesUsed());
    assertGood(estimate, simulation);
  }

  @Test
  void aUsersMasksTakeThePlaceOfThePixelModel() {
    Simulation simulation = Fixtures.simulation();
    assertGood(
        run(
            simulation,
            Fixtures.settings(),
            frame ->
                new Frame(
                    frame.number(),
                    frame.time(),
                    frame.camera(),
                    simulation.stemMask(frame.number()),
                    true)),
        simulation);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, -10})
  void aRoughRigFindsItsTiltAndDirection(int step) {
    Simulation simulation = simulate("paper", 5);
    Estimate estimate =
        run(
            simulation,
            Fixtures.settings().with(Cameras.UNKNOWN, Scale.ofDistance(950)).withInterim(false),
            frame ->
                new Frame(
                    frame.number(),
                    frame.time(),
                    new Turntable(step, 950, 2600, 0).camera(frame.number(), 1200, 1600),
                    frame.image(),
                    false,
                    new Hint(OptionalDouble.of(step * frame.number()), true, true)));
    assertEquals(
        step < 0,
        estimate.advice().notes().toString().contains("the other way"),
        estimate.advice().toString());
    // The origin of a turntable is where the line of sight passes the axis, 150 mm above the
    // simulator's.
    Scores scores =
        Scores.of(
            Estimate.still(estimate.tree().map(point -> point.plus(150, Vec3.Z))),
            simulation.truth());

    assertTrue(scores.iou() > 0.85, scores.toString());
  }

  @Test
  void thePapersMethodKeepsTheCamerasAndEndsCurvesAtForks() {
    Simulation simulation = simulate("still", 1);
    Estimate estimate =
        run(
            simulation,
            Fixtures.settings()
                .with(Method.PAPER, Optional.of(Tracing.of(simulation.truth().views().get(0)))),
            frame -> frame);
    assertEquals(
        0,
        estimate.views().get(5).camera().centre().distance(simulation.reportedCamera(5).centre()),
        1e-3);
    assertTrue(estimate.tree().curves().size() > 1.4 * simulation.truth().tree().curves().size());
    assertTrue(Scores.of(estimate, simulation.truth()).iou() > 0.85);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void thePapersMethodKeepsTheStemsThatItsCamerasBlur(int seed) {
    Simulation simulation = simulate("paper", seed);
    Settings settings = Fixtures.settings().with(Method.PAPER, Optional.empty());
    Scores scores = Scores.of(run(simulation, settings, frame -> frame), simulation.truth());
    assertTrue(scores.iou() > 0.9, scores.toString());
  }
}
