package ramify.pose;

import java.util.List;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.vision.ViewEvidence;

/**
 * Makes each view's {@link Sketch}, without the room that stands still while the plant turns. That
 * room is why structure from motion fails on a turntable.
 */
final class Sketches {
  /** A line is still if it is found again in more than half of this many views from all over. */
  private static final int COMPARED = 5;

  /**
   * Or in two of the four views that are one and two such shares of the capture away. A second ring
   * has the room in another place.
   */
  private static final int PARTS = 12;

  private Sketches() {}

  static Sketch of(ViewEvidence own, List<ViewEvidence> all) {
    List<ViewEvidence> others =
        Numbers.spread(all.stream().filter(other -> other != own).toList(), COMPARED);
    int place = all.contains(own) ? all.indexOf(own) : all.size();
    int gap = Math.max(1, all.size() / PARTS);
    List<ViewEvidence> near =
        IntStream.of(-2, -1, 1, 2)
            .map(steps -> place + steps * gap)
            .filter(other -> other >= 0 && other < all.size())
            .mapToObj(all::get)
            .toList();
    int[] buffer = new int[64];
    return new Sketch(
        own.keeping(
            chain ->
                2 * others.stream().filter(other -> other.repeats(chain, buffer)).count()
                        <= others.size()
                    && near.stream().filter(other -> other.repeats(chain, buffer)).count() < 2));
  }
}
