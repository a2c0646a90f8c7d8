package ramify.strand;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/** A run of beads that the views support, not yet attached to anything, and of either direction. */
public record Strand(List<Bead> beads) {
  public int size() {
    return beads.size();
  }

  public Vec3 position(int index) {
    return beads.get(Numbers.clamp(index, 0, size() - 1)).position();
  }

  public List<Vec3> positions() {
    return beads.stream().map(Bead::position).toList();
  }

  public double evidence() {
    double sum = 0;
    for (Bead bead : beads) {
      sum += bead.evidence();
    }
    return sum;
  }

  /** The order in which strands claim pixels: well-supported and long ones first. */
  double rank() {
    return evidence() / Math.sqrt(size() + 1);
  }

  public double median(ToDoubleFunction<Bead> measure) {
    return Numbers.median(beads, measure);
  }

  /** The mean distance of a run of beads from its chord, over the chord's length. */
  public double bend(int from, int to) {
    Vec3 start = position(from);
    Vec3 chord = position(to).minus(start);
    Vec3 axis = chord.unit();
    double sum = 0;
    for (int i = from; i <= to; i++) {
      sum += position(i).minus(start).across(axis).norm();
    }
    return sum / (to - from + 1) / (chord.norm() + Numbers.TINY);
  }

  /** The direction out of its first end, 0, or its last, 1. */
  public Vec3 outward(int end) {
    return end == 0
        ? position(0).minus(position(3)).unit()
        : position(size() - 1).minus(position(size() - 4)).unit();
  }

  public Vec3 end(int end) {
    return position(end * size());
  }

  /**
   * The runs of two beads or more with the highest total gain, where each run pays a cost
   * (Viterbi).
   */
  public List<Strand> bestRuns(ToDoubleFunction<Bead> gain, double cost) {
    double[] on = new double[size() + 1];
    double[] off = new double[size() + 1];
    on[0] = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size(); i++) {
      on[i + 1] = Math.max(on[i], off[i] - cost) + gain.applyAsDouble(beads.get(i));
      off[i + 1] = Math.max(on[i], off[i]);
    }
    List<Strand> runs = new ArrayList<>();
    for (int end = size(); end > 0; end--) {
      if (on[end] > off[end]) {
        int start = end - 1;
        while (on[start] > off[start] - cost) {
          start--;
        }
        if (end - start >= 2) {
          runs.add(new Strand(beads.subList(start, end)));
        }
        end = start;
      }
    }
    return runs;
  }
}
