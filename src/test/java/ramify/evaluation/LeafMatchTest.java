package ramify.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import ramify.blade.Blade;
import ramify.testing.Drawn;
import ramify.tree.Leaf;

class LeafMatchTest {
  private final List<Leaf> truth = Drawn.herb().tree().leaves();
  private final LeafMatch match = new LeafMatch(truth, 0);

  @Test
  void aThirdOfALeafIsNotThatLeaf() {
    Leaf whole = truth.get(2);
    assertEquals(2, match.of(whole));
    assertEquals(-1, match.of(Blade.of(whole).from(27, 10).toLeaf(whole)));
  }

  @Test
  void aLeafThatIsFoundTwiceCountsOnce() {
    assertEquals(2 * 2 / 8.0, match.score(List.of(truth.get(0), truth.get(0), truth.get(1))), 1e-9);
  }
}
