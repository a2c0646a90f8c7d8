package ramify.topology;

import java.util.List;
import java.util.stream.IntStream;
import ramify.learning.Classifier;
import ramify.math.Numbers;
import ramify.strand.Bead;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.tree.Vec3;

/** Keeps the runs of each strand that are stem, by each bead's fitted odds. */
final class BeadClassifier {
  /** Neighbours share their errors, so no bead counts for more than this. */
  private static final double SUREST = 3;

  /** What a run must gain, in those log odds. */
  private static final double RUN_COST = 4;

  /**
   * Fewer views cannot tell a round stem from a flat blade, and what is kept helps to align the
   * next. It is added to their log odds.
   */
  private static final int FEWEST_VIEWS = 5;

  private static final double BENEFIT_OF_DOUBT = 1.5;

  /** A line is plain from this {@link Bead.Look#support}, and round below this narrowing. */
  private static final double PLAIN = 0.9;

  private static final double ROUND = 0.15;

  /** Fewer doubted beads are an end that overshoots. */
  private static final int SHORTEST_BARE_ROOT = 10;

  /** For lines that a user's masks have called stem. */
  static final Classifier ALL_STEM = (cues, where) -> new float[] {(float) SUREST};

  private BeadClassifier() {}

  /** The strands, with their beads judged. {@code up} is the way that the plant grows. */
  static List<Strand> judge(
      ScoringViews views, StrandStatistics statistics, Vec3 up, Classifier classifier) {
    if (views.size() < 3) {
      return statistics.strands();
    }
    BeadCues cues = new BeadCues(views, statistics, up);
    return views
        .parallel()
        .map(
            IntStream.range(0, statistics.strands().size()).boxed().toList(),
            number -> {
              List<Bead> beads = statistics.strands().get(number).beads();
              List<float[]> each = cues.of(number);
              return new Strand(
                  IntStream.range(0, beads.size())
                      .mapToObj(
                          i ->
                              beads
                                  .get(i)
                                  .judged(
                                      classifier
                                          .logOdds(each.get(i), List.of(beads.get(i).position()))[
                                          0]))
                      .toList());
            });
  }

  /**
   * Roots that hang have no poles or blades to be mistaken for, so they get the benefit of the
   * doubt too.
   */
  static List<Strand> stems(ScoringViews views, List<Strand> judged, boolean hanging) {
    double benefit = views.size() < FEWEST_VIEWS || hanging ? BENEFIT_OF_DOUBT : 0;
    // The first few views often take a standing plant for one that hangs.
    boolean roots = hanging && views.size() > FEWEST_VIEWS;
    return judged.stream()
        .map(strand -> roots ? rootRuns(strand) : runs(strand, benefit))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * All but what the judge rules out, for cameras that are not corrected. It was fitted on views
   * that agree closely, and doubts a true stem that they miss by a few pixels.
   */
  static List<Strand> possibleStems(List<Strand> judged) {
    return judged.stream().flatMap(strand -> runs(strand, SUREST).stream()).toList();
  }

  /**
   * The judge takes a straight, bare root for a pole. Of a round line that nearly all views show,
   * only what it rules out is therefore left out.
   */
  private static List<Strand> rootRuns(Strand strand) {
    List<Strand> likely = runs(strand, BENEFIT_OF_DOUBT);
    List<Strand> possible = runs(strand, SUREST);
    return beads(possible) >= beads(likely) + SHORTEST_BARE_ROOT
            && strand.median(Bead::support) >= PLAIN
            && strand.median(bead -> bead.look().narrowing()) < ROUND
        ? possible
        : likely;
  }

  private static List<Strand> runs(Strand strand, double benefit) {
    return strand.bestRuns(bead -> Numbers.clamp(bead.odds() + benefit, -SUREST, SUREST), RUN_COST);
  }

  private static int beads(List<Strand> runs) {
    return runs.stream().mapToInt(Strand::size).sum();
  }
}
