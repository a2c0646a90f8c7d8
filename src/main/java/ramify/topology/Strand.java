package ramify.topology;

import java.util.List;
import java.util.function.ToDoubleFunction;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/** A run of beads that the views support, not yet attached to anything, and of either direction. */
record Strand(List<Bead> beads) {
  int size() {
    return beads.size();
  }

  Vec3 position(int index) {
    return beads.get(Numbers.clamp(index, 0, size() - 1)).position();
  }

  List<Vec3> positions() {
    return beads.stream().map(Bead::position).toList();
  }

  double evidence() {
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

  double median(ToDoubleFunction<Bead> measure) {
    return Numbers.median(beads, measure);
  }
}
