package ramify.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import ramify.strand.Bead;
import ramify.tree.Vec3;

/**
 * Beads and who neighbours whom: a forest with no direction yet.
 *
 * @param grounded the beads that stand in the pot
 */
record BeadGraph(List<Bead> beads, List<List<Integer>> neighbours, Set<Integer> grounded) {
  Vec3 position(int bead) {
    return beads.get(bead).position();
  }

  /** The beads connected to one, each after its parent, which is written to {@code parents}. */
  List<Integer> walk(int start, int[] parents) {
    List<Integer> order = new ArrayList<>(List.of(start));
    parents[start] = -1;
    for (int i = 0; i < order.size(); i++) {
      int bead = order.get(i);
      for (int next : neighbours.get(bead)) {
        if (next != parents[bead]) {
          parents[next] = bead;
          order.add(next);
        }
      }
    }
    return order;
  }
}
