package ramify.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ramify.blade.Blade;
import ramify.blade.BladeSmoother;
import ramify.blade.Relief;
import ramify.math.Banded;
import ramify.math.Numbers;
import ramify.state.Shape;
import ramify.state.SharedCorrection;
import ramify.state.Sites;
import ramify.state.ViewState;
import ramify.tree.Leaf;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * The posterior of the blades' shapes, given the sway and the cameras. The means are the leaves of
 * the {@link Shape}. Immutable.
 */
final class Blades {
  /**
   * One error all round a blade, which no views average away, is this many times its sites' misfit.
   */
  private static final double SHARED_MISFIT = 1.6;

  /** Where no view shows an edge, the prior alone places it, to this share of the width. */
  private static final double UNSEEN_WIDTH = 0.12;

  /** A blade that is not one whole leaf is too wide or too narrow by about this share. */
  private static final double MISCUT = 0.3;

  /** Images do not say where a blade begins. It may be so many of its widths there from it. */
  private static final double BASE_SLIDE = 0.7;

  /**
   * How well the views fix one blade.
   *
   * @param precision of its vertices, factored
   * @param misfitMm the root mean square of its sites' residuals
   * @param unseen the share of its edges' vertices that have no site
   */
  private record Spread(Banded precision, double misfitMm, double unseen) {}

  private final List<Blade> proposed;
  private final List<Spread> spreads;

  private Blades(List<Blade> proposed, List<Spread> spreads) {
    this.proposed = proposed;
    this.spreads = spreads;
  }

  /** Before any view has answered. */
  static Blades proposing(List<Leaf> leaves) {
    return new Blades(leaves.stream().map(Blade::of).toList(), List.of());
  }

  /** The blades after an update, and the shape that has their means. */
  record Solved(Blades blades, Shape shape) {}

  /** The update with the sites of those views that are in use. */
  Solved observing(Shape shape, List<ViewState> views, SharedCorrection common, Relief relief) {
    List<Leaf> leaves = shape.skeleton().toTree(node -> shape.positions()[node], null).leaves();
    List<Blade> now = leaves.stream().map(Blade::of).toList();
    List<BladeSmoother> smoothers =
        IntStream.range(0, now.size())
            .mapToObj(leaf -> new BladeSmoother(now.get(leaf), proposed.get(leaf)))
            .toList();
    for (ViewState view : views) {
      Projector at = new Projector(common.working(view));
      for (Sites.Edge edge : view.isUsed() ? view.sites().edges() : List.<Sites.Edge>of()) {
        Sites.Placed site = edge.site();
        at.project(
            now.get(edge.leaf())
                .vertex(edge.vertex())
                .plus(shape.basis().move(site.node(), view.sway())));
        smoothers
            .get(edge.leaf())
            .observe(
                edge.vertex(),
                at.gradient(site.nx(), site.ny()),
                site.residual(at),
                site.precision());
      }
    }
    List<Leaf> means = new ArrayList<>();
    List<Spread> fresh = new ArrayList<>();
    for (BladeSmoother smoother : smoothers) {
      relief.observe(now.get(means.size()), smoother);
      means.add(smoother.solve().toLeaf(leaves.get(means.size())));
      fresh.add(new Spread(smoother.precision(), smoother.misfitMm(), smoother.unseen()));
    }
    return new Solved(new Blades(proposed, fresh), shape.with(means));
  }

  /** A draw of the leaves about their means. One error of the outline is common to them all. */
  List<Leaf> draw(List<Leaf> means, Random random) {
    double common = random.nextGaussian();
    List<Leaf> drawn = new ArrayList<>(means);
    for (int leaf = 0; leaf < spreads.size(); leaf++) {
      drawn.set(
          leaf, draw(means.get(leaf), spreads.get(leaf), common, random).toLeaf(means.get(leaf)));
    }
    return drawn;
  }

  private static Blade draw(Leaf leaf, Spread spread, double common, Random random) {
    Blade mean = Blade.of(leaf);
    double[] moves =
        spread
            .precision()
            .colour(
                DoubleStream.generate(random::nextGaussian)
                    .limit(spread.precision().size())
                    .toArray());
    double outwards = SHARED_MISFIT * spread.misfitMm() * common;
    double wider =
        1
            + random.nextGaussian()
                * Numbers.length(
                    UNSEEN_WIDTH * spread.unseen(), MISCUT * Math.sqrt(1 - leaf.probability()));
    double spacing = mean.length() / (mean.stations() - 1) + Numbers.TINY;
    double first = BASE_SLIDE * mean.width(1) / spacing * random.nextGaussian();
    return new Blade(
            mean.stations(),
            i -> {
              Vec3 rib = mean.midrib(i / Blade.LINES);
              Vec3 offset = mean.vertex(i).minus(rib);
              return rib.plus(
                      Math.max(0, wider + outwards / (offset.norm() + Numbers.TINY)), offset)
                  .plus(Vec3.at(moves, 3 * i));
            })
        .from(Numbers.clamp(first, -mean.stations() / 3.0, mean.stations() / 3.0), mean.stations());
  }
}
