package ramify.pose;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.camera.Camera;
import ramify.camera.Distortion;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.camera.Scale;
import ramify.engine.Frame;
import ramify.image.Photo;
import ramify.io.Images;
import ramify.math.Parallel;
import ramify.result.Verdict;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;
import ramify.testing.SoilScene;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.view.Hint;
import ramify.view.View;
import ramify.vision.ViewEvidence;

class SurveyTest {
  private static final int VIEWS = 10;
  private static final double STEP = 15;
  private static final Parallel ALONE = new Parallel(Runnable::run, 1);
  private static final List<Photo> PHOTOS =
      IntStream.range(0, VIEWS).mapToObj(i -> SoilScene.photograph(STEP * i)).toList();

  private static View view(int frame, ViewEvidence evidence, Hint hint) {
    return new View(
        frame, frame, new Camera(evidence.lens(), Mat3.IDENTITY, Vec3.Z), evidence, hint);
  }

  private static List<View> views(List<Photo> photos) {
    return IntStream.range(0, photos.size())
        .mapToObj(i -> view(i, SoilScene.evidence(photos.get(i)), Hint.NONE))
        .toList();
  }

  /** Each view looks the way that it did, but for the turn of the first. */
  private static void assertTurns(List<Double> degrees, List<View> found) {
    assertEquals(degrees.size(), found.size());
    for (int i = 0; i < degrees.size(); i++) {
      Vec3 truth = SoilScene.camera(degrees.get(i) - degrees.get(0)).forward();
      assertEquals(
          0, Math.toDegrees(found.get(i).camera().forward().angle(truth)), 1.5, "view " + i);
    }
  }

  private static List<Double> evenly(int count, double step) {
    return IntStream.range(0, count).mapToObj(i -> step * i).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "false,false,false,''",
    "false,true,true,upside down",
    "true,true,false,on their side",
    "true,false,true,on their side"
  })
  void cornersPlaceAPlantWithoutLinesWhicheverWayItLies(
      boolean diagonally, boolean horizontally, boolean vertically, String note) {
    Survey survey =
        new Survey(
            views(
                PHOTOS.stream()
                    .map(photo -> photo.flipped(diagonally, horizontally, vertically))
                    .toList()),
            Scale.NONE,
            ALONE);
    assertTurns(evenly(VIEWS, STEP), survey.views());
    assertEquals(SoilScene.LENS.fx(), survey.views().get(0).camera().lens().fx(), 55);
    assertEquals(note.isEmpty(), survey.notes().isEmpty());
    Fixtures.assertContains(survey.notes().toString(), note);
  }

  @Test
  void theCameraStandsAtTheDistanceThatWasGiven() {
    Scale scale =
        new Scale(Optional.empty(), Optional.of(500.0), Optional.empty(), Optional.empty());
    Vec3 eye = new Survey(views(PHOTOS), scale, ALONE).views().get(0).camera().centre();
    assertEquals(500, eye.across(Vec3.Z).norm(), 0.5);
  }

  @Test
  void shuffledViewsAreGivenBackInTheOrderOfTheirTurns() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, VIEWS).boxed().toList());
    Collections.shuffle(order, new Random(1));
    List<View> found = survey(order.stream().map(PHOTOS::get).toList()).views();
    assertEquals(evenly(VIEWS, 1), found.stream().map(View::time).toList());
    assertEquals(
        evenly(VIEWS, 1), found.stream().map(view -> (double) order.get(view.frame())).toList());
    assertTurns(
        order.stream().map(i -> STEP * i).toList(),
        found.stream().sorted(Comparator.comparingInt(View::frame)).toList());
  }

  private static Survey survey(List<Photo> photos) {
    return new Survey(views(photos), Scale.NONE, ALONE);
  }

  private static List<Photo> through(IntFunction<Lens> lens) {
    return IntStream.range(0, VIEWS)
        .parallel()
        .mapToObj(i -> SoilScene.photograph(STEP * i, lens.apply(i), 0))
        .toList();
  }

  private static Lens lens(int width, int height, double cx, double cy, double k1) {
    double focal = SoilScene.LENS.fx();
    return new Lens(
        width, height, focal, focal, cx, cy, 0, new Distortion(k1, 2 * k1 * k1, 0, 0, 0));
  }

  @Test
  void somePicturesMayLieAnotherWayAndTheirCamerasAreOfTheirFiles() {
    List<Photo> photos = new ArrayList<>(PHOTOS);
    photos.set(0, PHOTOS.get(0).flipped(true, false, true));
    photos.set(4, PHOTOS.get(4).flipped(false, true, true));
    photos.set(7, PHOTOS.get(7).flipped(true, true, false));
    List<View> found = survey(photos).views();
    assertTurns(evenly(VIEWS, STEP), found);
    Vec3 place = found.get(0).camera().centre().towards(Vec3.ZERO, 0.9).plus(20, Vec3.Z);
    Pixel upright = found.get(0).camera().project(place);
    Pixel inFile = found.get(0).ofFile(found.get(0).camera()).project(place);
    assertEquals(SoilScene.LENS.height() - 1 - upright.y(), inFile.x(), 1e-6);
    assertEquals(upright.x(), inFile.y(), 1e-6);
  }

  @Test
  void aZoomThatChangedIsFound() {
    List<View> found = survey(through(i -> SoilScene.LENS.zoomed(i < 5 ? 1 : 1.1))).views();
    assertTurns(evenly(VIEWS, STEP), found);
    assertEquals(1.1, found.get(9).camera().lens().fx() / found.get(0).camera().lens().fx(), 0.01);
  }

  @Tag("thorough")
  @Test
  void picturesMayBeCroppedOneByOne() {
    List<View> found =
        survey(through(i -> lens(560 - 8 * i, 780 - 4 * i, 280 - i % 3 * 25, 390 - i % 2 * 30, 0)))
            .views();
    assertTurns(evenly(VIEWS, STEP), found);
    // Only perspective tells a crop's shift from a plant that stands beside the axis.
    assertEquals(50, found.get(0).camera().lens().cx() - found.get(2).camera().lens().cx(), 25);
    assertEquals(1, found.get(9).camera().lens().fx() / found.get(0).camera().lens().fx(), 0.005);
  }

  @Tag("thorough")
  @Test
  void cropsOfOneSizeMayShowTheRoomInChangingPlaces() {
    List<View> found =
        survey(through(i -> lens(500, 700, 250 + (i % 3 - 1) * 45, 350 + (i % 4 - 1.5) * 30, 0)))
            .views();
    assertTurns(evenly(VIEWS, STEP), found);
    assertEquals(90, found.get(2).camera().lens().cx() - found.get(0).camera().lens().cx(), 25);
  }

  @Tag("thorough")
  @ParameterizedTest
  @CsvSource({"0", "-0.6"})
  void aLensHasTheDistortionThatItShows(double k1) {
    List<View> found = survey(through(i -> lens(600, 800, 299.5, 399.5, k1))).views();
    assertTurns(evenly(VIEWS, STEP), found);
    assertEquals(k1, found.get(0).camera().lens().distortion().k1(), 0.2 * -k1 + 1e-9);
  }

  @Tag("thorough")
  @Test
  void theFrameIsNamedAtWhichASecondPlantBegins() {
    List<Photo> photos = new ArrayList<>(PHOTOS.subList(0, 7));
    IntStream.range(0, 8)
        .forEach(i -> photos.add(SoilScene.photograph(STEP * i, SoilScene.LENS, 1)));
    Survey survey = survey(photos);
    assertTurns(evenly(7, STEP), survey.views());
    assertEquals("two-plants", survey.verdict().reasons().get(0).code());
    Fixtures.assertContains(survey.verdict().reasons().get(0).message(), "frame 7:");
    assertEquals(8, survey.skipped().size());
  }

  @Test
  void aViewThatComesLaterIsPlacedByItsCorners() {
    List<View> views = views(PHOTOS);
    Survey survey = new Survey(views.subList(0, VIEWS - 2), Scale.NONE, ALONE);
    views.subList(VIEWS - 2, VIEWS).forEach(survey::add);
    assertTurns(evenly(VIEWS, STEP), survey.views());
  }

  @Test
  void aTableThatNeverTurnedGivesNoCameras() {
    Survey survey = new Survey(views(Collections.nCopies(5, PHOTOS.get(0))), Scale.NONE, ALONE);
    assertEquals(Verdict.Grade.FAILED, survey.verdict().grade());
  }

  @ParameterizedTest
  @CsvSource({"4,90", "5,72", "6,60"})
  void aFewViewsKeepTheStepThatWasGiven(int count, double step) {
    List<View> views =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    view(
                        i,
                        ViewEvidence.ofMask(silhouette(step * i), SoilScene.LENS, true),
                        new Hint(OptionalDouble.of(step * i), true, false)))
            .toList();
    Survey survey = new Survey(views, Scale.NONE, ALONE);
    assertEquals(Verdict.GOOD, survey.verdict());
    assertTurns(evenly(count, step), survey.views());
  }

  /** A stem with seven branches, white on black. */
  private static Photo silhouette(double turnDegrees) {
    BufferedImage image =
        new BufferedImage(
            SoilScene.LENS.width(), SoilScene.LENS.height(), BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setStroke(new BasicStroke(4));
    Camera camera = SoilScene.camera(turnDegrees);
    for (int k = 0; k < 8; k++) {
      Vec3 base = Vec3.Z.times(16 * k - 30);
      Vec3 tip =
          k == 0
              ? Vec3.Z.times(150)
              : base.plus(new Vec3(75 * Math.cos(2.4 * k), 75 * Math.sin(2.4 * k), 45));
      Pixel from = camera.project(base);
      Pixel to = camera.project(tip);
      pen.draw(new Line2D.Double(from.x(), from.y(), to.x(), to.y()));
    }
    return Images.copyOf(image);
  }

  @Test
  void theOutlinesOfBroadLeavesPlaceTheirSilhouettes() {
    List<Frame> frames =
        Drawn.herb().coloured(Color.BLACK, Color.WHITE, leaf -> Color.WHITE).frames(18);
    List<View> found = survey(frames.stream().map(Frame::image).toList()).views();
    assertEquals(frames.size(), found.size());
    for (View view : found) {
      assertEquals(
          frames.get(view.frame()).camera().forward().angle(frames.get(0).camera().forward()),
          view.camera().forward().angle(found.get(0).camera().forward()),
          Math.toRadians(4));
    }
  }
}
