package ramify.engine;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import ramify.foliage.Cover;

class FitTest {
  private static Fit leafy(double logEvidence, double bare, double spilt) {
    return new Fit(logEvidence, 1, Optional.of(new Cover(0.8, bare, spilt, 0, 0, 0, 0, true)));
  }

  private static Fit stems(double logEvidence, double strain) {
    return new Fit(logEvidence, strain, Optional.of(Cover.NONE));
  }

  private static void assertWins(Fit winner, Fit loser) {
    assertTrue(winner.isBetterThan(loser));
    assertFalse(loser.isBetterThan(winner));
  }

  @Test
  void ofTwoLeafyResultsTheOneThatExplainsTheMasksWinsWhateverItsLines() {
    assertWins(leafy(100, 0.03, 0.02), leafy(900, 0.06, 0.02));
    assertWins(leafy(100, 0.03, 0.02), leafy(900, 0.02, 0.06));
  }

  @Test
  void bareStemsDoNotWinForHavingNoMisfit() {
    assertWins(leafy(900, 0.06, 0.02), stems(100, 1));
  }

  @Test
  void lessStrainOutweighsALittleEvidenceButNotMuch() {
    assertWins(stems(950, 1), stems(1000, 3));
    assertWins(stems(1000, 3), stems(800, 1));
  }
}
