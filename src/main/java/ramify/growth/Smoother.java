package ramify.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A Gaussian process on the logarithm x of a size, by a Kalman filter and Rauch, Tung and
 * Striebel's smoother. The relative rate v = x′ is a Matérn process of order 3/2, so it changes
 * smoothly and dies away: v″ + 2λv′ + λ²v is white noise. The state is (x, v, v′).
 *
 * @param decay λ, per day
 * @param rate the deviation of v, per day
 * @param noise multiplies the measures' own deviations.
 */
record Smoother(double decay, double rate, double noise) {

  /** A step's noise is summed in so many pieces for each time of decay, within these bounds. */
  private static final int PIECES_PER_DECAY = 4;

  private static final int FEWEST_PIECES = 4;
  private static final int MOST_PIECES = 32;

  /** The state's mean and covariance on a day. */
  record State(double day, Vec3 mean, Mat3 covariance) {}

  /** The samples are weighted so many times, for Student's errors. */
  private static final int WEIGHTINGS = 3;

  /** The prior variance of x, which is as good as endless. */
  private static final double VAGUE = 100;

  /** The log density of all samples but the first, with heavy tails. */
  double evidence(List<Sample> samples) {
    double evidence = 0;
    State state = prior(samples.get(0));
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      state = predict(state, sample.day());
      double own = Numbers.square(noise * sample.error());
      double variance = state.covariance().get(0, 0) + own;
      double misfit = Numbers.square(sample.log() - state.mean().x()) / variance;
      evidence -=
          i == 0
              ? 0
              : (Math.log(variance) + (Sample.DEGREES + 1) * Math.log1p(misfit / Sample.DEGREES))
                  / 2;
      state = update(state, sample, own);
    }
    return evidence;
  }

  /** The posterior on each of some days, which are in order and include the samples'. */
  List<State> smooth(List<Sample> samples, double[] days) {
    double[] variances =
        samples.stream().mapToDouble(sample -> Numbers.square(noise * sample.error())).toArray();
    double[] sampled = samples.stream().mapToDouble(Sample::day).distinct().toArray();
    for (int round = 0; round < WEIGHTINGS; round++) {
      List<State> states = smooth(samples, variances, sampled);
      for (int i = 0; i < variances.length; i++) {
        Sample sample = samples.get(i);
        State state = states.get(Arrays.binarySearch(sampled, sample.day()));
        double misfit =
            Numbers.square(sample.log() - state.mean().x()) + state.covariance().get(0, 0);
        variances[i] =
            (Sample.DEGREES * Numbers.square(noise * sample.error()) + misfit)
                / (Sample.DEGREES + 1);
      }
    }
    return smooth(samples, variances, days);
  }

  private List<State> smooth(List<Sample> samples, double[] variances, double[] days) {
    List<State> filtered = new ArrayList<>();
    State state = prior(samples.get(0));
    int next = 0;
    for (double day : days) {
      state = predict(state, day);
      for (; next < samples.size() && samples.get(next).day() <= day; next++) {
        state = update(state, samples.get(next), variances[next]);
      }
      filtered.add(state);
    }
    List<State> smoothed = new ArrayList<>(List.of(state));
    for (int i = days.length - 2; i >= 0; i--) {
      State now = filtered.get(i);
      State ahead = predict(now, state.day());
      Mat3 gain =
          now.covariance()
              .times(transition(state.day() - now.day()).transpose())
              .times(ahead.covariance().inverse());
      state =
          new State(
              now.day(),
              now.mean().plus(gain.times(state.mean().minus(ahead.mean()))),
              now.covariance()
                  .plus(
                      gain.times(state.covariance().plus(ahead.covariance().times(-1)))
                          .times(gain.transpose())));
      smoothed.add(state);
    }
    Collections.reverse(smoothed);
    return smoothed;
  }

  private State prior(Sample first) {
    double speed = Numbers.square(rate);
    return new State(
        first.day(),
        new Vec3(first.log(), 0, 0),
        Mat3.of(VAGUE, 0, 0, 0, speed, 0, 0, 0, Numbers.square(decay * rate)));
  }

  private State predict(State state, double day) {
    double time = day - state.day();
    if (time <= 0) {
      return state;
    }
    Mat3 step = transition(time);
    // The noise enters v′ with density 4λ³σ². Its effect is summed by the midpoint rule.
    int pieces = Numbers.clamp((int) (PIECES_PER_DECAY * decay * time), FEWEST_PIECES, MOST_PIECES);
    Mat3 added = Mat3.ZERO;
    for (int i = 0; i < pieces; i++) {
      Vec3 effect = transition(time * (i + 0.5) / pieces).times(Vec3.Z);
      added = added.plus(Mat3.outer(effect, effect));
    }
    return new State(
        day,
        step.times(state.mean()),
        step.times(state.covariance())
            .times(step.transpose())
            .plus(added.times(4 * decay * decay * decay * rate * rate * time / pieces)));
  }

  private Mat3 transition(double time) {
    double t = decay * time;
    double e = Math.exp(-t);
    return new Mat3(
        new Vec3(1, (2 - e * (2 + t)) / decay, (1 - e * (1 + t)) / (decay * decay)),
        new Vec3(0, e * (1 + t), e * time),
        new Vec3(0, -e * decay * t, e * (1 - t)));
  }

  private static State update(State state, Sample sample, double variance) {
    Vec3 column = state.covariance().row0();
    double total = column.x() + variance;
    return new State(
        state.day(),
        state.mean().plus((sample.log() - state.mean().x()) / total, column),
        state.covariance().plus(Mat3.outer(column, column).times(-1 / total)));
  }
}
