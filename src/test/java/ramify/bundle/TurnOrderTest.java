package ramify.bundle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TurnOrderTest {
  private static TurnOrder of(double... degrees) {
    CameraLayout layout = new CameraLayout(Collections.nCopies(degrees.length, null));
    IntStream.range(0, degrees.length)
        .forEach(
            view -> layout.place(view, new Pose(Math.toRadians(degrees[view]), 0, 0, 0, 0, 0), 0));
    return new TurnOrder(layout);
  }

  @Test
  void theStepHasTheSignOfTheTurn() {
    TurnOrder order = of(0, -20, -40, -60, -80);
    assertEquals(-20, Math.toDegrees(order.step()), 1e-9);
    assertEquals(20, Math.toDegrees(order.turnTo(1, 2).orElseThrow()), 1e-9);
    assertTrue(order.turnTo(0, 2).isEmpty());
    assertEquals(1, order.steadiness());
  }

  @Test
  void shuffledViewsSayNothing() {
    TurnOrder order = of(0, 120, 40, 200, 80, 300, 160);
    assertEquals(0, order.step());
    assertEquals(1, order.steadiness());
    assertFalse(order.isInStep(2));
  }

  @Test
  void viewsThatGoToAndFroAreUnsteady() {
    assertEquals(0.25, of(0, 20, 40, 30, 50, 45).steadiness());
  }

  @Test
  void aStepByHandMayDifferMoreThanOneByMotor() {
    assertFalse(of(0, 20, 40, 70, 80, 100, 120, 140).isInStep(3));
    assertTrue(of(0, 14, 40, 70, 80, 106, 120, 140).isInStep(3));
  }
}
