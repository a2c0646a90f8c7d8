package ramify.pose;

import java.util.List;
import java.util.function.Predicate;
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
   * Or in both views that are one and two such parts of the capture before it, or after it. A
   * second ring has the room in another place.
   */
  private static final int PARTS = 10;

  private static final int LEAST_GAP = 3;

  private Sketches() {}

  static Sketch of(ViewEvidence own, List<ViewEvidence> all) {
    List<ViewEvidence> others =
        Numbers.spread(all.stream().filter(other -> other != own).toList(), COMPARED);
    int place = all.contains(own) ? all.indexOf(own) : all.size();
    int gap = Math.max(LEAST_GAP, all.size() / PARTS);
    List<List<ViewEvidence>> sides =
        IntStream.of(-gap, gap)
            .filter(step -> place + 2 * step >= 0 && place + 2 * step < all.size())
            .mapToObj(step -> List.of(all.get(place + step), all.get(place + 2 * step)))
            .toList();
    int[] buffer = new int[64];
    return new Sketch(
        own.keeping(
            chain -> {
              Predicate<ViewEvidence> repeats = other -> other.repeats(chain, buffer);
              return 2 * others.stream().filter(repeats).count() <= others.size()
                  && sides.stream().noneMatch(side -> side.stream().allMatch(repeats));
            }));
  }
}
