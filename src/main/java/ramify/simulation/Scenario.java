package ramify.simulation;

import java.util.List;

/**
 * A kind of plant and rig. The seed decides the rest.
 *
 * @param shoots stems that rise from the pot
 * @param branches side stems on each shoot
 * @param fruits short organs on each shoot
 * @param leaves small leaves on the stems
 * @param swayDegrees the usual bend at a joint
 * @param turnErrorDegrees the error of the reported cameras, per axis
 * @param shiftErrorMm likewise
 * @param noise the sensor's, in grey levels
 * @param backdrop "dark", "bright", or "any" for random colours, light and clutter
 * @param cables lines that hang in the backdrop
 * @param line how many such rigs play at once, and how badly they deliver
 */
public record Scenario(
    String description,
    int views,
    double stepDegrees,
    int width,
    int height,
    int shoots,
    int branches,
    int fruits,
    int leaves,
    double swayDegrees,
    double turnErrorDegrees,
    double shiftErrorMm,
    double noise,
    String backdrop,
    int cables,
    boolean stake,
    Line line) {
  /**
   * A line of rigs.
   *
   * @param jitter how much the pauses vary, as a share of their length
   * @param duplicates the share of frames sent twice
   * @param reordered the share of frames that change places with a later one
   * @param dropped the share of frames never sent
   */
  public record Line(int rigs, double jitter, double duplicates, double reordered, double dropped) {
    public static final Line PERFECT = new Line(1, 0, 0, 0, 0);
  }

  /** Rejects a scenario that cannot be rendered. */
  public Scenario {
    if (views < 1
        || shoots < 1
        || Math.min(width, height) < 64
        || Math.max(width, height) > 8000
        || line.rigs() < 1) {
      throw new IllegalArgumentException(
          "views, shoots and rigs must be at least 1, and width and height from 64 to 8000");
    }
    if (!List.of("dark", "bright", "any").contains(backdrop)) {
      throw new IllegalArgumentException("backdrop must be \"dark\", \"bright\" or \"any\"");
    }
  }
}
