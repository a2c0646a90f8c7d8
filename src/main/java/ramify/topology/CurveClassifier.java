package ramify.topology;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import ramify.learning.Classifier;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.strand.Bead;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.topology.Parts.Part;
import ramify.tree.Kind;
import ramify.tree.Vec3;

/**
 * Gives each part its fitted probability and its kind, and drops those that are unlikely and carry
 * nothing.
 */
final class CurveClassifier {
  private static final double LEAST_PROBABILITY = 0.4;

  /**
   * By {@link ScoringViews#flanked}, a bead is in a blade above the first and in the open below the
   * second. A midrib's beads exceed the first by the third in all.
   */
  private static final double IN_BLADE = 0.5;

  private static final double IN_OPEN = 0.35;
  private static final double LEAST_MIDRIB = 1;
  private static final int OPEN_BEADS = 3;

  /** The bounds on a bead's log odds in a part's mean. */
  private static final int LOWEST_ODDS = -3;

  private static final int HIGHEST_ODDS = 6;

  /** A stalk's own diameter is this quantile, for its midrib looks wider. */
  private static final double BARE_STALK = 0.2;

  private final ScoringViews views;
  private final Classifier classifier;
  private final Vec3 up;
  private final boolean hanging;
  private final boolean prunes;
  private final double beads;

  /** {@code up} is the way that the plant grows. */
  CurveClassifier(
      ScoringViews views,
      List<Part> roots,
      Vec3 up,
      boolean hanging,
      Classifier classifier,
      boolean prunes) {
    this.views = views;
    this.classifier = classifier;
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
            mean.applyAsDouble(bead -> Numbers.clamp(bead.odds(), LOWEST_ODDS, HIGHEST_ODDS)),
            mean.applyAsDouble(Bead::support),
            Math.log(size),
            Math.log(size * views.stepMm() / diameter),
            Math.log(1 + Math.max(0, strand.evidence()) / views.curveCost()),
            Math.log(part.size() / beads),
            Math.log1p(part.children().size()),
            parent == null ? 1 : 0,
            Math.log1p(fork.position().distance(strand.position(0)) / views.stepMm()),
            Math.log(diameter / fork.diameter()),
            Math.log(
                Numbers.median(part.beads().subList(size - third, size), Bead::diameter)
                    / Numbers.median(part.beads().subList(0, third), Bead::diameter)),
            views.foliageBeyond(strand),
            strand.outward(1).dot(up),
            parent == null ? 0 : Math.log1p(parent.children().size()),
            Math.log(views.size()));
    float[] odds = classifier.logOdds(cues, strand.positions());
    Kind kind =
        hanging
            ? Kind.ROOT
            : parent == null || Math.max(odds[1], odds[2]) < 0
                ? Kind.STEM
                : odds[1] > odds[2] ? Kind.STALK : Kind.FRUIT;
    List<Part> children = judge(part.children(), part);
    int end =
        parent != null && prunes && kind != Kind.FRUIT && !hanging
            ? bladesStart(strand, children.stream().mapToInt(Part::at).max().orElse(0))
            : size;
    return new Part(
        part.beads().subList(0, end), part.at(), children, Numbers.logistic(odds[0]), kind);
  }

  /**
   * Where a stalk that has come through the open runs on as a midrib to its end, after some bead;
   * otherwise the strand's size.
   */
  private int bladesStart(Strand strand, int after) {
    int size = strand.size();
    double diameter =
        Numbers.quantile(
            strand.beads().stream().mapToDouble(Bead::diameter).toArray(), size, BARE_STALK);
    double gain = 0;
    double most = LEAST_MIDRIB;
    int start = size;
    double[] flanked = new double[size];
    Arrays.setAll(
        flanked,
        i ->
            i < after
                ? 0
                : views.flanked(
                    strand.position(i),
                    strand.position(i + 1).minus(strand.position(i - 1)).unit(),
                    diameter));
    for (int i = size - 1; i >= after + OPEN_BEADS; i--) {
      gain += flanked[i] - IN_BLADE;
      if (gain > most && Arrays.stream(flanked, i - OPEN_BEADS, i).min().orElseThrow() < IN_OPEN) {
        most = gain;
        start = i + 1;
      }
    }
    return start;
  }
}
