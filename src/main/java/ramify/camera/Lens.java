package ramify.camera;

import ramify.math.Numbers;
import ramify.tree.Vec3;

/** The image size and the intrinsics, in pixels. */
public record Lens(
    int width,
    int height,
    double fx,
    double fy,
    double cx,
    double cy,
    double skew,
    Distortion distortion) {
  /** The longest focal length, over the image's diagonal, that is not a long lens. */
  private static final double ORDINARY_FOCAL = 2;

  /** An ideal lens whose axis meets the middle of the image. */
  public static Lens centred(int width, int height, double focalPx) {
    return new Lens(
        width, height, focalPx, focalPx, (width - 1) / 2.0, (height - 1) / 2.0, 0, Distortion.NONE);
  }

  /** Where a point of the camera's frame is seen. */
  public Pixel project(Vec3 inCamera) {
    Pixel p = distortion.apply(inCamera.x() / inCamera.z(), inCamera.y() / inCamera.z());
    return new Pixel(fx * p.x() + skew * p.y() + cx, fy * p.y() + cy);
  }

  /** The point of the plane z = 1 that is seen at a pixel. */
  public Vec3 ray(Pixel pixel) {
    double y = (pixel.y() - cy) / fy;
    Pixel p = distortion.remove((pixel.x() - cx - skew * y) / fx, y);
    return new Vec3(p.x(), p.y(), 1);
  }

  /** The lens for the image made by averaging blocks of {@code factor × factor} pixels. */
  public Lens reduced(int factor) {
    return new Lens(
        width / factor,
        height / factor,
        fx / factor,
        fy / factor,
        (cx + 0.5) / factor - 0.5,
        (cy + 0.5) / factor - 0.5,
        skew / factor,
        distortion);
  }

  /** The size of a pixel at a depth in mm. */
  public double mmPerPixel(double depth) {
    return depth / fx;
  }

  /** This lens without distortion or skew. */
  public Lens ideal() {
    return new Lens(width, height, fx, fy, cx, cy, 0, Distortion.NONE);
  }

  /** This lens with its focal length multiplied. */
  public Lens zoomed(double factor) {
    return new Lens(width, height, fx * factor, fy * factor, cx, cy, skew * factor, distortion);
  }

  public boolean contains(double x, double y) {
    return x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1;
  }

  /**
   * 1 for an ordinary lens. For a long one, the share of its distance from which an ordinary lens
   * would see as much; it is near 0 for a telecentric lens.
   */
  public double nearness() {
    return Math.min(1, ORDINARY_FOCAL * Numbers.length(width, height) / fx);
  }
}
