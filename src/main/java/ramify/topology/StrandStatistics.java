package ramify.topology;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import ramify.math.PointSearch;
import ramify.strand.Bead;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.tree.Vec3;

/** All the strands of a revision, with what is usual among them and who touches whom. */
final class StrandStatistics {
  /** A strand with this share of the strongest one's weight says what is usual. */
  private static final double LEADING = 1 / 8.0;

  /**
   * A line that leaves its chord by less than this share of its length may be a pole, and weighs
   * less.
   */
  private static final double RULER_BEND = 0.005;

  /**
   * A line that rises by less than this share of its length may be a rim or a shelf, and weighs far
   * less.
   */
  private static final double LEVEL = 0.06;

  /** Gaps are measured up to this many steps. */
  private static final double FARTHEST = 25;

  /** So many beads are asked about an end. */
  private static final int MOST_NEAR = 60;

  /** An end touches a strand within so many steps. */
  private static final int TOUCH = 4;

  private final ScoringViews views;
  private final List<Strand> strands;
  private final List<Bead> beads;
  private final List<Bead> leading;
  private final int[] strandOf;
  private final PointSearch search;
  private final double[][] gaps;
  private final int[] borne;

  StrandStatistics(ScoringViews views, List<Strand> strands) {
    this.views = views;
    this.strands = strands;
    beads = strands.stream().flatMap(strand -> strand.beads().stream()).toList();
    strandOf =
        IntStream.range(0, strands.size())
            .flatMap(s -> IntStream.generate(() -> s).limit(strands.get(s).size()))
            .toArray();
    search = new PointSearch(beads.stream().map(Bead::position).toList());
    gaps = new double[strands.size()][];
    borne = new int[strands.size()];
    Arrays.setAll(gaps, s -> new double[] {meet(s, 0), meet(s, strands.get(s).size() - 1)});
    double[] weights = IntStream.range(0, strands.size()).mapToDouble(this::weight).toArray();
    double most = Arrays.stream(weights).max().orElse(0);
    leading =
        IntStream.range(0, strands.size())
            .filter(s -> weights[s] >= LEADING * most)
            .boxed()
            .flatMap(s -> strands.get(s).beads().stream())
            .toList();
  }

  private double weight(int s) {
    Strand strand = strands.get(s);
    return Math.max(0, strand.evidence())
        * strand.median(bead -> bead.look().share())
        * Math.sqrt(1 + borne[s])
        * (strand.bend(0, strand.size() - 1) < RULER_BEND ? LEADING : 1)
        * (isLevel(strand) ? LEADING * LEADING : 1);
  }

  /**
   * The steps from an end to the surface of the nearest other strand, which is noted as bearing it
   * if they touch.
   */
  private double meet(int strand, int end) {
    Vec3 place = strands.get(strand).position(end);
    double least = FARTHEST;
    int met = -1;
    for (int other : search.within(place, FARTHEST * views.stepMm(), MOST_NEAR)) {
      double gap =
          (beads.get(other).position().distance(place) - beads.get(other).diameter() / 2)
              / views.stepMm();
      if (strandOf[other] != strand && gap < least) {
        least = Math.max(0, gap);
        met = strandOf[other];
      }
    }
    if (isTouch(least)) {
      borne[met]++;
    }
    return least;
  }

  static boolean isTouch(double gapSteps) {
    return gapSteps < TOUCH;
  }

  List<Strand> strands() {
    return strands;
  }

  /** The beads of the strands that are most likely the plant's own. */
  List<Bead> leading() {
    return leading;
  }

  /** From a strand's first end, 0, or its last, 1, to another strand, in steps. */
  double gap(int strand, int end) {
    return gaps[strand][end];
  }

  /** How many ends of other strands touch one. */
  int borne(int strand) {
    return borne[strand];
  }

  private boolean isLevel(Strand strand) {
    DoubleSummaryStatistics heights =
        strand.positions().stream().mapToDouble(views.orbit().up()::dot).summaryStatistics();
    return heights.getMax() - heights.getMin() < LEVEL * strand.size() * views.stepMm();
  }
}
