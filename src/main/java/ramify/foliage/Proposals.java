package ramify.foliage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ramify.foliage.Blade.Anchor;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * Turns the way to each tip into a first blade: slices of the hull along it give the midrib, the
 * width and the roll.
 */
final class Proposals {
  private static final int MOST_BLADES = 90;

  /**
   * A blade has the first count of points, or the second if it is this many times as long as its
   * half-width.
   */
  private static final int FEWEST_POINTS = 13;

  private static final int MOST_POINTS = 21;
  static final double STRAP = 11;

  /**
   * A slice is this many voxels thick, and reaches this share of the way's length to either side.
   */
  private static final double SLICE = 1.8;

  private static final double WIDEST = 0.5;

  /**
   * A way that shares more than this much of its length with a farther tip's leads to a blade of
   * its own only from where they part.
   */
  private static final double MOST_SHARED = 0.6;

  /** A run this much thinner than the blade, and this share of the way long, is its stalk. */
  private static final double STALK_WIDTH = 0.3;

  private static final double STALK_SHARE = 0.2;

  private record Slice(Vec3 centre, Mat3 scatter) {}

  private final Stage stage;
  private final Hull hull;
  private final Ways ways;
  private final Hangers hangers;
  private final int[] visited;
  private int visit;

  private Proposals(Stage stage, Hull hull, Ways ways, Hangers hangers) {
    this.stage = stage;
    this.hull = hull;
    this.ways = ways;
    this.hangers = hangers;
    visited = new int[hull.size()];
  }

  /** Of a longer way, only the last so many mm are taken. */
  static List<Blade> of(Stage stage, Hull hull, Ways ways, Hangers hangers, double longestMm) {
    Proposals proposals = new Proposals(stage, hull, ways, hangers);
    return ways.tips().stream()
        .limit(MOST_BLADES)
        .map(tip -> proposals.blade(tip, longestMm))
        .toList();
  }

  private Blade blade(Ways.Tip tip, double longestMm) {
    double length = ways.length(tip.voxel());
    double from =
        Math.max(
            0,
            length
                - Math.min(
                    longestMm, tip.own() < (1 - MOST_SHARED) * length ? 1.5 * tip.own() : length));
    List<Integer> way =
        ways.wayTo(tip.voxel()).stream().filter(voxel -> ways.length(voxel) >= from).toList();
    List<Slice> slices =
        new ArrayList<>(
            Numbers.spread(way, MOST_POINTS).stream()
                .map(voxel -> slice(voxel, WIDEST * (length - from)))
                .toList());
    double widest =
        Numbers.quantile(
            slices.stream().mapToDouble(this::halfWidth).toArray(), slices.size(), 0.8);
    int stalk =
        (int)
            slices.stream()
                .skip(1)
                .takeWhile(slice -> halfWidth(slice) < STALK_WIDTH * widest)
                .count();
    boolean stalked = stalk > STALK_SHARE * slices.size() && stalk < slices.size() - 3;
    slices.subList(0, stalked ? stalk : 0).clear();
    List<Vec3> centres = new ArrayList<>(slices.stream().map(Slice::centre).toList());
    centres.set(centres.size() - 1, hull.place(tip.voxel()));
    Hangers.Hanger hanger =
        hangers.behind(
            hull.place(way.get(0)), centres.get(Math.min(2, centres.size() - 1)), hull.side());
    Anchor anchor = stalked || from > 0 ? Anchor.FREE : hanger.anchor();
    if (anchor != Anchor.FREE) {
      centres.set(0, hanger.place());
    }
    Polyline line = new Polyline(centres);
    int count = line.length() > STRAP * widest ? MOST_POINTS : FEWEST_POINTS;
    List<Vec3> midrib =
        smoothed(
            IntStream.range(0, count)
                .mapToObj(i -> line.at(line.length() * i / (count - 1)))
                .toList());
    double[] widths = new double[count];
    List<Vec3> across = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int near = line.pointBefore(line.length() * i / (count - 1));
      Vec3 tangent = Blade.tangent(midrib, i);
      widths[i] =
          Math.min(
              halfWidth(slices.get(near)),
              1.1 * widest * Math.sqrt(Math.sin(Math.PI * (i + 0.05) / (count - 0.9))));
      across.add(
          broadest(
              slices.subList(Math.max(0, near - 2), Math.min(slices.size(), near + 3)),
              tangent,
              i > 0
                  ? across.get(i - 1)
                  : stage.up().cross(midrib.get(count - 1).minus(midrib.get(0)))));
    }
    return new Blade(midrib, widths, across, BladeFit.USUAL_FOLD, anchor);
  }

  /** The voxels about as far along as one, that hang together with it. */
  private Slice slice(int start, double reach) {
    visit++;
    List<Integer> members = new ArrayList<>(List.of(start));
    visited[start] = visit;
    Vec3 origin = hull.place(start);
    Vec3 sum = Vec3.ZERO;
    Mat3 squares = Mat3.ZERO;
    for (int i = 0; i < members.size(); i++) {
      Vec3 offset = hull.place(members.get(i)).minus(origin);
      sum = sum.plus(offset);
      squares = squares.plus(Mat3.outer(offset, offset));
      for (int next : ways.neighbours(members.get(i))) {
        if (visited[next] != visit
            && ways.length(next) > 0
            && Math.abs(ways.length(next) - ways.length(start)) < SLICE * hull.side() / 2
            && offset.norm() < reach) {
          visited[next] = visit;
          members.add(next);
        }
      }
    }
    Vec3 mean = sum.times(1.0 / members.size());
    return new Slice(
        origin.plus(mean),
        squares.times(1.0 / members.size()).plus(Mat3.outer(mean.times(-1), mean)));
  }

  /** An even strip's half-width is √3 deviations, less what the hull has swollen it by. */
  private double halfWidth(Slice slice) {
    return Math.max(0.3 * hull.side(), Math.sqrt(3 * slice.scatter().trace()) - 1.3 * hull.side());
  }

  /**
   * The direction across a tangent in which some slices spread most, by power iteration from a
   * guess.
   */
  private static Vec3 broadest(List<Slice> slices, Vec3 tangent, Vec3 guess) {
    Mat3 scatter =
        slices.stream().map(Slice::scatter).reduce(Mat3.IDENTITY.times(1e-6), Mat3::plus);
    Vec3 direction =
        guess.across(tangent).norm() > 1e-9
            ? guess.across(tangent).unit()
            : tangent.perpendicular();
    for (int i = 0; i < 3; i++) {
      direction = scatter.times(direction).across(tangent).unit();
    }
    return direction;
  }

  private static List<Vec3> smoothed(List<Vec3> line) {
    return IntStream.range(0, line.size())
        .mapToObj(
            i ->
                i == 0 || i == line.size() - 1
                    ? line.get(i)
                    : line.get(i).towards(line.get(i - 1).towards(line.get(i + 1), 0.5), 0.5))
        .toList();
  }
}
