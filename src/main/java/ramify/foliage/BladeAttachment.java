package ramify.foliage;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.blade.Blade;
import ramify.blade.Ground;
import ramify.foliage.CarrierCurves.Joint;
import ramify.foliage.CarrierCurves.Step;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
import ramify.volume.Section;
import ramify.volume.Sections;

/**
 * Joins blades to curves. From each blade's base it follows the volume towards the foot until it
 * meets a curve; the way there becomes a stalk, or a stem where blades share it.
 */
final class BladeAttachment {
  /** A way has met a curve within this many voxels of its surface. */
  private static final double NEAR = 2;

  /** A way of fewer voxels than this is no stalk, but the blade's own tapering base. */
  private static final double SHORTEST_STALK = 3;

  /** Nor is one below this share of the blade's length; or the second, for a grass's strap. */
  private static final double TAPER = 0.14;

  private static final double STRAP_TAPER = 0.5;

  /** Of two ways back that miss a curve alike, the shorter wins by this share of its length. */
  private static final double SHORTER = 0.08;

  /** A section of more voxels across is a clump of leaves, and does not show where stalks run. */
  private static final double CLUMP = 24;

  /** A hidden stalk goes 1 mm further to join a way that is this much nearer the foot. */
  private static final double HOMEWARD = 0.5;

  /** Of so many ways that are the shortest, it takes one that the views do not rule out. */
  private static final int SHORTCUTS = 200;

  /** Each mm outside the volume counts as so many more. */
  private static final double AIR = 4;

  /** A point of a way, and what it carries. */
  private static final class Node {
    private final Step step;
    private final List<Node> next = new ArrayList<>();
    private final List<Leaf> leaves = new ArrayList<>();
    private int carried;

    Node(Step step) {
      this.step = step;
    }

    /** Counts the leaves that this and each node beyond it carry. */
    int count() {
      carried = leaves.size();
      for (Node node : next) {
        carried += node.count();
      }
      return carried;
    }
  }

  private final Sections sections;
  private final Ground ground;
  private final Function<Section, Step> steps;
  private final IntSupplier newId;
  private final double voxel;
  private final CarrierCurves carriers;
  private final List<Leaf> leaves = new ArrayList<>();
  private final Map<Section, Node> nodes = new HashMap<>();
  private final Set<Node> laid = new LinkedHashSet<>();
  private final List<Node> starts = new ArrayList<>();

  BladeAttachment(
      Sections sections, Ground ground, Function<Section, Step> steps, IntSupplier newId) {
    this.sections = sections;
    this.ground = ground;
    this.steps = steps;
    this.newId = newId;
    voxel = sections.volume().side();
    carriers = new CarrierCurves(2 * voxel);
  }

  /**
   * Takes the curves that were found from lines.
   *
   * @param deepen whether a root that begins in mid air goes on down through the volume
   */
  void adopt(CurveTree lines, boolean deepen) {
    List<Curve> roots = new ArrayList<>(lines.children(Curve.NONE));
    roots.sort(
        Comparator.comparingDouble(root -> deepen ? ground.remoteness(root.points().get(0)) : 0));
    for (Curve root : roots) {
      Vec3 base = root.points().get(0);
      List<Step> way = new ArrayList<>();
      Optional<Joint> from = Optional.empty();
      Section section = deepen && !ground.isOnSoil(base) ? sections.near(base) : null;
      for (; section != null && from.isEmpty(); section = section.parent()) {
        way.add(0, steps.apply(section));
        from = met(section.centre());
      }
      carriers.adopt(
          lines, root, from, way.subList(0, way.size() > 1 ? way.size() - 1 : way.size()));
    }
  }

  /** Adds a leaf whose base lies in a section. Those that are farthest from the foot come first. */
  void add(Leaf leaf, Section base) {
    Node end = new Node(new Step(leaf.midrib().get(0), steps.apply(base).diameter()));
    end.leaves.add(leaf);
    Deque<Node> way = new ArrayDeque<>(List.of(end));
    Section section = base.parent();
    while (section != null && met(way.getFirst().step.place()).isEmpty()) {
      Section below = beyondClump(section);
      Node own = nodes.getOrDefault(below, new Node(steps.apply(below)));
      Node next = below == section ? own : shortcut(way.getFirst().step.place(), own);
      if (below != section) {
        bridge(way, next.step.place());
      }
      if (laid.contains(next)) {
        next.next.add(way.getFirst());
        laid.addAll(way);
        return;
      }
      lengthen(way, next);
      if (next == own) {
        nodes.put(below, own);
      }
      section = below.parent();
    }
    starts.add(way.getFirst());
    laid.addAll(way);
  }

  private static void lengthen(Deque<Node> way, Node below) {
    below.next.add(way.getFirst());
    way.addFirst(below);
  }

  /** The first section towards the foot that is no clump, or else the last. */
  private static Section beyondClump(Section section) {
    Section parent = section.parent();
    return parent == null || section.width() <= CLUMP ? section : beyondClump(parent);
  }

  /** Where a stalk that is hidden in a clump goes: to a way, to a curve, or to the clump's end. */
  private Node shortcut(Vec3 from, Node beyond) {
    Stream<Node> onCurves =
        carriers.curves().stream()
            .flatMap(curve -> curve.points().stream())
            .map(point -> new Node(new Step(point, beyond.step.diameter())));
    ToDoubleFunction<Node> cost =
        node ->
            node.step.place().distance(from) + HOMEWARD * node.step.place().distance(ground.foot());
    return Stream.of(
            Stream.of(beyond), laid.stream().filter(node -> node.leaves.isEmpty()), onCurves)
        .flatMap(each -> each)
        .sorted(Comparator.comparingDouble(cost))
        .limit(SHORTCUTS)
        .min(
            Comparator.comparingDouble(
                node -> cost.applyAsDouble(node) + AIR * inAir(from, node.step.place())))
        .orElseThrow();
  }

  /** How much of a straight way is outside the volume, in mm. */
  private double inAir(Vec3 from, Vec3 to) {
    int count = 1 + (int) (from.distance(to) / voxel);
    return voxel
        * IntStream.range(0, count)
            .filter(i -> sections.volume().near(from.towards(to, i / (double) count)) < 0)
            .count();
  }

  /** Lengthens a way straight towards a place. */
  private void bridge(Deque<Node> way, Vec3 to) {
    Step from = way.getFirst().step;
    int count = (int) (from.place().distance(to) / (NEAR * voxel));
    for (int i = 1; i < count; i++) {
      Vec3 place = from.place().towards(to, i / (double) count);
      lengthen(way, new Node(new Step(place, Math.min(from.diameter(), Stems.HIDDEN * voxel))));
    }
  }

  private Optional<Joint> met(Vec3 place) {
    return carriers.nearest(place).filter(joint -> joint.gap(place) < NEAR * voxel);
  }

  /**
   * The tree with all leaves.
   *
   * @param sprout whether a way that meets no curve is a new plant if it stands on the soil
   */
  CurveTree tree(boolean sprout) {
    starts.forEach(Node::count);
    starts.sort(Comparator.comparingInt(node -> -node.carried));
    for (Node start : starts) {
      Vec3 place = start.step.place();
      boolean root = sprout && start.carried > 1 && met(place).isEmpty() && ground.isOnSoil(place);
      lay(start, root ? Optional.empty() : carriers.nearest(place));
    }
    return new CurveTree(List.copyOf(carriers.curves()), leaves);
  }

  /** Makes a curve of the way that carries most, and then of its branches. */
  private void lay(Node start, Optional<Joint> from) {
    List<Node> way = new ArrayList<>(List.of(start));
    boolean stem = start.carried > 1 || from.isEmpty();
    for (Node node = start; !node.next.isEmpty(); way.add(node)) {
      Node most =
          node.next.stream().max(Comparator.comparingInt(each -> each.carried)).orElseThrow();
      if (most.carried == 1 && node.carried > 1) {
        break;
      }
      node = most;
    }
    List<Step> path = new ArrayList<>(way.stream().map(node -> node.step).toList());
    double length =
        new Polyline(path.stream().map(Step::place).toList()).length()
            + from.map(joint -> joint.gap(start.step.place())).orElse(0.0);
    List<Leaf> ends = way.get(way.size() - 1).leaves;
    if (from.isPresent() && !stem && length < shortestStalk(Blade.of(ends.get(0)))) {
      taper(ends.get(0));
      return;
    }
    if (from.isEmpty() && length < voxel) {
      path.add(0, new Step(start.step.place().plus(-voxel, ground.up()), start.step.diameter()));
    }
    Curve curve =
        from.isPresent() && length < SHORTEST_STALK * voxel
            ? from.get().curve()
            : from.filter(joint -> goesOn(joint, stem))
                .map(
                    joint ->
                        carriers.lengthen(
                            new Joint(joint.curve(), joint.curve().points().size() - 1), path))
                .orElseGet(
                    () ->
                        carriers.add(newId.getAsInt(), from, path, stem ? Kind.STEM : Kind.STALK));
    for (Node node : way) {
      int point = curve.nearestPoint(node.step.place());
      node.leaves.forEach(leaf -> leaves.add(leaf.hangingFrom(curve.id(), point)));
      node.next.stream()
          .filter(next -> !way.contains(next))
          .forEach(next -> lay(next, Optional.of(new Joint(carriers.curve(curve.id()), point))));
    }
  }

  /** Whether a way goes on from the free end of a curve. A main stem does not become a stalk. */
  private boolean goesOn(Joint joint, boolean stem) {
    Curve curve = joint.curve();
    return joint.point() >= curve.points().size() - 2
        && (stem
            || (!curve.isRoot()
                && carriers.curves().stream().noneMatch(other -> other.parent() == curve.id()))
            || curve.kind() == Kind.STALK)
        && leaves.stream()
            .noneMatch(leaf -> leaf.parent() == curve.id() && leaf.parentPoint() >= joint.point())
        && carriers.curves().stream()
            .noneMatch(
                other -> other.parent() == curve.id() && other.parentPoint() >= joint.point());
  }

  private double shortestStalk(Blade blade) {
    return Math.max(
        SHORTEST_STALK * voxel,
        (Cuts.isStrap(blade.length(), blade.width()) ? STRAP_TAPER : TAPER) * blade.length());
  }

  /** Lets a blade narrow from its base, the way that it points, to a point of a curve. */
  private void taper(Leaf leaf) {
    Blade blade = Blade.of(leaf);
    Vec3 base = blade.midrib(0);
    Vec3 back = base.minus(blade.midrib(2)).unit();
    Joint joint = carriers.nearest(base).orElseThrow();
    double least = joint.place().distance(base);
    for (double way = voxel; way < shortestStalk(blade); way += voxel) {
      Vec3 place = base.plus(way, back);
      Joint other = new Joint(joint.curve(), joint.curve().nearestPoint(place));
      double miss = other.place().distance(place) + SHORTER * way;
      joint = miss < least ? other : joint;
      least = Math.min(least, miss);
    }
    Vec3 start = joint.place();
    boolean apart = start.minus(base).dot(back) > voxel / 2;
    leaves.add(
        (apart ? blade.beginningAt(start).toLeaf(leaf) : leaf)
            .hangingFrom(joint.curve().id(), joint.point()));
  }
}
