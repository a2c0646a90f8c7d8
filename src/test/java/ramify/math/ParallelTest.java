package ramify.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static final Parallel HELPED = new Parallel(job -> new Thread(job).start(), 3);

  @Test
  void blocksGiveWhatOneLoopGives() {
    for (int count : new int[] {0, 1, 511, 512, 513, 5000}) {
      assertArrayEquals(
          IntStream.range(0, count).map(i -> 7 - i).toArray(), HELPED.table(count, i -> 7 - i));
      assertArrayEquals(
          IntStream.range(0, count).filter(i -> i % 3 == 0).toArray(),
          HELPED.filter(count, i -> i % 3 == 0));
    }
  }

  @Test
  void failureInAnyBlockReachesTheCaller() {
    assertThrows(ArithmeticException.class, () -> HELPED.table(5000, i -> 1 / (i - 4000)));
  }
}
