package ramify.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ramify.features.CornerFeatures.Pair;
import ramify.math.Numbers;
import ramify.vision.Corner;

/**
 * Finds the corners that two views have in common. Lengths are in the units of {@link
 * LineFeatures}.
 */
public final class CornerMatcher {
  /** How far a corner moves from one view to the next, and in how many bits it changes, at most. */
  private static final double REACH = 380;

  private static final int MOST_BITS = 66;

  /** What moves less is more often a shadow, a gleam or the room than a point on the axis. */
  private static final double LEAST_MOVE = 7;

  /** A pair is kept if so many of its nearest move alike. */
  private static final int NEAREST = 8;

  private static final int FEWEST_ALIKE = 4;

  /** Moves are alike within this length, plus a share of the way between them, up to a bound. */
  private static final double ALIKE = 3;

  private static final double ALIKE_PER_WAY = 0.9;
  private static final double LEAST_ALIKE = 45;

  /** So many pairs need no second search. */
  private static final int AMPLE = 120;

  private CornerMatcher() {}

  /** The pairs that look alike, and move as those about them do. */
  public static List<Pair> match(CornerFeatures one, CornerFeatures other) {
    return coherent(new MutualMatching(one, other, REACH, MOST_BITS).under(Corner.Looks.SHEARED));
  }

  /** The same, and where those are few, also under stronger shears. That takes twice as long. */
  public static List<Pair> matchHard(CornerFeatures one, CornerFeatures other) {
    MutualMatching pairing = new MutualMatching(one, other, REACH, MOST_BITS);
    List<Pair> plain = coherent(pairing.under(Corner.Looks.SHEARED));
    if (plain.size() >= AMPLE) {
      return plain;
    }
    List<Pair> wide = coherent(pairing.under(Corner.Looks.OPPOSED));
    return wide.size() > plain.size() ? wide : plain;
  }

  private static List<Pair> coherent(List<Pair> alike) {
    List<Pair> pairs = new ArrayList<>(alike);
    pairs.removeIf(pair -> Numbers.length(pair.dx(), pair.dy()) < LEAST_MOVE);
    return pairs.stream().filter(pair -> hasCompany(pair, pairs)).toList();
  }

  private static boolean hasCompany(Pair own, List<Pair> pairs) {
    double[] ways = new double[NEAREST];
    Arrays.fill(ways, Double.MAX_VALUE);
    Pair[] nearest = new Pair[NEAREST];
    for (Pair pair : pairs) {
      double across = pair.from().x() - own.from().x();
      if (Math.abs(across) > ways[NEAREST - 1]) {
        continue;
      }
      double way = Numbers.length(across, pair.from().y() - own.from().y());
      // The same spot at another size proves nothing.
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
