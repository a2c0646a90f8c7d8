package ramify.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ramify.math.PointSearch;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

/** Tells whether a blade is one whole true leaf: most of each must lie on the other. */
public final class LeafMatch {
  /** The share of each that must be near the other. */
  private static final double OVERLAP = 0.65;

  /** Near is within this share of the root of the true area, and the slack. */
  private static final double NEAR = 0.15;

  /** Each half of a blade is sampled at so many places from its midrib to its edge. */
  private static final int ACROSS = 4;

  private final List<Surface> truth;
  private final double slackMm;

  private record Surface(List<Vec3> points, PointSearch search, double areaMm2) {
    static Surface of(Leaf leaf) {
      List<Vec3> points = new ArrayList<>();
      for (List<Vec3> edge : List.of(leaf.left(), leaf.right())) {
        for (int half = 1; half < 2 * edge.size() - 2; half++) {
          Vec3 rib = leaf.midrib().get(half / 2).towards(leaf.midrib().get((half + 1) / 2), 0.5);
          Vec3 rim = edge.get(half / 2).towards(edge.get((half + 1) / 2), 0.5);
          IntStream.range(0, ACROSS).forEach(i -> points.add(rib.towards(rim, (i + 0.5) / ACROSS)));
        }
      }
      return new Surface(points, new PointSearch(points), leaf.areaMm2());
    }

    boolean liesOn(Surface other, double reachMm) {
      return points.stream().filter(point -> other.search.distance(point) < reachMm).count()
          >= OVERLAP * points.size();
    }
  }

  /** {@code slackMm} allows for the error that all of a result shares. */
  public LeafMatch(List<Leaf> truth, double slackMm) {
    this.truth = truth.stream().map(Surface::of).toList();
    this.slackMm = slackMm;
  }

  /** The number of the true leaf that a blade is, or -1. */
  public int of(Leaf leaf) {
    Surface ours = Surface.of(leaf);
    return IntStream.range(0, truth.size())
        .filter(
            i -> {
              Surface real = truth.get(i);
              double reachMm = slackMm + NEAR * Math.sqrt(real.areaMm2());
              return ours.liesOn(real, reachMm) && real.liesOn(ours, reachMm);
            })
        .findFirst()
        .orElse(-1);
  }

  /** The F-score of some blades against the true leaves, each of which counts once. */
  public double score(List<Leaf> leaves) {
    long found = leaves.stream().mapToInt(this::of).filter(i -> i >= 0).distinct().count();
    return leaves.isEmpty() && truth.isEmpty() ? 1 : 2.0 * found / (leaves.size() + truth.size());
  }
}
