package ramify.strand;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * Follows a stem through space, a step at a time, in all views at once. It is a Kalman filter along
 * the curve on (position, slope), so a crossing in one view does not lead it astray.
 */
final class Tracer {
  /** The deviation of the direction from one step to the next, in radians. */
  private static final double TURN_SIGMA = 0.16;

  /** The error of a ridge that the filter allows for, in pixels. */
  private static final double RIDGE_SIGMA = 0.8;

  /** The walk ends when it has lost this many beads' Occam factors since its best point. */
  private static final double PATIENCE = 7;

  /** The share of that factor that a bead pays on the way to the pot, and in foliage. */
  private static final double EXPECTED_SHARE = 0.1;

  private static final double HIDDEN_SHARE = 0.3;

  private static final int MOST_STEPS = 1500;

  /** A match is widened by the walk's own deviation, up to so many pixels. */
  private static final double MOST_DOUBT_PX = 1.5;

  /** A view's ridge moves the walk from this probability. */
  private static final double LEAST_WEIGHT = 0.1;

  /** A loop has at least so many points, and is looked for at every so many. */
  private static final int SHORTEST_LOOP = 8;

  private static final int LOOP_CHECK = 4;

  /** Points in the order found, and the log Bayes factor that they add. */
  record Trace(List<Vec3> points, double evidence) {}

  private final ScoringViews views;
  private final StrandScorer scorer;
  private Vec3 position;
  private Vec3 direction;

  /** The covariance's blocks: position, position by slope, and slope. */
  private Mat3 pp;

  private Mat3 ps = Mat3.ZERO;
  private Mat3 ss;

  private Tracer(ScoringViews views, Vec3 position, Vec3 direction) {
    this.views = views;
    this.position = position;
    this.direction = direction;
    scorer = new StrandScorer(views);
    pp = across().times(Numbers.square(views.mmPerPixel()));
    ss = across().times(Numbers.square(TURN_SIGMA));
  }

  /** The best continuation from a point in a direction, without that point; empty if none gains. */
  static Trace from(ScoringViews views, Vec3 position, Vec3 direction) {
    return new Tracer(views, position, direction).run(views.beadCost());
  }

  /**
   * The same for a stem that must go on, since it has not reached the pot: its beads have less to
   * prove.
   */
  static Trace towardsPot(ScoringViews views, Vec3 position, Vec3 direction) {
    return new Tracer(views, position, direction).run(EXPECTED_SHARE * views.beadCost());
  }

  /** The same for a stem that leaves hide from most views. */
  static Trace intoFoliage(ScoringViews views, Vec3 position, Vec3 direction) {
    return new Tracer(views, position, direction).run(HIDDEN_SHARE * views.beadCost());
  }

  /** The best curve through a point. */
  static Trace through(ScoringViews views, Vec3 position, Vec3 direction) {
    Trace ahead = from(views, position, direction);
    // The way back starts from what the way ahead has learnt of the direction.
    boolean learnt = ahead.points().size() > 2;
    Vec3 start = learnt ? ahead.points().get(0) : position;
    Trace back =
        from(
            views, start, learnt ? start.minus(ahead.points().get(2)).unit() : direction.times(-1));
    List<Vec3> points = new ArrayList<>(back.points());
    Collections.reverse(points);
    if (!learnt) {
      points.add(position);
    }
    points.addAll(ahead.points());
    return new Trace(points, ahead.evidence() + back.evidence());
  }

  private Trace run(double beadCost) {
    List<Vec3> points = new ArrayList<>();
    double evidence = 0;
    double best = 0;
    int kept = 0;
    while (points.size() < MOST_STEPS && evidence > best - PATIENCE * views.beadCost()) {
      predict();
      Vec3 predicted = position;
      double doubt = Math.min(MOST_DOUBT_PX, 0.5 * Math.sqrt(pp.trace()) / views.mmPerPixel());
      evidence += scorer.look(position, direction, doubt) - beadCost;
      for (int i = 0; i < views.size(); i++) {
        update(scorer.match(i), predicted);
      }
      scorer.settle(position.minus(predicted));
      direction = direction.unit();
      points.add(position);
      if (evidence > best) {
        best = evidence;
        kept = points.size();
      }
      if (closesLoop(points)) {
        break;
      }
    }
    return new Trace(points.subList(0, kept), best);
  }

  private void predict() {
    double h = views.stepMm();
    Mat3 across = across();
    Mat3 noise = across.times(TURN_SIGMA * TURN_SIGMA);
    position = position.plus(h, direction);
    pp =
        across
            .times(pp.plus(ps.plus(ps.transpose()).times(h)).plus(ss.times(h * h)))
            .times(across)
            .plus(noise.times(h * h / 3));
    ps = across.times(ps.plus(ss.times(h))).times(across).plus(noise.times(h / 2));
    ss = across.times(ss).times(across).plus(noise);
  }

  private void update(RidgeMatch match, Vec3 predicted) {
    if (match.weight() < LEAST_WEIGHT) {
      return;
    }
    Vec3 gradient = match.gradient();
    Vec3 forPosition = pp.times(gradient);
    Vec3 forSlope = ps.transposeTimes(gradient);
    double gain = 1 / (gradient.dot(forPosition) + Numbers.square(RIDGE_SIGMA / match.weight()));
    double innovation = gain * (match.residual() - gradient.dot(position.minus(predicted)));
    position = position.plus(innovation, forPosition);
    direction = direction.plus(innovation, forSlope);
    pp = pp.plus(Mat3.outer(forPosition.times(-gain), forPosition));
    ps = ps.plus(Mat3.outer(forPosition.times(-gain), forSlope));
    ss = ss.plus(Mat3.outer(forSlope.times(-gain), forSlope));
  }

  /** A walk claims no pixels until it ends, so it could go round a rim for ever. */
  private boolean closesLoop(List<Vec3> points) {
    for (int i = points.size() - SHORTEST_LOOP; points.size() % LOOP_CHECK == 0 && i >= 0; i--) {
      if (points.get(i).distance(position) < views.stepMm()) {
        return true;
      }
    }
    return false;
  }

  private Mat3 across() {
    return Mat3.IDENTITY.plus(Mat3.outer(direction.times(-1), direction));
  }
}
