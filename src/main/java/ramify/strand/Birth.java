package ramify.strand;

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

  /** A trace keeps other seeds off its ridge from this support. */
  private static final double WELL_SUPPORTED = 0.6;

  /** So many depths are followed, and the second count with up to so many views. */
  private static final int FEW_VIEWS = 3;

  private static final int SEEDS_IF_FEW = 4;
  private static final int SEEDS = 2;

  private Birth() {}

  /** Candidates, which may still compete for the same pixels. */
  static List<List<Vec3>> propose(ScoringViews views, ScoringView reference) {
    DepthSearch search = new DepthSearch(views, reference);
    ScoringView tried = new ScoringView(reference.posed());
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
          Tracer.Trace best = bestTrace(views, search.seeds(ridge));
          if (best.evidence() > views.curveCost() && best.points().size() > 1) {
            proposals.add(best.points());
            // A poorly supported trace must not keep its ridge from a better one.
            Strand strand = StrandScorer.appraise(views, best.points());
            if (strand.median(Bead::support) > WELL_SUPPORTED) {
              tried.claim(strand.beads(), views.field());
            }
          }
        }
      }
    }
    return proposals;
  }

  /** Few views leave several depths open, and only following each tells them apart. */
  private static Tracer.Trace bestTrace(ScoringViews views, List<DepthSearch.Seed> seeds) {
    Tracer.Trace best = new Tracer.Trace(List.of(), 0);
    for (DepthSearch.Seed seed :
        seeds.subList(
            0, Math.min(seeds.size(), views.size() <= FEW_VIEWS ? SEEDS_IF_FEW : SEEDS))) {
      Tracer.Trace trace = Tracer.through(views, seed.position(), seed.direction());
      best = trace.evidence() > best.evidence() ? trace : best;
    }
    return best;
  }
}
