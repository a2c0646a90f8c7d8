package ramify.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/** Proposes new curves from the ridges of one view that no curve explains. */
final class Birth {
  /** Seeds lie this many samples apart on a chain. */
  private static final int SEED_SPACING = 9;

  private static final int SHORTEST_CHAIN = 5;
  private static final double LEAST_SHARE = 0.4;

  /** Bounds the work in a cluttered view; the longest chains go first. */
  private static final int MOST_SEEDS = 700;

  private Birth() {}

  /** Candidates, which may still compete for the same pixels. */
  static List<List<Vec3>> propose(Jury jury, Witness reference) {
    DepthSearch search = new DepthSearch(jury, reference);
    Witness tried = new Witness(reference.view());
    List<List<Vec3>> proposals = new ArrayList<>();
    int seeds = 0;
    for (List<ViewEvidence.Sample> chain :
        reference.evidence().chains().stream()
            .sorted(Comparator.comparingInt(c -> -c.size()))
            .toList()) {
      for (int i = Math.min(chain.size(), SEED_SPACING) / 2;
          chain.size() >= SHORTEST_CHAIN && i < chain.size() && seeds < MOST_SEEDS;
          i += SEED_SPACING) {
        ViewEvidence.Sample ridge = chain.get(i);
        if (ridge.share() >= LEAST_SHARE
            && !reference.isClaimed(ridge.x(), ridge.y())
            && !tried.isClaimed(ridge.x(), ridge.y())) {
          seeds++;
          Tracer.Trace best = bestTrace(jury, search.seeds(ridge));
          if (best.evidence() > jury.curveCost() && best.points().size() > 1) {
            proposals.add(best.points());
            // A poorly supported trace must not keep its ridge from a better one.
            Strand strand = Walker.appraise(jury, best.points());
            if (strand.median(Bead::support) > 0.6) {
              tried.claim(strand.beads(), jury.field());
            }
          }
        }
      }
    }
    return proposals;
  }

  /** Few views leave several depths open, and only following each tells them apart. */
  private static Tracer.Trace bestTrace(Jury jury, List<DepthSearch.Seed> seeds) {
    Tracer.Trace best = new Tracer.Trace(List.of(), 0);
    for (DepthSearch.Seed seed :
        seeds.subList(0, Math.min(seeds.size(), jury.size() <= 3 ? 4 : 2))) {
      Tracer.Trace trace = Tracer.through(jury, seed.position(), seed.direction());
      best = trace.evidence() > best.evidence() ? trace : best;
    }
    return best;
  }
}
