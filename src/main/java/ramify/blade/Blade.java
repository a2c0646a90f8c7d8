package ramify.blade;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * A blade's surface as numbered vertices: midrib, left edge and right edge at each station, from
 * the base to the tip. Immutable.
 */
public final class Blade {
  /** The vertices at a station. */
  public static final int LINES = 3;

  private final Vec3[] vertices;

  /** With so many stations, and a place for each vertex. */
  public Blade(int stations, IntFunction<Vec3> vertex) {
    vertices = new Vec3[LINES * stations];
    Arrays.setAll(vertices, vertex);
  }

  public static Blade of(Leaf leaf) {
    List<List<Vec3>> lines = List.of(leaf.midrib(), leaf.left(), leaf.right());
    return new Blade(leaf.midrib().size(), i -> lines.get(i % LINES).get(i / LINES));
  }

  /** As a leaf that hangs from a point of a curve. */
  public Leaf toLeaf(int id, int parent, int parentPoint, double probability) {
    return new Leaf(id, parent, parentPoint, line(0), line(1), line(2), probability);
  }

  /** As a leaf that takes another's place. */
  public Leaf toLeaf(Leaf like) {
    return toLeaf(like.id(), like.parent(), like.parentPoint(), like.probability());
  }

  public int size() {
    return vertices.length;
  }

  public int stations() {
    return vertices.length / LINES;
  }

  public Vec3 vertex(int number) {
    return vertices[number];
  }

  public Vec3 midrib(int station) {
    return vertices[LINES * station];
  }

  /** The middle of a station's cross-section. */
  public Vec3 centre(int station) {
    return midrib(station)
        .towards(vertices[LINES * station + 1].towards(vertices[LINES * station + 2], 0.5), 0.5);
  }

  /** The midrib's direction. */
  public Vec3 tangent(int station) {
    return midrib(Math.min(stations() - 1, station + 1))
        .minus(midrib(Math.max(0, station - 1)))
        .unit();
  }

  /** From edge to edge through the midrib. */
  public double width(int station) {
    return midrib(station).distance(vertices[LINES * station + 1])
        + midrib(station).distance(vertices[LINES * station + 2]);
  }

  /** The greatest width. */
  public double width() {
    return IntStream.range(0, stations()).mapToDouble(this::width).max().orElseThrow();
  }

  public double length() {
    return new Polyline(line(0)).length();
  }

  /** How much the edges zigzag: their mean second difference over the stations' spacing. */
  public double roughness() {
    double sum = 0;
    for (int i = LINES; i < vertices.length - LINES; i++) {
      sum += vertices[i].distance(vertices[i - LINES].towards(vertices[i + LINES], 0.5));
    }
    return sum / (LINES * length() + Numbers.TINY);
  }

  public double area() {
    return toLeaf(0, 0, 0, 1).areaMm2();
  }

  /** This blade with each station moved. */
  public Blade moved(IntFunction<Vec3> move) {
    return new Blade(stations(), i -> vertices[i].plus(move.apply(i / LINES)));
  }

  /**
   * The part from a station on, which may lie between two, in so many stations. Before the first,
   * the blade goes straight on at the width of its base.
   */
  public Blade from(double first, int stations) {
    return new Blade(
        stations,
        i -> {
          int station = i / LINES;
          double at = first + (stations() - 1 - first) * station / (stations - 1);
          if (at < 0) {
            return vertices[i % LINES].plus(at, midrib(1).minus(midrib(0)));
          }
          int before = Math.min(stations() - 2, (int) at);
          int vertex = LINES * before + i % LINES;
          return vertices[vertex].towards(vertices[vertex + LINES], at - before);
        });
  }

  /** This blade, narrowing from its base to a point before it. The stations are spaced afresh. */
  public Blade beginningAt(Vec3 point) {
    int added = (int) Math.ceil(point.distance(midrib(0)) / length() * (stations() - 1));
    Blade longer =
        new Blade(
            stations() + added,
            i -> {
              int station = i / LINES;
              return station < added
                  ? point.towards(vertices[i % LINES], station / (double) added)
                  : vertices[i - LINES * added];
            });
    return longer.evenly(longer.stations());
  }

  /** This blade, narrowing from its last station but one along a way that begins at its tip. */
  public Blade endingAlong(List<Vec3> way) {
    int kept = stations() - 1;
    return new Blade(
            kept + way.size(),
            i -> {
              int beyond = i / LINES - kept;
              return beyond < 0
                  ? vertices[i]
                  : way.get(beyond)
                      .plus(
                          1 - (beyond + 1.0) / way.size(),
                          vertices[LINES * (kept - 1) + i % LINES].minus(midrib(kept - 1)));
            })
        .evenly(stations());
  }

  private Blade evenly(int stations) {
    Polyline rib = new Polyline(line(0));
    return new Blade(
        stations,
        i -> {
          int station = i / LINES;
          double arc = rib.length() * station / (stations - 1);
          int before = Math.min(stations() - 2, rib.pointBefore(arc));
          double share =
              (arc - rib.arcAt(before))
                  / (rib.arcAt(before + 1) - rib.arcAt(before) + Numbers.TINY);
          int vertex = LINES * before + i % LINES;
          return vertices[vertex].towards(vertices[vertex + LINES], share);
        });
  }

  private List<Vec3> line(int line) {
    return IntStream.range(0, stations()).mapToObj(i -> vertices[LINES * i + line]).toList();
  }
}
