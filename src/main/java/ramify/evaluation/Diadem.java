package ramify.evaluation;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import ramify.math.Numbers;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * The DIADEM metric (Gillette, Brown and Ascoli, Neuroinformatics 9, 2011). Each fork and tip of
 * the truth weighs as many tips as it carries. It scores if the result has a node near it, on a
 * path of the right length from a matching ancestor, or if a matching path runs through it. Excess
 * nodes of the result add to the weight.
 */
final class Diadem {
  /** The share by which path lengths may differ, unless both are shorter than the threshold. */
  private static final double PATH_ERROR = 0.05;

  /** The metric judges the xy plane and the z axis apart. */
  private record Gauge(ToDoubleFunction<Vec3> length, double threshold) {
    double between(Vec3 a, Vec3 b) {
      return length.applyAsDouble(a.minus(b));
    }
  }

  private final List<Gauge> gauges;
  private final Map<Fork, Fork> partner = new HashMap<>();

  private Diadem(double xy, double z) {
    gauges =
        List.of(
            new Gauge(v -> Numbers.length(v.x(), v.y()), xy), new Gauge(v -> Math.abs(v.z()), z));
  }

  /** Nodes are near each other within {@code xy} in that plane and {@code z} along that axis. */
  static double of(CurveTree result, CurveTree truth, double xy, double z) {
    return new Diadem(xy, z).score(Fork.all(result), Fork.all(truth));
  }

  private double score(List<Fork> test, List<Fork> gold) {
    for (Fork node : gold) {
      test.stream()
          .filter(
              other ->
                  !partner.containsKey(other)
                      && (node.isBase()
                          ? other.isBase()
                          : !other.isBase()
                              && near(node, other)
                              && hasMatchingAncestor(node, other)))
          .min(Comparator.comparingDouble(other -> other.position().distance(node.position())))
          .ifPresent(
              other -> {
                partner.put(node, other);
                partner.put(other, node);
              });
    }
    double found = 0;
    double weight = 0;
    for (Fork node : gold) {
      weight += node.isBase() ? 0 : node.tips();
      found +=
          !node.isBase() && (partner.containsKey(node) || isContinuation(node, test))
              ? node.tips()
              : 0;
    }
    weight +=
        test.stream().filter(node -> !node.isBase()).mapToInt(node -> excess(node, gold)).sum();
    return weight == 0 ? 0 : found / weight;
  }

  private boolean near(Fork a, Fork b) {
    return gauges.stream()
        .allMatch(gauge -> gauge.between(a.position(), b.position()) <= gauge.threshold());
  }

  /** Climbs both trees, the shorter path first, to the first ancestors that lie together. */
  private boolean hasMatchingAncestor(Fork node, Fork other) {
    Fork above = node.parent();
    Fork otherAbove = other.parent();
    while (!near(above, otherAbove) && !(above.isBase() && otherAbove.isBase())) {
      if (otherAbove.isBase()
          || (!above.isBase()
              && node.depth() - above.depth() < other.depth() - otherAbove.depth())) {
        above = above.parent();
      } else {
        otherAbove = otherAbove.parent();
      }
    }
    return pathsAgree(above, node, otherAbove, other);
  }

  /** The second path's length is first corrected for how far its ends lie along the first path. */
  private boolean pathsAgree(Fork from, Fork to, Fork otherFrom, Fork otherTo) {
    Fork first = to;
    while (first.parent() != from) {
      first = first.parent();
    }
    Vec3 afterStart = first.way().at(gauges.get(0).threshold());
    Vec3 beforeEnd = to.way().at(to.way().length() - gauges.get(0).threshold());
    return gauges.stream()
        .allMatch(
            gauge -> {
              double length = to.depth(gauge.length()) - from.depth(gauge.length());
              double otherLength =
                  otherTo.depth(gauge.length())
                      - otherFrom.depth(gauge.length())
                      + gauge.between(afterStart, from.position())
                      - gauge.between(afterStart, otherFrom.position())
                      + gauge.between(beforeEnd, to.position())
                      - gauge.between(beforeEnd, otherTo.position());
              return Math.max(length, otherLength) < gauge.threshold()
                  || Math.abs(otherLength - length) <= PATH_ERROR * (to.depth() - from.depth());
            });
  }

  /**
   * Whether the other tree has a path from the match of an ancestor to the match of a descendant.
   */
  private boolean isContinuation(Fork node, List<Fork> others) {
    Fork above = node.parent();
    while (!partner.containsKey(above) && !above.isBase()) {
      above = above.parent();
    }
    Fork start = partner.get(above);
    for (Deque<Fork> open = new ArrayDeque<>(node.children()); start != null && !open.isEmpty(); ) {
      Fork below = open.pop();
      Fork match = partner.get(below);
      for (Fork end : match == null ? others : List.of(match)) {
        if (near(below, end) && end.descendsFrom(start) && pathsAgree(above, below, start, end)) {
          return true;
        }
      }
      if (match == null) {
        open.addAll(below.children());
      }
    }
    return false;
  }

  /**
   * An unmatched tip counts unless its fork is matched; an unmatched fork counts the excess tips
   * that it leads to.
   */
  private int excess(Fork node, List<Fork> gold) {
    if (partner.containsKey(node)
        || gold.stream().anyMatch(other -> !partner.containsKey(other) && near(node, other))) {
      return 0;
    }
    if (node.children().isEmpty()) {
      return partner.containsKey(node.parent()) ? 0 : 1;
    }
    return isContinuation(node, gold)
        ? 0
        : node.children().stream().mapToInt(child -> excess(child, gold)).sum();
  }
}
