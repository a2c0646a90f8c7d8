package ramify.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import ramify.camera.Orbit;
import ramify.inference.Projector;
import ramify.inference.Snapshot;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.Mat3;
import ramify.tree.Vec3;
import ramify.vision.Shade;
import ramify.vision.ViewEvidence;

/**
 * Finds a round pot's rim: the widest level circle near the plant's base that is an edge in every
 * view.
 */
public final class Pot {
  private static final int VIEWS = 8;

  /** The first search's step, in pixels; its centres lie up to this many steps from the axis. */
  private static final double COARSE_PX = 13;

  private static final int OFF_AXIS = 4;

  /** The rim's radius in pixels at least, and as a share of the image's width at most. */
  private static final double SMALLEST_PX = 35;

  private static final double LARGEST = 0.48;

  /** The rim lies between these heights above the plant's base, in radii. */
  private static final double LOWEST = -0.35;

  private static final double HIGHEST = 0.5;

  /** A step in colour counts fully from this size, in levels. */
  private static final double PLAIN_STEP = 30;

  /** A circle is an edge from this mean score, and rivals the best from this share of its score. */
  private static final double LEAST_SCORE = 0.3;

  private static final double RIVAL = 0.7;

  private static final int POLISHED = 10;

  /** The rim's outside lies at most this share beyond the circle that was found. */
  private static final double THICKEST = 0.13;

  /**
   * A step is read from 1.5 pixels to either side, in cells of 2 that the lens has blurred, so it
   * shows this far beyond its edge.
   */
  private static final double OVERREACH_PX = 3.5;

  private record Circle(Vec3 centre, double radius, double score) {}

  private final List<Snapshot.Posed> views;
  private final List<Projector> projectors;
  private final Vec3 up;
  private final Vec3 side;
  private final double mmPerPixel;

  private Pot(List<Snapshot.Posed> all, Orbit orbit) {
    views = Numbers.spread(all, VIEWS);
    projectors = views.stream().map(view -> new Projector(view.working())).toList();
    up = orbit.up();
    side = up.perpendicular();
    mmPerPixel = orbit.distance() / views.get(0).working().lens().fx();
  }

  /** The outside diameter of the rim, in the world's units, if there is one. */
  public static OptionalDouble diameter(Snapshot posterior, Orbit orbit) {
    return posterior.restingTree().children(Curve.NONE).stream()
        .map(root -> root.points().get(0))
        .min(Comparator.comparingDouble(orbit.up()::dot))
        .map(base -> diameter(posterior.views(), orbit, base))
        .orElse(OptionalDouble.empty());
  }

  private static OptionalDouble diameter(List<Snapshot.Posed> views, Orbit orbit, Vec3 base) {
    Pot pot = new Pot(views, orbit);
    List<Circle> circles =
        pot
            .search(orbit.focus().plus(base.minus(orbit.focus()).dot(orbit.up()), orbit.up()))
            .stream()
            .map(pot::polish)
            .toList();
    double best = circles.stream().mapToDouble(Circle::score).max().orElse(0);
    return circles.stream()
        .filter(circle -> circle.score() >= Math.max(LEAST_SCORE, RIVAL * best))
        .mapToDouble(circle -> 2 * pot.outside(circle))
        .max();
  }

  /** The best circle of each of the most promising radii and heights. */
  private List<Circle> search(Vec3 foot) {
    double step = COARSE_PX * mmPerPixel;
    List<Circle> circles = new ArrayList<>();
    for (double radius = SMALLEST_PX * mmPerPixel;
        radius < LARGEST * views.get(0).working().lens().width() * mmPerPixel;
        radius += step) {
      for (double height = LOWEST * radius; height < HIGHEST * radius; height += step) {
        circles.add(new Circle(foot.plus(height, up), radius, 0));
      }
    }
    List<Circle> scored = new ArrayList<>();
    for (int across = -OFF_AXIS; across <= OFF_AXIS; across += 2) {
      for (int along = -OFF_AXIS; along <= OFF_AXIS; along += 2) {
        Vec3 shift = side.times(across * step / 2).plus(along * step / 2, up.cross(side));
        circles.forEach(
            circle ->
                scored.add(
                    scored(circle.centre().plus(shift), circle.radius(), COARSE_PX / 2, 10)));
      }
    }
    List<Circle> distinct = new ArrayList<>();
    for (Circle circle :
        scored.stream().sorted(Comparator.comparingDouble(each -> -each.score())).toList()) {
      if (distinct.size() < POLISHED
          && distinct.stream()
              .allMatch(
                  other ->
                      Math.abs(other.radius() - circle.radius())
                              + Math.abs(other.centre().minus(circle.centre()).dot(up))
                          > step / 2)) {
        distinct.add(circle);
      }
    }
    return distinct;
  }

  /** A pattern search, with the edge read ever more finely. */
  private Circle polish(Circle start) {
    Circle best = start;
    for (double px : new double[] {6, 4, 2.5}) {
      best = scored(best.centre(), best.radius(), px, 32);
      for (Circle before = null; !best.equals(before); ) {
        before = best;
        for (int move = 0; move < 8; move++) {
          double step = (move % 2 - 0.5) * px * mmPerPixel;
          Circle moved =
              scored(
                  best.centre()
                      .plus(step, List.of(side, up.cross(side), up, Vec3.ZERO).get(move / 2)),
                  best.radius() + (move / 2 == 3 ? step : 0),
                  px,
                  32);
          best = moved.score() > best.score() ? moved : best;
        }
      }
    }
    return best;
  }

  private Circle scored(Vec3 centre, double radius, double px, int points) {
    double sum = 0;
    for (int view = 0; view < views.size(); view++) {
      for (int i = 0; i < points; i++) {
        double angle = 2 * Math.PI * (i + view / (double) views.size()) / points;
        Vec3 out = side.times(Math.cos(angle)).plus(Math.sin(angle), up.cross(side));
        sum += edge(view, centre.plus(radius, out), up.cross(out), px);
      }
    }
    return new Circle(centre, radius, sum / points / views.size());
  }

  /** The step in colour across a line, less that along it, so that texture scores nothing. */
  private double edge(int view, Vec3 place, Vec3 direction, double px) {
    Projector at = projectors.get(view);
    if (!at.project(place)) {
      return 0;
    }
    at.aim(direction);
    return step(view, at, -px * at.ty(), px * at.tx()) - step(view, at, px * at.tx(), px * at.ty());
  }

  private double step(int view, Projector at, double du, double dv) {
    ViewEvidence evidence = views.get(view).view().evidence();
    int one = evidence.shade(at.u() + du, at.v() + dv);
    int other = evidence.shade(at.u() - du, at.v() - dv);
    return one == other
        ? 0
        : Math.min(1, Shade.colour(one).distance(Shade.colour(other)) / PLAIN_STEP);
  }

  /**
   * A rim has a thickness, and its outside shows best where each view sees it from the side: the
   * outermost edge there.
   */
  private double outside(Circle circle) {
    int first = -4;
    double[] scores = new double[(int) (2 * THICKEST * circle.radius() / mmPerPixel) + 12];
    for (int view = 0; view < views.size(); view++) {
      Vec3 sight = circle.centre().minus(views.get(view).working().centre());
      double behind =
          Math.asin(
              Math.min(1, circle.radius() / sight.norm() * sight.across(up).norm() / sight.norm()));
      for (int i = 0; i < 10; i++) {
        Vec3 out =
            Mat3.rotation(up.times((i < 5 ? 1 : -1) * (Math.PI / 2 + behind + 0.03 * (i % 5 - 2))))
                .times(sight.across(up).unit());
        for (int k = 0; k < scores.length; k++) {
          Projector at = projectors.get(view);
          if (at.project(
              circle.centre().plus(circle.radius() + (first + k / 2.0) * mmPerPixel, out))) {
            at.aim(out);
            scores[k] += step(view, at, 1.5 * at.tx(), 1.5 * at.ty());
          }
        }
      }
    }
    double[] sorted = scores.clone();
    double threshold =
        0.6 * Numbers.quantile(sorted, sorted.length, 0.2)
            + 0.4 * Numbers.quantile(sorted, sorted.length, 1);
    int last =
        IntStream.range(0, scores.length).filter(k -> scores[k] >= threshold).max().orElseThrow();
    return circle.radius() + (first + last / 2.0 - OVERREACH_PX) * mmPerPixel;
  }
}
