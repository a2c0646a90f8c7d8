package ramify.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import ramify.math.PointSearch;
import ramify.strand.Bead;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.tree.Vec3;

/**
 * Two organs that leave a stem on opposite sides are easily followed as one strand through it. This
 * cuts them apart.
 */
final class Whorls {
  /** The stem is at least this many times longer than the strand. */
  private static final int LONGER = 3;

  /** Directions from the crossing are taken over this many beads. */
  private static final int LOOK = 4;

  /** A strand that falls more steeply than this sine to either side is a stem that passes by. */
  private static final double STEEPEST_FALL = 0.35;

  /** A stem is sought within so many steps, among so many beads. */
  private static final int REACH = 3;

  private static final int MOST_NEAR = 12;

  /** A strand passes through a stem within so many steps of its surface. */
  private static final double THROUGH = 0.7;

  private Whorls() {}

  static List<Strand> split(ScoringViews views, List<Strand> strands, Vec3 up) {
    List<Bead> beads = strands.stream().flatMap(strand -> strand.beads().stream()).toList();
    int[] lengths =
        strands.stream()
            .flatMapToInt(strand -> strand.beads().stream().mapToInt(bead -> strand.size()))
            .toArray();
    PointSearch search = new PointSearch(beads.stream().map(Bead::position).toList());
    List<Strand> pieces = new ArrayList<>();
    for (Strand strand : strands) {
      IntToDoubleFunction clearance =
          i ->
              Arrays.stream(search.within(strand.position(i), REACH * views.stepMm(), MOST_NEAR))
                  .filter(other -> lengths[other] > LONGER * strand.size())
                  .mapToDouble(
                      other ->
                          beads.get(other).position().distance(strand.position(i))
                              - beads.get(other).diameter() / 2)
                  .min()
                  .orElse(Double.MAX_VALUE);
      int at =
          IntStream.range(0, strand.size())
              .boxed()
              .min(Comparator.comparingDouble(clearance::applyAsDouble))
              .orElseThrow();
      boolean through =
          at >= 2
              && at < strand.size() - 2
              && clearance.applyAsDouble(at) < THROUGH * views.stepMm()
              && IntStream.of(at - LOOK, at + LOOK)
                  .allMatch(
                      i ->
                          strand.position(i).minus(strand.position(at)).unit().dot(up)
                              > -STEEPEST_FALL);
      pieces.addAll(
          through
              ? List.of(
                  new Strand(strand.beads().subList(0, at)),
                  new Strand(strand.beads().subList(at + 1, strand.size())))
              : List.of(strand));
    }
    return pieces;
  }
}
