package ramify.foliage;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;

/** Clears away the curves that are no stalks of their own, once every blade has its stalk. */
public final class StalkRemnants {
  /** A bare stalk that is no longer than this many of its parent's diameters is an overshoot. */
  private static final double OVERSHOOT = 2;

  private StalkRemnants() {}

  /** The tree without overshoots, and with each stalk that only carries on another joined to it. */
  public static CurveTree cleared(CurveTree tree) {
    if (tree.leaves().isEmpty()) {
      return tree;
    }
    CurveTree cleared =
        new CurveTree(
            tree.curves().stream().filter(curve -> !isOvershoot(curve, tree)).toList(),
            tree.leaves());
    for (Optional<Curve> rest = continuation(cleared);
        rest.isPresent();
        rest = continuation(cleared)) {
      cleared = joined(cleared, rest.get());
    }
    return cleared;
  }

  private static boolean isOvershoot(Curve curve, CurveTree tree) {
    return isSideStalk(curve)
        && load(curve.id(), tree) == 0
        && curve.line().length()
            <= OVERSHOOT * tree.curve(curve.parent()).diameterAt(curve.parentPoint());
  }

  /** A stalk that bears only blades, begins at another's tip, and is all that the other carries. */
  private static Optional<Curve> continuation(CurveTree tree) {
    return tree.curves().stream()
        .filter(curve -> isSideStalk(curve) && tree.children(curve.id()).isEmpty())
        .filter(
            curve -> {
              Curve parent = tree.curve(curve.parent());
              return isSideStalk(parent)
                  && curve.parentPoint() == parent.points().size() - 1
                  && load(parent.id(), tree) == 1;
            })
        .findFirst();
  }

  private static CurveTree joined(CurveTree tree, Curve rest) {
    Curve first = tree.curve(rest.parent());
    Curve whole =
        new Curve(
            first.id(),
            first.parent(),
            first.parentPoint(),
            Stream.concat(first.points().stream(), rest.points().stream().skip(1)).toList(),
            List.of(),
            Stream.concat(diameters(first), diameters(rest).skip(1)).toList(),
            first.probability(),
            Kind.STALK);
    return new CurveTree(
        tree.curves().stream()
            .filter(curve -> curve.id() != rest.id())
            .map(curve -> curve.id() == first.id() ? whole : curve)
            .toList(),
        tree.leaves().stream()
            .map(
                leaf ->
                    leaf.parent() == rest.id()
                        ? leaf.hangingFrom(first.id(), rest.parentPoint() + leaf.parentPoint())
                        : leaf)
            .toList());
  }

  private static boolean isSideStalk(Curve curve) {
    return curve.kind() == Kind.STALK && !curve.isRoot();
  }

  /** How many curves and leaves hang from a curve. */
  private static long load(int id, CurveTree tree) {
    return tree.children(id).size()
        + tree.leaves().stream().map(Leaf::parent).filter(parent -> parent == id).count();
  }

  private static Stream<Double> diameters(Curve curve) {
    return IntStream.range(0, curve.points().size()).mapToObj(curve::diameterAt);
  }
}
