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

/** The shapes of one view, painted from the far to the near, as a photograph or as its labels. */
final class Scene {
  /**
   * What a shape belongs to, as its colour in a picture of labels: green is plant and red is round.
   */
  enum Part {
    STEM(Color.WHITE),
    LEAF(Color.GREEN),
    POLE(Color.RED),
    OTHER(Color.BLACK);

    private final int rgb;

    Part(Color label) {
      rgb = label.getRGB();
    }
  }

  /** How a scene is painted. */
  enum Paint {
    PHOTOGRAPH,
    LABELS,
    STEMS,
    SILHOUETTE
  }

  private record Item(Shape shape, Color colour, double depth, Part part) {}

  private final Camera camera;
  private final List<Item> items = new ArrayList<>();

  Scene(Camera camera) {
    this.camera = camera;
  }

  /** A round rod, with a stripe that is lighter by a share. */
  void rod(Vec3 from, Vec3 to, double diameterMm, Vec3 colour, double sheen, Part part) {
    Pixel a = camera.project(from);
    Pixel b = camera.project(to);
    double depth = camera.depth(from);
    double width = diameterMm * camera.lens().fx() / depth;
    int layers = sheen > 0 && width > 4 ? 3 : 1;
    for (int layer = 0; layer < layers; layer++) {
      double aside = 0.08 * layer * width;
      BasicStroke stroke =
          new BasicStroke(
              (float) (width * (1 - 0.3 * layer)), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
      Shape shape =
          stroke.createStrokedShape(
              new Line2D.Double(a.x() - aside, a.y() - aside, b.x() - aside, b.y() - aside));
      items.add(
          new Item(
              shape,
              paint(colour.times(1 + sheen * (layer - (layers - 1) / 2.0))),
              depth - diameterMm * (0.2 + 0.3 * layer),
              part));
    }
  }

  /**
   * A flat polygon, pushed back by {@code behindMm} so that what stands on it is painted over it.
   */
  void face(List<Vec3> corners, Vec3 colour, double behindMm, Part part) {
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
    path.closePath();
    items.add(new Item(path, paint(colour), depth + behindMm, part));
  }

  void paintOn(BufferedImage image, Paint paint) {
    Graphics2D graphics = canvas(image);
    // An outline closes the seams that antialiasing leaves between neighbouring faces.
    graphics.setStroke(new BasicStroke(0.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    items.sort(Comparator.comparingDouble(item -> -item.depth()));
    for (Item item : items) {
      graphics.setColor(
          switch (paint) {
            case PHOTOGRAPH -> item.colour();
            case LABELS -> new Color(item.part().rgb);
            case STEMS -> item.part() == Part.STEM ? Color.WHITE : Color.BLACK;
            case SILHOUETTE ->
                item.part() == Part.STEM || item.part() == Part.LEAF ? Color.WHITE : Color.BLACK;
          });
      graphics.fill(item.shape());
      if (item.part() == Part.LEAF || item.part() == Part.OTHER) {
        graphics.draw(item.shape());
      }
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
