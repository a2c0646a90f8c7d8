package ramify.foliage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import ramify.blade.Ground;
import ramify.foliage.BladeSearch.Organ;
import ramify.math.Numbers;
import ramify.tree.CurveTree;

/**
 * Chooses which blades are given as leaves on a plant that is mostly stems, where buds, pods and
 * pieces of a rosette pass for blades.
 */
final class StemLeafFilter {
  /** A blade must be more probable than not. */
  private static final double PROBABLE = 0.5;

  /**
   * It must be so probable if it holds lines, as a pod or a clump of buds does. So must one from a
   * quick hull, for a false leaf on the way misleads the later searches.
   */
  private static final double SURE = 0.65;

  /** From this share of blades to a leafy plant's, those bounds fall to a scrap's. */
  private static final double NEARLY_LEAFY = 0.4;

  /** A rosette that was told apart has at least so many leaves. */
  private static final int ROSETTE_LEAVES = 3;

  private record Candidate(Organ organ, double probability, boolean holdsLines, boolean isOnSoil) {
    /**
     * Its probability is that it also fits its leaf well, so one that holds no lines counts for
     * more: a half at the least, and in full unless it is a scrap.
     */
    double leaves() {
      return holdsLines ? probability : (1 + Math.min(1, probability / LeafFilter.SCRAP)) / 2;
    }
  }

  /** The blades that are attached to the stems. */
  private final List<Candidate> candidates;

  /** The blades must all be drawn in the search's scene. */
  StemLeafFilter(
      List<Organ> organs,
      ToDoubleFunction<Organ> probability,
      BladeSearch search,
      CurveTree lines,
      Ground ground) {
    candidates =
        organs.stream()
            .filter(organ -> search.isAttached(organ, lines))
            .map(
                organ ->
                    new Candidate(
                        organ,
                        probability.applyAsDouble(organ),
                        search.holdsLines(organ),
                        ground.isOnSoil(organ.blade().midrib(0))))
            .toList();
  }

  /** Those that are probable, but not the odd piece of a rosette. */
  List<Organ> kept(Cover cover, boolean fineHull) {
    double leafiness =
        Numbers.clamp((cover.blades() - NEARLY_LEAFY) / (Cover.LEAFY - NEARLY_LEAFY), 0, 1);
    List<Candidate> probable =
        candidates.stream()
            .filter(
                each -> {
                  double bound = fineHull && !each.holdsLines() ? PROBABLE : SURE;
                  return each.probability() >= bound + leafiness * (LeafFilter.SCRAP - bound);
                })
            .toList();
    boolean rosette = probable.stream().filter(Candidate::isOnSoil).count() >= ROSETTE_LEAVES;
    return probable.stream()
        .filter(each -> rosette || !each.isOnSoil())
        .map(Candidate::organ)
        .toList();
  }

  /** How many leaves are expected among the blades above the soil that are not kept. */
  double dropped(List<Organ> kept) {
    return candidates.stream()
        .filter(each -> !each.isOnSoil() && !kept.contains(each.organ()))
        .mapToDouble(Candidate::leaves)
        .sum();
  }
}
