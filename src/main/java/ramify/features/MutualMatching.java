package ramify.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ramify.features.CornerFeatures.Pair;
import ramify.features.CornerFeatures.Spot;
import ramify.vision.Corner;

/** Finds the spots of two views of which each looks most like the other, within a reach. */
final class MutualMatching {
  /** Looks that differ in more of their first word's bits are not compared further. */
  private static final int HOPELESS = 21;

  /** The other view's spots are sorted by size, then into strips this wide, then by height. */
  private static final double STRIP = 100;

  private final List<Spot> own;
  private final List<Spot> others;
  private final double reach;
  private final double[] keys;

  /** By look, and then by word and spot. */
  private final Map<Integer, long[][]> words = new HashMap<>();

  /** For each spot of either view, its best partner so far, and in how many bits they differ. */
  private final int[] chosen;

  private final int[] least;
  private final int[] owners;
  private final int[] theirs;

  /** Partners differ in fewer than so many bits. */
  MutualMatching(CornerFeatures one, CornerFeatures other, double reach, int most) {
    this.reach = reach;
    own = one.all();
    others =
        other.all().stream()
            .sorted(Comparator.comparingDouble(spot -> key(spot, strip(spot.x()), spot.y())))
            .toList();
    keys = others.stream().mapToDouble(spot -> key(spot, strip(spot.x()), spot.y())).toArray();
    chosen = new int[own.size()];
    least = new int[own.size()];
    owners = new int[keys.length];
    theirs = new int[keys.length];
    Arrays.fill(chosen, -1);
    Arrays.fill(least, most);
    Arrays.fill(theirs, most);
  }

  private static int strip(double x) {
    return (int) Math.floor(x / STRIP);
  }

  private static double key(Spot sized, int strip, double y) {
    return (sized.corner().size() * STRIP + strip) * 2 * LineFeatures.DIAGONAL + y;
  }

  private int firstFrom(double key) {
    int found = Arrays.binarySearch(keys, key);
    return found >= 0 ? found : -found - 1;
  }

  /** The pairs by these looks, and by those that were compared before. */
  List<Pair> under(Corner.Looks looks) {
    long[][][] tables = new long[looks.count()][][];
    Arrays.setAll(tables, k -> words.computeIfAbsent(looks.other(k), this::table));
    for (int i = 0; i < chosen.length; i++) {
      Spot spot = own.get(i);
      for (int strip = strip(spot.x() - reach); strip <= strip(spot.x() + reach); strip++) {
        int from = firstFrom(key(spot, strip, spot.y() - reach));
        int to = firstFrom(key(spot, strip, spot.y() + reach));
        for (int k = 0; k < tables.length && from < to; k++) {
          compare(i, looks.own(k), tables[k], from, to);
        }
      }
    }
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < chosen.length; i++) {
      if (chosen[i] >= 0 && owners[chosen[i]] == i) {
        pairs.add(new Pair(own.get(i), others.get(chosen[i])));
      }
    }
    return pairs;
  }

  private long[][] table(int look) {
    long[][] table = new long[Corner.WORDS][];
    Arrays.setAll(
        table, word -> others.stream().mapToLong(spot -> spot.corner().word(look, word)).toArray());
    return table;
  }

  private void compare(int i, int look, long[][] table, int from, int to) {
    Corner corner = own.get(i).corner();
    long first = corner.word(look, 0);
    long[] firsts = table[0];
    for (int j = from; j < to; j++) {
      int bits = Long.bitCount(first ^ firsts[j]);
      if (bits <= HOPELESS) {
        bits +=
            Long.bitCount(corner.word(look, 1) ^ table[1][j])
                + Long.bitCount(corner.word(look, 2) ^ table[2][j])
                + Long.bitCount(corner.word(look, 3) ^ table[3][j]);
        if (bits < Math.max(least[i], theirs[j])) {
          offer(i, j, bits);
        }
      }
    }
  }

  private void offer(int i, int j, int bits) {
    if (Math.abs(own.get(i).x() - others.get(j).x()) >= reach) {
      return;
    }
    if (bits < least[i]) {
      least[i] = bits;
      chosen[i] = j;
    }
    if (bits < theirs[j]) {
      theirs[j] = bits;
      owners[j] = i;
    }
  }
}
