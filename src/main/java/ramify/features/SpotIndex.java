package ramify.features;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import ramify.features.CornerFeatures.Spot;
import ramify.vision.Corner;

/**
 * One view's spots, sorted by size, then into upright strips, then by height. Those near a place
 * thus lie in one run for each strip.
 */
final class SpotIndex {
  private static final double STRIP = 100;

  private record Keyed(double key, Spot spot) {}

  private final List<Spot> spots;
  private final double[] keys;

  SpotIndex(List<Spot> all) {
    List<Keyed> sorted =
        all.stream()
            .map(spot -> new Keyed(key(spot, strip(spot.x()), spot.y()), spot))
            .sorted(Comparator.comparingDouble(Keyed::key))
            .toList();
    spots = sorted.stream().map(Keyed::spot).toList();
    keys = sorted.stream().mapToDouble(Keyed::key).toArray();
  }

  static int strip(double x) {
    return (int) Math.floor(x / STRIP);
  }

  private static double key(Spot sized, int strip, double y) {
    return (sized.corner().size() * STRIP + strip) * 2 * LineFeatures.DIAGONAL + y;
  }

  int size() {
    return keys.length;
  }

  Spot get(int number) {
    return spots.get(number);
  }

  /** The number of a strip's first spot from a height on, of those as large as a given one. */
  int firstFrom(Spot sized, int strip, double y) {
    int found = Arrays.binarySearch(keys, key(sized, strip, y));
    return found >= 0 ? found : -found - 1;
  }

  /** One look of all spots, by word and then by spot. */
  long[][] words(int look) {
    long[][] words = new long[Corner.WORDS][size()];
    for (int number = 0; number < size(); number++) {
      Corner corner = get(number).corner();
      for (int word = 0; word < Corner.WORDS; word++) {
        words[word][number] = corner.word(look, word);
      }
    }
    return words;
  }
}
