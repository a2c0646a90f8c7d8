package ramify.correction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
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
  /** Gives a traced curve its depth and its diameters, with its base near the given tree. */
  @FunctionalInterface
  public interface Lifter {
    Curve lift(Edit.Add traced, CurveTree near);
  }

  /** Gaps are bridged with points this far apart or nearer, in mm. */
  private static final double LONGEST_STEP = 4;

  private final Map<Integer, Curve> curves = new LinkedHashMap<>();
  private final Map<Integer, Leaf> leaves = new LinkedHashMap<>();
  private final Map<Integer, Integer> parents = new HashMap<>();
  private final Map<Integer, Vec3> places = new HashMap<>();
  private final Lifter lifter;
  private int lastId;

  private Draft(CurveTree tree, Lifter lifter) {
    this.lifter = lifter;
    for (Curve curve : tree.curves()) {
      curves.put(curve.id(), shaped(curve, curve.points(), diameters(curve)));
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
      curve = joined(curve, shaped(curve, List.of(fork), List.of(curve.diameterAt(0))), curve);
    }
    curves.put(id, curve);
    hang(id, parent, curve.points().get(0));
  }

  void join(int id, int with) {
    Curve first = curve(id);
    refuseCycle(curve(with).id(), id);
    Curve second = detached(with);
    Vec3 tip = first.points().get(first.points().size() - 1);
    boolean backwards =
        second.points().get(second.points().size() - 1).distance(tip)
            < second.points().get(0).distance(tip);
    curves.put(
        id,
        joined(
            first,
            first,
            backwards
                ? shaped(second, reversed(second.points()), reversed(second.diameters()))
                : second));
    carriedBy(with).forEach(child -> parents.put(child, id));
    remove(with);
  }

  void split(int id, ToIntFunction<Curve> where) {
    Curve curve = curve(id);
    int point = where.applyAsInt(curve);
    int size = curve.points().size();
    if (point < 1 || point > size - 2) {
      throw new IllegalArgumentException(
          "cannot split curve "
              + id
              + " at its point "
              + point
              + ": it must be from 1 to "
              + (size - 2));
    }
    int upper = lastId + 1;
    carriedBy(id).stream()
        .filter(child -> point(child) > point)
        .toList()
        .forEach(child -> parents.put(child, upper));
    curves.put(id, part(curve, 0, point + 1));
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

  void add(Edit.Add traced) {
    List<Curve> near =
        traced.parent().isEmpty()
            ? List.copyOf(curves.values())
            : traced.parent().getAsInt() == Curve.NONE
                ? List.of()
                : List.of(curve(traced.parent().getAsInt()));
    Curve lifted =
        lifter.lift(
            traced,
            new CurveTree(
                near.stream()
                    .map(curve -> new Curve(curve.id(), Curve.NONE, Curve.NONE, curve.points()))
                    .toList()));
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
            diameters(lifted),
            1,
            traced.kind()));
    hang(id, Curve.NONE, base);
    near.stream()
        .min(
            Comparator.comparingDouble(
                curve -> curve.points().get(curve.nearestPoint(base)).distance(base)))
        .ifPresent(parent -> reparent(id, parent.id()));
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
    return needed ? curve : part(curve, 1, curve.points().size());
  }

  private static Curve part(Curve curve, int from, int to) {
    return shaped(curve, curve.points().subList(from, to), curve.diameters().subList(from, to));
  }

  /** One curve after another, with the gap bridged. */
  private static Curve joined(Curve like, Curve first, Curve second) {
    List<Vec3> points = new ArrayList<>(first.points());
    List<Double> diameters = new ArrayList<>(first.diameters());
    Vec3 from = points.get(points.size() - 1);
    int steps = (int) Math.ceil(from.distance(second.points().get(0)) / LONGEST_STEP);
    for (int i = 1; i < steps; i++) {
      points.add(from.towards(second.points().get(0), i / (double) steps));
      diameters.add(second.diameterAt(0));
    }
    points.addAll(second.points().subList(steps == 0 ? 1 : 0, second.points().size()));
    diameters.addAll(second.diameters().subList(steps == 0 ? 1 : 0, second.points().size()));
    return shaped(like, points, diameters);
  }

  private static Curve shaped(Curve like, List<Vec3> points, List<Double> diameters) {
    return new Curve(
        like.id(),
        like.parent(),
        like.parentPoint(),
        points,
        List.of(),
        diameters,
        like.probability(),
        like.kind());
  }

  private static <T> List<T> reversed(List<T> items) {
    return IntStream.range(0, items.size()).mapToObj(i -> items.get(items.size() - 1 - i)).toList();
  }

  private static List<Double> diameters(Curve curve) {
    return IntStream.range(0, curve.points().size()).mapToObj(curve::diameterAt).toList();
  }
}
