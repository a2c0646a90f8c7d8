package ramify.features;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.math.Parallel;

/**
 * How alike each pair of views looks. Views close in angle look alike, which gives the order to
 * place them in, whatever order they came in.
 */
public final class ViewSimilarity {
  public static final int VOTERS = 100;

  /**
   * Views are in order if those next in number are this much more alike than any two. Then no other
   * pairs are compared.
   */
  private static final double IN_ORDER = 1.15;

  private static final int NEXT_IN_NUMBER = 2;

  /** Views count as far apart from one of so many parts of the capture. */
  private static final int PARTS = 4;

  /** Keeps the ratio of two shares finite. */
  private static final double SLIGHT = 1e-3;

  /**
   * Fewer views are taken to be in order. Of more, this share may be no more alike than any two.
   */
  private static final int FEWEST_TESTED = 8;

  private static final double UNLIKE = 0.25;

  /** The reach of the vote for a whole view, and the size of its bins. */
  private static final int REACH = 240;

  private static final int BIN = 12;

  /** What being next in number adds where the views are shuffled. */
  private static final double TIE_BREAK = 0.03;

  private final double[][] table;
  private final boolean inOrder;

  public ViewSimilarity(List<LineFeatures> viewLines, Parallel parallel) {
    int count = viewLines.size();
    table = new double[count][count];
    fill(viewLines, parallel, (i, j) -> j - i <= NEXT_IN_NUMBER || j - i == count / PARTS + 1);
    List<Integer> starts = IntStream.range(0, count - count / PARTS - 1).boxed().toList();
    double[] gains =
        starts.stream()
            .mapToDouble(i -> table[i][i + 1] / (table[i][i + count / PARTS + 1] + SLIGHT))
            .toArray();
    inOrder = count < FEWEST_TESTED || Numbers.quantile(gains, gains.length, UNLIKE) > IN_ORDER;
    if (!inOrder) {
      fill(viewLines, parallel, (i, j) -> table[i][j] == 0);
    }
  }

  /** Wide enough for a camera that shakes, and coarse enough for parallax. */
  public static ShiftVoting voting(LineFeatures lines) {
    return new ShiftVoting(lines, REACH, BIN);
  }

  private void fill(
      List<LineFeatures> viewLines, Parallel parallel, BiPredicate<Integer, Integer> wanted) {
    List<double[]> rows =
        parallel.map(
            IntStream.range(0, table.length).boxed().toList(),
            j -> {
              ShiftVoting voting = voting(viewLines.get(j));
              return IntStream.range(0, j)
                  .mapToDouble(
                      i ->
                          wanted.test(i, j)
                              ? voting
                                  .count(Numbers.spread(viewLines.get(i).marks(), VOTERS))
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
  public double of(int one, int other) {
    return table[one][other] + (Math.abs(one - other) > 1 ? 0 : inOrder ? 1 : TIE_BREAK);
  }

  /** By the lines alone. */
  public double share(int one, int other) {
    return table[one][other];
  }

  public boolean isInOrder() {
    return inOrder;
  }
}
