package ramify.camera;

/** Brown's radial and tangential distortion, in OpenCV's order. */
public record Distortion(double k1, double k2, double p1, double p2, double k3) {

  /** The inverse has been found when a step moves it by less. */
  private static final double CONVERGED = 1e-9;

  public static final Distortion NONE = new Distortion(0, 0, 0, 0, 0);

  /** Enough fixed-point steps for a hundredth of a pixel on a wide-angle lens. */
  private static final int INVERSION_STEPS = 20;

  /** Distorts a point of the plane z = 1. */
  Pixel apply(double x, double y) {
    double r2 = x * x + y * y;
    double radial = 1 + r2 * (k1 + r2 * (k2 + r2 * k3));
    return new Pixel(
        x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x),
        y * radial + p1 * (r2 + 2 * y * y) + 2 * p2 * x * y);
  }

  /** The point of the plane z = 1 that {@link #apply} takes to the given one. */
  Pixel remove(double x, double y) {
    double u = x;
    double v = y;
    for (int i = 0; i < INVERSION_STEPS; i++) {
      Pixel at = apply(u, v);
      if (Math.abs(x - at.x()) + Math.abs(y - at.y()) < CONVERGED) {
        break;
      }
      u += x - at.x();
      v += y - at.y();
    }
    return new Pixel(u, v);
  }
}
