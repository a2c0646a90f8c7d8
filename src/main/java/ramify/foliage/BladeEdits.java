package ramify.foliage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.blade.Blade;
import ramify.math.Numbers;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/** Blades as a person joins and splits them. The images refine what comes out. */
public final class BladeEdits {
  /** A surface is sampled at so many places along it, and from its midrib to each edge. */
  private static final int ALONG = 96;

  private static final int ACROSS = 10;
  private static final int FEWEST_STATIONS = 7;

  private BladeEdits() {}

  /** Two pieces of one leaf, end to end or side by side, as one blade. */
  public static Blade joined(Leaf one, Leaf other) {
    boolean oneFirst = base(one).distance(tip(other)) >= base(other).distance(tip(one));
    Leaf lower = oneFirst ? one : other;
    Leaf upper = oneFirst ? other : one;
    boolean backwards = base(upper).distance(base(lower)) > tip(upper).distance(base(lower));
    Vec3 joint = backwards ? tip(upper) : base(upper);
    int nearest = nearestStation(lower, joint);
    double offset =
        new Polyline(lower.midrib()).arcAt(nearest)
            + (nearest == lower.midrib().size() - 1 ? joint.distance(tip(lower)) : 0);
    double length = Math.max(lower.lengthMm(), offset + upper.lengthMm());
    int stations =
        Math.max(FEWEST_STATIONS, Math.max(lower.midrib().size(), upper.midrib().size()));
    List<List<Vec3>> slices = Stream.<List<Vec3>>generate(ArrayList::new).limit(stations).toList();
    Blade first = Blade.of(lower).from(0, ALONG);
    Blade second = Blade.of(upper).from(0, ALONG);
    for (int i = 0; i < ALONG; i++) {
      double share = i / (ALONG - 1.0);
      slices
          .get((int) Math.round(share * lower.lengthMm() / length * (stations - 1)))
          .addAll(slice(first, i));
      slices
          .get((int) Math.round((offset + share * upper.lengthMm()) / length * (stations - 1)))
          .addAll(slice(second, backwards ? ALONG - 1 - i : i));
    }
    return Piece.span(slices.stream().filter(slice -> !slice.isEmpty()).toList());
  }

  /** Places all over a blade. */
  static List<Vec3> surface(Blade blade) {
    Blade fine = blade.from(0, ALONG);
    return IntStream.range(0, ALONG).boxed().flatMap(i -> slice(fine, i).stream()).toList();
  }

  private static List<Vec3> slice(Blade blade, int station) {
    return IntStream.rangeClosed(-ACROSS, ACROSS)
        .mapToObj(
            i ->
                blade
                    .midrib(station)
                    .towards(
                        blade.vertex(Blade.LINES * station + (i < 0 ? 1 : 2)),
                        Math.abs(i) / (double) ACROSS))
        .toList();
  }

  /** The part of a blade from one station to another. */
  public static Blade part(Leaf leaf, int first, int last) {
    Blade whole = Blade.of(leaf);
    return new Blade(last - first + 1, i -> whole.vertex(Blade.LINES * first + i))
        .from(0, Math.max(FEWEST_STATIONS, last - first + 1));
  }

  private static int nearestStation(Leaf leaf, Vec3 place) {
    return Numbers.argMax(
        IntStream.range(0, leaf.midrib().size()).toArray(),
        i -> -leaf.midrib().get(i).distance(place));
  }

  private static Vec3 base(Leaf leaf) {
    return leaf.midrib().get(0);
  }

  private static Vec3 tip(Leaf leaf) {
    return leaf.midrib().get(leaf.midrib().size() - 1);
  }
}
