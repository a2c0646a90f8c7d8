package ramify.foliage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import ramify.blade.Blade;
import ramify.tree.Vec3;

/** Follows a strap beyond its tip, which is too thin and too restless to be carved. */
final class Tips {
  /** A tip is followed by so many steps at a time, of so many pixels. */
  private static final int STEPS = 5;

  private static final double STEP_PX = 5;

  /** The directions that are tried lie on rings, this far apart as a tangent, of so many each. */
  private static final double RING = 0.25;

  private static final int RINGS = 3;
  private static final int AROUND = 8;

  /** A step needs this much support, and loses the second figure for each ring that it turns. */
  private static final double LEAST_SUPPORT = 0.2;

  private static final double TURN = 0.04;

  private Tips() {}

  /**
   * The blade with a longer tip, if the views show one.
   *
   * @param support the share of the views that have uncovered plant at a place, less the share that
   *     have backdrop
   */
  static Optional<Blade> follow(Blade blade, ToDoubleFunction<Vec3> support, double mmPerPixel) {
    int last = blade.stations() - 1;
    List<Vec3> way = new ArrayList<>(List.of(blade.midrib(last)));
    Vec3 heading = blade.centre(last).minus(blade.centre(last - 1)).unit();
    double step = STEP_PX * mmPerPixel;
    while (way.size() <= STEPS) {
      Vec3 from = way.get(way.size() - 1);
      Vec3 ahead = heading;
      ToDoubleFunction<Vec3> worth =
          direction ->
              (support.applyAsDouble(from.plus(step, direction))
                          + support.applyAsDouble(from.plus(2 * step, direction)))
                      / 2
                  - TURN * direction.angle(ahead) / RING;
      heading = cone(ahead).stream().max(Comparator.comparingDouble(worth)).orElseThrow();
      if (worth.applyAsDouble(heading) < LEAST_SUPPORT) {
        break;
      }
      way.add(from.plus(step, heading));
    }
    return way.size() < 2 ? Optional.empty() : Optional.of(blade.endingAlong(way));
  }

  private static List<Vec3> cone(Vec3 axis) {
    Vec3 one = axis.perpendicular();
    Vec3 other = axis.cross(one);
    List<Vec3> directions = new ArrayList<>(List.of(axis));
    for (int i = 0; i < RINGS * AROUND; i++) {
      int ring = 1 + i / AROUND;
      double angle = Math.PI * (2 * i + ring) / AROUND;
      directions.add(
          axis.plus(ring * RING * Math.cos(angle), one)
              .plus(ring * RING * Math.sin(angle), other)
              .unit());
    }
    return directions;
  }
}
