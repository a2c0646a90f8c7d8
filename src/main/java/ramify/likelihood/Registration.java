package ramify.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.camera.Lens;
import ramify.math.Numbers;
import ramify.state.Shape;
import ramify.state.SharedCorrection;
import ramify.state.ViewState;
import ramify.tree.Vec3;
import ramify.vision.ViewEvidence;

/**
 * Finds the small turn of a camera that lays the tree on its view, where EP alone would settle on
 * the wrong stems. Every point votes for the shifts that would put it on a ridge of its own
 * direction.
 */
public final class Registration {
  private static final int MOST_VOTERS = 240;
  private static final double BIN_PX = 2;

  /**
   * The search covers this many deviations of the camera's aim, and at least and at most so many
   * pixels.
   */
  private static final double REACH_SIGMAS = 4.5;

  private static final double LEAST_REACH_PX = 36;
  private static final double MOST_REACH_PX = 130;

  /** Rolls are tried in steps that move the farthest point by this many pixels. */
  private static final double ROLL_STEP_PX = 4;

  private static final int MOST_ROLL_STEPS = 6;

  private static final double MOST_SINE = 0.2;

  /**
   * The log likelihood ratio that all votes together stand for; it weighs them against the camera's
   * prior.
   */
  private static final double FULL_VOTE = 120;

  /** The samples that one voter may meet. */
  private static final int MOST_NEAR = 4096;

  /** Rolls are tried up to so many deviations. */
  private static final double ROLL_SIGMAS = 2.5;

  /**
   * A bin's votes are smoothed with its neighbours', and a line through it counts so many times.
   */
  private static final int LINE_WEIGHT = 4;

  /** The degrees of freedom of the prior on a turn, which is Student's t in three dimensions. */
  private static final int FREEDOM = 5;

  private final Projection seen;
  private final Lens lens;
  private final ViewEvidence evidence;
  private final double aim;
  private final List<Integer> voters;
  private final int half;
  private final int side;
  private final int[] buffer = new int[MOST_NEAR];

  /** Prepares a search for a camera whose aim has the given deviation in radians. */
  public Registration(Shape shape, ViewState state, SharedCorrection common, double aim) {
    Camera camera = common.working(state);
    evidence = state.view().evidence();
    this.aim = aim;
    seen = new Projection(shape, shape.posed(state.sway()), camera);
    lens = camera.lens();
    voters =
        Numbers.spread(
            IntStream.range(0, shape.skeleton().stemNodes())
                .filter(i -> lens.contains(seen.u(i), seen.v(i)))
                .boxed()
                .toList(),
            MOST_VOTERS);
    half =
        (int)
            (Numbers.clamp(
                    REACH_SIGMAS * aim * lens.fx() * lens.nearness(), LEAST_REACH_PX, MOST_REACH_PX)
                / BIN_PX);
    side = 2 * half + 1;
  }

  /** The turn to add to the camera, which has been turned by {@code already}. */
  public Vec3 turn(Vec3 already) {
    double extent = 1;
    for (int node : voters) {
      extent = Math.max(extent, Numbers.length(seen.u(node) - lens.cx(), seen.v(node) - lens.cy()));
    }
    double rollStep = ROLL_STEP_PX / extent;
    int steps = Math.min(MOST_ROLL_STEPS, (int) (ROLL_SIGMAS * aim / rollStep));
    Vec3 best = Vec3.ZERO;
    double highest = Double.NEGATIVE_INFINITY;
    for (int step = -steps; step <= steps && !voters.isEmpty(); step++) {
      int[] votes = vote(step * rollStep);
      for (int i = side + 1; i < votes.length - side - 1; i++) {
        int count = 2 * votes[i] + votes[i - 1] + votes[i + 1] + votes[i - side] + votes[i + side];
        double score = FULL_VOTE * count / (LINE_WEIGHT * voters.size());
        if (score > highest && count > 0) {
          int row = i / side;
          Vec3 turn =
              new Vec3(
                  -(row - half) * BIN_PX / lens.fy() / lens.nearness(),
                  (i % side - half) * BIN_PX / lens.fx() / lens.nearness(),
                  step * rollStep);
          // A heavy-tailed prior, since the camera may be worse than it is thought to be.
          score -=
              (FREEDOM + 3)
                  / 2.0
                  * Math.log1p(Numbers.square(turn.plus(already).norm() / aim) / FREEDOM);
          if (score > highest) {
            highest = score;
            best = turn;
          }
        }
      }
    }
    return best;
  }

  private int[] vote(double roll) {
    int[] votes = new int[side * side];
    int[] lastVoter = new int[votes.length];
    for (int node : voters) {
      double x = (seen.u(node) - lens.cx()) / lens.fx();
      double y = (seen.v(node) - lens.cy()) / lens.fy();
      double u = seen.u(node) - roll * y * lens.fx();
      double v = seen.v(node) + roll * x * lens.fy();
      for (int k = evidence.near(u, v, half * BIN_PX, buffer) - 1; k >= 0; k--) {
        ViewEvidence.Sample ridge = evidence.sample(buffer[k]);
        if (Math.abs(ridge.tx() * seen.ty(node) - ridge.ty() * seen.tx(node)) > MOST_SINE) {
          continue;
        }
        // A turn moves points far from the image's centre more than those at it.
        double du = ridge.x() - u;
        double dv = ridge.y() - v;
        double outward = (x * du + y * dv) / (1 + x * x + y * y);
        int column = (int) ((du - x * outward) / BIN_PX + half + 1.5) - 1;
        int row = (int) ((dv - y * outward) / BIN_PX + half + 1.5) - 1;
        if (column >= 0
            && row >= 0
            && column < side
            && row < side
            && lastVoter[row * side + column] != node + 1) {
          lastVoter[row * side + column] = node + 1;
          votes[row * side + column]++;
        }
      }
    }
    return votes;
  }
}
