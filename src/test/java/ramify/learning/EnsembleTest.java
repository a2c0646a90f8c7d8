package ramify.learning;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EnsembleTest {
  private final Random random = new Random(1);

  private float[] numbers(int count) {
    return Network.cues(random.doubles(count, -1, 1).toArray());
  }

  private float[][] layer(int inputs, int outputs) {
    return IntStream.rangeClosed(0, inputs).mapToObj(i -> numbers(outputs)).toArray(float[][]::new);
  }

  @Test
  void itsLogOddsAreTheMeanOfItsMembers() {
    float[] mean = numbers(5);
    float[] scale = numbers(5);
    List<Network> members =
        Stream.generate(() -> new Network(mean, scale, layer(5, 4), layer(4, 2))).limit(3).toList();
    Network ensemble = Ensemble.mean(members);
    for (int trial = 0; trial < 20; trial++) {
      float[] cues = numbers(5);
      int answer = trial % 2;
      double sum =
          members.stream().mapToDouble(member -> member.logOdds(cues, List.of())[answer]).sum();
      assertEquals(sum / 3, ensemble.logOdds(cues, List.of())[answer], 1e-5);
    }
  }
}
