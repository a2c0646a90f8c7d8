package ramify.foliage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import ramify.gp.PlantPrior;
import ramify.inference.Posterior;
import ramify.math.Parallel;
import ramify.state.CameraPrior;
import ramify.testing.Drawn;
import ramify.testing.Fixtures;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;
import ramify.volume.RoughMasks;
import ramify.volume.Views;

class BareStemsTest {
  private static final Parallel SERIAL = new Parallel(Runnable::run, 1);

  /** Six twigs of 2.5 mm, on a stem as thin. */
  private static Drawn twiggy() {
    Drawn plant = new Drawn(180, 2.5);
    for (int i = 0; i < 6; i++) {
      plant.twig(30 + 22 * i, 137.5 * i, 110);
    }
    return plant;
  }

  private static Optional<Cover> cover(Drawn plant, CurveTree stems) {
    Posterior posterior = new Posterior(PlantPrior.DEFAULT, CameraPrior.EXACT, true, SERIAL);
    plant.frames(12).forEach(frame -> posterior.add(frame.toView(Fixtures.settings())));
    return BareStems.cover(
        new RoughMasks(new Views(posterior.means(), Vec3.Z, SERIAL), stems), stems);
  }

  @Test
  void stemsThatTheCurvesExplainAreBare() {
    Cover cover = cover(twiggy(), twiggy().tree()).orElseThrow();
    assertFalse(cover.isLeafy());
    assertEquals(0, cover.bare(), 0.02);
  }

  @Test
  void oneSmallLeafAmongManyStemsIsSought() {
    Drawn plant = twiggy().leaf(178, 20, 20, 26, 14, Drawn.OVAL, Drawn.OVAL);
    assertTrue(cover(plant, new CurveTree(plant.tree().curves())).isEmpty());
  }

  @Test
  void aPlantWithoutCurvesIsNotKnownToBeBare() {
    assertTrue(cover(twiggy(), new CurveTree(List.of())).isEmpty());
  }
}
