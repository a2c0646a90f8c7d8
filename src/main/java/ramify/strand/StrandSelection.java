package ramify.strand;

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
public final class StrandSelection {

  /** A strand with this many times the evidence that a curve needs may be a shoot. */
  private static final double SHOOT_EVIDENCE = 12;

  /** A kink is a turn of more than this many radians between chords of so many beads. */
  private static final double KINK = 0.75;

  private static final int KINK_BEADS = 4;

  /** An end is in foliage from this {@link ScoringViews#inPlant}. */
  private static final double IN_FOLIAGE = 0.6;

  /**
   * An end is followed down if it falls by this sine, for as long as it keeps its direction to this
   * cosine.
   */
  private static final double FALLING = 0.3;

  private static final double STRAIGHT_ON = 0.9;

  private final ScoringViews views;
  private final List<Strand> accepted = new ArrayList<>();

  public StrandSelection(ScoringViews views) {
    this.views = views;
  }

  public List<Strand> strands() {
    return accepted;
  }

  /** Offers the curves that some views give birth to. */
  public void bear(List<ScoringView> references) {
    offer(
        views.parallel().map(references, reference -> Birth.propose(views, reference)).stream()
            .flatMap(List::stream)
            .toList());
  }

  /** Judges candidates, the most convincing first. */
  public void offer(List<List<Vec3>> candidates) {
    List<Strand> ranked =
        views
            .parallel()
            .map(
                candidates.stream().flatMap(StrandSelection::splitAtKinks).toList(),
                points -> StrandScorer.appraise(views, points))
            .stream()
            .sorted(Comparator.comparingDouble(strand -> -strand.rank()))
            .toList();
    int before = accepted.size();
    for (Strand candidate : ranked) {
      for (Strand run :
          (accepted.size() == before
                  ? candidate
                  : StrandScorer.appraise(views, candidate.positions()))
              .bestRuns(Bead::evidence, views.curveCost())) {
        accepted.add(run);
        views.claim(run);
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
  public void extend() {
    grow(strand -> true, (tip, direction) -> Tracer.from(views, tip, direction).points());
  }

  /**
   * Follows every strand on into foliage, where few views can see it. Whether it is still a stem
   * there is for {@code BeadClassifier} to say.
   */
  public void pursue() {
    grow(
        strand -> true,
        (tip, direction) ->
            views.inPlant(tip.plus(2 * views.stepMm(), direction)) < IN_FOLIAGE
                ? List.of()
                : Tracer.intoFoliage(views, tip, direction).points());
  }

  /**
   * Follows long strands down through the clutter of a rosette, as far as the lowest of them goes.
   */
  public void descend(Vec3 up) {
    Predicate<Strand> shoot = strand -> strand.evidence() > SHOOT_EVIDENCE * views.curveCost();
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
            direction.dot(up) > -FALLING
                ? List.of()
                : Tracer.towardsPot(views, tip, direction).points().stream()
                    .takeWhile(
                        point ->
                            point.dot(up) > foot
                                && point.minus(tip).unit().dot(direction) > STRAIGHT_ON)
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
                  StrandScorer.appraise(
                          views, Stream.concat(Stream.of(tip), more.stream()).toList())
                      .beads();
              views.claim(new Strand(grown));
              beads.addAll(grown.subList(1, grown.size()));
            }
          }
          return new Strand(beads);
        });
  }
}
