package ramify.foliage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import ramify.inference.Snapshot;
import ramify.learning.Judge;
import ramify.math.Crew;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
import ramify.vision.Palette;

/**
 * A tree with its blades.
 *
 * @param unexplained the share of the plant's mask that no curve or blade covers
 */
public record Foliage(CurveTree tree, double unexplained) {
  /**
   * The blades are grown again, at most this often, without the curves that have turned out to be
   * their own bases.
   */
  private static final int MOST_REGROWTHS = 1;

  /** A base this many pixels from a stem's surface is on the stem. */
  private static final double SNAP_PX = 6;

  /**
   * A blade keeps the id of an earlier one whose midrib is this share of its length away, or less.
   */
  private static final double SAME_LEAF = 0.2;

  /**
   * Finds the blades of a tree afresh. They take the ids of the posterior's where they can.
   *
   * @param up the way that the plant grows
   * @param judge says whether a blade is real; see {@link Canopy}
   */
  public static Foliage find(
      Snapshot posterior,
      Palette palette,
      CurveTree curves,
      Vec3 up,
      Judge judge,
      IntSupplier newId,
      Crew crew) {
    Stage stage = Stage.of(posterior, palette, curves, up, crew);
    Hull hull = Canopy.carve(stage);
    Canopy canopy = new Canopy(stage, hull, judge);
    for (int round = 0; round < MOST_REGROWTHS && !canopy.sheaths().isEmpty(); round++) {
      stage = stage.with(without(stage.stems(), canopy.sheaths()));
      canopy = new Canopy(stage, hull, judge);
    }
    CurveTree stems = stage.stems();
    Hangers hangers = new Hangers(stems);
    List<Leaf> earlier = new ArrayList<>(posterior.restingTree().leaves());
    List<Leaf> leaves = new ArrayList<>();
    for (Leaf leaf : canopy.leaves()) {
      Optional<Leaf> same =
          earlier.stream()
              .min(Comparator.comparingDouble(other -> apart(leaf, other)))
              .filter(other -> apart(leaf, other) < SAME_LEAF * leaf.lengthMm());
      same.ifPresent(earlier::remove);
      leaves.add(
          hangers.hang(
              leaf, same.map(Leaf::id).orElseGet(newId::getAsInt), SNAP_PX * stage.mmPerPixel()));
    }
    Set<Integer> stalks =
        leaves.stream()
            .filter(
                leaf ->
                    stems
                        .curve(leaf.parent())
                        .points()
                        .get(stems.curve(leaf.parent()).points().size() - 1)
                        .equals(leaf.midrib().get(0)))
            .map(Leaf::parent)
            .collect(Collectors.toSet());
    return new Foliage(
        new CurveTree(
            stems.curves().stream()
                .map(
                    curve ->
                        curve.kind() == Kind.FRUIT && stalks.contains(curve.id())
                            ? curve.as(Kind.STALK)
                            : curve)
                .toList(),
            leaves),
        canopy.unexplained());
  }

  private static CurveTree without(CurveTree tree, Set<Integer> ids) {
    return new CurveTree(
        tree.curves().stream().filter(curve -> !ids.contains(curve.id())).toList());
  }

  /** Hangs leaves from another tree's curves. */
  public static CurveTree rehang(List<Leaf> leaves, CurveTree stems) {
    Hangers hangers = new Hangers(stems);
    return new CurveTree(
        stems.curves(),
        stems.curves().isEmpty()
            ? List.of()
            : leaves.stream()
                .map(leaf -> hangers.hang(leaf, leaf.id(), 0.03 * leaf.lengthMm()))
                .toList());
  }

  private static double apart(Leaf one, Leaf other) {
    return DoubleStream.of(0.5, 0.9)
        .map(
            share ->
                new Polyline(one.midrib())
                    .at(share * one.lengthMm())
                    .distance(new Polyline(other.midrib()).at(share * other.lengthMm())))
        .average()
        .orElseThrow();
  }
}
