package ramify.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import ramify.math.Numbers;
import ramify.strand.Bead;
import ramify.strand.ScoringView;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.vision.ViewEvidence;

/**
 * What a revision saw of its own tree's faults. Each is a share, and 0 is best.
 *
 * @param unexplained of the lines that look like the plant's stems, those that no candidate curve
 *     runs along
 * @param unplaced of the beads judged to be stem, those that are not in the tree
 * @param undecided how near to even the odds of the beads are
 * @param unsupported of the views free to see the tree, those that do not
 * @param improbable of the curves, those expected to be false
 * @param doubts for each curve by its id, of the {@link Alternatives} those that lack it or hang it
 *     from another
 */
public record Findings(
    double unexplained,
    double unplaced,
    double undecided,
    double unsupported,
    double improbable,
    Map<Integer, Double> doubts) {
  public static final Findings NONE = new Findings(0, 0, 0, 0, 0, Map.of());

  /**
   * A line counts as a stem of the plant with this many samples, and this share by the pixel model
   * and by its colour.
   */
  private static final int SHORTEST_LINE = 12;

  private static final double SURE = 0.6;

  private static final int VIEWS = 8;

  static Findings of(
      ScoringViews views,
      List<Strand> judged,
      List<Parts.Part> roots,
      Map<Integer, Double> doubts) {
    List<Parts.Part> parts = new ArrayList<>(roots);
    for (int i = 0; i < parts.size(); i++) {
      parts.addAll(parts.get(i).children());
    }
    List<Bead> kept = parts.stream().flatMap(part -> part.beads().stream()).toList();
    double[] odds =
        judged.stream()
            .flatMap(strand -> strand.beads().stream())
            .mapToDouble(Bead::odds)
            .toArray();
    double stems = 1 + Math.max(kept.size(), Arrays.stream(odds).filter(each -> each > 0).count());
    return new Findings(
        unexplained(views),
        1 - (1 + kept.size()) / stems,
        Math.min(
            1, Arrays.stream(odds).map(each -> Numbers.logistic(-Math.abs(each))).sum() / stems),
        1 - kept.stream().mapToDouble(Bead::support).average().orElse(0),
        1 - parts.stream().mapToDouble(Parts.Part::probability).average().orElse(0),
        doubts);
  }

  private static double unexplained(ScoringViews views) {
    double all = 1;
    double free = 0;
    for (ScoringView view : Numbers.spread(views.all(), VIEWS)) {
      for (List<ViewEvidence.Sample> chain : view.evidence().chains()) {
        for (int i = 0; chain.size() >= SHORTEST_LINE && i < chain.size(); i += 3) {
          ViewEvidence.Sample sample = chain.get(i);
          if (sample.share() > SURE
              && views.palette().plant(view.evidence().shade(sample.x(), sample.y())) > SURE) {
            all++;
            free += view.isClaimed(sample.x(), sample.y()) ? 0 : 1;
          }
        }
      }
    }
    return free / all;
  }
}
