package ramify.foliage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import ramify.math.Numbers;
import ramify.math.PointSearch;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/**
 * A grass's stem, which is a bundle of sheaths. It goes on for as long as two blades run together
 * beyond its tip, and it keeps to one arc where the volume's sections lean towards a leaf.
 */
final class Culm {
  /** Blades run together within this share of the stem's diameter, and this angle of its line. */
  private static final double TOGETHER = 0.5;

  private static final double AHEAD = Math.toRadians(15);

  /** A point that is this share of the diameter off the arc counts half in its fit. */
  private static final double ASIDE = 0.15;

  private static final int FITS = 6;

  /** A stem of fewer points has no arc to speak of. */
  private static final int FEWEST_POINTS = 12;

  /** The other midribs are sampled so many times as finely. */
  private static final int FINER = 4;

  private Culm() {}

  /** The tree with each root that carries only straps mended. */
  static CurveTree mended(CurveTree tree) {
    return new CurveTree(
        tree.curves().stream().map(curve -> mended(curve, tree)).toList(), tree.leaves());
  }

  private static Curve mended(Curve curve, CurveTree tree) {
    List<Leaf> blades = tree.leaves().stream().filter(leaf -> leaf.parent() == curve.id()).toList();
    long straps =
        blades.stream().filter(leaf -> Cuts.isStrap(leaf.lengthMm(), leaf.widthMm())).count();
    if (!curve.isRoot()
        || curve.points().size() < FEWEST_POINTS
        || straps < 2
        || 2 * straps <= blades.size() + tree.children(curve.id()).size()) {
      return curve;
    }
    double diameter = Numbers.median(curve.diameters(), each -> each);
    List<Vec3> points = new ArrayList<>(curve.points());
    List<Double> diameters = new ArrayList<>(curve.diameters());
    points.addAll(sheaths(curve, blades, diameter));
    diameters.addAll(
        Collections.nCopies(
            points.size() - diameters.size(),
            Math.min(diameter, curve.diameterAt(diameters.size() - 1))));
    List<Vec3> arc = arc(points, ASIDE * diameter);
    // A branch begins at its point, which must therefore stay.
    tree.children(curve.id())
        .forEach(child -> arc.set(child.parentPoint(), points.get(child.parentPoint())));
    return new Curve(
        curve.id(),
        curve.parent(),
        curve.parentPoint(),
        arc,
        List.of(),
        diameters,
        curve.probability(),
        curve.kind());
  }

  /** The longest way beyond a stem's tip that two midribs share. */
  private static List<Vec3> sheaths(Curve stem, List<Leaf> blades, double diameter) {
    Polyline line = stem.line();
    double step = line.length() / (stem.points().size() - 1);
    Vec3 tip = line.at(line.length());
    Vec3 ahead = line.direction(line.length() / 2, line.length());
    List<List<Vec3>> ribs =
        blades.stream().map(leaf -> new Polyline(leaf.midrib()).resample(step)).toList();
    List<Vec3> longest = List.of();
    for (List<Vec3> rib : ribs) {
      PointSearch others =
          new PointSearch(
              ribs.stream()
                  .filter(other -> !other.equals(rib))
                  .flatMap(other -> new Polyline(other).resample(step / FINER).stream())
                  .toList());
      List<Vec3> shared =
          IntStream.range(1, rib.size())
              .dropWhile(i -> rib.get(i).minus(tip).dot(ahead) < step / 2)
              .takeWhile(
                  i ->
                      others.distance(rib.get(i)) < TOGETHER * diameter
                          && rib.get(i).minus(rib.get(i - 1)).angle(ahead) < 2 * AHEAD
                          && rib.get(i).minus(tip).across(ahead).norm()
                              < diameter + AHEAD * rib.get(i).distance(tip))
              .mapToObj(rib::get)
              .toList();
      longest = shared.size() > longest.size() ? shared : longest;
    }
    return longest;
  }

  /** The points, moved across their chord onto a parabola that is fitted with Cauchy's weights. */
  private static List<Vec3> arc(List<Vec3> points, double scale) {
    Vec3 base = points.get(0);
    Vec3 chord = points.get(points.size() - 1).minus(base);
    List<Vec3> powers =
        points.stream()
            .map(point -> point.minus(base).dot(chord) / chord.dot(chord))
            .map(t -> new Vec3(1, t, t * t))
            .toList();
    List<Vec3> fitted = points;
    for (int round = 0; round < FITS; round++) {
      Mat3 normal = Mat3.ZERO;
      Mat3 moments = Mat3.ZERO;
      for (int i = 0; i < points.size(); i++) {
        double weight = 1 / (1 + Numbers.square(points.get(i).distance(fitted.get(i)) / scale));
        normal = normal.plus(Mat3.outer(powers.get(i), powers.get(i)).times(weight));
        moments = moments.plus(Mat3.outer(points.get(i), powers.get(i)).times(weight));
      }
      fitted = powers.stream().map(moments.times(normal.inverse())::times).toList();
    }
    return new ArrayList<>(fitted);
  }
}
