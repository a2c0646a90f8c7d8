package ramify.blade;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import ramify.math.Numbers;
import ramify.math.PointGrid;
import ramify.tree.Vec3;

/** The surfels that the views' texture has placed, as evidence for the blades. Immutable. */
public final class Relief {
  public static final Relief NONE = new Relief(List.of(), 1);

  /** A surfel speaks of what lies within so many spacings. */
  private static final double REACH = 2;

  /** The error of a surfel's plane, with the waves that a blade's three lines cannot follow. */
  private static final double SIGMA = 0.3;

  private final List<Surfel> surfels;
  private final double spacing;
  private final PointGrid grid;

  /** The surfels are about {@code spacing} mm apart. */
  public Relief(List<Surfel> surfels, double spacing) {
    this.surfels = surfels;
    this.spacing = spacing;
    grid = new PointGrid(REACH * spacing);
    surfels.forEach(surfel -> grid.add(surfel.place()));
  }

  public int size() {
    return surfels.size();
  }

  public List<Vec3> places() {
    return surfels.stream().map(Surfel::place).toList();
  }

  /** In mm. */
  public double spacing() {
    return spacing;
  }

  /** Visits the numbers of the surfels that speak of a place. */
  public void near(Vec3 place, IntConsumer visitor) {
    if (!surfels.isEmpty()) {
      grid.near(place, visitor);
    }
  }

  /**
   * Draws each vertex of a blade towards the plane of the nearest surfel, by Cauchy's likelihood.
   */
  public void observe(Blade blade, BladeSmoother smoother) {
    for (int vertex = 0; vertex < blade.size(); vertex++) {
      Vec3 place = blade.vertex(vertex);
      List<Surfel> near = new ArrayList<>();
      near(place, number -> near.add(surfels.get(number)));
      if (!near.isEmpty()) {
        Surfel nearest =
            Collections.min(near, Comparator.comparingDouble(each -> each.place().distance(place)));
        double gap = nearest.place().minus(place).dot(nearest.normal());
        smoother.observe(
            vertex,
            nearest.normal(),
            gap,
            1 / Numbers.square(SIGMA * spacing) / (1 + Numbers.square(gap / spacing)));
      }
    }
  }
}
