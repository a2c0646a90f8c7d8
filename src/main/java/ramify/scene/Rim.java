package ramify.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.camera.Orbit;
import ramify.inference.Projector;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * Measures the outside of a pot's rim. Its far half and its two ends are the pot's outline in every
 * view, so it is the widest level circle that is an edge at both ends and between them.
 */
final class Rim {
  /** The rim lies within these shares of the radius of any of the pot's circles: out, and up. */
  private static final double NARROWEST = 0.85;

  private static final double WIDEST = 1.15;
  private static final double LOWEST = -0.15;
  private static final double HIGHEST = 0.3;

  /** The steps of the search and of the polish, in pixels. */
  private static final double STEP_PX = 1;

  private static final double FINE_PX = 0.25;

  /** An edge is read this many pixels to either side. */
  private static final double SIDE_PX = 1.5;

  /** The arcs that must each be an edge, in radians from the far point. */
  private static final double[][] ARCS = {{-1.5, -1.05}, {-1, 1}, {1.05, 1.5}};

  private static final int PER_ARC = 32;

  /** An arc is as strong as this quantile of its steps in colour, for the plant hides some. */
  private static final double CLEAR = 0.3;

  /** An edge has this step in levels, and this share of the strongest circle's. */
  private static final double FAINTEST = 7;

  private static final double RIVAL = 0.12;

  /** Circles within so many pixels of the widest edge are readings of that one. */
  private static final double BLUR_PX = 4;

  /** The tangents are sought so far inside that circle, at these angles about them, in radians. */
  private static final double INWARDS_PX = 12;

  private static final double[] ABOUT_TANGENT = {-0.12, -0.08, -0.04, 0, 0.04};

  /** A peak has this share of the highest. */
  private static final double PEAK = 0.3;

  private record Circle(Vec3 centre, double radius, double strength) {}

  private final List<Pot.Seen> views;
  private final List<Projector> projectors;
  private final Vec3 up;
  private final double mmPerPixel;

  Rim(List<Pot.Seen> views, Orbit orbit) {
    this.views = views;
    projectors = views.stream().map(view -> new Projector(view.working())).toList();
    up = orbit.up();
    mmPerPixel = orbit.distance() / views.get(0).working().lens().fx();
  }

  /** From any circle of the pot's top. If no edge is plain, it is that circle's own. */
  double radius(Vec3 centre, double radius) {
    List<Circle> circles = new ArrayList<>();
    double step = STEP_PX * mmPerPixel;
    for (double out = NARROWEST * radius; out < WIDEST * radius; out += step) {
      for (double height = LOWEST * radius; height < HIGHEST * radius; height += step) {
        circles.add(measured(centre.plus(height, up), out, FAINTEST));
      }
    }
    double least =
        Math.max(FAINTEST, RIVAL * circles.stream().mapToDouble(Circle::strength).max().orElse(0));
    circles.removeIf(circle -> circle.strength() < least);
    double widest = circles.stream().mapToDouble(Circle::radius).max().orElse(0);
    return circles.stream()
        .filter(circle -> circle.radius() > widest - BLUR_PX * mmPerPixel)
        .max(Comparator.comparingDouble(Circle::strength))
        .map(this::atTangents)
        .orElse(radius);
  }

  /**
   * A lower and wider circle has nearly the same far half. So the radius is read where the lines of
   * sight touch the rim, as the outermost peak of the steps there.
   */
  private double atTangents(Circle circle) {
    double[] steps = new double[(int) ((INWARDS_PX + BLUR_PX) / FINE_PX)];
    IntToDoubleFunction radius = k -> circle.radius() + (BLUR_PX - k * FINE_PX) * mmPerPixel;
    Arrays.setAll(steps, k -> atTangents(circle.centre(), radius.applyAsDouble(k)));
    double least = PEAK * DoubleStream.of(steps).max().orElseThrow();
    int side = (int) (SIDE_PX / FINE_PX);
    return IntStream.range(side, steps.length - side)
        .filter(k -> steps[k] > least)
        .filter(
            k ->
                IntStream.rangeClosed(k - side, k + side).allMatch(near -> steps[near] <= steps[k]))
        .mapToDouble(radius)
        .findFirst()
        .orElse(circle.radius());
  }

  /** The mean step on the side where it is smaller, for a room's own edges lie on one side only. */
  private double atTangents(Vec3 centre, double radius) {
    double[] sums = new double[2];
    for (int view = 0; view < views.size(); view++) {
      double touch = Math.PI / 2 + radius / centre.distance(views.get(view).working().centre());
      for (double off : ABOUT_TANGENT) {
        sums[0] += step(view, centre, radius, touch + off);
        sums[1] += step(view, centre, radius, -touch - off);
      }
    }
    return Math.min(sums[0], sums[1]);
  }

  /** Its strength is its weakest arc's. The others are not read once one is below a bound. */
  private Circle measured(Vec3 centre, double radius, double bound) {
    double weakest = Double.MAX_VALUE;
    double[] steps = new double[PER_ARC];
    for (int arc = 0; arc < ARCS.length && weakest >= bound; arc++) {
      for (int i = 0; i < PER_ARC; i++) {
        double angle = ARCS[arc][0] + (ARCS[arc][1] - ARCS[arc][0]) * i / (PER_ARC - 1);
        steps[i] = step(i % views.size(), centre, radius, angle);
      }
      weakest = Math.min(weakest, Numbers.quantile(steps, PER_ARC, CLEAR));
    }
    return new Circle(centre, radius, weakest);
  }

  /** The step in colour across the circle, less that along it, so that texture scores nothing. */
  private double step(int view, Vec3 centre, double radius, double angle) {
    Projector at = projectors.get(view);
    Vec3 away = at.camera().forward().across(up).unit();
    Vec3 out = away.times(Math.cos(angle)).plus(Math.sin(angle), up.cross(away));
    if (!at.project(centre.plus(radius, out))) {
      return 0;
    }
    at.aim(up.cross(out));
    Pot.Seen seen = views.get(view);
    return seen.step(at, -SIDE_PX * at.ty(), SIDE_PX * at.tx())
        - seen.step(at, SIDE_PX * at.tx(), SIDE_PX * at.ty());
  }
}
