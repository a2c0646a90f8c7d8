package ramify.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import ramify.image.Shade;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.math.Vectors;
import ramify.strand.Bead;
import ramify.strand.ScoringView;
import ramify.strand.ScoringViews;
import ramify.strand.Strand;
import ramify.tree.Vec3;
import ramify.view.Projector;
import ramify.vision.ViewEvidence;

/**
 * What tells a stem from the other lines that all views agree on: poles, rims, labels, and the
 * middles and edges of blades. Each bead is described alone, with its neighbours and with its whole
 * strand, mostly relative to the plant's own best stems.
 */
final class BeadCues {
  /**
   * The beads to either side that make the near and the wide neighbourhood, and over which a line
   * is held to a ruler.
   */
  private static final int NEAR = 1;

  private static final int WIDE = 6;
  private static final int RULER = 25;

  /** A bead's flanks are read this many pixels beyond its edges, in at most this many views. */
  private static final double FLANK_PX = 4;

  private static final int FLANK_VIEWS = 12;

  /** Its inside is read this share of its diameter from its centre. */
  private static final double FILLED = 0.33;

  /** Added to the plant's height, in steps, so that a seedling's beads are not all at its top. */
  private static final int LEAST_HEIGHT = 20;

  /** Added under a logarithm: to a difference of hue, to a bend and to a taper. */
  private static final double LEAST_HUE = 0.01;

  private static final double LEAST_BEND = 0.001;
  private static final double LEAST_TAPER = 0.02;

  /** A bead is no further from an end, in beads, nor from the axis, in the plant's heights. */
  private static final int FAR_FROM_END = 30;

  private static final double FAR_FROM_AXIS = 1.5;

  /**
   * The probability of plant at a bead and to its two sides, as means over the views.
   *
   * @param hollow how much less there is just inside its edges. A round stem fills its width from
   *     every side, even among others; a blade seen edge on does not
   */
  private record Flanks(double centre, double lesser, double greater, double hollow) {}

  private final ScoringViews views;
  private final StrandStatistics statistics;
  private final Vec3 up;
  private final double diameter;
  private final Vec3 colour;
  private final double[] usual;
  private final double foot;
  private final double height;
  private final double mostEvidence;

  /** {@code up} is the way that the plant grows. */
  BeadCues(ScoringViews views, StrandStatistics statistics, Vec3 up) {
    this.views = views;
    this.statistics = statistics;
    this.up = up;
    List<Bead> best = statistics.leading();
    diameter = Numbers.median(best, Bead::diameter);
    colour =
        new Vec3(
            Numbers.median(best, b -> b.look().colour().x()),
            Numbers.median(best, b -> b.look().colour().y()),
            Numbers.median(best, b -> b.look().colour().z()));
    usual =
        new double[] {
          Math.log(views.size()),
          Numbers.median(best, Bead::support),
          Numbers.median(best, b -> b.look().narrowing()),
          Numbers.median(best, b -> b.look().share())
        };
    DoubleSummaryStatistics heights =
        best.stream().mapToDouble(bead -> bead.position().dot(up)).summaryStatistics();
    foot = heights.getMin();
    height = heights.getMax() - foot + LEAST_HEIGHT * views.stepMm();
    mostEvidence = statistics.strands().stream().mapToDouble(Strand::evidence).reduce(0, Math::max);
  }

  /** The cues of each bead of a strand. */
  List<float[]> of(int number) {
    Strand strand = statistics.strands().get(number);
    int size = strand.size();
    List<ScoringView> scoring = Numbers.spread(views.all(), FLANK_VIEWS);
    List<Projector> projectors = scoring.stream().map(ScoringView::newProjector).toList();
    double[][] sums = new double[size + 1][];
    for (int i = 0; i < size; i++) {
      sums[i + 1] = own(strand, i, scoring, projectors);
      sums[i] = i == 0 ? new double[sums[1].length] : sums[i];
      Vectors.addScaled(sums[i + 1], 1, sums[i], 0, sums[i].length);
    }
    double[] whole = whole(number);
    double median = strand.median(Bead::diameter);
    List<float[]> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      DoubleStream.Builder cues = DoubleStream.builder();
      for (int reach : new int[] {NEAR, WIDE, size}) {
        int from = Math.max(0, i - reach);
        int to = Math.min(size, i + reach + 1);
        for (int k = 0; k < sums[0].length; k++) {
          cues.add((sums[to][k] - sums[from][k]) / (to - from));
        }
      }
      Stream.of(whole, usual, place(number, i, median))
          .flatMapToDouble(Arrays::stream)
          .forEach(cues);
      all.add(Network.cues(cues.build().toArray()));
    }
    return all;
  }

  private double[] own(
      Strand strand, int i, List<ScoringView> scoring, List<Projector> projectors) {
    Bead bead = strand.beads().get(i);
    Bead.Look look = bead.look();
    Vec3 seen = look.support() == 0 ? colour : look.colour();
    Vec3 direction = strand.position(i + 1).minus(strand.position(i - 1)).unit();
    Flanks flanks = flanks(bead, direction, scoring, projectors);
    double greener = Shade.greenness(seen) - Shade.greenness(colour);
    double yellower = Shade.yellowness(seen) - Shade.yellowness(colour);
    return new double[] {
      look.support(),
      look.free(),
      look.narrowing(),
      look.widening(),
      look.share(),
      look.misfit(),
      flanks.centre(),
      flanks.lesser(),
      flanks.greater(),
      flanks.hollow(),
      Math.log(bead.diameter() / diameter),
      Math.log(bead.diameter() / views.mmPerPixel() + 1),
      Shade.greenness(seen),
      Shade.yellowness(seen),
      greener,
      Math.log(Numbers.length(greener, yellower) + LEAST_HUE),
      Math.log(Shade.brightness(seen) / Shade.brightness(colour)),
      Math.abs(direction.dot(up))
    };
  }

  private Flanks flanks(
      Bead bead, Vec3 direction, List<ScoringView> scoring, List<Projector> projectors) {
    double centre = 0;
    double lesser = 0;
    double greater = 0;
    double hollow = 0;
    int inFrame = 0;
    for (int w = 0; w < scoring.size(); w++) {
      Projector at = projectors.get(w);
      if (at.project(
          bead.position()
              .plus(views.field().displacement(bead.swayNode(), scoring.get(w).posed())))) {
        at.aim(direction);
        ViewEvidence evidence = scoring.get(w).evidence();
        double out = bead.diameter() * at.pixelsPerMm() / 2 + FLANK_PX;
        double in = FILLED * bead.diameter() * at.pixelsPerMm();
        double own = views.plantBeside(evidence, at, 0);
        double left = views.plantBeside(evidence, at, out);
        double right = views.plantBeside(evidence, at, -out);
        centre += own;
        lesser += Math.min(left, right);
        greater += Math.max(left, right);
        hollow +=
            own
                - Math.min(
                    views.plantBeside(evidence, at, in), views.plantBeside(evidence, at, -in));
        inFrame++;
      }
    }
    double each = 1.0 / Math.max(1, inFrame);
    return new Flanks(centre * each, lesser * each, greater * each, hollow * each);
  }

  private double[] whole(int number) {
    Strand strand = statistics.strands().get(number);
    int size = strand.size();
    int third = (size + 2) / 3;
    double taper =
        Math.log(
            Numbers.median(strand.beads().subList(0, third), Bead::diameter)
                / Numbers.median(strand.beads().subList(size - third, size), Bead::diameter));
    DoubleSummaryStatistics heights =
        strand.positions().stream().mapToDouble(up::dot).summaryStatistics();
    return new double[] {
      Math.log(size),
      Math.log(size * views.stepMm() / strand.median(Bead::diameter)),
      Math.log(strand.bend(0, size - 1) + LEAST_BEND),
      Math.log(Math.abs(taper) + LEAST_TAPER),
      Math.log(
          (Math.max(0, strand.evidence()) + views.curveCost())
              / (mostEvidence + views.curveCost())),
      Math.log1p(statistics.borne(number)),
      Math.log1p(Math.min(statistics.gap(number, 0), statistics.gap(number, 1))),
      compressed((heights.getMax() - foot) / height),
      compressed((heights.getMin() - foot) / height)
    };
  }

  private double[] place(int number, int i, double median) {
    Strand strand = statistics.strands().get(number);
    Bead bead = strand.beads().get(i);
    int end = 2 * i < strand.size() ? 0 : 1;
    return new double[] {
      Math.log1p(Math.min(FAR_FROM_END, Math.min(i, strand.size() - 1 - i))),
      Math.log1p(statistics.gap(number, end)),
      strand.outward(end).dot(up),
      Math.log(bead.diameter() / median),
      Math.log(
          strand.bend(Math.max(0, i - RULER), Math.min(strand.size() - 1, i + RULER)) + LEAST_BEND),
      compressed((bead.position().dot(up) - foot) / height),
      Math.min(
          FAR_FROM_AXIS, bead.position().minus(views.orbit().focus()).across(up).norm() / height)
    };
  }

  /** Heights differ most in meaning near the foot. */
  private static double compressed(double share) {
    return Math.copySign(Math.sqrt(Math.abs(share)), share);
  }
}
