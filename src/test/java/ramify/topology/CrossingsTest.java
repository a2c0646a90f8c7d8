package ramify.topology;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ramify.strand.Strand;
import ramify.tree.Vec3;

class CrossingsTest {
  private static final double STEP = 3;
  private static final Vec3 FOOT = new Vec3(10, 0, -120);
  private static final Vec3 TOUCH = new Vec3(10, 0, 0);
  private static final Vec3 ABOVE = new Vec3(10, 0, 9);
  private static final Vec3 TOP = new Vec3(10, 0, 130);
  private static final Vec3 TIP = new Vec3(60, 30, 70);
  private static final MadeUp SCENE = new MadeUp(MadeUp.rod(FOOT, TOP), MadeUp.rod(TOUCH, TIP));

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void poleGetsItsFootBackFromTheBranchThatTouchesIt(boolean strayRises, boolean restRises) {
    List<Strand> tangled =
        SCENE.strands(
            strayRises ? MadeUp.rod(FOOT, TOUCH, TIP) : MadeUp.rod(TIP, TOUCH, FOOT),
            restRises ? MadeUp.rod(ABOVE, TOP) : MadeUp.rod(TOP, ABOVE));
    List<Strand> strands = Crossings.untangle(tangled, STEP);
    assertEquals(0, strands.get(0).end(0).distance(TIP), STEP);
    // The branch is within a step of the pole for 1.6 steps, and its next bead is one further.
    assertEquals(0, strands.get(0).end(1).distance(TOUCH), 2.6 * STEP);
    assertEquals(0, strands.get(1).end(0).distance(TOP), STEP);
    assertEquals(0, strands.get(1).end(1).distance(FOOT), STEP);
    assertEquals(
        tangled.stream().mapToInt(Strand::size).sum(),
        strands.stream().mapToInt(Strand::size).sum());
  }

  @Test
  void curvedBranchGetsItsTopBackFromTheStalkThatTouchesIt() {
    Vec3 top = new Vec3(30, 0, 100);
    Vec3 stalk = new Vec3(70, 0, -80);
    List<Strand> tangled =
        SCENE.strands(MadeUp.rod(stalk, TOUCH, top), MadeUp.rod(FOOT, new Vec3(10, 0, -6)));
    List<Strand> strands = Crossings.untangle(tangled, STEP);
    assertEquals(0, strands.get(0).end(0).distance(stalk), STEP);
    assertEquals(0, strands.get(0).end(1).distance(TOUCH), 2.6 * STEP);
    assertEquals(0, strands.get(1).end(0).distance(FOOT), STEP);
    assertEquals(0, strands.get(1).end(1).distance(top), STEP);
  }

  @Test
  void branchTakesNothingFromAStraightStem() {
    List<Strand> strands = SCENE.strands(MadeUp.rod(FOOT, TOP), MadeUp.rod(TOUCH, TIP));
    assertEquals(strands, Crossings.untangle(strands, STEP));
  }

  @Test
  void bentStemKeepsItsFootFromALineThatEndsFarOff() {
    List<Strand> strands =
        SCENE.strands(MadeUp.rod(FOOT, TOUCH, TIP), MadeUp.rod(new Vec3(10, 0, 45), TOP));
    assertEquals(strands, Crossings.untangle(strands, STEP));
  }
}
