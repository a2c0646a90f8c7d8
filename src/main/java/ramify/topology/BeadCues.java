package ramify.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import ramify.inference.Projector;
import ramify.learning.Network;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.vision.Shade;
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

  private final Jury jury;
  private final Crowd crowd;
  private final Vec3 up;
  private final double diameter;
  private final Vec3 colour;
  private final double[] usual;
  private final double foot;
  private final double height;
  private final double mostEvidence;

  /** {@code up} is the way that the plant grows. */
  BeadCues(Jury jury, Crowd crowd, Vec3 up) {
    this.jury = jury;
    this.crowd = crowd;
    this.up = up;
    List<Bead> best = crowd.leading();
    diameter = Numbers.median(best, Bead::diameter);
    colour =
        new Vec3(
            Numbers.median(best, b -> b.look().colour().x()),
            Numbers.median(best, b -> b.look().colour().y()),
            Numbers.median(best, b -> b.look().colour().z()));
    usual =
        new double[] {
          Math.log(jury.size()),
          Numbers.median(best, Bead::support),
          Numbers.median(best, b -> b.look().narrowing()),
          Numbers.median(best, b -> b.look().share())
        };
    DoubleSummaryStatistics heights =
        best.stream().mapToDouble(bead -> bead.position().dot(up)).summaryStatistics();
    foot = heights.getMin();
    height = heights.getMax() - foot + 20 * jury.stepMm();
    mostEvidence = crowd.strands().stream().mapToDouble(Strand::evidence).reduce(0, Math::max);
  }

  /** The cues of each bead of a strand. */
  List<float[]> of(int number) {
    Strand strand = crowd.strands().get(number);
    int size = strand.size();
    List<Witness> witnesses = Numbers.spread(jury.witnesses(), FLANK_VIEWS);
    List<Projector> projectors = witnesses.stream().map(Witness::newProjector).toList();
    double[][] sums = new double[size + 1][];
    for (int i = 0; i < size; i++) {
      sums[i + 1] = own(strand, i, witnesses, projectors);
      sums[i] = i == 0 ? new double[sums[1].length] : sums[i];
      Conditional.addScaled(sums[i + 1], 1, sums[i], 0, sums[i].length);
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

  private double[] own(Strand strand, int i, List<Witness> witnesses, List<Projector> projectors) {
    Bead bead = strand.beads().get(i);
    Bead.Look look = bead.look();
    Vec3 seen = look.support() == 0 ? colour : look.colour();
    Vec3 direction = strand.position(i + 1).minus(strand.position(i - 1)).unit();
    double[] mask = new double[5];
    for (int w = 0; w < witnesses.size(); w++) {
      Projector at = projectors.get(w);
      if (at.project(
          bead.position()
              .plus(jury.field().displacement(bead.swayNode(), witnesses.get(w).view())))) {
        at.aim(direction);
        double out = bead.diameter() * at.pixelsPerMm() / 2 + FLANK_PX;
        ViewEvidence evidence = witnesses.get(w).evidence();
        double left =
            jury.palette().plant(evidence.shade(at.u() - out * at.ty(), at.v() + out * at.tx()));
        double right =
            jury.palette().plant(evidence.shade(at.u() + out * at.ty(), at.v() - out * at.tx()));
        mask[0] += jury.palette().plant(evidence.shade(at.u(), at.v()));
        mask[1] += Math.min(left, right);
        mask[2] += Math.max(left, right);
        mask[3]++;
        // A round stem fills its width from every side, even in a crowd; a blade seen edge on does
        // not.
        double in = FILLED * bead.diameter() * at.pixelsPerMm();
        mask[4] +=
            jury.palette().plant(evidence.shade(at.u(), at.v()))
                - Math.min(
                    jury.palette()
                        .plant(evidence.shade(at.u() - in * at.ty(), at.v() + in * at.tx())),
                    jury.palette()
                        .plant(evidence.shade(at.u() + in * at.ty(), at.v() - in * at.tx())));
      }
    }
    double each = 1 / Math.max(1, mask[3]);
    double greener = Shade.greenness(seen) - Shade.greenness(colour);
    double yellower = Shade.yellowness(seen) - Shade.yellowness(colour);
    return new double[] {
      look.support(),
      look.free(),
      look.narrowing(),
      look.widening(),
      look.share(),
      look.misfit(),
      mask[0] * each,
      mask[1] * each,
      mask[2] * each,
      mask[4] * each,
      Math.log(bead.diameter() / diameter),
      Math.log(bead.diameter() / jury.mmPerPixel() + 1),
      Shade.greenness(seen),
      Shade.yellowness(seen),
      greener,
      Math.log(Numbers.length(greener, yellower) + 0.01),
      Math.log(Shade.brightness(seen) / Shade.brightness(colour)),
      Math.abs(direction.dot(up))
    };
  }

  private double[] whole(int number) {
    Strand strand = crowd.strands().get(number);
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
      Math.log(size * jury.stepMm() / strand.median(Bead::diameter)),
      Math.log(strand.bend(0, size - 1) + 0.001),
      Math.log(Math.abs(taper) + 0.02),
      Math.log(
          (Math.max(0, strand.evidence()) + jury.curveCost()) / (mostEvidence + jury.curveCost())),
      Math.log1p(crowd.borne(number)),
      Math.log1p(Math.min(crowd.gap(number, 0), crowd.gap(number, 1))),
      compressed((heights.getMax() - foot) / height),
      compressed((heights.getMin() - foot) / height)
    };
  }

  private double[] place(int number, int i, double median) {
    Strand strand = crowd.strands().get(number);
    Bead bead = strand.beads().get(i);
    int end = 2 * i < strand.size() ? 0 : 1;
    return new double[] {
      Math.log1p(Math.min(30, Math.min(i, strand.size() - 1 - i))),
      Math.log1p(crowd.gap(number, end)),
      strand.outward(end).dot(up),
      Math.log(bead.diameter() / median),
      Math.log(strand.bend(Math.max(0, i - RULER), Math.min(strand.size() - 1, i + RULER)) + 0.001),
      compressed((bead.position().dot(up) - foot) / height),
      Math.min(1.5, bead.position().minus(jury.orbit().focus()).across(up).norm() / height)
    };
  }

  /** Heights differ most in meaning near the foot. */
  private static double compressed(double share) {
    return Math.copySign(Math.sqrt(Math.abs(share)), share);
  }
}
