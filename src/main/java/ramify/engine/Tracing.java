package ramify.engine;

import java.util.Arrays;
import java.util.List;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.Photo;
import ramify.math.Numbers;
import ramify.result.ViewEstimate;
import ramify.tree.Curve;
import ramify.tree.Polyline;
import ramify.tree.Vec3;

/** A 2D tree that a user has traced in one frame. */
public record Tracing(int frame, List<Line> lines) {
  private static final double WIDTH_PX = 3;

  /** A stroke reaches so many pixels from its middle. */
  private static final int REACH_PX = 3;

  /**
   * One curve from its base to its tip, in the image's pixels. The parent is {@link Curve#NONE} if
   * it has none or none is given.
   */
  public record Line(int id, int parent, List<Pixel> points) {
    /** Evenly spaced points, with z = 0. */
    public List<Vec3> resample(double stepPx) {
      return new Polyline(points.stream().map(p -> new Vec3(p.x(), p.y(), 0)).toList())
          .resample(stepPx);
    }
  }

  /** What a perfect tracer would draw of a known tree. */
  public static Tracing of(ViewEstimate view) {
    return new Tracing(
        view.frame(),
        view.tree().curves().stream()
            .map(
                curve ->
                    new Line(
                        curve.id(),
                        curve.parent(),
                        curve.points().stream().map(view.camera()::project).toList()))
            .toList());
  }

  /** The tracing as a mask of an image reduced by a factor. */
  Photo toMask(Lens reduced, int factor) {
    int width = reduced.width();
    byte[] rgb = new byte[3 * width * reduced.height()];
    for (Vec3 full :
        lines.stream().flatMap(line -> line.resample(0.5 * factor).stream()).toList()) {
      double u = (full.x() + 0.5) / factor - 0.5;
      double v = (full.y() + 0.5) / factor - 0.5;
      for (int y = Math.max(0, (int) v - REACH_PX);
          y < Math.min(reduced.height(), v + REACH_PX + 1);
          y++) {
        for (int x = Math.max(0, (int) u - REACH_PX); x < Math.min(width, u + REACH_PX + 1); x++) {
          int i = 3 * (y * width + x);
          double cover = Numbers.clamp((WIDTH_PX + 1) / 2 - Numbers.length(x - u, y - v), 0, 1);
          Arrays.fill(rgb, i, i + 3, (byte) Math.max(rgb[i] & 255, (int) (255 * cover)));
        }
      }
    }
    return new Photo(width, reduced.height(), rgb);
  }
}
