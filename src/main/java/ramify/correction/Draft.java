package ramify.correction;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import ramify.blade.Blade;
import ramify.foliage.BladeEdits;
import ramify.math.Numbers;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Vec3;

/**
 * A tree while it is edited. Each part remembers the place that it hangs from, and not that point's
 * number, so curves can be cut and joined beneath it.
 */
public final class Draft {

  /** The probability of a leaf that the images bear out where other dates have it. */
  private static final double SOUGHT = 0.7;

  private final Map<Integer, Curve> curves = new LinkedHashMap<>();
  private final Map<Integer, Leaf> leaves = new LinkedHashMap<>();
  private final Map<Integer, Integer> parents = new HashMap<>();
  private final Map<Integer, Vec3> places = new HashMap<>();
  private final Lifter lifter;
  private int lastId;

  private Draft(CurveTree tree, Lifter lifter) {
    this.lifter = lifter;
    for (Curve curve : tree.curves()) {
      curves.put(curve.id(), CurveEdits.shaped(curve, curve.points(), CurveEdits.diameters(curve)));
      hang(curve.id(), curve.parent(), curve.points().get(0));
    }
    for (Leaf leaf : tree.leaves()) {
      leaves.put(leaf.id(), leaf);
      hang(leaf.id(), leaf.parent(), tree.curve(leaf.parent()).points().get(leaf.parentPoint()));
    }
  }

  /**
   * The tree after some edits. One that cannot be made is refused by its number, with an {@link
   * IllegalArgumentException}.
   */
  public static CurveTree edited(CurveTree tree, List<Edit> edits, Lifter lifter) {
    Draft draft = new Draft(tree, lifter);
    for (int i = 0; i < edits.size(); i++) {
      try {
        edits.get(i).applyTo(draft);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("edits[" + i + "] " + e.getMessage(), e);
      }
    }
    return draft.tree();
  }

  private CurveTree tree() {
    return new CurveTree(
        curves.values().stream()
            .map(
                curve ->
                    new Curve(
                        curve.id(),
                        parent(curve.id()),
                        point(curve.id()),
                        curve.points(),
                        List.of(),
                        curve.diameters(),
                        curve.probability(),
                        curve.kind()))
            .toList(),
        leaves.values().stream()
            .map(leaf -> leaf.hangingFrom(parent(leaf.id()), point(leaf.id())))
            .toList());
  }

  void remove(int id) {
    if (leaves.remove(id) == null) {
      curves.remove(curve(id).id());
      carriedBy(id).forEach(this::remove);
    }
    parents.remove(id);
  }

  void reparent(int id, int parent) {
    Leaf leaf = leaves.get(id);
    if (leaf != null) {
      hang(
          id, parent, curve(parent).points().get(curve(parent).nearestPoint(leaf.midrib().get(0))));
      return;
    }
    Curve curve = detached(id);
    if (parent != Curve.NONE) {
      refuseCycle(id, parent);
      Curve carrier = curve(parent);
      Vec3 fork = carrier.points().get(carrier.nearestPoint(curve.points().get(0)));
      curve =
          CurveEdits.joined(
              curve, CurveEdits.shaped(curve, List.of(fork), List.of(curve.diameterAt(0))), curve);
    }
    curves.put(id, curve);
    hang(id, parent, curve.points().get(0));
  }

  void join(int id, int with) {
    Leaf leaf = leaves.get(id);
    if (leaf != null) {
      Leaf other = leaves.get(with);
      if (other == null || with == id) {
        throw new IllegalArgumentException(
            "joins leaf " + id + " with " + with + ", which is no other leaf");
      }
      Blade whole = BladeEdits.joined(leaf, other);
      int lower =
          whole.midrib(0).distance(leaf.midrib().get(0))
                  <= whole.midrib(0).distance(other.midrib().get(0))
              ? id
              : with;
      put(id, whole, 1, List.of(curve(parent(lower))));
      remove(with);
      return;
    }
    Curve first = curve(id);
    refuseCycle(curve(with).id(), id);
    Curve second = detached(with);
    Vec3 tip = first.points().get(first.points().size() - 1);
    boolean backwards =
        second.points().get(second.points().size() - 1).distance(tip)
            < second.points().get(0).distance(tip);
    curves.put(
        id,
        CurveEdits.joined(
            first,
            first,
            backwards
                ? CurveEdits.shaped(
                    second, Numbers.reversed(second.points()), Numbers.reversed(second.diameters()))
                : second));
    carriedBy(with).forEach(child -> parents.put(child, id));
    remove(with);
  }

  void split(int id, ToIntFunction<Curve> where) {
    Leaf leaf = leaves.get(id);
    Curve curve = leaf == null ? curve(id) : new Curve(id, Curve.NONE, Curve.NONE, leaf.midrib());
    int point = where.applyAsInt(curve);
    int size = curve.points().size();
    if (point < 1 || point > size - 2) {
      throw new IllegalArgumentException(
          "cannot split "
              + (leaf == null ? "curve " : "leaf ")
              + id
              + " at its point "
              + point
              + ": it must be from 1 to "
              + (size - 2));
    }
    if (leaf != null) {
      leaves.put(id, BladeEdits.part(leaf, 0, point).toLeaf(leaf));
      put(
          lastId + 1,
          BladeEdits.part(leaf, point, size - 1),
          leaf.probability(),
          List.copyOf(curves.values()));
      return;
    }
    int upper = lastId + 1;
    carriedBy(id).stream()
        .filter(child -> point(child) > point)
        .toList()
        .forEach(child -> parents.put(child, upper));
    curves.put(id, CurveEdits.part(curve, 0, point + 1));
    curves.put(
        upper,
        new Curve(
            upper,
            id,
            point,
            curve.points().subList(point, size),
            List.of(),
            curve.diameters().subList(point, size),
            curve.probability(),
            curve.kind()));
    hang(upper, id, curve.points().get(point));
  }

  void rename(int id, Kind kind) {
    curves.put(id, curve(id).as(kind));
  }

  /** Refuses an id that the tree lacks. */
  void expect(int id) {
    if (!leaves.containsKey(id)) {
      curve(id);
    }
  }

  void add(Edit.AddLeaf traced) {
    List<Curve> near = carriers(traced.parent());
    if (near.isEmpty()) {
      throw new IllegalArgumentException("adds a leaf, which needs a curve to hang from");
    }
    put(lastId + 1, lifter.lift(traced, apart(near), tree()), 1, near);
  }

  void seek(Edit.Seek missed) {
    lifter
        .seek(missed, tree())
        .ifPresent(blade -> put(lastId + 1, blade, SOUGHT, List.copyOf(curves.values())));
  }

  /** Hangs a blade from the nearest of some curves. */
  private void put(int id, Blade blade, double probability, List<Curve> near) {
    leaves.put(id, blade.toLeaf(id, 0, 0, probability));
    reparent(id, nearest(near, blade.midrib(0)).orElseThrow().id());
  }

  private List<Curve> carriers(OptionalInt parent) {
    return parent.isEmpty()
        ? List.copyOf(curves.values())
        : parent.getAsInt() == Curve.NONE ? List.of() : List.of(curve(parent.getAsInt()));
  }

  private static CurveTree apart(List<Curve> some) {
    return new CurveTree(
        some.stream()
            .map(curve -> new Curve(curve.id(), Curve.NONE, Curve.NONE, curve.points()))
            .toList());
  }

  private static Optional<Curve> nearest(List<Curve> some, Vec3 place) {
    return some.stream()
        .min(
            Comparator.comparingDouble(
                curve -> curve.points().get(curve.nearestPoint(place)).distance(place)));
  }

  void add(Edit.Add traced) {
    List<Curve> near = carriers(traced.parent());
    Curve lifted = lifter.lift(traced, apart(near));
    Vec3 base = lifted.points().get(0);
    int id = lastId + 1;
    curves.put(
        id,
        new Curve(
            id,
            Curve.NONE,
            Curve.NONE,
            lifted.points(),
            List.of(),
            CurveEdits.diameters(lifted),
            1,
            traced.kind()));
    hang(id, Curve.NONE, base);
    nearest(near, base).ifPresent(parent -> reparent(id, parent.id()));
  }

  private void hang(int id, int parent, Vec3 place) {
    lastId = Math.max(lastId, id);
    parents.put(id, parent);
    places.put(id, place);
  }

  private Curve curve(int id) {
    Curve curve = curves.get(id);
    if (curve == null) {
      throw new IllegalArgumentException(
          leaves.containsKey(id)
              ? "needs a curve, and " + id + " is a leaf"
              : "names " + id + ", but the result has no curve or leaf with that id");
    }
    return curve;
  }

  private int parent(int id) {
    return parents.getOrDefault(id, Curve.NONE);
  }

  private int point(int id) {
    return parent(id) == Curve.NONE
        ? Curve.NONE
        : curve(parent(id)).nearestPoint(Objects.requireNonNull(places.get(id)));
  }

  private List<Integer> carriedBy(int id) {
    return parents.keySet().stream().filter(child -> parent(child) == id).toList();
  }

  private void refuseCycle(int id, int parent) {
    if (IntStream.iterate(parent, above -> above != Curve.NONE, this::parent)
        .anyMatch(above -> above == id)) {
      throw new IllegalArgumentException(
          "would make a cycle: curve "
              + parent
              + (id == parent ? " cannot carry itself" : " is carried by curve " + id));
    }
  }

  /** A curve without the point that it shares with its parent, unless it needs that point. */
  private Curve detached(int id) {
    Curve curve = curve(id);
    boolean needed =
        parent(id) == Curve.NONE
            || curve.points().size() < 3
            || carriedBy(id).stream().anyMatch(child -> point(child) == 0);
    return needed ? curve : CurveEdits.part(curve, 1, curve.points().size());
  }
}
