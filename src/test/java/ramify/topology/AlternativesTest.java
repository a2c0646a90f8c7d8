package ramify.topology;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import ramify.strand.ScoringViews;
import ramify.testing.Fixtures;
import ramify.tree.Vec3;

class AlternativesTest {
  /** Of a twig that begins at a place between two stems, 16 mm apart, and points away from both. */
  private static double doubtOfTwig(double x) {
    List<Vec3> left = MadeUp.rod(new Vec3(-8, 0, -120), new Vec3(-8, 0, 120));
    List<Vec3> right = MadeUp.rod(new Vec3(8, 0, -120), new Vec3(8, 0, 100));
    List<Vec3> twig = MadeUp.rod(new Vec3(x, 8, 10), new Vec3(x, 70, 50));
    MadeUp scene = new MadeUp(left, right, twig);
    ScoringViews views = scene.views();
    Linker linker = new Linker(views, scene.strands(left, right, twig), Vec3.Z);
    Alternatives alternatives =
        new Alternatives(
            noise ->
                new Parts(
                        views,
                        linker.link(noise),
                        Vec3.Z,
                        Fixtures.settings().model().classifiers().forks(),
                        true,
                        noise)
                    .roots(false),
            true,
            MadeUp.SERIAL);
    List<Parts.Part> twigs =
        alternatives.roots().stream().flatMap(root -> root.children().stream()).toList();
    assertEquals(1, twigs.size());
    return alternatives.doubt(twigs.get(0));
  }

  @Test
  void aTwigBetweenTwoStemsIsInDoubtAndOneOnAStemIsNot() {
    assertTrue(doubtOfTwig(0) > 0.3, "between: " + doubtOfTwig(0));
    assertTrue(doubtOfTwig(-8) < 0.15, "on a stem: " + doubtOfTwig(-8));
  }
}
