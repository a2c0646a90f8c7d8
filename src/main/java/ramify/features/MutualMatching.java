package ramify.features;

import java.util.ArrayList;
import java.util.Arrays;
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

  private final List<Spot> own;
  private final SpotIndex others;
  private final double reach;

  /** By look, and then by word and spot. */
  private final Map<Integer, long[][]> words = new HashMap<>();

  /** For each spot of either view, its best partner so far, and in how many bits they differ. */
  private final int[] chosen;

  private final int[] least;
  private final int[] owners;
  private final int[] theirs;

  /** What {@link #screen} has listed. */
  private final int[] hopeful;

  /** Partners differ in fewer than so many bits. */
  MutualMatching(CornerFeatures one, CornerFeatures other, double reach, int most) {
    this.reach = reach;
    own = one.all();
    others = other.index();
    hopeful = new int[others.size()];
    chosen = new int[own.size()];
    least = new int[own.size()];
    owners = new int[others.size()];
    theirs = new int[others.size()];
    Arrays.fill(chosen, -1);
    Arrays.fill(least, most);
    Arrays.fill(theirs, most);
  }

  /** The pairs by these looks, and by those that were compared before. */
  List<Pair> under(Corner.Looks looks) {
    long[][][] tables = new long[looks.count()][][];
    Arrays.setAll(tables, k -> words.computeIfAbsent(looks.other(k), others::words));
    for (int i = 0; i < chosen.length; i++) {
      Spot spot = own.get(i);
      for (int strip = SpotIndex.strip(spot.x() - reach);
          strip <= SpotIndex.strip(spot.x() + reach);
          strip++) {
        int from = others.firstFrom(spot, strip, spot.y() - reach);
        int to = others.firstFrom(spot, strip, spot.y() + reach);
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

  private void compare(int i, int look, long[][] table, int from, int to) {
    Corner corner = own.get(i).corner();
    int count = screen(corner.word(look, 0), table[0], from, to);
    for (int k = 0; k < count; k++) {
      int j = hopeful[k];
      int bits = 0;
      for (int word = 0; word < Corner.WORDS; word++) {
        bits += Long.bitCount(corner.word(look, word) ^ table[word][j]);
      }
      if (bits < Math.max(least[i], theirs[j])) {
        offer(i, j, bits);
      }
    }
  }

  /** Lists those whose first word leaves hope. A branch on that would often be guessed wrong. */
  private int screen(long first, long[] firsts, int from, int to) {
    int count = 0;
    for (int j = from; j < to; j++) {
      hopeful[count] = j;
      count += (Long.bitCount(first ^ firsts[j]) - HOPELESS - 1) >>> (Integer.SIZE - 1);
    }
    return count;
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
