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
 * @param backdrop one of {@link #BACKDROPS}; "any" draws the room, the colours and the light at
 *     random
 * @param cables lines that hang in the backdrop
 * @param line how many such rigs play at once, and how badly they deliver
 * @param form one of {@link #FORMS}. The counts of shoots, branches, fruits and leaves are a
 *     rosette's
 * @param path of the camera: one of {@link #PATHS}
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
    Line line,
    String form,
    String path) {
  public static final List<String> BACKDROPS =
      List.of("dark", "bright", "blue", "cabin", "desk", "backlit", "silhouette", "any");
  public static final List<String> FORMS =
      List.of("rosette", "herb", "seedlings", "woody", "cereal", "compound", "roots", "empty");
  public static final List<String> PATHS = List.of("turntable", "hand", "rings", "walk");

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
    if (!BACKDROPS.contains(backdrop) || !FORMS.contains(form) || !PATHS.contains(path)) {
      throw new IllegalArgumentException(
          "backdrop must be one of "
              + BACKDROPS
              + ", form one of "
              + FORMS
              + ", and path one of "
              + PATHS);
    }
  }

  /** Whether the colours, the light, the lens and the plant's proportions are drawn at random. */
  boolean isVaried() {
    return backdrop.equals("any");
  }

  /** Whether this is the paper's rig: its lens, its distance and its square pot. */
  boolean isPapers() {
    return form.equals("rosette") && !isVaried();
  }
}
