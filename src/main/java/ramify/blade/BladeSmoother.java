package ramify.blade;

import java.util.BitSet;
import ramify.math.Banded;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * The Gaussian posterior of one blade's vertices. The midrib, and each edge's offset from it, bend
 * as integrated Wiener processes, so the system is banded. The edges are free: they need not mirror
 * each other, nor lie in a plane.
 */
public final class BladeSmoother {
  /** The deviation of the midrib's turn over its whole length, in radians. */
  private static final double BEND = 1.0;

  /** Likewise of an edge's offset, and more by this for each unit of width over length. */
  private static final double WAVE = 0.4;

  private static final double WAVE_PER_WIDTH = 2;

  /** The deviation of the midrib from halfway between the edges, as a share of the width. */
  private static final double FOLD = 0.12;

  /** How far a vertex strays from where it was proposed, in the stations' spacings. */
  private static final double STRAY = 1.5;

  /** Likewise along the midrib, where images say nothing, and at the base. */
  private static final double SLIDE = 0.4;

  /** A one-sided site does not see the step that overshoots, so steps are damped. */
  private static final double DAMPING = 0.3;

  /** Keeps a length or a deviation above 0, in mm. */
  private static final double LEAST_MM = 1e-3;

  private static final double[] SECOND_DIFFERENCE = {1, -2, 1};
  private static final double[] OF_OFFSETS = {1, -1, -2, 2, 1, -1};

  private final Blade blade;
  private final Banded precision;
  private final double[] pull;
  private final double spacing;
  private final BitSet seen = new BitSet();
  private double squares;
  private double weights;

  /** Starts with the prior, about the blade as it is now. */
  public BladeSmoother(Blade blade, Blade proposed) {
    this.blade = blade;
    precision = new Banded(3 * blade.size(), 3 * (3 * Blade.LINES - 1));
    pull = new double[precision.size()];
    int last = blade.stations() - 1;
    double length = proposed.length() + LEAST_MM;
    double width = proposed.width();
    spacing = length / last;
    double step = spacing / Math.sqrt(last);
    for (int station = 0; station <= last; station++) {
      int rib = Blade.LINES * station;
      for (int vertex = rib; vertex < rib + Blade.LINES; vertex++) {
        hold(vertex, proposed, station == 0 && vertex == rib ? SLIDE / 2 : STRAY);
        if (station < last) {
          Vec3 along = proposed.tangent(station);
          pull(
              vertex,
              along,
              proposed.vertex(vertex).minus(blade.vertex(vertex)).dot(along),
              1 / Numbers.square(SLIDE * spacing));
        }
      }
      double fold = FOLD * (proposed.width(station) + width);
      relate(new int[] {rib + 1, rib, rib + 2}, SECOND_DIFFERENCE, fold + LEAST_MM);
      if (station > 0 && station < last) {
        int before = rib - Blade.LINES;
        int after = rib + Blade.LINES;
        relate(new int[] {before, rib, after}, SECOND_DIFFERENCE, BEND * step);
        for (int edge = 1; edge < Blade.LINES; edge++) {
          relate(
              new int[] {before + edge, before, rib + edge, rib, after + edge, after},
              OF_OFFSETS,
              (WAVE + WAVE_PER_WIDTH * width / length) * step);
        }
      }
    }
  }

  private void hold(int vertex, Blade proposed, double spacings) {
    Vec3 away = proposed.vertex(vertex).minus(blade.vertex(vertex));
    double weight = 1 / Numbers.square(spacings * spacing);
    for (int axis = 0; axis < 3; axis++) {
      precision.add(3 * vertex + axis, 3 * vertex + axis, weight);
      pull[3 * vertex + axis] += weight * away.get(axis);
    }
  }

  /** Says that a weighted sum of vertices is zero, but for a deviation. */
  private void relate(int[] vertices, double[] factors, double sigma) {
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < vertices.length; i++) {
      sum = sum.plus(factors[i], blade.vertex(vertices[i]));
    }
    for (int i = 0; i < vertices.length; i++) {
      double weight = factors[i] / (sigma * sigma);
      for (int axis = 0; axis < 3; axis++) {
        pull[3 * vertices[i] + axis] -= weight * sum.get(axis);
        for (int j = 0; j < vertices.length; j++) {
          if (vertices[j] <= vertices[i]) {
            precision.add(3 * vertices[i] + axis, 3 * vertices[j] + axis, weight * factors[j]);
          }
        }
      }
    }
  }

  /** Adds the observation that {@code gradient · move = residual}. */
  public void observe(int vertex, Vec3 gradient, double residual, double sitePrecision) {
    seen.set(vertex);
    squares += sitePrecision * residual * residual;
    weights += sitePrecision * gradient.dot(gradient);
    pull(vertex, gradient, residual, sitePrecision);
  }

  private void pull(int vertex, Vec3 gradient, double residual, double sitePrecision) {
    for (int axis = 0; axis < 3; axis++) {
      double weight = sitePrecision * gradient.get(axis);
      pull[3 * vertex + axis] += weight * residual;
      for (int other = 0; other <= axis; other++) {
        precision.add(3 * vertex + axis, 3 * vertex + other, weight * gradient.get(other));
      }
    }
  }

  /** One damped step towards the posterior mean. Nothing can be observed afterwards. */
  public Blade solve() {
    for (int i = 0; i < pull.length; i++) {
      precision.add(i, i, 1 / Numbers.square(DAMPING * spacing));
    }
    precision.factor();
    double[] moves = precision.solve(pull);
    return new Blade(blade.stations(), i -> blade.vertex(i).plus(Vec3.at(moves, 3 * i)));
  }

  /** The root mean square of the residuals that were observed. */
  public double misfitMm() {
    return Math.sqrt(squares / (weights + Numbers.TINY));
  }

  /** The share of the edges' vertices that nothing was observed of. */
  public double unseen() {
    return 1
        - seen.stream().filter(vertex -> vertex % Blade.LINES > 0).count()
            / (2.0 * blade.stations());
  }

  /** The factored precision of the vertices, after {@link #solve}. */
  public Banded precision() {
    return precision;
  }
}
