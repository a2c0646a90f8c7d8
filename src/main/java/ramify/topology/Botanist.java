package ramify.topology;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import ramify.learning.Judge;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.topology.Parts.Part;
import ramify.tree.Kind;
import ramify.tree.Vec3;

/**
 * Gives each part its fitted probability and its kind, and drops those that are unlikely and carry
 * nothing.
 */
final class Botanist {
  private static final double LEAST_PROBABILITY = 0.4;

  private final Jury jury;
  private final Judge judge;
  private final Vec3 up;
  private final boolean hanging;
  private final boolean prunes;
  private final double beads;

  /** {@code up} is the way that the plant grows. */
  Botanist(Jury jury, List<Part> roots, Vec3 up, boolean hanging, Judge judge, boolean prunes) {
    this.jury = jury;
    this.judge = judge;
    this.up = up;
    this.hanging = hanging;
    this.prunes = prunes;
    beads = roots.stream().mapToInt(Part::size).sum();
  }

  List<Part> judge(List<Part> parts, @Nullable Part parent) {
    return parts.stream()
        .map(part -> judge(part, parent))
        .filter(
            part ->
                !prunes || part.probability() >= LEAST_PROBABILITY || !part.children().isEmpty())
        .toList();
  }

  private Part judge(Part part, @Nullable Part parent) {
    Strand strand = new Strand(part.beads());
    int size = strand.size();
    int third = (size + 2) / 3;
    double diameter = strand.median(Bead::diameter);
    Bead fork = parent == null ? part.beads().get(0) : parent.beads().get(part.at());
    ToDoubleFunction<ToDoubleFunction<Bead>> mean =
        measure -> part.beads().stream().mapToDouble(measure).average().orElseThrow();
    float[] cues =
        Network.cues(
            mean.applyAsDouble(bead -> Numbers.clamp(bead.odds(), -3, 6)),
            mean.applyAsDouble(Bead::support),
            Math.log(size),
            Math.log(size * jury.stepMm() / diameter),
            Math.log(1 + Math.max(0, strand.evidence()) / jury.curveCost()),
            Math.log(part.size() / beads),
            Math.log1p(part.children().size()),
            parent == null ? 1 : 0,
            Math.log1p(fork.position().distance(strand.position(0)) / jury.stepMm()),
            Math.log(diameter / fork.diameter()),
            Math.log(
                Numbers.median(part.beads().subList(size - third, size), Bead::diameter)
                    / Numbers.median(part.beads().subList(0, third), Bead::diameter)),
            jury.foliageBeyond(strand),
            strand.outward(1).dot(up),
            parent == null ? 0 : Math.log1p(parent.children().size()),
            Math.log(jury.size()));
    float[] odds = judge.logOdds(cues, strand.positions());
    Kind kind =
        hanging
            ? Kind.ROOT
            : parent == null || Math.max(odds[1], odds[2]) < 0
                ? Kind.STEM
                : odds[1] > odds[2] ? Kind.STALK : Kind.FRUIT;
    return new Part(
        part.beads(), part.at(), judge(part.children(), part), Numbers.logistic(odds[0]), kind);
  }
}
