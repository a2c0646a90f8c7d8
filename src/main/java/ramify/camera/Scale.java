package ramify.camera;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * What someone has measured, in mm, to give lengths a unit where the cameras do not. The first that
 * is present counts, and the others check it.
 *
 * @param mmPerPixel at the axis, in the first view
 * @param distance from the first view's camera to the axis, at right angles
 * @param potDiameter of the outside of a round pot's rim
 * @param height of the plant, from its base to its top
 */
public record Scale(
    Optional<Double> mmPerPixel,
    Optional<Double> distance,
    Optional<Double> potDiameter,
    Optional<Double> height) {
  public static final Scale NONE =
      new Scale(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

  /** Rejects a length that is not above 0. */
  public Scale {
    if (!Stream.of(mmPerPixel, distance, potDiameter, height)
        .flatMap(Optional::stream)
        .allMatch(mm -> mm > 0 && Double.isFinite(mm))) {
      throw new IllegalArgumentException("a measured length must be above 0");
    }
  }

  public static Scale ofMmPerPixel(double mm) {
    return new Scale(Optional.of(mm), Optional.empty(), Optional.empty(), Optional.empty());
  }

  public static Scale ofDistance(double mm) {
    return new Scale(Optional.empty(), Optional.of(mm), Optional.empty(), Optional.empty());
  }

  public static Scale ofPotDiameter(double mm) {
    return new Scale(Optional.empty(), Optional.empty(), Optional.of(mm), Optional.empty());
  }

  public static Scale ofHeight(double mm) {
    return new Scale(Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(mm));
  }

  /** This, with its gaps filled from another. */
  public Scale or(Scale other) {
    return new Scale(
        mmPerPixel.or(other::mmPerPixel),
        distance.or(other::distance),
        potDiameter.or(other::potDiameter),
        height.or(other::height));
  }
}
