package ramify.engine;

import java.util.Arrays;
import ramify.camera.Lens;
import java.util.List;
import ramify.math.Numbers;
import ramify.vision.Photo;
import ramify.camera.Pixel;
import ramify.tree.Polyline;
import ramify.tree.Vec3;
/** A 2D tree that a user has traced in one frame, as polylines in that image's pixels. */
public record Tracing(int frame, List<List<Pixel>> lines) {
  private static final double WIDTH_PX = 3;

  /** The tracing as a mask of an image reduced by a factor. */
  Photo toMask(Lens reduced, int factor) {
    int width = reduced.width();
    byte[] bgr = new byte[3 * width * reduced.height()];
    for (List<Pixel> line : lines) {
      List<Vec3> points = line.stream().map(p -> new Vec3((p.x() + 0.5) / factor - 0.5, (p.y() + 0.5) / factor - 0.5, 0)).toList();
      for (Vec3 point : new Polyline(points).resample(0.5)) {
        for (int y = Math.max(0, (int) point.y() - 3); y < Math.min(reduced.height(), point.y() + 4); y++) {
          for (int x = Math.max(0, (int) point.x() - 3); x < Math.min(width, point.x() + 4); x++) {
            int i = 3 * (y * width + x);
            double cover = Numbers.clamp((WIDTH_PX + 1) / 2 - Numbers.length(x - point.x(), y - point.y()), 0, 1);
            Arrays.fill(bgr, i, i + 3, (byte) Math.max(bgr[i] & 255, (int) (255 * cover)));
          }
        }
      }
    }
    return new Photo(width, reduced.height(), bgr);
  }
}
