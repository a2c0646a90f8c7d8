package ramify.pose;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.view.View;

/** The order in which views were taken, where their names and times do not say. */
final class CaptureOrder {
  /**
   * Views are shuffled if a quarter of their steps are so many times that between neighbours on the
   * ring.
   */
  private static final double SHUFFLED = 2.5;

  /** And if fewer than this share of the steps go one way round. */
  private static final double ONE_WAY = 0.85;

  /** The quantile that stands for the larger steps. */
  private static final double LARGER = 0.75;

  /** Pauses that differ by less are made up, in seconds. */
  private static final double SAME_PAUSE = 1e-6;

  private CaptureOrder() {}

  /**
   * The views in order of time, or if that is shuffled, in order of their turns. Times that no
   * clock gave are then shared out anew, for a plant sways less between neighbours.
   *
   * @param turn of a view, in radians
   */
  static List<View> of(Collection<View> views, ToDoubleFunction<View> turn) {
    List<View> timed = views.stream().sorted(Comparator.comparingDouble(View::time)).toList();
    if (timed.size() < Survey.FEWEST_VIEWS) {
      return timed;
    }
    ToDoubleFunction<View> angle =
        view -> Math.IEEEremainder(turn.applyAsDouble(view), 2 * Math.PI);
    List<View> round = new ArrayList<>(timed);
    round.sort(Comparator.comparingDouble(angle));
    List<Double> steps = steps(timed, angle);
    List<Double> gaps = steps(round, angle);
    long onwards = steps.stream().filter(step -> step > 0).count();
    int widest =
        Numbers.argMax(IntStream.range(0, gaps.size()).toArray(), i -> Math.abs(gaps.get(i)));
    double gap =
        (gaps.stream().mapToDouble(Math::abs).sum() - Math.abs(gaps.get(widest)))
            / (gaps.size() - 1);
    double[] sizes = steps.stream().mapToDouble(Math::abs).toArray();
    if (Math.max(onwards, steps.size() - onwards) >= ONE_WAY * steps.size()
        || Numbers.quantile(sizes, sizes.length, LARGER) < SHUFFLED * gap) {
      return timed;
    }
    Collections.rotate(round, -1 - widest);
    return areClocked(timed)
        ? round
        : IntStream.range(0, round.size())
            .mapToObj(i -> round.get(i).at(timed.get(i).time()))
            .toList();
  }

  /** Frames that come without a time are given evenly spaced ones, but for those that are lost. */
  private static boolean areClocked(List<View> timed) {
    double[] pauses =
        IntStream.range(1, timed.size())
            .mapToDouble(i -> timed.get(i).time() - timed.get(i - 1).time())
            .sorted()
            .toArray();
    return pauses[3 * pauses.length / 4] - pauses[0] > SAME_PAUSE;
  }

  /** From each view to the next, and from the last to the first. */
  private static List<Double> steps(List<View> views, ToDoubleFunction<View> angle) {
    return IntStream.range(0, views.size())
        .mapToObj(
            i ->
                Math.IEEEremainder(
                    angle.applyAsDouble(views.get((i + 1) % views.size()))
                        - angle.applyAsDouble(views.get(i)),
                    2 * Math.PI))
        .toList();
  }
}
