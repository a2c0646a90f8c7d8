package ramify.math;

import ramify.tree.Vec3;

/** Frames of reference. */
public final class Axes {
  /** The world's x axis gives no sound direction across one that it meets at a greater cosine. */
  private static final double MOST_COSINE = 0.9;

  private Axes() {}

  /** The direction that azimuths count from: the world's x axis made level, or else its y axis. */
  public static Vec3 levelX(Vec3 up) {
    return (Math.abs(up.x()) < MOST_COSINE ? Vec3.X : Vec3.Y).across(up).unit();
  }
}
