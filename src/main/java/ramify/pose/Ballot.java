package ramify.pose;

import java.util.Arrays;
import java.util.List;
import ramify.pose.Sketch.Mark;

/**
 * Finds the shift that lays some marks on a sketch: each votes for the shifts that would put it on
 * a line of its own direction. Holds its counts; not thread-safe.
 */
final class Ballot {
  private static final double MOST_SINE = 0.3;

  /**
   * The winner.
   *
   * @param share of the voters, less what the usual shift gets
   * @param lead its share less that of the best shift that is not its neighbour; small where a line
   *     can slide along itself
   */
  record Shift(double x, double y, double share, double lead) {}

  private final double bin;
  private final int half;
  private final int side;
  private final int[] votes;
  private final int[] lastVoter;

  /** A vote counts for shifts within a bin of it. */
  Ballot(double reach, double bin) {
    this.bin = bin;
    half = (int) (reach / bin) + 1;
    side = 2 * half + 2;
    votes = new int[side * side];
    lastVoter = new int[votes.length];
  }

  Shift count(List<Mark> voters, Sketch sketch) {
    Arrays.fill(votes, 0);
    Arrays.fill(lastVoter, -1);
    double reach = (half - 0.01) * bin;
    for (int i = 0; i < voters.size(); i++) {
      Mark voter = voters.get(i);
      for (Mark mark : sketch.between(voter.y() - reach, voter.y() + reach)) {
        if (Math.abs(mark.x() - voter.x()) < reach
            && Math.abs(mark.tx() * voter.ty() - mark.ty() * voter.tx()) < MOST_SINE) {
          int corner =
              ((int) ((mark.y() - voter.y()) / bin + half)) * side
                  + (int) ((mark.x() - voter.x()) / bin + half);
          vote(corner, i);
          vote(corner + 1, i);
          vote(corner + side, i);
          vote(corner + side + 1, i);
        }
      }
    }
    return winner(Math.max(1, voters.size()));
  }

  private void vote(int cell, int voter) {
    if (lastVoter[cell] != voter) {
      lastVoter[cell] = voter;
      votes[cell]++;
    }
  }

  private Shift winner(double voters) {
    int best = half * side + half;
    double total = 0;
    for (int cell = 0; cell < votes.length; cell++) {
      total += votes[cell];
      best = votes[cell] > votes[best] ? cell : best;
    }
    int rival = 0;
    double x = 0;
    double y = 0;
    double weights = 1e-9;
    for (int row = 0, cell = 0; row < side; row++) {
      for (int column = 0; column < side; column++, cell++) {
        if (Math.abs(row - best / side) > 2 || Math.abs(column - best % side) > 2) {
          rival = Math.max(rival, votes[cell]);
        } else {
          double weight = Math.max(0, votes[cell] - 0.75 * votes[best]);
          x += weight * (column - half);
          y += weight * (row - half);
          weights += weight;
        }
      }
    }
    return new Shift(
        bin * x / weights,
        bin * y / weights,
        (votes[best] - total / votes.length) / voters,
        (votes[best] - rival) / voters);
  }
}
