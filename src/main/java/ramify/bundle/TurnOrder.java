package ramify.bundle;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import ramify.math.Numbers;

/** What the views' numbers say of a layout. Most captures go round one way, in their order. */
public record TurnOrder(CameraLayout layout) {
  /** Views are in order if this share of them is within so many radians of the one before. */
  private static final double IN_ORDER = 0.7;

  private static final double NEXT = 0.9;

  /** Steps that were meant to be even differ by less than this share. */
  private static final double UNEVEN = 0.25;

  /** Steps by hand differ by up to so many times as much as the usual one does. */
  private static final double SPREAD = 3;

  /** The usual turn from one number to the next, in radians; 0 if the views are shuffled. */
  public double step() {
    List<Double> steps = following().mapToObj(this::stepTo).toList();
    return steps.stream().filter(step -> Math.abs(step) < NEXT).count() > IN_ORDER * steps.size()
        ? Numbers.median(steps, step -> step)
        : 0;
  }

  /** The turn that the order expects from a view to the next in number, or the one before. */
  public OptionalDouble turnTo(int view, int from) {
    double step = step();
    return step != 0 && Math.abs(view - from) == 1
        ? OptionalDouble.of(step * (view - from))
        : OptionalDouble.empty();
  }

  /** The share of the steps that go the way of the one before; 1 if the views are shuffled. */
  public double steadiness() {
    return step() == 0
        ? 1
        : following()
            .filter(view -> layout.has(view - 2))
            .map(view -> stepTo(view) * stepTo(view - 1) > 0 ? 1 : 0)
            .average()
            .orElse(1);
  }

  /** Whether a view lies a usual step after the one before it, and before the next. */
  public boolean isInStep(int view) {
    return follows(view, Math.floorMod(view - 1, layout.views()))
        && follows((view + 1) % layout.views(), view);
  }

  /** Whether two views are placed, and one a usual step after the other. */
  public boolean follows(int view, int before) {
    double step = step();
    double usual =
        Numbers.median(following().boxed().toList(), each -> Math.abs(stepTo(each) - step));
    return layout.has(view)
        && layout.has(before)
        && Math.abs(turn(before, view) - step)
            < Numbers.clamp(SPREAD * usual, UNEVEN * Math.abs(step), Math.abs(step));
  }

  private IntStream following() {
    return IntStream.range(1, layout.views())
        .filter(view -> layout.has(view) && layout.has(view - 1));
  }

  private double stepTo(int view) {
    return turn(view - 1, view);
  }

  private double turn(int from, int to) {
    return layout.pose(to).turnFrom(layout.pose(from));
  }
}
