package ramify.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CombinationTest {
  @Test
  void anyNumberOfTermsGivesTheVeryBitsOfAddingThemInTurn() {
    SplittableRandom random = new SplittableRandom(1);
    int most = 13;
    Combination sum = new Combination(most);
    double[] target = random.doubles(40).toArray();
    double[] expected = target.clone();
    for (int count = 0; count <= most; count++) {
      for (int term = 0; term < count; term++) {
        double scale = random.nextInt(5) == 0 ? 0 : random.nextGaussian();
        double[] source = random.doubles(target.length).toArray();
        sum.add(scale, source);
        for (int j = count; j < 37; j++) {
          expected[j] += scale * source[j];
        }
      }
      sum.drainInto(target, count, 37);
      assertArrayEquals(expected, target);
    }
  }
}
