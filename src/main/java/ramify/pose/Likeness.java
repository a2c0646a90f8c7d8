package ramify.pose;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import ramify.math.Crew;
import ramify.math.Numbers;

/**
 * How alike each pair of views looks. Views close in angle look alike, which gives the order to
 * place them in, whatever order they came in.
 */
final class Likeness {
  static final int VOTERS = 100;

  /**
   * Views are in order if those next in number are this much more alike than any two. Then no other
   * pairs are compared.
   */
  private static final double IN_ORDER = 1.15;

  private static final int NEXT_IN_NUMBER = 2;

  private final double[][] table;
  private final boolean inOrder;

  Likeness(List<Sketch> sketches, Crew crew) {
    int count = sketches.size();
    table = new double[count][count];
    fill(sketches, crew, (i, j) -> j - i <= NEXT_IN_NUMBER || j - i == count / 4 + 1);
    List<Integer> starts = IntStream.range(0, count - count / 4 - 1).boxed().toList();
    double[] gains =
        starts.stream()
            .mapToDouble(i -> table[i][i + 1] / (table[i][i + count / 4 + 1] + 1e-3))
            .toArray();
    inOrder = count < 8 || Numbers.quantile(gains, gains.length, 0.25) > IN_ORDER;
    if (!inOrder) {
      fill(sketches, crew, (i, j) -> table[i][j] == 0);
    }
  }

  /** Wide enough for a camera that shakes, and coarse enough for parallax. */
  static Ballot ballot(Sketch sketch) {
    return new Ballot(sketch, 240, 12);
  }

  private void fill(List<Sketch> sketches, Crew crew, BiPredicate<Integer, Integer> wanted) {
    List<double[]> rows =
        crew.map(
            IntStream.range(0, table.length).boxed().toList(),
            j -> {
              Ballot ballot = ballot(sketches.get(j));
              return IntStream.range(0, j)
                  .mapToDouble(
                      i ->
                          wanted.test(i, j)
                              ? ballot
                                  .count(Numbers.spread(sketches.get(i).marks(), VOTERS))
                                  .share()
                              : table[i][j])
                  .toArray();
            });
    for (int i = 0; i < table.length; i++) {
      for (int j = i + 1; j < table.length; j++) {
        table[i][j] = rows.get(j)[i];
        table[j][i] = rows.get(j)[i];
      }
    }
  }

  /** Higher for views that are likelier to be neighbours. */
  double of(int one, int other) {
    return table[one][other] + (Math.abs(one - other) > 1 ? 0 : inOrder ? 1 : 0.03);
  }

  /** By the lines alone. */
  double share(int one, int other) {
    return table[one][other];
  }

  boolean isInOrder() {
    return inOrder;
  }
}
