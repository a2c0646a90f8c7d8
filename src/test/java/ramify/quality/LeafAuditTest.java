package ramify.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.blade.Blade;
import ramify.foliage.Cover;
import ramify.result.Verdict;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;
import ramify.tree.Leaf;

class LeafAuditTest {
  private static final Cover WHOLE = new Cover(0.8, 0.01, 0.01, 0, 0, 0, 0, true);

  private static List<Leaf> leaves(double probability) {
    return Drawn.herb().tree().leaves().stream()
        .map(leaf -> Blade.of(leaf).toLeaf(leaf.id(), 1, 0, probability))
        .toList();
  }

  private static String summary(Verdict verdict) {
    return (verdict.grade().label()
            + " "
            + String.join(" ", verdict.reasons().stream().map(Verdict.Reason::code).toList()))
        .strip();
  }

  @ParameterizedTest
  @CsvSource({
    "0.8, 0.01, 0.01, 0, 0, true, good",
    "0.8, 0.01, 0.01, 0.8, 0, true, doubtful out-of-frame",
    "0, 0.01, 0.01, 0.8, 0, false, doubtful out-of-frame",
    "0.7, 0.1, 0.01, 0, 0, true, doubtful unexplained",
    "0, 0.03, 0.01, 0, 0, false, good",
    "0, 0, 0.3, 0, 0, false, good",
    "0, 0, 40, 0, 0, false, doubtful no-outline",
    "0, 0.4, 0.01, 0, 0, false, doubtful unexplained",
    "0.8, 0.01, 0.1, 0, 0, true, doubtful leaves-misfit",
    "0.8, 0.01, 0.01, 0, 0.3, false, doubtful rosette"
  })
  void eachFaultOfTheCoverIsNamed(
      double blades,
      double bare,
      double spilt,
      double cut,
      double low,
      boolean leafy,
      String want) {
    Cover cover = new Cover(blades, bare, spilt, cut, low, 0, 0, leafy);
    assertEquals(want, summary(LeafAudit.of(Optional.of(cover), leaves(0.95), 24)));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.6, good",
    "0, 1.8, doubtful dropped-leaves",
    "4, 1.8, doubtful dropped-leaves",
    "8, 1, doubtful dropped-leaves",
    "12, 1, good"
  })
  void droppedLeavesAreDoubtedByTheirNumberBesideThoseGiven(
      int given, double dropped, String want) {
    Cover cover = new Cover(0.1, 0.01, 0.01, 0, 0, dropped, 0, false);
    List<Leaf> leaves = Collections.nCopies(given, leaves(0.95).get(0));
    assertEquals(want, summary(LeafAudit.of(Optional.of(cover), leaves, 24)));
  }

  @ParameterizedTest
  @CsvSource({"0.03, good", "0.01, doubtful unexplained"})
  void whatTheGraftedStalksCoverIsNotMissed(double carriers, String want) {
    Cover cover = new Cover(0.8, 0.07, 0.01, 0, 0, 0, carriers, true);
    assertEquals(want, summary(LeafAudit.of(Optional.of(cover), leaves(0.95), 24)));
  }

  @Test
  void nothingIsGoodBeforeItsLeavesAreSought() {
    assertEquals("doubtful unsettled", summary(LeafAudit.of(Optional.empty(), List.of(), 24)));
  }

  @Test
  void improbableBladesAreDoubtedByTheirShareOfTheArea() {
    Verdict verdict = LeafAudit.of(Optional.of(WHOLE), leaves(0.4), 24);
    assertEquals("doubtful weak-leaves", summary(verdict));
    Fixtures.assertContains(verdict.explanation(), "60%");
  }

  @Test
  void aLoneBladeIsDoubted() {
    assertEquals(
        "doubtful little-plant",
        summary(LeafAudit.of(Optional.of(WHOLE), leaves(0.95).subList(0, 1), 24)));
  }

  @Test
  void fewSilhouettesAreDoubted() {
    assertEquals("doubtful few-views", summary(LeafAudit.of(Optional.of(WHOLE), leaves(0.95), 6)));
  }
}
