package ramify.foliage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ramify.foliage.Blade.Anchor;
import ramify.inference.Outline;
import ramify.math.Conditional;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * One Gauss-Newton step for one blade. The unknowns are each point's move, half-width and roll, and
 * the fold. Their prior is Markov along the leaf: all are smooth.
 */
final class BladeFit {
  /** A blade's halves rise by about this many radians, give or take the second. */
  static final double USUAL_FOLD = 0.25;

  private static final double FOLD_SIGMA = 0.12;

  private static final int PER_POINT = 5;
  private static final int WIDTH = 3;
  private static final int ROLL = 4;

  /**
   * From one point to the next: the midrib's bend and its twist in radians, the bend of the
   * half-width as a share of the widest, and the spacing's change as a share.
   */
  private static final double BEND_SIGMA = 0.09;

  private static final double TWIST_SIGMA = 0.09;
  private static final double OUTLINE_SIGMA = 0.08;
  private static final double SPACING_SIGMA = 0.03;

  /** The half-width at the base, as a share of the widest: its mean and its deviation. */
  private static final double BASE_WIDTH = 0.1;

  /** How far one step may go: in spacings, in widest half-widths, and in radians. */
  private static final double MOVE = 0.5;

  private static final double WIDEN = 0.3;
  private static final double TURN = 0.25;

  /** A gap in one view, with the derivative of its direction by a move in space. */
  record Pull(Outline.Gap gap, Vec3 gradient) {}

  private final Blade blade;
  private final int size;
  private final double spacing;
  private final double[][] system;

  private BladeFit(Blade blade) {
    this.blade = blade;
    size = PER_POINT * blade.size() + 1;
    spacing = blade.length() / (blade.size() - 1) + 1e-6;
    system = new double[size][size + 1];
  }

  /** The blade after a step. The loss is Cauchy's, so many deviations wide. */
  static Blade step(
      Blade blade, List<Pull> pulls, double tolerance, Hangers hangers, double mmPerPixel) {
    BladeFit fit = new BladeFit(blade);
    pulls.forEach(pull -> fit.observe(pull, tolerance));
    fit.smooth();
    fit.holdBase(hangers, mmPerPixel);
    return fit.moved(Conditional.eliminate(fit.system, fit.size).mean(new double[0]), mmPerPixel);
  }

  private void observe(Pull pull, double tolerance) {
    Outline.Gap gap = pull.gap();
    int i = gap.point();
    int at = PER_POINT * i;
    int sign = gap.line() == 0 ? 0 : gap.line() == 1 ? 1 : -1;
    Vec3 out = sign == 0 ? Vec3.ZERO : blade.towardsEdge(i, sign);
    Vec3 gradient = pull.gradient();
    double rolling = blade.halfWidths()[i] * gradient.dot(blade.tangent(i).cross(out));
    add(
        new int[] {at, at + 1, at + 2, at + WIDTH, at + ROLL, size - 1},
        new double[] {
          gradient.x(), gradient.y(), gradient.z(), gradient.dot(out), rolling, sign * rolling
        },
        gap.pixels(),
        Numbers.length(gap.sigmaPx(), gap.pixels() / tolerance));
  }

  private void smooth() {
    double[] widths = blade.halfWidths();
    double widest = blade.widest();
    double perStep = Math.sqrt(12.0 / (blade.size() - 1));
    for (int i = 0; i < blade.size(); i++) {
      int at = PER_POINT * i;
      for (int k = 0; k < PER_POINT; k++) {
        add(
            new int[] {at + k},
            new double[] {1},
            0,
            k < WIDTH ? MOVE * spacing : k == WIDTH ? WIDEN * widest : TURN);
      }
      if (i > 0) {
        Vec3 tangent = blade.tangent(i);
        Vec3 before = blade.across().get(i - 1).across(tangent);
        double twist =
            Math.atan2(
                before.cross(blade.across().get(i)).dot(tangent),
                before.dot(blade.across().get(i)));
        add(
            new int[] {at - PER_POINT + ROLL, at + ROLL},
            new double[] {-1, 1},
            -twist,
            TWIST_SIGMA * perStep);
      }
      if (i > 0 && i < blade.size() - 1) {
        add(
            new int[] {at - PER_POINT + WIDTH, at + WIDTH, at + PER_POINT + WIDTH},
            new double[] {1, -2, 1},
            2 * widths[i] - widths[i - 1] - widths[i + 1],
            OUTLINE_SIGMA * widest * perStep * (i == 1 ? 2 : 1));
        Vec3 side = blade.across().get(i);
        bend(i, blade.tangent(i), SPACING_SIGMA);
        bend(i, side, BEND_SIGMA * perStep / 2);
        bend(i, blade.tangent(i).cross(side), BEND_SIGMA * perStep);
      }
    }
    add(new int[] {WIDTH}, new double[] {1}, BASE_WIDTH * widest - widths[0], BASE_WIDTH * widest);
    add(
        new int[] {size - 1 - PER_POINT + WIDTH},
        new double[] {1},
        -widths[blade.size() - 1],
        0.01 * widest);
    add(new int[] {size - 1}, new double[] {1}, USUAL_FOLD - blade.fold(), FOLD_SIGMA);
  }

  /** Holds the midrib's second difference along a direction. */
  private void bend(int i, Vec3 direction, double share) {
    int[] columns = new int[9];
    double[] values = new double[9];
    Arrays.setAll(columns, k -> PER_POINT * (i - 1 + k / 3) + k % 3);
    Arrays.setAll(values, k -> (k / 3 == 1 ? -2 : 1) * direction.get(k % 3));
    List<Vec3> rib = blade.midrib();
    add(
        columns,
        values,
        -rib.get(i - 1).plus(rib.get(i + 1)).plus(-2, rib.get(i)).dot(direction),
        share * spacing);
  }

  private void holdBase(Hangers hangers, double mmPerPixel) {
    Vec3 base = blade.midrib().get(0);
    Hangers.Hanger hanger = hangers.nearest(base);
    Vec3 along = blade.anchor() == Anchor.FREE ? blade.tangent(0) : hanger.direction();
    Vec3 side = along.perpendicular();
    for (Vec3 direction :
        blade.anchor() == Anchor.FREE
            ? List.of(along)
            : blade.anchor() == Anchor.AT_TIP || hanger.isTip()
                ? List.of(along, side, side.cross(along))
                : List.of(side, side.cross(along))) {
      add(
          new int[] {0, 1, 2},
          new double[] {direction.x(), direction.y(), direction.z()},
          blade.anchor() == Anchor.FREE ? 0 : hanger.place().minus(base).dot(direction),
          mmPerPixel / 2);
    }
  }

  /** Wants a combination of unknowns, whose columns rise, to have a value. */
  private void add(int[] columns, double[] values, double wanted, double sigma) {
    for (int a = 0; a < columns.length; a++) {
      double[] row = system[columns[a]];
      double weighted = values[a] / (sigma * sigma);
      for (int b = a; b < columns.length; b++) {
        row[columns[b]] += weighted * values[b];
      }
      row[size] += weighted * wanted;
    }
  }

  private Blade moved(double[] step, double mmPerPixel) {
    List<Vec3> midrib =
        IntStream.range(0, blade.size())
            .mapToObj(i -> blade.midrib().get(i).plus(Vec3.at(step, PER_POINT * i)))
            .toList();
    double[] widths = new double[blade.size()];
    Arrays.setAll(
        widths,
        i -> Math.max(0.05 * mmPerPixel, blade.halfWidths()[i] + step[PER_POINT * i + WIDTH]));
    List<Vec3> across =
        IntStream.range(0, blade.size())
            .mapToObj(
                i ->
                    Mat3.rotation(blade.tangent(i).times(step[PER_POINT * i + ROLL]))
                        .times(blade.across().get(i))
                        .across(Blade.tangent(midrib, i))
                        .unit())
            .toList();
    return new Blade(
        midrib,
        widths,
        across,
        Numbers.clamp(blade.fold() + step[size - 1], -1, 1),
        blade.anchor());
  }
}
