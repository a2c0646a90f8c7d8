package ramify.growth;

import java.util.ArrayList;
import java.util.List;
import ramify.growth.Placed.Pose;

/**
 * One organ's parts, in order of time. Its score is the affinity of each to the next, and in part
 * to the one after, so that a day on which it was cut wrongly does not break it.
 *
 * @param organ 0 unless one of the parts has one already
 */
record Track(List<Placed> parts, int organ) {
  private static final double SECOND = 0.3;

  /** What each date costs on which an organ was there and was not found. */
  private static final double MISSED = 3;

  boolean isLeaf() {
    return parts.get(0).part().isLeaf();
  }

  Track in(Pose pose) {
    return new Track(parts.stream().map(part -> part.in(pose)).toList(), organ);
  }

  /** With a track that lies wholly between two of this one's parts, or beyond them. */
  Track with(Track inner) {
    List<Placed> all = new ArrayList<>(parts);
    all.addAll(before(inner), inner.parts);
    return new Track(all, Math.max(organ, inner.organ));
  }

  private int before(Track inner) {
    int count = 0;
    while (count < parts.size() && parts.get(count).date() < inner.parts.get(0).date()) {
      count++;
    }
    return count;
  }

  /** What the score of both would gain by {@link #with}. */
  double gain(Track inner) {
    int at = before(inner);
    List<Placed> head = parts.subList(Math.max(0, at - 2), at);
    List<Placed> tail = parts.subList(at, Math.min(parts.size(), at + 2));
    double across =
        head.isEmpty() || tail.isEmpty()
            ? 0
            : joint(head, tail)
                - (inner.parts.size() > 1
                    ? 0
                    : SECOND * Affinity.of(head.get(head.size() - 1), tail.get(0)));
    return joint(head, inner.parts) + joint(inner.parts, tail) - across;
  }

  /** The terms of the score that span the joint of two runs. */
  private static double joint(List<Placed> head, List<Placed> tail) {
    if (head.isEmpty() || tail.isEmpty()) {
      return 0;
    }
    Placed last = head.get(head.size() - 1);
    Placed first = tail.get(0);
    double score = Affinity.of(last, first) - MISSED * (first.date() - last.date() - 1);
    if (head.size() > 1) {
      score += SECOND * Affinity.of(head.get(head.size() - 2), first);
    }
    return tail.size() > 1 ? score + SECOND * Affinity.of(last, tail.get(1)) : score;
  }
}
