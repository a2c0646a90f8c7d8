package ramify.stereo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.math.Parallel;
import ramify.math.Scatter;
import ramify.tree.Vec3;

/**
 * Cuts a patch at its weakest seam, as a normalised cut does. A slope across the patch is diffused
 * along the bonds, which leaves a step wherever they are weak, and every level of it is tried.
 */
final class Seams {
  /** A patch is cut below this {@link Extent#seam}. */
  private static final double WEAK = 0.3;

  /** Of either side. */
  private static final int FEWEST_SURFELS = 40;

  /** The slopes' directions, and their rounds of diffusion for each root of the surfels' count. */
  private static final int DIRECTIONS = 4;

  private static final double ROUNDS = 2;

  /** The surfels in an order, and how many of them lie before the seam. */
  private record Cut(int[] order, int before, double seam) {}

  private final List<Extent> extents;
  private final int[][] neighbours;
  private final double[][] strengths;

  private Seams(List<Integer> patch, Bonds bonds) {
    Map<Integer, Integer> index = new HashMap<>();
    patch.forEach(surfel -> index.put(surfel, index.size()));
    extents = patch.stream().map(bonds::extent).toList();
    neighbours = new int[patch.size()][];
    strengths = new double[patch.size()][];
    for (int i = 0; i < patch.size(); i++) {
      List<Bonds.Bond> inner =
          bonds.of(patch.get(i)).stream().filter(bond -> index.containsKey(bond.other())).toList();
      neighbours[i] =
          inner.stream().mapToInt(bond -> index.getOrDefault(bond.other(), 0)).toArray();
      strengths[i] = inner.stream().mapToDouble(Bonds.Bond::strength).toArray();
    }
  }

  /** The parts of a patch, as the numbers of their surfels. */
  static Stream<List<Integer>> cut(List<Integer> patch, Bonds bonds, Parallel parallel) {
    if (patch.size() < 2 * FEWEST_SURFELS) {
      return Stream.of(patch);
    }
    Seams seams = new Seams(patch, bonds);
    Scatter scatter = Scatter.of(seams.extents.stream().map(Extent::sum).toList());
    Vec3 along = scatter.axis();
    Vec3 across = scatter.across(along).axis();
    List<Vec3> directions =
        IntStream.range(0, DIRECTIONS)
            .mapToDouble(i -> Math.PI * i / DIRECTIONS)
            .mapToObj(angle -> along.times(Math.cos(angle)).plus(Math.sin(angle), across))
            .toList();
    Cut weakest =
        parallel.map(directions, direction -> seams.sweep(seams.diffused(direction))).stream()
            .min(Comparator.comparingDouble(Cut::seam))
            .orElseThrow();
    if (weakest.seam() >= WEAK) {
      return Stream.of(patch);
    }
    List<Integer> sorted = IntStream.of(weakest.order()).mapToObj(patch::get).toList();
    return Stream.concat(
        cut(sorted.subList(0, weakest.before()), bonds, parallel),
        cut(sorted.subList(weakest.before(), sorted.size()), bonds, parallel));
  }

  private double[] diffused(Vec3 direction) {
    double[] levels = extents.stream().mapToDouble(extent -> extent.sum().dot(direction)).toArray();
    for (int round = 0; round < ROUNDS * Math.sqrt(levels.length); round++) {
      double[] before = levels.clone();
      Arrays.setAll(levels, i -> mean(before, i));
    }
    return levels;
  }

  private double mean(double[] levels, int surfel) {
    double sum = levels[surfel];
    double total = 1;
    for (int k = 0; k < neighbours[surfel].length; k++) {
      sum += strengths[surfel][k] * levels[neighbours[surfel][k]];
      total += strengths[surfel][k];
    }
    return sum / total;
  }

  private Cut sweep(double[] levels) {
    int[] order =
        IntStream.range(0, levels.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> levels[i]))
            .mapToInt(i -> i)
            .toArray();
    Extent whole = extents.stream().reduce(Extent.EMPTY, Extent::plus);
    Extent low = Extent.EMPTY;
    boolean[] isLow = new boolean[order.length];
    double bond = 0;
    Cut weakest = new Cut(order, 0, Double.MAX_VALUE);
    for (int surfel : Arrays.copyOf(order, order.length - FEWEST_SURFELS)) {
      isLow[surfel] = true;
      low = low.plus(extents.get(surfel));
      for (int k = 0; k < neighbours[surfel].length; k++) {
        bond += isLow[neighbours[surfel][k]] ? -strengths[surfel][k] : strengths[surfel][k];
      }
      double seam =
          low.count() < FEWEST_SURFELS ? Double.MAX_VALUE : low.seam(whole.minus(low), bond);
      weakest = seam < weakest.seam() ? new Cut(order, low.count(), seam) : weakest;
    }
    return weakest;
  }
}
