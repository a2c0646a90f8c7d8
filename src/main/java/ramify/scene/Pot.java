package ramify.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import ramify.camera.Camera;
import ramify.camera.Orbit;
import ramify.image.Shade;
import ramify.inference.Snapshot;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.Vec3;
import ramify.view.Projector;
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

  /** The places on a circle that are read in the search, and in the polish. */
  private static final int FEW_PLACES = 10;

  private static final int PLACES = 32;

  /** Either way along the three axes and the radius. */
  private static final int MOVES = 8;

  /** How finely the edge is read in each round of the polish. */
  private static final double[] POLISH_PX = {6, 4, 2.5};

  /** A view, with its camera in the pixels of its evidence. */
  record Seen(Camera working, ViewEvidence evidence) {
    /** The difference in colour between two places to either side of a point, in levels. */
    double step(Projector at, double du, double dv) {
      int one = evidence.shade(at.u() + du, at.v() + dv);
      int other = evidence.shade(at.u() - du, at.v() - dv);
      return one == other ? 0 : Shade.colour(one).distance(Shade.colour(other));
    }
  }

  private record Circle(Vec3 centre, double radius, double score) {}

  private final List<Seen> views;
  private final List<Projector> projectors;
  private final Vec3 up;
  private final Vec3 side;
  private final double mmPerPixel;

  private Pot(List<Seen> all, Orbit orbit) {
    views = Numbers.spread(all, VIEWS);
    projectors = views.stream().map(view -> new Projector(view.working())).toList();
    up = orbit.up();
    side = up.perpendicular();
    mmPerPixel = orbit.distance() / views.get(0).working().lens().fx();
  }

  /** The outside diameter of the rim, in the world's units, if there is one. */
  public static OptionalDouble diameter(Snapshot posterior, Orbit orbit) {
    List<Seen> views =
        posterior.views().stream()
            .map(view -> new Seen(view.working(), view.view().evidence()))
            .toList();
    return posterior.restingTree().children(Curve.NONE).stream()
        .map(root -> root.points().get(0))
        .min(Comparator.comparingDouble(orbit.up()::dot))
        .map(base -> diameter(views, orbit, base))
        .orElse(OptionalDouble.empty());
  }

  static OptionalDouble diameter(List<Seen> views, Orbit orbit, Vec3 base) {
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
        .max(Comparator.comparingDouble(Circle::radius))
        .stream()
        .flatMapToDouble(
            circle -> new Rim(views, orbit).radius(circle.centre(), circle.radius()).stream())
        .map(radius -> 2 * radius)
        .findFirst();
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
                    scored(
                        circle.centre().plus(shift), circle.radius(), COARSE_PX / 2, FEW_PLACES)));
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
    for (double px : POLISH_PX) {
      best = scored(best.centre(), best.radius(), px, PLACES);
      for (Circle before = null; !best.equals(before); ) {
        before = best;
        for (int move = 0; move < MOVES; move++) {
          double step = (move % 2 - 0.5) * px * mmPerPixel;
          Circle moved =
              scored(
                  best.centre()
                      .plus(step, List.of(side, up.cross(side), up, Vec3.ZERO).get(move / 2)),
                  best.radius() + (move / 2 == 3 ? step : 0),
                  px,
                  PLACES);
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
    return Math.min(1, views.get(view).step(at, du, dv) / PLAIN_STEP);
  }
}
