package ramify.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.result.Estimate;
import ramify.result.LeafTraits;
import ramify.result.Traits;
import ramify.result.Traits.Measure;
import ramify.result.Verdict;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Polyline;
import ramify.tree.Trait;
import ramify.tree.Vec3;

/**
 * What following a plant needs of one capture's result. It is small, so that a season's fit in
 * memory.
 *
 * @param day from any fixed moment
 * @param parts none if the capture failed
 * @param organs by the id of each part that has been given one
 * @param sought the organs that were missed on this date, and have been sought again
 */
public record Observation(
    String capture,
    double day,
    boolean scaleKnown,
    List<Part> parts,
    Map<Integer, Integer> organs,
    Set<Integer> sought) {
  private static final Measure NONE = new Measure(0, 0);

  /** With no organs yet. Sizes have deviations if the result has its draws. */
  public static Observation of(String capture, double day, Estimate estimate) {
    return new Observation(
        capture,
        day,
        estimate.scaleKnown(),
        estimate.verdict().grade() == Verdict.Grade.FAILED ? List.of() : parts(estimate),
        Map.of(),
        Set.of());
  }

  /** The same without deviations, which take most of the time. */
  public static Observation ofShape(String capture, double day, Estimate estimate) {
    return of(
        capture,
        day,
        new Estimate(
            estimate.tree(),
            List.of(),
            0,
            estimate.advice(),
            List.of(),
            List.of(),
            estimate.verdict(),
            estimate.scaleKnown(),
            estimate.up()));
  }

  private static List<Part> parts(Estimate estimate) {
    CurveTree tree = estimate.tree();
    PlantFrame frame = PlantFrame.of(estimate);
    Individuals plants = Individuals.of(tree);
    List<Part> parts = new ArrayList<>();
    for (Traits traits : Traits.of(estimate)) {
      Curve curve = traits.curve();
      parts.add(
          new Part(
              curve.id(),
              curve.kind().label(),
              curve.parent(),
              plants.rootOf(curve.id()),
              frame.fromWorld(node(tree, curve.parent(), curve.points().get(0))),
              axis(curve.line(), frame),
              path(tree, curve.id(), curve.points().size() - 1),
              traits.measures().getOrDefault(Trait.LENGTH_MM, NONE),
              NONE));
    }
    for (LeafTraits traits : LeafTraits.of(estimate)) {
      Leaf leaf = traits.leaf();
      Vec3 hung = tree.curve(leaf.parent()).points().get(leaf.parentPoint());
      parts.add(
          new Part(
              leaf.id(),
              Part.LEAF,
              leaf.parent(),
              plants.rootOf(leaf.id()),
              frame.fromWorld(node(tree, leaf.parent(), hung)),
              axis(new Polyline(leaf.midrib()), frame),
              path(tree, leaf.parent(), leaf.parentPoint())
                  + hung.distance(leaf.midrib().get(0))
                  + leaf.lengthMm(),
              Objects.requireNonNull(traits.measures().get(LeafTraits.Column.LENGTH_MM)),
              Objects.requireNonNull(traits.measures().get(LeafTraits.Column.AREA_MM2))));
    }
    return parts;
  }

  private static double path(CurveTree tree, int id, int point) {
    Curve curve = tree.curve(id);
    return curve.line().arcAt(point)
        + (curve.isRoot() ? 0 : path(tree, curve.parent(), curve.parentPoint()));
  }

  private static Vec3 node(CurveTree tree, int parent, Vec3 hung) {
    if (parent == Curve.NONE || tree.curve(parent).kind() != Kind.STALK) {
      return hung;
    }
    return node(tree, tree.curve(parent).parent(), tree.curve(parent).points().get(0));
  }

  private static List<Vec3> axis(Polyline line, PlantFrame frame) {
    return IntStream.range(0, Part.POINTS)
        .mapToObj(i -> frame.fromWorld(line.at(line.length() * i / (Part.POINTS - 1))))
        .toList();
  }

  /** This observation with other organs. */
  public Observation with(Map<Integer, Integer> other) {
    return new Observation(capture, day, scaleKnown, parts, other, sought);
  }

  /** This observation with other organs noted as sought. */
  public Observation havingSought(Set<Integer> other) {
    return new Observation(capture, day, scaleKnown, parts, organs, other);
  }

  /** The organs that have been sought once those of some gaps have. */
  public Set<Integer> soughtWith(List<Gap> gaps) {
    return Stream.concat(sought.stream(), gaps.stream().map(Gap::organ))
        .collect(Collectors.toSet());
  }

  /** This observation on another day. */
  public Observation on(double other) {
    return new Observation(capture, other, scaleKnown, parts, organs, sought);
  }

  /** This observation with each part changed. */
  public Observation map(UnaryOperator<Part> change) {
    return new Observation(
        capture, day, scaleKnown, parts.stream().map(change).toList(), organs, sought);
  }

  /** Whether every part has its organ. */
  public boolean isFollowed() {
    return parts.stream().allMatch(part -> organs.containsKey(part.id()));
  }

  /** A part's organ, or 0 if it has none yet. */
  public int organOf(int id) {
    return organs.getOrDefault(id, 0);
  }

  /** The part that an organ is on this date, if it was found. */
  public Optional<Part> find(int organ) {
    return parts.stream().filter(part -> organOf(part.id()) == organ).findFirst();
  }
}
