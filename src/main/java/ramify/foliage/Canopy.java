package ramify.foliage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import ramify.camera.Camera;
import ramify.inference.Outline;
import ramify.inference.Projector;
import ramify.learning.Judge;
import ramify.learning.Network;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.Leaf;
import ramify.tree.Vec3;
import ramify.vision.BitRaster;

/**
 * Grows a plant's blades in rounds: propose from what is not yet explained, fit all together, and
 * accept those that the judge believes.
 */
final class Canopy {
  /**
   * The longest blade of each round, in pixels. What no long blade fits, such as a compound leaf,
   * is then taken leaflet by leaflet.
   */
  private static final double[] LONGEST_PX = {1e4, 1e4, 220, 160, 120};

  /**
   * A blade must lie on the plant by this share. With the second, and as much of it fresh as the
   * third, the images outvote the judge.
   */
  private static final double LEAST_INSIDE = 0.5;

  private static final double PLAINLY_INSIDE = 0.72;
  private static final double PLAINLY_FRESH = 0.45;

  /** What is less green than this may be soil or bark, and is left to the judge. */
  private static final double BROWN = -0.01;

  /**
   * Blades that lie on the soil merge in every view that looks down by less than this sine. Below
   * the second share of the plant's height, and within the third of its base, they are then left
   * out.
   */
  private static final double GRAZING = 0.3;

  private static final double ON_SOIL = 0.06;
  private static final double OVER_POT = 0.25;

  /**
   * The steps of the fit: how far the outline is sought in each, in pixels. The loss narrows with
   * it.
   */
  private static final double[] REACHES = {30, 30, 22, 16, 12, 10, 8, 8};

  private static final double PIXELS_PER_TOLERANCE = 5;

  /** A blade must explain this share of itself afresh, or it repeats others. */
  private static final double LEAST_FRESH = 0.1;

  /** The smallest blade, in pixels: its length and its half-width. */
  private static final double SHORTEST_PX = 14;

  private static final double NARROWEST_PX = 1.5;

  /**
   * Another round is worth its time if this share of the mask is unexplained, and one of leaflets
   * with the second.
   */
  private static final double WORTH_A_ROUND = 0.06;

  private static final double WORTH_LEAFLETS = 0.2;

  /**
   * Foliage may hang this far below the plant's base, as a share of its distance from the base:
   * clear of the soil.
   */
  private static final double DROOP = 0.6;

  /**
   * A blade that is less than this many times as wide as the curve that it ends may be one with it.
   */
  private static final double SHEATH = 5;

  private final Stage stage;
  private final Hangers hangers;
  private final Judge judge;
  private final Hull hull;
  private final List<Outline> explained;
  private final List<Leaf> leaves = new ArrayList<>();
  private final Set<Integer> sheaths = new TreeSet<>();
  private final Vec3 base;
  private List<Integer> foliage = List.of();

  Canopy(Stage stage, Hull hull, Judge judge) {
    this.stage = stage;
    this.hull = hull;
    this.judge = judge;
    hangers = new Hangers(stage.stems());
    base = stage.base();
    explained = stage.stemOutlines();
    grow();
  }

  static Hull carve(Stage stage) {
    Vec3 base = stage.base();
    double height = stage.stems().heightMm(stage.up());
    boolean grazing =
        stage.views().stream()
            .allMatch(view -> view.working().centre().minus(base).unit().dot(stage.up()) < GRAZING);
    return Hull.carve(
        stage,
        (place, side) -> {
          double above = place.minus(base).dot(stage.up());
          double out = place.minus(base).across(stage.up()).norm();
          return -above < side + DROOP * out
              && !(grazing
                  && above + side / 2 < ON_SOIL * height
                  && out + side / 2 < OVER_POT * height);
        });
  }

  List<Leaf> leaves() {
    return leaves;
  }

  /**
   * The curves that end in a strap-shaped blade and carry nothing else. Such a leaf has no stalk,
   * so they are its own narrow base.
   */
  Set<Integer> sheaths() {
    return sheaths;
  }

  private void grow() {
    boolean stuck = false;
    for (int round = 0; round < LONGEST_PX.length; round++) {
      boolean again = round > 0 && LONGEST_PX[round] == LONGEST_PX[round - 1];
      if (round > 0
          && (again ? stuck || unexplained() < WORTH_A_ROUND : unexplained() < WORTH_LEAFLETS)) {
        continue;
      }
      Ways ways = new Ways(hull, stage.stems(), round == 0 ? voxel -> false : isExplained());
      foliage = round == 0 ? ways.reached() : foliage;
      int before = leaves.size();
      accept(fit(Proposals.of(stage, hull, ways, hangers, LONGEST_PX[round] * stage.mmPerPixel())));
      stuck = leaves.size() == before;
    }
  }

  /** A voxel is explained if something covers it in nearly every view. */
  private IntPredicate isExplained() {
    List<Projector> projectors =
        stage.views().stream().map(view -> new Projector(view.working())).toList();
    return voxel -> {
      int open = 0;
      for (int view = 0; view < projectors.size(); view++) {
        Projector at = projectors.get(view);
        open += at.project(hull.place(voxel)) && isOpen(explained.get(view), at) ? 1 : 0;
      }
      return open < Math.max(2, projectors.size() / 4);
    };
  }

  private static boolean isOpen(Outline outline, Projector at) {
    return !outline.covered().get(at.u(), at.v()) && outline.isPlant(at.u(), at.v());
  }

  /** Of the mask that the hull's foliage falls on, the share that is not covered. */
  double unexplained() {
    double all = 1;
    double open = 0;
    for (int view : Numbers.spread(IntStream.range(0, explained.size()).boxed().toList(), 3)) {
      Camera camera = stage.views().get(view).working();
      Projector at = new Projector(camera);
      BitRaster counted = new BitRaster(camera.lens().width(), camera.lens().height());
      for (int voxel : foliage) {
        if (at.project(hull.place(voxel))
            && !counted.get(at.u(), at.v())
            && explained.get(view).isPlant(at.u(), at.v())) {
          counted.disc(at.u(), at.v(), hull.side() / stage.mmPerPixel());
          all++;
          open += isOpen(explained.get(view), at) ? 1 : 0;
        }
      }
    }
    return open / all;
  }

  /** A blade with the pulls of its last step. */
  private record Fitted(Blade blade, int[] nodes, List<BladeFit.Pull> pulls) {}

  private List<Fitted> fit(List<Blade> proposed) {
    List<Fitted> all =
        proposed.stream()
            .map(blade -> new Fitted(blade, stage.nodes(blade.midrib()), List.of()))
            .toList();
    List<Outline> outlines = stage.views().stream().map(stage::outline).toList();
    for (int step = 0; step < REACHES.length && !all.isEmpty(); step++) {
      double reach = REACHES[step];
      List<Fitted> now = all;
      List<Leaf> resting = now.stream().map(each -> each.blade().toLeaf()).toList();
      List<List<List<BladeFit.Pull>>> byView =
          stage
              .crew()
              .map(
                  IntStream.range(0, outlines.size()).boxed().toList(),
                  view -> pulls(now, resting, view, outlines.get(view), reach));
      all =
          stage
              .crew()
              .map(
                  IntStream.range(0, now.size()).boxed().toList(),
                  i -> {
                    List<BladeFit.Pull> pulls =
                        byView.stream().flatMap(each -> each.get(i).stream()).toList();
                    return new Fitted(
                        BladeFit.step(
                            now.get(i).blade(),
                            pulls,
                            reach / PIXELS_PER_TOLERANCE,
                            hangers,
                            stage.mmPerPixel()),
                        now.get(i).nodes(),
                        pulls);
                  });
    }
    return all;
  }

  private List<List<BladeFit.Pull>> pulls(
      List<Fitted> blades, List<Leaf> resting, int view, Outline outline, double reach) {
    List<Leaf> posed =
        IntStream.range(0, blades.size())
            .mapToObj(i -> posed(resting.get(i), blades.get(i).nodes(), view))
            .toList();
    outline.covered().clear();
    outline.covered().add(explained.get(view).covered());
    posed.forEach(outline::cover);
    Projector at = new Projector(stage.views().get(view).working());
    return posed.stream()
        .map(
            leaf ->
                outline.gaps(leaf, reach).stream()
                    .map(
                        gap -> {
                          at.project(leaf.midrib().get(gap.point()));
                          return new BladeFit.Pull(gap, at.gradient(gap.nx(), gap.ny()));
                        })
                    .toList())
        .toList();
  }

  private Leaf posed(Leaf leaf, int[] nodes, int view) {
    return leaf.along(stage.swayed(leaf.midrib(), nodes, stage.views().get(view)));
  }

  /**
   * The best seen go first, so that a blade which repeats one of them finds nothing left to
   * explain.
   */
  private void accept(List<Fitted> fitted) {
    for (Fitted each :
        fitted.stream()
            .sorted(
                Comparator.comparingDouble(
                    one -> -one.pulls().size() * one.blade().length() / one.blade().size()))
            .toList()) {
      Blade blade = each.blade();
      Leaf leaf = blade.toLeaf();
      List<Leaf> poses =
          IntStream.range(0, explained.size())
              .mapToObj(view -> posed(leaf, each.nodes(), view))
              .toList();
      Appraisal seen = Appraisal.of(stage, poses, explained);
      if (seen.fresh() > LEAST_FRESH
          && blade.length() > SHORTEST_PX * stage.mmPerPixel()
          && blade.widest() > NARROWEST_PX * stage.mmPerPixel()
          && seen.inside() > LEAST_INSIDE
          && !isSoil(blade, seen)
          && (judge.logOdds(cues(each, seen), leaf.midrib())[0] > 0
              || (seen.inside() > PLAINLY_INSIDE
                  && seen.fresh() > PLAINLY_FRESH
                  && seen.greenness() > BROWN
                  && unexplained() > WORTH_LEAFLETS))) {
        leaves.add(leaf);
        Curve parent = hangers.nearest(blade.midrib().get(0)).curve();
        if (blade.anchor() == Blade.Anchor.AT_TIP
            && blade.length() > Proposals.STRAP * blade.widest()
            && blade.length() > parent.line().length() / 2
            && 2 * blade.widest() < SHEATH * parent.diameterAt(parent.points().size() - 1)
            && stage.stems().children(parent.id()).isEmpty()) {
          sheaths.add(parent.id());
        }
        IntStream.range(0, poses.size())
            .forEach(view -> explained.get(view).cover(poses.get(view)));
      }
    }
  }

  private float[] cues(Fitted fitted, Appraisal seen) {
    Blade blade = fitted.blade();
    Hangers.Hanger hanger = hangers.nearest(blade.midrib().get(0));
    Vec3 chord = blade.midrib().get(blade.size() - 1).minus(blade.midrib().get(0));
    return Network.cues(
        seen.inside(),
        seen.fresh(),
        Numbers.clamp(seen.greenness(), -0.1, 0.08),
        Math.log(seen.brightness()),
        Math.log(blade.length() / stage.mmPerPixel()),
        Math.log(blade.widest() / stage.mmPerPixel()),
        Math.log(blade.widest() / hanger.curve().diameterAt(hanger.point())),
        blade.halfWidths()[3 * blade.size() / 4] / blade.widest(),
        Math.log(Numbers.median(fitted.pulls(), pull -> Math.abs(pull.gap().pixels())) + 0.3),
        fitted.pulls().size() / (2.0 * blade.size() * explained.size()),
        Math.abs(blade.fold()),
        Math.log(1.002 - chord.norm() / blade.length()),
        blade.anchor() == Blade.Anchor.FREE ? 1 : 0,
        blade.anchor() == Blade.Anchor.AT_TIP ? 1 : 0,
        Math.log1p(
            Math.max(0, blade.midrib().get(blade.size() / 2).minus(base).dot(stage.up()))
                / stage.mmPerPixel()
                / 20));
  }

  /** A woody stem teaches the palette a brown that the soil may share. */
  private boolean isSoil(Blade blade, Appraisal seen) {
    return seen.greenness() < BROWN
        && blade.midrib().get(blade.size() / 2).minus(base).dot(stage.up())
            < OVER_POT * stage.stems().heightMm(stage.up());
  }
}
