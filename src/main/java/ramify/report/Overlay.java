package ramify.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import ramify.camera.Lens;
import ramify.camera.Pixel;
import ramify.image.Photo;
import ramify.io.Images;
import ramify.io.PhotoImages;
import ramify.io.QuickPng;
import ramify.math.Numbers;
import ramify.result.ViewEstimate;
import ramify.tree.Curve;
import ramify.tree.Leaf;
import ramify.tree.Vec3;
import ramify.view.View;
import ramify.vision.ViewEvidence;

/**
 * Pictures of results, drawn over the photographs. They use no fonts, which a bare server may lack.
 */
public final class Overlay {
  /** Larger photographs are reduced to this many pixels a side or fewer. */
  private static final int LONGEST_SIDE = 2400;

  private static final int SHEET_COLUMNS = 3;
  private static final int SHEET_SIDE = 800;

  /** The width of a line, and the radii of the rings at a root's base and a branch's, in pixels. */
  private static final float LINE_PX = 1.4f;

  private static final int ROOT_RING_PX = 7;
  private static final double BRANCH_RING_PX = 2.5;

  /** The hues that are used begin here, span so much, and step by this share of it. */
  private static final float FIRST_HUE = 0.48f;

  private static final float HUES = 0.68f;
  private static final float GOLDEN = 0.618034f;
  private static final float SATURATION = 0.85f;

  private static final Color UNSURE = new Color(60, 130, 255);

  private final Photo picture;
  private final Graphics2D graphics;
  private final int factor;

  /** Starts a picture; all drawing is in the photograph's own pixels. */
  public Overlay(Photo photo) {
    this(photo, LONGEST_SIDE);
  }

  private Overlay(Photo photo, int longestSide) {
    factor = (Math.max(photo.width(), photo.height()) + longestSide - 1) / longestSide;
    picture =
        factor > 1
            ? photo.reduced(factor)
            : new Photo(photo.width(), photo.height(), photo.rgb().clone());
    graphics = PhotoImages.swapped(picture).createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(1.0 / factor, 1.0 / factor);
    graphics.translate(0.5, 0.5);
    graphics.setStroke(
        new BasicStroke(LINE_PX * factor, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
  }

  /** Draws each leaf's outline and each curve in its own colour, with a ring at a curve's base. */
  public Overlay tree(ViewEstimate view) {
    Function<List<Vec3>, List<Pixel>> seen =
        points ->
            points.stream()
                .filter(point -> view.camera().depth(point) > 0)
                .map(view.camera()::project)
                .toList();
    for (Leaf leaf : view.tree().leaves()) {
      Stream.of(leaf.left(), leaf.midrib(), leaf.right())
          .forEach(points -> line(seen.apply(points), colourOf(leaf.id())));
    }
    for (Curve curve : view.tree().curves()) {
      line(seen.apply(curve.points()), colourOf(curve.id()));
      ring(
          view.camera().project(curve.points().get(0)),
          curve.isRoot() ? ROOT_RING_PX : BRANCH_RING_PX,
          colourOf(curve.id()));
    }
    return this;
  }

  /** Hues step by the golden ratio, and leave out the greens of the plant. */
  private static Color colourOf(int id) {
    return Color.getHSBColor(FIRST_HUE + HUES * (id * GOLDEN % 1), SATURATION, 1);
  }

  public void line(List<Pixel> pixels, Color colour) {
    Path2D path = new Path2D.Double();
    pixels.stream().limit(1).forEach(pixel -> path.moveTo(pixel.x(), pixel.y()));
    pixels.forEach(pixel -> path.lineTo(pixel.x(), pixel.y()));
    use(colour);
    graphics.draw(path);
  }

  /** The radius is in the picture's pixels. */
  public void ring(Pixel centre, double radius, Color colour) {
    use(colour);
    graphics.draw(
        new Ellipse2D.Double(
            centre.x() - radius * factor,
            centre.y() - radius * factor,
            2 * radius * factor,
            2 * radius * factor));
  }

  /** The canvas has red and blue swapped. */
  private void use(Color colour) {
    graphics.setColor(
        new Color(colour.getBlue(), colour.getGreen(), colour.getRed(), colour.getAlpha()));
  }

  public byte[] png() {
    return QuickPng.of(picture);
  }

  /** Starts one small picture of a contact sheet. */
  public static Overlay tile(Photo photo) {
    return new Overlay(photo, SHEET_SIDE);
  }

  /** Draws what a view takes for stem: magenta where it is sure, and blue where it is not. */
  public Overlay evidence(View view) {
    Lens ideal = view.evidence().lens();
    for (List<ViewEvidence.Sample> chain : view.evidence().chains()) {
      line(
          chain.stream()
              .map(s -> view.camera().lens().project(ideal.ray(new Pixel(s.x(), s.y()))))
              .toList(),
          Numbers.median(chain, ViewEvidence.Sample::share) > 0.5 ? Color.MAGENTA : UNSURE);
    }
    return this;
  }

  /** One tile or more, side by side, as a PNG. */
  public static byte[] sheet(List<Overlay> tiles) {
    int width = tiles.get(0).picture.width();
    int height = tiles.get(0).picture.height();
    BufferedImage sheet =
        new BufferedImage(
            width * Math.min(SHEET_COLUMNS, tiles.size()),
            height * ((tiles.size() + SHEET_COLUMNS - 1) / SHEET_COLUMNS),
            BufferedImage.TYPE_3BYTE_BGR);
    for (int i = 0; i < tiles.size(); i++) {
      sheet
          .getRaster()
          .setRect(
              i % SHEET_COLUMNS * width,
              i / SHEET_COLUMNS * height,
              PhotoImages.redFirst(tiles.get(i).picture).getRaster());
    }
    return Images.png(sheet);
  }

  /** A photograph small enough for a web page, as a JPEG. */
  public static byte[] preview(Photo photo) {
    return Images.jpeg(PhotoImages.redFirst(new Overlay(photo, SHEET_SIDE).picture));
  }
}
