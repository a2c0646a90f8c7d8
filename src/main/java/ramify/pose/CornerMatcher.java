package ramify.pose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import ramify.math.Numbers;
import ramify.pose.Spots.Pair;
import ramify.pose.Spots.Spot;
import ramify.vision.Corner;

/** Finds the corners that two views have in common. Lengths are in a {@link Sketch}'s units. */
final class CornerMatcher {
  /** How far a corner moves from one view to the next, and in how many bits it changes, at most. */
  private static final double REACH = 380;

  private static final int MOST_BITS = 66;

  /** What moves less is more often a shadow, a gleam or the room than a point on the axis. */
  private static final double LEAST_MOVE = 7;

  /** The reach and the bits for a room that stands still before a camera that shakes. */
  private static final double SHAKE = 50;

  private static final int MOST_BITS_IF_STILL = 56;

  /** A corner stands still if it moves as the room does to within so many of its deviations. */
  private static final double STILL_SIGMAS = 2.5;

  /** A shaking camera turns about its line of sight, or zooms, by at most this share. */
  private static final double MOST_TWIST = 0.03;

  private static final int TRIES = 80;

  /** A room has so many corners, and they spread over this much of the sketch both ways. */
  private static final int FEWEST_IN_ROOM = 20;

  private static final double ROOM_SPREAD = 500;

  /** A pair is kept if so many of its nearest move alike. */
  private static final int NEAREST = 8;

  private static final int FEWEST_ALIKE = 4;

  /** Moves are alike within this length, plus a share of the way between them, up to a bound. */
  private static final double ALIKE = 3;

  private static final double ALIKE_PER_WAY = 0.9;
  private static final double LEAST_ALIKE = 45;

  private CornerMatcher() {}

  /** A view's corners without those that stand still against any of some others. */
  static Spots moving(Spots own, List<Spots> others) {
    Set<Spot> still = new HashSet<>();
    for (Spots other : others) {
      List<Pair> pairs = own.pairs(other, SHAKE, MOST_BITS_IF_STILL, Corner::plainUnlikeness);
      room(pairs).forEach(pair -> still.add(pair.from()));
    }
    return own.keeping(spot -> !still.contains(spot));
  }

  /** The most pairs that one small motion of the whole picture explains, by RANSAC. */
  private static List<Pair> room(List<Pair> pairs) {
    List<Pair> best = pairs.stream().filter(pair -> isStill(pair, pair.dx(), pair.dy())).toList();
    SplittableRandom random = new SplittableRandom(pairs.size());
    for (int i = 0; i < TRIES && pairs.size() >= FEWEST_IN_ROOM; i++) {
      List<Pair> alike =
          movingAs(
              pairs.get(random.nextInt(pairs.size())),
              pairs.get(random.nextInt(pairs.size())),
              pairs);
      if (alike.size() > Math.max(FEWEST_IN_ROOM, best.size())
          && spread(alike, Spot::x) > ROOM_SPREAD
          && spread(alike, Spot::y) > ROOM_SPREAD) {
        best = alike;
      }
    }
    return best;
  }

  /** The pairs that follow the similarity which two of them give. */
  private static List<Pair> movingAs(Pair one, Pair other, List<Pair> pairs) {
    double x = other.from().x() - one.from().x();
    double y = other.from().y() - one.from().y();
    double dx = other.dx() - one.dx();
    double dy = other.dy() - one.dy();
    double zoom = (dx * x + dy * y) / (x * x + y * y + 1);
    double twist = (dy * x - dx * y) / (x * x + y * y + 1);
    return Numbers.length(zoom, twist) > MOST_TWIST
        ? List.of()
        : pairs.stream()
            .filter(
                pair -> {
                  double u = pair.from().x() - one.from().x();
                  double v = pair.from().y() - one.from().y();
                  return isStill(
                      pair,
                      pair.dx() - one.dx() - zoom * u + twist * v,
                      pair.dy() - one.dy() - zoom * v - twist * u);
                })
            .toList();
  }

  private static boolean isStill(Pair pair, double dx, double dy) {
    return Numbers.length(dx, dy) < STILL_SIGMAS * pair.from().sigma();
  }

  /** Without the outer tenth at each end. */
  private static double spread(List<Pair> pairs, ToDoubleFunction<Spot> coordinate) {
    double[] values = pairs.stream().map(Pair::from).mapToDouble(coordinate).toArray();
    return Numbers.quantile(values, values.length, 0.9)
        - Numbers.quantile(values, values.length, 0.1);
  }

  /** The pairs that look alike, and move as those about them do. */
  static List<Pair> match(Spots one, Spots other) {
    List<Pair> pairs = new ArrayList<>(one.pairs(other, REACH, MOST_BITS, Corner::unlikeness));
    pairs.removeIf(pair -> Numbers.length(pair.dx(), pair.dy()) < LEAST_MOVE);
    return pairs.stream().filter(pair -> hasCompany(pair, pairs)).toList();
  }

  private static boolean hasCompany(Pair own, List<Pair> pairs) {
    double[] ways = new double[NEAREST];
    Arrays.fill(ways, Double.MAX_VALUE);
    Pair[] nearest = new Pair[NEAREST];
    for (Pair pair : pairs) {
      double way =
          Numbers.length(pair.from().x() - own.from().x(), pair.from().y() - own.from().y());
      // The same spot at another size is no witness.
      for (int k = NEAREST - 1; k >= 0 && way > ALIKE && way < ways[k]; k--) {
        if (k + 1 < NEAREST) {
          ways[k + 1] = ways[k];
          nearest[k + 1] = nearest[k];
        }
        ways[k] = way;
        nearest[k] = pair;
      }
    }
    int alike = 0;
    for (int k = 0; k < NEAREST && nearest[k] != null; k++) {
      double gap = Numbers.length(nearest[k].dx() - own.dx(), nearest[k].dy() - own.dy());
      alike += gap < Math.min(LEAST_ALIKE, ALIKE + ALIKE_PER_WAY * ways[k]) ? 1 : 0;
    }
    return alike >= FEWEST_ALIKE;
  }
}
