package ramify.pose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.camera.Lens;
import ramify.vision.BitRaster;
import ramify.vision.Corner;
import ramify.vision.ViewEvidence;

/** One view's corners, in a {@link Sketch}'s coordinates, from the top down. */
final class Spots {
  /** A corner at its place in the sketch. {@code rank} is lower for a stronger one. */
  record Spot(Corner corner, double x, double y, double sigma, int rank) {}

  /** Two views' spots that look like one point. */
  record Pair(Spot from, Spot to) {
    double dx() {
      return to.x() - from.x();
    }

    double dy() {
      return to.y() - from.y();
    }
  }

  /** The error of a corner's place, in the pixels that it was found in. */
  private static final double SIGMA_PX = 0.7;

  /** A stem has so many samples, and spoils the corners within so many pixels of it. */
  private static final int LONG_STEM = 20;

  private static final double BESIDE_STEM_PX = 3;

  private final Lens lens;
  private final List<Spot> all;
  private final double[] heights;

  private Spots(Lens lens, Stream<Spot> spots) {
    this.lens = lens;
    all = spots.sorted(Comparator.comparingDouble(Spot::y)).toList();
    heights = all.stream().mapToDouble(Spot::y).toArray();
  }

  /** Without those on stems. They are where two cross, or steps of pixels, and slide along. */
  static Spots of(ViewEvidence evidence) {
    Lens lens = evidence.lens();
    double scale = Sketch.scale(lens);
    Map<Integer, Integer> counts = new HashMap<>();
    List<Spot> spots = new ArrayList<>();
    BitRaster stems = new BitRaster(lens.width(), lens.height());
    evidence.chains().stream()
        .filter(chain -> chain.size() >= LONG_STEM)
        .flatMap(List::stream)
        .forEach(at -> stems.disc(at.x(), at.y(), at.widthPx() / 2 + BESIDE_STEM_PX));
    for (Corner corner : evidence.corners()) {
      if (stems.get(corner.x(), corner.y())) {
        continue;
      }
      spots.add(
          new Spot(
              corner,
              scale * (corner.x() - lens.cx()),
              scale * (corner.y() - lens.cy()),
              SIGMA_PX * Math.max(1, scale) * corner.size(),
              counts.merge(corner.size(), 1, Integer::sum)));
    }
    return new Spots(lens, spots.stream());
  }

  List<Spot> all() {
    return all;
  }

  boolean isSizedAs(Spots other) {
    return lens.width() == other.lens.width() && lens.height() == other.lens.height();
  }

  Spots keeping(Predicate<Spot> kept) {
    return new Spots(lens, all.stream().filter(kept));
  }

  /** So many of the strongest. */
  Spots strongest(int count) {
    return new Spots(lens, all.stream().sorted(Comparator.comparingInt(Spot::rank)).limit(count));
  }

  /**
   * The pairs in which each spot is the other's best, within a reach and an unlikeness.
   *
   * @param unlikeness of two corners
   */
  List<Pair> pairs(
      Spots other, double reach, int most, ToIntBiFunction<Corner, Corner> unlikeness) {
    int[] theirs = new int[other.all.size()];
    Arrays.fill(theirs, most);
    int[] owners = new int[theirs.length];
    int[] chosen = new int[all.size()];
    for (int i = 0; i < chosen.length; i++) {
      Spot own = all.get(i);
      int least = most;
      chosen[i] = -1;
      for (int j = other.firstBelow(own.y() - reach), end = other.firstBelow(own.y() + reach);
          j < end;
          j++) {
        Spot spot = other.all.get(j);
        int bits =
            Math.abs(spot.x() - own.x()) < reach
                ? unlikeness.applyAsInt(own.corner(), spot.corner())
                : most;
        if (bits < least) {
          least = bits;
          chosen[i] = j;
        }
        if (bits < theirs[j]) {
          theirs[j] = bits;
          owners[j] = i;
        }
      }
    }
    return IntStream.range(0, chosen.length)
        .filter(i -> chosen[i] >= 0 && owners[chosen[i]] == i)
        .mapToObj(i -> new Pair(all.get(i), other.all.get(chosen[i])))
        .toList();
  }

  private int firstBelow(double height) {
    int found = Arrays.binarySearch(heights, height);
    return found >= 0 ? found : -found - 1;
  }
}
