package ramify.pose;

import java.util.List;
import ramify.math.Numbers;
import ramify.vision.ViewEvidence;

/**
 * Makes each view's {@link Sketch}, without the room that stands still while the plant turns. That
 * room is why structure from motion fails on a turntable.
 */
final class Sketches {
  /** A line is still if it is found again in more than half of this many other views. */
  private static final int COMPARED = 5;

  private Sketches() {}

  static Sketch of(ViewEvidence own, List<ViewEvidence> all) {
    List<ViewEvidence> others =
        Numbers.spread(all.stream().filter(other -> other != own).toList(), COMPARED);
    int[] buffer = new int[64];
    return new Sketch(
        own.keeping(
            chain ->
                2 * others.stream().filter(other -> other.repeats(chain, buffer)).count()
                    <= others.size()));
  }
}
