package ramify.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import ramify.foliage.Cover;
import ramify.gp.PlantPrior;
import ramify.inference.Posterior;
import ramify.math.Parallel;
import ramify.result.Verdict;
import ramify.state.CameraPrior;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;
import ramify.topology.Findings;
import ramify.tree.CurveTree;

class AuditTest {
  private static final Cover LEAFY = new Cover(0.8, 0.01, 0.01, 0, 0, 0, 0, true);
  private static final Findings NO_FAULT = new Findings(0, 0, 0, 0, 0, Map.of());
  private static final Findings POOR_LINES = new Findings(0.6, 0.3, 0.6, 0.7, 0.5, Map.of());

  private static Verdict verdict(CurveTree tree, Findings lines, Cover cover, double strain) {
    return verdict(Drawn.herb(), tree, lines, cover, strain);
  }

  private static Verdict verdict(
      Drawn pictured, CurveTree tree, Findings lines, Cover cover, double strain) {
    return audit(pictured, tree, lines, cover, strain)
        .verdict(Fixtures.settings().model().classifiers().verdict());
  }

  private static Audit audit(
      Drawn pictured, CurveTree tree, Findings lines, Cover cover, double strain) {
    Posterior posterior =
        new Posterior(PlantPrior.DEFAULT, CameraPrior.EXACT, true, new Parallel(Runnable::run, 1));
    pictured.frames(14).forEach(frame -> posterior.add(frame.toView(Fixtures.settings())));
    posterior.reshape(tree, 1000);
    return new Audit(posterior.means(), lines, Optional.of(cover), strain, 0);
  }

  private static List<String> codes(Verdict verdict) {
    return verdict.reasons().stream().map(Verdict.Reason::code).toList();
  }

  @Test
  void poorLinesCountAgainstStemsButNotAgainstBlades() {
    CurveTree tree = Drawn.herb().tree();
    assertEquals(Verdict.GOOD, verdict(tree, NO_FAULT, Cover.NONE, 1));
    assertTrue(codes(verdict(tree, POOR_LINES, Cover.NONE, 1)).contains("weak-support"));
    assertEquals(Verdict.GOOD, verdict(tree, POOR_LINES, LEAFY, 1));
  }

  @Test
  void curvesThatMostViewsLackAreDoubtedWithNoOtherSymptom() {
    Findings lines = new Findings(0, 0, 0, 0.6, 0, Map.of());
    assertEquals(
        List.of("weak-support"), codes(verdict(Drawn.herb().tree(), lines, Cover.NONE, 1)));
  }

  @Test
  void aTreeThatIsNotTakenForAPlantIsToldWhy() {
    Findings lines = new Findings(0, 0, 0, 0.6, 0, Map.of());
    Audit audit = audit(Drawn.herb(), Drawn.herb().tree(), lines, Cover.NONE, 1);
    assertEquals(
        List.of("no-plant", "weak-support"),
        codes(audit.verdict((cues, where) -> new float[] {1, 1})));
  }

  @Test
  void aRigWaitsForMissingLeavesOnlyIfThePlantIsLeafyOrMuchIsBare() {
    Function<Cover, List<String>> bearable =
        cover ->
            codes(audit(Drawn.herb(), Drawn.herb().tree(), NO_FAULT, cover, 1).ofLeavesAlone());
    assertEquals(
        List.of("unexplained", "rosette"),
        bearable.apply(new Cover(0, 0.1, 0, 0, 0.1, 0, 0, false)));
    assertEquals(List.of(), bearable.apply(new Cover(0, 0.4, 0, 0, 0.1, 0, 0, false)));
    assertEquals(List.of(), bearable.apply(new Cover(0.8, 0.1, 0, 0, 0, 0, 0, true)));
  }

  @Test
  void noTreeIsNoPlant() {
    Verdict verdict = verdict(CurveTree.EMPTY, NO_FAULT, Cover.NONE, 1);
    assertEquals(Verdict.Grade.FAILED, verdict.grade());
    assertEquals(List.of("no-plant"), codes(verdict));
  }

  @Test
  void greyPicturesAreNamedOnlyWhereThePlantIsLostInThem() {
    Drawn grey = Drawn.herb().coloured(Color.GRAY, Color.DARK_GRAY, leaf -> Color.DARK_GRAY);
    assertEquals(
        List.of("no-plant", "no-colour"),
        codes(verdict(grey, CurveTree.EMPTY, NO_FAULT, Cover.NONE, 1)));
    assertEquals(Verdict.GOOD, verdict(grey, grey.tree(), NO_FAULT, LEAFY, 1));
    Drawn green = Drawn.herb().coloured(Color.GRAY, Color.GREEN, leaf -> Color.GREEN);
    assertEquals(
        List.of("no-plant"), codes(verdict(green, CurveTree.EMPTY, NO_FAULT, Cover.NONE, 1)));
  }

  @Test
  void moreStrainIsAllowedWhileTheOrgansLieOnThePlant() {
    CurveTree tree = Drawn.herb().tree();
    assertFalse(codes(verdict(tree, NO_FAULT, LEAFY, 20)).contains("views-disagree"));
    Cover astray = new Cover(0, 0.01, 0.2, 0, 0, 0, 0, false);
    Verdict verdict = verdict(tree, NO_FAULT, astray, 20);
    assertEquals(Verdict.Grade.FAILED, verdict.grade());
    assertTrue(codes(verdict).contains("views-disagree"));
  }

  @Test
  void viewsThatAgreeOnlyAtAStretchFail() {
    Verdict verdict = verdict(Drawn.herb().tree(), NO_FAULT, LEAFY, 40);
    assertEquals(Verdict.Grade.FAILED, verdict.grade());
    assertEquals(List.of("views-disagree"), codes(verdict));
  }
}
