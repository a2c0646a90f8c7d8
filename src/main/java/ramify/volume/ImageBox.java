package ramify.volume;

import ramify.camera.Lens;
import ramify.tree.Vec3;
import ramify.view.Projector;

/**
 * The box in an image that holds a convex solid.
 *
 * @param pixelsPerMm at the solid's nearest corner
 */
record ImageBox(double left, double top, double right, double bottom, double pixelsPerMm) {
  /** Of a solid that reaches behind the camera. */
  private static final ImageBox ENDLESS =
      new ImageBox(
          -Double.MAX_VALUE,
          -Double.MAX_VALUE,
          Double.MAX_VALUE,
          Double.MAX_VALUE,
          Double.MAX_VALUE);

  static ImageBox about(Vec3[] corners, Projector at) {
    double left = Double.MAX_VALUE;
    double top = Double.MAX_VALUE;
    double right = -Double.MAX_VALUE;
    double bottom = -Double.MAX_VALUE;
    double scale = 0;
    for (Vec3 corner : corners) {
      at.project(corner);
      if (at.isBehind()) {
        return ENDLESS;
      }
      left = Math.min(left, at.u());
      right = Math.max(right, at.u());
      top = Math.min(top, at.v());
      bottom = Math.max(bottom, at.v());
      scale = Math.max(scale, at.pixelsPerMm());
    }
    return new ImageBox(left, top, right, bottom, scale);
  }

  boolean isInside(Lens lens) {
    return lens.contains(left, top) && lens.contains(right, bottom);
  }

  boolean isOutside(Lens lens) {
    return right < 0 || bottom < 0 || left > lens.width() || top > lens.height();
  }
}
