package ramify.tree;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The traits that follow from the shape of one tree. */
public final class Geometry {
  /**
   * Directions are chords over this length, in mm: long against a point's error, and short against
   * a stem's bend.
   */
  private static final double CHORD_MM = 8;

  /** An organ's side is that of the middle of this much of it, in mm. */
  private static final double ORGAN_MM = 15;

  /** A side is carried up a curve in so many steps to a chord. */
  private static final int STEPS_PER_CHORD = 4;

  /** An organ's direction is the mean over so many points. */
  private static final int ORGAN_POINTS = 5;

  private Geometry() {}

  /** By curve id. A trait that a curve does not have, such as a root's angle, is absent. */
  public static Map<Integer, Map<Trait, Double>> measure(CurveTree tree) {
    Map<Integer, Map<Trait, Double>> all = new LinkedHashMap<>();
    Function<Curve, Map<Trait, Double>> row =
        curve -> all.computeIfAbsent(curve.id(), id -> new EnumMap<>(Trait.class));
    for (Curve curve : tree.curves()) {
      Polyline line = curve.line();
      row.apply(curve).put(Trait.LENGTH_MM, line.length());
      row.apply(curve).put(Trait.MEAN_CURVATURE_PER_MM, meanCurvature(line));
      Vec3 tangent = line.direction(0, CHORD_MM);
      Vec3 side = tangent.perpendicular();
      double along = 0;
      double below = Double.NaN;
      for (Curve child : tree.children(curve.id())) {
        double position = line.arcAt(child.parentPoint());
        double internode = position - along;
        // The side that azimuths count from is carried up the parent without twist.
        while (along < position) {
          along = Math.min(position, along + CHORD_MM / STEPS_PER_CHORD);
          tangent = line.direction(along - CHORD_MM, along + CHORD_MM);
          side = side.across(tangent).unit();
        }
        Polyline organ = child.line();
        Vec3 out =
            IntStream.rangeClosed(1, ORGAN_POINTS)
                .mapToObj(i -> organ.at(ORGAN_MM * i / ORGAN_POINTS).minus(organ.at(0)))
                .reduce(Vec3.ZERO, Vec3::plus);
        double azimuth = Math.toDegrees(Math.atan2(out.dot(tangent.cross(side)), out.dot(side)));
        row.apply(child).put(Trait.POSITION_ON_PARENT_MM, position);
        row.apply(child)
            .put(
                Trait.BRANCH_ANGLE_DEG,
                Math.toDegrees(tangent.angle(organ.direction(0, CHORD_MM))));
        if (!Double.isNaN(below)) {
          row.apply(child).put(Trait.INTERNODE_MM, internode);
          row.apply(child).put(Trait.DIVERGENCE_DEG, (azimuth - below + 720) % 360);
        }
        below = azimuth;
      }
    }
    return all;
  }

  private static double meanCurvature(Polyline line) {
    int chords = (int) Math.max(2, Math.round(line.length() / CHORD_MM));
    double step = line.length() / chords;
    return step == 0
        ? 0
        : IntStream.range(1, chords)
                .mapToDouble(
                    i ->
                        line.direction((i - 1) * step, i * step)
                            .angle(line.direction(i * step, (i + 1) * step)))
                .average()
                .orElse(0)
            / step;
  }
}
