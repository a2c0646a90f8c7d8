package ramify.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import ramify.tree.Vec3;
/**
 * The strands accepted so far. A candidate is judged given those before it, so no pixel counts twice; it is pruned, trimmed or split down to the runs that raise the marginal likelihood.
 */
final class Selection {
  private static final int FEWEST_BEADS = 2;

  private final Jury jury;
  private final List<Strand> accepted = new ArrayList<>();

  Selection(Jury jury) { this.jury = jury; }

  List<Strand> strands() { return accepted; }

  /** Judges candidates, the most convincing first. */
  void offer(List<List<Vec3>> candidates) {
    List<Strand> ranked = candidates.stream().map(points -> Walker.appraise(jury, points)).sorted(Comparator.comparingDouble(strand -> -strand.rank())).toList();
    for (Strand candidate : ranked) {
      for (Strand run : supportedRuns(Walker.appraise(jury, candidate.positions()))) {
        accepted.add(run);
        jury.claim(run);
      }
    }
  }

  /** Lets every strand grow at both ends. */
  void extend() {
    accepted.replaceAll(strand -> {
      List<Bead> beads = new ArrayList<>(strand.beads());
      for (int end = 0; end < 2; end++) {
        Collections.reverse(beads);
        Vec3 tip = beads.get(beads.size() - 1).position();
        List<Vec3> more = Tracer.from(jury, tip, tip.minus(beads.get(Math.max(0, beads.size() - 3)).position()).unit()).points();
        if (!more.isEmpty()) {
          List<Bead> grown = Walker.appraise(jury, Stream.concat(Stream.of(tip), more.stream()).toList()).beads();
          jury.claim(new Strand(grown));
          beads.addAll(grown.subList(1, grown.size()));
        }
      }
      return new Strand(beads);
    });
  }

  /** The runs with the highest total evidence, where each run pays for being a curve (Viterbi). */
  private List<Strand> supportedRuns(Strand strand) {
    int size = strand.size();
    double[] on = new double[size + 1];
    double[] off = new double[size + 1];
    on[0] = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      on[i + 1] = Math.max(on[i], off[i] - jury.curveCost()) + strand.beads().get(i).evidence();
      off[i + 1] = Math.max(on[i], off[i]);
    }
    List<Strand> runs = new ArrayList<>();
    for (int end = size; end > 0; end--) {
      if (on[end] > off[end]) {
        int start = end - 1;
        while (on[start] > off[start] - jury.curveCost()) { start--; }
        if (end - start >= FEWEST_BEADS) { runs.add(new Strand(strand.beads().subList(start, end))); }
        end = start;
      }
    }
    return runs;
  }
}
