package ramify.growth;

import java.util.List;
import ramify.math.Numbers;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * A part in the frame that all dates share, with what it takes from the rest of its date.
 *
 * @param date the number of its observation, in order of time
 * @param crown the median of its plant's nodes, which moves with the plant if that leans
 * @param extent the longest path in the pot
 * @param bulk the size of all parts together, as a length. Its logarithm is the clock of growth
 */
record Placed(
    int date, double day, Part part, Vec3 crown, double size, double extent, double bulk) {
  /** A usual blade's length squared, over its area. */
  private static final double SLENDER = 3;

  /** How a pot was put back: turned about its axis, and at another scale if none is known. */
  record Pose(double turn, double scale) {
    static final Pose NONE = new Pose(0, 1);

    Pose then(Pose next) {
      return new Pose(turn + next.turn, scale * next.scale);
    }

    Mat3 map() {
      return Mat3.rotation(Vec3.Z.times(turn)).times(scale);
    }

    Pose inverse() {
      return new Pose(-turn, 1 / scale);
    }
  }

  /** All parts of a date, as they stood. */
  static List<Placed> of(int date, Observation observation) {
    List<Part> parts = observation.parts();
    double extent = Numbers.TINY + parts.stream().mapToDouble(Part::path).max().orElse(0);
    double bulk = Math.sqrt(parts.stream().mapToDouble(part -> Numbers.square(size(part))).sum());
    return parts.stream()
        .map(
            part ->
                new Placed(
                    date,
                    observation.day(),
                    part,
                    crown(parts, part.root()),
                    size(part),
                    extent,
                    bulk))
        .toList();
  }

  private static Vec3 crown(List<Part> parts, int root) {
    List<Vec3> nodes = parts.stream().filter(part -> part.root() == root).map(Part::node).toList();
    return new Vec3(
        Numbers.median(nodes, Vec3::x),
        Numbers.median(nodes, Vec3::y),
        Numbers.median(nodes, Vec3::z));
  }

  /** A length. A blade's is from its area, which is surer than where it begins. */
  private static double size(Part part) {
    return Numbers.TINY
        + (part.isLeaf() ? Math.sqrt(SLENDER * part.area().value()) : part.length().value());
  }

  Placed in(Pose pose) {
    Mat3 map = pose.map();
    double scale = pose.scale();
    return new Placed(
        date,
        day,
        part.moved(map::times, scale),
        map.times(crown),
        scale * size,
        scale * extent,
        scale * bulk);
  }
}
