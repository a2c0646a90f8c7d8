package ramify.tree;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One botanical part, from its base to its tip.
 *
 * @param id stays the same across views and live updates
 * @param parent the id of the curve that carries this one, or {@link #NONE} for a root
 * @param parentPoint the number of the parent's point that is this curve's first point
 * @param covariances one per point, in mm², or empty if unknown
 * @param diameters one per point, or empty if unknown
 * @param probability that the curve is a real part of the plant
 */
public record Curve(
    int id,
    int parent,
    int parentPoint,
    List<Vec3> points,
    List<Mat3> covariances,
    List<Double> diameters,
    double probability,
    Kind kind) {
  /** The parent and parent point of a root. */
  public static final int NONE = -1;

  public Curve {
    points = List.copyOf(points);
    covariances = List.copyOf(covariances);
    diameters = List.copyOf(diameters);
  }

  /** A stem. */
  public Curve(
      int id,
      int parent,
      int parentPoint,
      List<Vec3> points,
      List<Mat3> covariances,
      List<Double> diameters,
      double probability) {
    this(id, parent, parentPoint, points, covariances, diameters, probability, Kind.STEM);
  }

  /** A stem that is known exactly. */
  public Curve(int id, int parent, int parentPoint, List<Vec3> points) {
    this(id, parent, parentPoint, points, List.of(), List.of(), 1);
  }

  public boolean isRoot() {
    return parent == NONE;
  }

  public Polyline line() {
    return new Polyline(points);
  }

  /** The diameter at a point, or the paper's 1 mm if none was measured. */
  public double diameterAt(int point) {
    return diameters.isEmpty() ? 1 : diameters.get(point);
  }

  /** The number of the point that is nearest a place. */
  public int nearestPoint(Vec3 place) {
    return IntStream.range(0, points.size())
        .boxed()
        .min(Comparator.comparingDouble(i -> points.get(i).distance(place)))
        .orElseThrow();
  }

  /** The same part in another place. */
  public Curve movedTo(List<Vec3> newPoints, List<Mat3> newCovariances) {
    return new Curve(
        id, parent, parentPoint, newPoints, newCovariances, diameters, probability, kind);
  }

  /** The same curve as another kind of part. */
  public Curve as(Kind other) {
    return new Curve(id, parent, parentPoint, points, covariances, diameters, probability, other);
  }
}
