package ramify.scene;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.camera.Orbit;
import ramify.math.Numbers;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * Measures the outside of a pot's rim where the lines of sight touch it. About the right centre,
 * those edges are at one radius in every view, and leaves and soil are not.
 */
final class Rim {
  private static final int VIEWS = 16;

  /** The rim lies within these shares of the radius of any of the pot's circles: out, and up. */
  private static final double NARROWEST = 0.85;

  private static final double WIDEST = 1.15;
  private static final double LOWEST = -0.15;
  private static final double HIGHEST = 0.3;

  /** The centre is sought on grids with these steps in pixels, and so many to either side. */
  private static final double COARSE_CENTRE_PX = 3;

  private static final double FINE_CENTRE_PX = 0.6;
  private static final int CENTRE_STEPS = 5;

  /** The steps in height and in radius, in pixels. */
  private static final double HEIGHT_PX = 3;

  private static final double FINE_PX = 0.25;

  /**
   * An edge is read this many pixels to either side, at these angles about a tangent, in radians.
   */
  private static final double SIDE_PX = 1.5;

  private static final double[] ABOUT_TANGENT = {-0.12, -0.08, -0.04, 0, 0.04};

  /** A peak has this share of the highest. */
  private static final double PEAK = 0.3;

  private final List<Pot.Seen> views;
  private final List<Projector> projectors;
  private final Vec3 up;
  private final double mmPerPixel;

  Rim(List<Pot.Seen> all, Orbit orbit) {
    views = Numbers.spread(all, VIEWS);
    projectors = views.stream().map(view -> new Projector(view.working())).toList();
    up = orbit.up();
    mmPerPixel = orbit.distance() / views.get(0).working().lens().fx();
  }

  /** The outermost peak of the steps, from any circle of the pot's top; empty if there is none. */
  OptionalDouble radius(Vec3 rough, double radius) {
    Vec3 centre = centred(centred(rough, radius, COARSE_CENTRE_PX), radius, FINE_CENTRE_PX);
    double fine = FINE_PX * mmPerPixel;
    IntToDoubleFunction out = k -> WIDEST * radius - k * fine;
    double[] steps = new double[(int) ((WIDEST - NARROWEST) * radius / fine)];
    Arrays.setAll(
        steps,
        k ->
            DoubleStream.iterate(
                    LOWEST * radius,
                    height -> height < HIGHEST * radius,
                    height -> height + HEIGHT_PX * mmPerPixel)
                .map(height -> onBothSides(centre.plus(height, up), out.applyAsDouble(k)))
                .max()
                .orElse(0));
    double least = Math.max(0, PEAK * DoubleStream.of(steps).max().orElse(0));
    int side = (int) (SIDE_PX / FINE_PX);
    return IntStream.range(side, steps.length - side)
        .filter(k -> steps[k] > least)
        .filter(
            k ->
                IntStream.rangeClosed(k - side, k + side).allMatch(near -> steps[near] <= steps[k]))
        .mapToDouble(out)
        .findFirst();
  }

  /** The centre on a grid about which the steps add up to the sharpest peaks. */
  private Vec3 centred(Vec3 about, double radius, double px) {
    Vec3 side = up.perpendicular();
    Vec3 best = about;
    double most = 0;
    for (int i = -CENTRE_STEPS; i <= CENTRE_STEPS; i++) {
      for (int j = -CENTRE_STEPS; j <= CENTRE_STEPS; j++) {
        Vec3 centre = about.plus(px * mmPerPixel, side.times(i).plus(j, up.cross(side)));
        double sharpness = 0;
        for (double out = NARROWEST * radius; out < WIDEST * radius; out += SIDE_PX * mmPerPixel) {
          sharpness +=
              Numbers.square(Math.max(0, atTangent(centre, out, 1)))
                  + Numbers.square(Math.max(0, atTangent(centre, out, -1)));
        }
        if (sharpness > most) {
          most = sharpness;
          best = centre;
        }
      }
    }
    return best;
  }

  /** The smaller of the two sides' steps, for a room's own edges lie on one side only. */
  private double onBothSides(Vec3 centre, double radius) {
    return Math.min(atTangent(centre, radius, 1), atTangent(centre, radius, -1));
  }

  /** The steps of all views on one side, which is 1 or -1. */
  private double atTangent(Vec3 centre, double radius, int side) {
    double sum = 0;
    for (int view = 0; view < views.size(); view++) {
      double touch = Math.PI / 2 + radius / centre.distance(views.get(view).working().centre());
      for (double off : ABOUT_TANGENT) {
        sum += step(view, centre, radius, side * (touch + off));
      }
    }
    return sum;
  }

  /** The step in colour across the circle, less that along it, so that texture scores nothing. */
  private double step(int view, Vec3 centre, double radius, double angle) {
    Projector at = projectors.get(view);
    Vec3 away = at.forward().across(up).unit();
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
