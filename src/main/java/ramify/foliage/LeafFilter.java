package ramify.foliage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import ramify.foliage.BladeSearch.Organ;
import ramify.math.Numbers;

/**
 * Chooses which blades are given as leaves on a leafy plant, and takes the rest out of the scene.
 */
final class LeafFilter {
  /** A scrap is less probable than this, and gains less than so many times its Occam factor. */
  static final double SCRAP = 0.4;

  private static final double SLIGHT = 3;

  /**
   * Scraps take no more than this share of the blades' image with them. In a dense canopy all
   * blades are slight and improbable, and still hold its area.
   */
  private static final double MOST_SCRAPS = 0.03;

  /** A measured surface shows the leaves of such a canopy, so scraps there are only scraps. */
  private static final double MOST_SCRAPS_OF_SURFACE = 0.15;

  /**
   * There a blade of less than this share of the usual area is a glimpse of a leaf through a gap,
   * unless it is so probable. A glimpse of surface looks like a whole leaf to the judge, so it must
   * also stand free: no other organ covers so much of its image.
   */
  private static final double GLIMPSE = 0.3;

  private static final double SURE = 0.6;
  private static final double FREE = 0.5;

  private LeafFilter() {}

  /**
   * Takes out two blades that are a pot's top between them. A leaf beside a piece of the rim can go
   * round as well, so the pair must on average be as improbable as a scrap.
   */
  static void dropSplitPot(
      List<Organ> kept,
      ToDoubleFunction<Organ> probability,
      BiPredicate<Organ, Organ> arePotTop,
      Scene scene) {
    for (int i = 0; i < kept.size(); i++) {
      for (int j = 0; j < i; j++) {
        List<Organ> pair = List.of(kept.get(i), kept.get(j));
        if (pair.stream().mapToDouble(probability).average().orElseThrow() < SCRAP
            && arePotTop.test(pair.get(0), pair.get(1))) {
          kept.removeAll(pair);
          pair.stream().map(Organ::footprint).forEach(scene::erase);
          return;
        }
      }
    }
  }

  /** All but the scraps. */
  static List<Organ> withoutScraps(
      List<Organ> organs, ToDoubleFunction<Organ> probability, BladeSearch search, Scene scene) {
    List<Organ> kept = new ArrayList<>(organs);
    double spare =
        (scene.hasSurface() ? MOST_SCRAPS_OF_SURFACE : MOST_SCRAPS)
            * organs.stream().map(Organ::footprint).mapToDouble(scene::area).sum();
    // The mean over the leaves' area, so that many small ones do not lower it.
    double usual =
        organs.stream().mapToDouble(organ -> Numbers.square(organ.blade().area())).sum()
            / (organs.stream().mapToDouble(organ -> organ.blade().area()).sum() + Numbers.TINY);
    for (Organ organ : organs.stream().sorted(Comparator.comparingDouble(probability)).toList()) {
      double chance = probability.applyAsDouble(organ);
      boolean glimpse =
          scene.hasSurface()
              && organ.blade().area() < GLIMPSE * usual
              && (chance < SURE
                  || (search.isSheet(organ) && scene.ownShare(organ.footprint()) < FREE));
      if (glimpse
          || (chance < SCRAP && search.need(organ) < SLIGHT && !search.isGrassLeaf(organ))) {
        double loss = -scene.erase(organ.footprint());
        if (loss < spare) {
          spare -= loss;
          kept.remove(organ);
        } else {
          scene.draw(organ.footprint());
        }
      }
    }
    return kept;
  }
}
