package ramify.simulation;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ramify.camera.Camera;
import ramify.camera.Pixel;
import ramify.math.Numbers;
import ramify.tree.Vec3;

/**
 * The shapes of one view, painted from the far to the near, as a photograph or as its stem mask.
 */
final class Scene {
  private record Item(Shape shape, Color colour, double depth, boolean stem) {}

  private final Camera camera;
  private final List<Item> items = new ArrayList<>();

  Scene(Camera camera) {
    this.camera = camera;
  }

  /** A round rod. */
  void rod(Vec3 from, Vec3 to, double diameterMm, Vec3 colour, boolean stem) {
    Pixel a = camera.project(from);
    Pixel b = camera.project(to);
    double depth = camera.depth(from);
    BasicStroke stroke =
        new BasicStroke(
            (float) (diameterMm * camera.lens().fx() / depth),
            BasicStroke.CAP_ROUND,
            BasicStroke.JOIN_ROUND);
    items.add(
        new Item(
            stroke.createStrokedShape(new Line2D.Double(a.x(), a.y(), b.x(), b.y())),
            paint(colour),
            depth,
            stem));
  }

  /**
   * A flat polygon, pushed back by {@code behindMm} so that what stands on it is painted over it.
   */
  void face(List<Vec3> corners, Vec3 colour, double behindMm) {
    Path2D path = new Path2D.Double();
    double depth = 0;
    for (Vec3 corner : corners) {
      Pixel pixel = camera.project(corner);
      if (path.getCurrentPoint() == null) {
        path.moveTo(pixel.x(), pixel.y());
      } else {
        path.lineTo(pixel.x(), pixel.y());
      }
      depth += camera.depth(corner) / corners.size();
    }
    items.add(new Item(path, paint(colour), depth + behindMm, false));
  }

  void paintOn(BufferedImage image, boolean asMask) {
    Graphics2D graphics = canvas(image);
    items.sort(Comparator.comparingDouble(item -> -item.depth()));
    for (Item item : items) {
      graphics.setColor(!asMask ? item.colour() : item.stem() ? Color.WHITE : Color.BLACK);
      graphics.fill(item.shape());
    }
    graphics.dispose();
  }

  /** Antialiased drawing with pixel centres at integers. */
  static Graphics2D canvas(BufferedImage image) {
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.translate(0.5, 0.5);
    return graphics;
  }

  static Color paint(Vec3 rgb) {
    return new Color(level(rgb.x()), level(rgb.y()), level(rgb.z()));
  }

  static int level(double value) {
    return Numbers.clamp((int) (value + 0.5), 0, 255);
  }
}
