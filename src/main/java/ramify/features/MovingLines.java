package ramify.features;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.math.Numbers;
import ramify.vision.ViewEvidence;
import ramify.vision.ViewEvidence.Sample;

/**
 * Makes each view's {@link LineFeatures}, without the room that stands still while the plant turns.
 * That room is why structure from motion fails on a turntable.
 */
public final class MovingLines {
  /** A line is still if it is found again in more than half of this many views from all over. */
  private static final int COMPARED = 5;

  /**
   * Or in any view that is one or two such parts of the capture before it, or after it. A second
   * ring has the room in another place.
   */
  private static final int PARTS = 10;

  private static final int LEAST_GAP = 3;

  private final List<ViewEvidence> all;
  private final List<CornerFeatures> spots;

  /** Of views in order of number, with the corners of each. */
  public MovingLines(List<ViewEvidence> all, List<CornerFeatures> spots) {
    this.all = all;
    this.spots = spots;
  }

  /** Of one of those views, or of one that follows them. */
  public LineFeatures of(ViewEvidence own, CornerFeatures corners) {
    int place = all.contains(own) ? all.indexOf(own) : all.size();

    IntFunction<Predicate<List<Sample>>> twin = view -> repeats(own.lens(), corners, view);
    List<Predicate<List<Sample>>> others =
        Numbers.spread(
                IntStream.range(0, all.size()).filter(view -> view != place).boxed().toList(),
                COMPARED)
            .stream()
            .map(twin::apply)
            .toList();
    int gap = Math.max(LEAST_GAP, all.size() / PARTS);
    List<Predicate<List<Sample>>> sides =
        IntStream.of(-2 * gap, -gap, gap, 2 * gap)
            .filter(step -> place + step >= 0 && place + step < all.size())
            .mapToObj(step -> twin.apply(place + step))
            .toList();
    return new LineFeatures(
        own.keeping(
            chain ->
                2 * others.stream().filter(other -> other.test(chain)).count() <= others.size()
                    && sides.stream().noneMatch(side -> side.test(chain))),
        corners.scale());
  }

  /** Whether another view has a chain where the room's move takes it. */
  private Predicate<List<Sample>> repeats(Lens from, CornerFeatures corners, int view) {
    ViewEvidence other = all.get(view);
    BackdropMotion room = BackdropMotion.between(corners, spots.get(view)).move();
    Lens to = other.lens();
    double into = corners.scale();
    double back = 1 / spots.get(view).scale();
    int[] buffer = new int[ViewEvidence.FEW_NEAR];
    UnaryOperator<Pixel> move =
        pixel -> {
          Pixel moved = room.move(into * (pixel.x() - from.cx()), into * (pixel.y() - from.cy()));
          return new Pixel(back * moved.x() + to.cx(), back * moved.y() + to.cy());
        };
    return chain -> other.repeats(chain, move, buffer);
  }
}
