package ramify.features;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import ramify.camera.Pixel;
import ramify.features.CornerFeatures.Pair;
import ramify.features.CornerFeatures.Spot;
import ramify.math.Numbers;
import ramify.vision.Corner;

/**
 * How a room that stands still moves from one picture to another, when the camera shakes or the
 * pictures were cropped. It is a similarity of their {@link LineFeatures}.
 *
 * @param zoom with {@code twist}, the similarity's complex factor less 1
 */
public record BackdropMotion(double dx, double dy, double zoom, double twist) {

  /** The share at each end that a spread leaves out. */
  private static final double OUTER = 0.1;

  private static final BackdropMotion STILL = new BackdropMotion(0, 0, 0, 0);

  /** The reach and the bits for a room that stands still before a camera that shakes. */
  private static final double SHAKE = 50;

  private static final int MOST_BITS_IF_STILL = 56;

  /** A corner stands still if it moves as the room does to within so many of its deviations. */
  private static final double STILL_SIGMAS = 2.5;

  /** A shaking camera turns about its line of sight, or zooms, by at most this share. */
  private static final double MOST_TWIST = 0.03;

  private static final int TRIES = 80;

  /** A room has so many corners, and they spread over a square of this side, or as much. */
  private static final int FEWEST_IN_ROOM = 20;

  private static final double ROOM_SPREAD = 450;

  /** Between crops, the reach and the twist are so many times larger. */
  private static final double CROPPED = 8;

  /** A crop neither turns nor zooms by this share. So many pairs of views are asked. */
  private static final double MOST_TWIST_IF_CROPPED = 0.002;

  private static final int ASKED = 5;

  /** The room's move, and its corners. */
  record Found(BackdropMotion move, List<Pair> pairs) {}

  /** The small motion of the whole picture that explains most pairs, by RANSAC. */
  static Found between(CornerFeatures own, CornerFeatures other) {
    return between(own, other, own.isCropped() ? CROPPED : 1);
  }

  /** Whether pictures of one size show the room through a window that moves, as crops may. */
  public static boolean wanders(List<CornerFeatures> views) {
    List<Integer> asked = Numbers.spread(IntStream.range(2, views.size()).boxed().toList(), ASKED);
    return asked.stream().filter(view -> isShifted(views.get(view - 2), views.get(view))).count()
        > 1;
  }

  private static boolean isShifted(CornerFeatures own, CornerFeatures other) {
    if (isRoom(between(own, other, 1).pairs())) {
      return false;
    }
    Found found = between(own, other, CROPPED);
    return isRoom(found.pairs())
        && Numbers.length(found.move().zoom, found.move().twist) < MOST_TWIST_IF_CROPPED;
  }

  private static Found between(CornerFeatures own, CornerFeatures other, double play) {
    List<Pair> pairs =
        new MutualMatching(own, other, play * SHAKE, MOST_BITS_IF_STILL).under(Corner.Looks.PLAIN);
    Found best = STILL.among(pairs);
    SplittableRandom random = new SplittableRandom(pairs.size());
    for (int i = 0; i < play * TRIES && pairs.size() >= FEWEST_IN_ROOM; i++) {
      BackdropMotion tried =
          fitted(
              List.of(
                  pairs.get(random.nextInt(pairs.size())),
                  pairs.get(random.nextInt(pairs.size()))));
      if (Numbers.length(tried.zoom, tried.twist) < play * MOST_TWIST) {
        Found found = tried.among(pairs);
        best = found.pairs().size() > best.pairs().size() && isRoom(found.pairs()) ? found : best;
      }
    }
    return isRoom(best.pairs()) ? fitted(best.pairs()).among(pairs) : best;
  }

  /** A view's corners without those that stand still against any of some others. */
  public static CornerFeatures without(CornerFeatures own, List<CornerFeatures> others) {
    Set<Spot> still = new HashSet<>();
    others.forEach(other -> between(own, other).pairs().forEach(pair -> still.add(pair.from())));
    return own.keeping(spot -> !still.contains(spot));
  }

  /** By least squares. */
  private static BackdropMotion fitted(List<Pair> pairs) {
    double x = mean(pairs, pair -> pair.from().x());
    double y = mean(pairs, pair -> pair.from().y());
    double spread =
        1
            + mean(
                pairs,
                pair -> Numbers.square(pair.from().x() - x) + Numbers.square(pair.from().y() - y));
    double zoom =
        mean(pairs, pair -> pair.dx() * (pair.from().x() - x) + pair.dy() * (pair.from().y() - y))
            / spread;
    double twist =
        mean(pairs, pair -> pair.dy() * (pair.from().x() - x) - pair.dx() * (pair.from().y() - y))
            / spread;
    return new BackdropMotion(
        mean(pairs, Pair::dx) - zoom * x + twist * y,
        mean(pairs, Pair::dy) - zoom * y - twist * x,
        zoom,
        twist);
  }

  private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> value) {
    return pairs.stream().mapToDouble(value).average().orElseThrow();
  }

  Pixel move(double x, double y) {
    return new Pixel(x + dx + zoom * x - twist * y, y + dy + zoom * y + twist * x);
  }

  private Found among(List<Pair> pairs) {
    return new Found(this, pairs.stream().filter(this::explains).toList());
  }

  private boolean explains(Pair pair) {
    Pixel moved = move(pair.from().x(), pair.from().y());
    return Numbers.length(pair.to().x() - moved.x(), pair.to().y() - moved.y())
        < STILL_SIGMAS * pair.from().sigma();
  }

  private static boolean isRoom(List<Pair> pairs) {
    return pairs.size() > FEWEST_IN_ROOM
        && spread(pairs, Spot::x) * spread(pairs, Spot::y) > ROOM_SPREAD * ROOM_SPREAD;
  }

  /** Without the outer tenth at each end. */
  private static double spread(List<Pair> pairs, ToDoubleFunction<Spot> coordinate) {
    double[] values = pairs.stream().map(Pair::from).mapToDouble(coordinate).toArray();
    return Numbers.quantile(values, values.length, 1 - OUTER)
        - Numbers.quantile(values, values.length, OUTER);
  }
}
