package ramify.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import ramify.result.Estimate;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Vec3;

/**
 * The plants that share a pot. Each root is one, unless it rises from another's foot, as a tiller
 * does, or is a mere scrap beside it.
 *
 * @param roots the id of each plant's largest root, the largest plant first
 * @param rootOf that id for every curve and leaf
 */
public record Individuals(List<Integer> roots, Map<Integer, Integer> rootOf) {
  /** A root that carries less than this share of the largest one's length is a scrap. */
  private static final double SCRAP = 0.15;

  /** Feet are one if they are within this many of the stem's diameters. */
  private static final double ONE_FOOT = 2;

  /** Sorts a tree's parts. */
  public static Individuals of(CurveTree tree) {
    Map<Integer, Integer> own = new HashMap<>();
    Map<Integer, Double> lengths = new HashMap<>();
    for (Curve curve : tree.curves()) {
      int root = own.getOrDefault(curve.parent(), curve.id());
      own.put(curve.id(), root);
      lengths.merge(root, curve.line().length(), Double::sum);
    }
    tree.leaves()
        .forEach(
            leaf -> {
              int root = Objects.requireNonNull(own.get(leaf.parent()));
              own.put(leaf.id(), root);
              lengths.merge(root, leaf.lengthMm(), Double::sum);
            });
    ToDoubleFunction<Curve> length = root -> lengths.getOrDefault(root.id(), 0.0);
    List<Curve> plants = new ArrayList<>();
    Map<Integer, Integer> joined = new HashMap<>();
    for (Curve root :
        tree.children(Curve.NONE).stream()
            .sorted(Comparator.comparingDouble(length).reversed())
            .toList()) {
      Vec3 foot = root.points().get(0);
      ToDoubleFunction<Curve> apart = other -> other.points().get(0).distance(foot);
      Curve plant =
          plants.stream()
              .min(Comparator.comparingDouble(apart))
              .filter(
                  other ->
                      apart.applyAsDouble(other) < ONE_FOOT * other.diameterAt(0)
                          || length.applyAsDouble(root)
                              < SCRAP * length.applyAsDouble(plants.get(0)))
              .orElse(root);
      if (plant.id() == root.id()) {
        plants.add(root);
      }
      joined.put(root.id(), plant.id());
    }
    own.replaceAll((id, root) -> joined.getOrDefault(root, root));
    return new Individuals(plants.stream().map(Curve::id).toList(), own);
  }

  /** The id of the root that stands for a part's plant. */
  public int rootOf(int id) {
    return Objects.requireNonNull(rootOf.get(id));
  }

  /** One plant of a result, with its draws and without its views. */
  public Estimate only(int root, Estimate all) {
    return new Estimate(
        only(root, all.tree()),
        List.of(),
        all.logEvidence(),
        all.advice(),
        all.skipped(),
        all.draws().stream().map(draw -> only(root, draw)).toList(),
        all.verdict(),
        all.scaleKnown(),
        all.up());
  }

  private CurveTree only(int root, CurveTree tree) {
    return new CurveTree(
        tree.curves().stream().filter(curve -> rootOf(curve.id()) == root).toList(),
        tree.leaves().stream().filter(leaf -> rootOf(leaf.id()) == root).toList());
  }
}
