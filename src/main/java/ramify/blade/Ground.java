package ramify.blade;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.mask.Mask;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * Where the plant stands, and what its pot may hide. The pot itself is not seen: it may be square,
 * or as black as the backdrop. But it is narrower than any leaf that hangs down beside it is far
 * from the foot, and that bounds what it hides of that leaf.
 *
 * @param foot the plant's lowest point that is seen
 * @param widestMm a bound on the pot's radius; 0 hides nothing
 */
public record Ground(Vec3 foot, Vec3 up, double widestMm) {
  public static final Ground NONE = new Ground(Vec3.ZERO, Vec3.Z, 0);

  /** The rim stands this share of the radius above the foot, at most. */
  private static final double RIM = 0.22;

  /** A leaf clears the pot by this share of its distance from the foot. */
  private static final double CLEARANCE = 0.05;

  /** Less than 1, so that the stem's base is the foot however it leans. */
  private static final double OFF_AXIS = 0.8;

  /** The soil is level to this share of the pot's bound. */
  private static final double ON_SOIL = 0.15;

  /** A pot's radius is at most this share of the plant's size. */
  private static final double WIDEST_POT = 0.35;

  /** Of a plant that has some places, and turns about an axis through {@code onAxis}. */
  public static Ground under(List<Vec3> places, Vec3 onAxis, Vec3 up) {
    Ground axis = new Ground(onAxis, up, 0);
    Vec3 foot = places.stream().min(Comparator.comparingDouble(axis::remoteness)).orElseThrow();
    double size =
        places.stream()
            .map(place -> place.minus(foot))
            .mapToDouble(out -> Math.max(out.dot(up), 2 * out.across(up).norm()))
            .max()
            .orElseThrow();
    return new Ground(foot, up, WIDEST_POT * size);
  }

  /** Above the foot, in mm. */
  public double height(Vec3 place) {
    return (place.x() - foot.x()) * up.x()
        + (place.y() - foot.y()) * up.y()
        + (place.z() - foot.z()) * up.z();
  }

  /** Whether a stem could come out of the soil at a place. */
  public boolean isOnSoil(Vec3 place) {
    return Math.abs(height(place)) <= ON_SOIL * widestMm && place.distance(foot) <= widestMm;
  }

  /** The cells of a view's mask that lie about the foot, as a rosette does. */
  public BitSet aboutFoot(Camera camera, Mask mask) {
    Pixel at = camera.project(foot);
    double reach = widestMm / 2 / camera.lens().mmPerPixel(camera.depth(foot));
    BitSet cells = new BitSet();
    for (int row = 0; row < mask.rows(); row++) {
      double down = Math.abs(Mask.CELL * row - at.y());
      if (down < reach) {
        double half = Math.sqrt(reach * reach - down * down);
        int first = (int) Numbers.clamp(Math.ceil((at.x() - half) / Mask.CELL), 0, mask.columns());
        int end = (int) Numbers.clamp(Math.ceil((at.x() + half) / Mask.CELL), 0, mask.columns());
        cells.set(row * mask.columns() + first, row * mask.columns() + end);
      }
    }
    return cells;
  }

  /** Whether the pot can be in no line of sight between this place and another such. */
  public boolean isAboveRim(Vec3 place) {
    return widestMm == 0 || height(place) > RIM * widestMm;
  }

  /** How unlike a foot a place is: its height, and a share of its distance to the side. */
  public double remoteness(Vec3 place) {
    return height(place) + OFF_AXIS * place.minus(foot).across(up).norm();
  }

  /** Whether the pot may stand between a place and an eye. */
  public boolean mayHide(Vec3 place, Vec3 eye) {
    if (isAboveRim(place) && isAboveRim(eye)) {
      return false;
    }
    Vec3 out = place.minus(foot).across(up);
    double radius = Math.min(widestMm, (1 - CLEARANCE) * out.norm());
    Vec3 sight = eye.minus(place);
    Vec3 level = sight.across(up).unit();
    double ahead = -out.dot(level);
    double halfChord2 = radius * radius - out.dot(out) + ahead * ahead;
    if (ahead < 0 || halfChord2 < 0) {
      return false;
    }
    double slope = sight.dot(up) / sight.dot(level);
    return height(place) + slope * ahead - Math.abs(slope) * Math.sqrt(halfChord2) < RIM * radius;
  }
}
