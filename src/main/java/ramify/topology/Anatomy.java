package ramify.topology;

import java.util.List;
import java.util.stream.IntStream;
import ramify.learning.Judge;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/** Keeps the runs of each strand that are stem, by each bead's fitted odds. */
final class Anatomy {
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

  /** For lines that a user's masks have called stem. */
  static final Judge ALL_STEM = (cues, where) -> new float[] {(float) SUREST};

  private Anatomy() {}

  /** The strands, with their beads judged. {@code up} is the way that the plant grows. */
  static List<Strand> judge(Jury jury, Crowd crowd, Vec3 up, Judge judge) {
    if (jury.size() < 3) {
      return crowd.strands();
    }
    BeadCues cues = new BeadCues(jury, crowd, up);
    return jury.crew()
        .map(
            IntStream.range(0, crowd.strands().size()).boxed().toList(),
            number -> {
              List<Bead> beads = crowd.strands().get(number).beads();
              List<float[]> each = cues.of(number);
              return new Strand(
                  IntStream.range(0, beads.size())
                      .mapToObj(
                          i ->
                              beads
                                  .get(i)
                                  .judged(
                                      judge
                                          .logOdds(each.get(i), List.of(beads.get(i).position()))[
                                          0]))
                      .toList());
            });
  }

  /**
   * Roots that hang have no poles or blades to be mistaken for, so they get the benefit of the
   * doubt too.
   */
  static List<Strand> stems(Jury jury, List<Strand> judged, boolean hanging) {
    double benefit = jury.size() < FEWEST_VIEWS || hanging ? BENEFIT_OF_DOUBT : 0;
    return judged.stream()
        .flatMap(
            strand ->
                strand
                    .bestRuns(
                        bead -> Numbers.clamp(bead.odds() + benefit, -SUREST, SUREST), RUN_COST)
                    .stream())
        .toList();
  }
}
