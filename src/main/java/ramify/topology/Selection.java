package ramify.topology;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.tree.Vec3;

/**
 * The strands accepted so far. A candidate is judged given those before it, so no pixel counts
 * twice; it is pruned, trimmed or split down to the runs that raise the marginal likelihood.
 */
final class Selection {

  /** A strand with this many times the evidence that a curve needs may be a shoot. */
  private static final double SHOOT_EVIDENCE = 12;

  /** A kink is a turn of more than this many radians between chords of so many beads. */
  private static final double KINK = 0.75;

  private static final int KINK_BEADS = 4;

  /** An end is in foliage from this {@link Jury#inPlant}. */
  private static final double IN_FOLIAGE = 0.6;

  private final Jury jury;
  private final List<Strand> accepted = new ArrayList<>();

  Selection(Jury jury) {
    this.jury = jury;
  }

  List<Strand> strands() {
    return accepted;
  }

  /** Offers the curves that some views give birth to. */
  void bear(List<Witness> references) {
    offer(
        jury.crew().map(references, reference -> Birth.propose(jury, reference)).stream()
            .flatMap(List::stream)
            .toList());
  }

  /** Judges candidates, the most convincing first. */
  void offer(List<List<Vec3>> candidates) {
    List<Strand> ranked =
        jury
            .crew()
            .map(
                candidates.stream().flatMap(Selection::splitAtKinks).toList(),
                points -> Walker.appraise(jury, points))
            .stream()
            .sorted(Comparator.comparingDouble(strand -> -strand.rank()))
            .toList();
    int before = accepted.size();
    for (Strand candidate : ranked) {
      for (Strand run :
          (accepted.size() == before ? candidate : Walker.appraise(jury, candidate.positions()))
              .bestRuns(Bead::evidence, jury.curveCost())) {
        accepted.add(run);
        jury.claim(run);
      }
    }
  }

  /**
   * A sharp turn in a long curve is where it has left one stem for another. The pieces are joined
   * again if nothing fits them better.
   */
  private static Stream<List<Vec3>> splitAtKinks(List<Vec3> points) {
    IntToDoubleFunction turn =
        i ->
            points
                .get(i)
                .minus(points.get(i - KINK_BEADS))
                .angle(points.get(i + KINK_BEADS).minus(points.get(i)));
    return IntStream.range(3 * KINK_BEADS, points.size() - 3 * KINK_BEADS)
        .boxed()
        .max(Comparator.comparingDouble(turn::applyAsDouble))
        .filter(i -> turn.applyAsDouble(i) > KINK)
        .map(
            i ->
                Stream.concat(
                    splitAtKinks(points.subList(0, i)),
                    splitAtKinks(points.subList(i + 1, points.size()))))
        .orElseGet(() -> Stream.of(points));
  }

  /** Lets every strand grow at both ends. */
  void extend() {
    grow(strand -> true, (tip, direction) -> Tracer.from(jury, tip, direction).points());
  }

  /**
   * Follows every strand on into foliage, where few views can see it. Whether it is still a stem
   * there is for {@link Anatomy} to say.
   */
  void pursue() {
    grow(
        strand -> true,
        (tip, direction) ->
            jury.inPlant(tip.plus(2 * jury.stepMm(), direction)) < IN_FOLIAGE
                ? List.of()
                : Tracer.intoFoliage(jury, tip, direction).points());
  }

  /**
   * Follows long strands down through the clutter of a rosette, as far as the lowest of them goes.
   */
  void descend(Vec3 up) {
    Predicate<Strand> shoot = strand -> strand.evidence() > SHOOT_EVIDENCE * jury.curveCost();
    double foot =
        accepted.stream()
            .filter(shoot)
            .flatMap(strand -> strand.positions().stream())
            .mapToDouble(up::dot)
            .min()
            .orElse(0);
    grow(
        shoot,
        (tip, direction) ->
            direction.dot(up) > -0.3
                ? List.of()
                : Tracer.towardsPot(jury, tip, direction).points().stream()
                    .takeWhile(
                        point ->
                            point.dot(up) > foot && point.minus(tip).unit().dot(direction) > 0.9)
                    .toList());
  }

  private void grow(Predicate<Strand> which, BiFunction<Vec3, Vec3, List<Vec3>> continuation) {
    accepted.replaceAll(
        strand -> {
          List<Bead> beads = new ArrayList<>(strand.beads());
          for (int end = 0; end < 2 && which.test(strand); end++) {
            Collections.reverse(beads);
            Vec3 tip = beads.get(beads.size() - 1).position();
            List<Vec3> more =
                continuation.apply(
                    tip, tip.minus(beads.get(Math.max(0, beads.size() - 3)).position()).unit());
            if (!more.isEmpty()) {
              List<Bead> grown =
                  Walker.appraise(jury, Stream.concat(Stream.of(tip), more.stream()).toList())
                      .beads();
              jury.claim(new Strand(grown));
              beads.addAll(grown.subList(1, grown.size()));
            }
          }
          return new Strand(beads);
        });
  }
}
