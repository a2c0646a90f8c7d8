package ramify.pose;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.camera.Scale;
import ramify.inference.Hint;
import ramify.inference.View;
import ramify.io.Images;
import ramify.math.Crew;
import ramify.result.Verdict;
import ramify.testing.Fixtures;
import ramify.testing.SoilScene;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.vision.Photo;
import ramify.vision.ViewEvidence;

class SurveyTest {
  private static final int VIEWS = 10;
  private static final double STEP = 15;
  private static final Crew ALONE = new Crew(Runnable::run, 1);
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
  void anyOrderWorks() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, VIEWS).boxed().toList());
    Collections.shuffle(order, new Random(1));
    assertTurns(
        order.stream().map(i -> STEP * i).toList(),
        new Survey(views(order.stream().map(PHOTOS::get).toList()), Scale.NONE, ALONE).views());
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
}
