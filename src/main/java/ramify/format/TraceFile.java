package ramify.format;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.batik.parser.AWTPathProducer;
import org.apache.batik.parser.AWTTransformProducer;
import org.apache.batik.parser.ParseException;
import org.w3c.dom.Element;
import ramify.camera.Pixel;
import ramify.engine.Tracing;
import ramify.io.BadInput;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.io.Xml;
import ramify.tree.Curve;

/**
 * Trees traced in photographs: JSON with polylines or poly-Béziers in one view or several, or SVG
 * over one view.
 */
public final class TraceFile {
  private static final String SCHEMA = "ramify.trace/1";

  /** How far a flattened Bézier may be from the true one, in pixels. */
  private static final double FLATNESS = 0.1;

  private TraceFile() {}

  /** The traced views, in the file's order. */
  public static List<Tracing> read(Path file, Consumer<String> warn) {
    List<Tracing> views =
        Disk.text(file).strip().startsWith("<")
            ? List.of(svg(file))
            : json(Json.read(file).ofSchema(SCHEMA), warn);
    if (views.isEmpty() || views.get(0).lines().isEmpty()) {
      throw new BadInput(file + " holds no curves");
    }
    return views;
  }

  private static List<Tracing> json(Json json, Consumer<String> warn) {
    List<Tracing> views = new ArrayList<>();
    for (Json view : json.get("views").isPresent() ? json.get("views").items() : List.of(json)) {
      List<Tracing.Line> lines = new ArrayList<>();
      for (Json curve : view.knowing(warn, "schema", "frame", "curves").get("curves").items()) {
        curve.knowing(warn, "id", "parent", "points", "bezier");
        lines.add(
            new Tracing.Line(
                curve.get("id").optional(Json::integer).orElse(lines.size() + 1),
                curve.get("parent").optional(Json::integer).orElse(Curve.NONE),
                pixels(curve)));
      }
      views.add(new Tracing(view.get("frame").optional(Json::integer).orElse(0), lines));
    }
    return views;
  }

  private static List<Pixel> pixels(Json curve) {
    boolean cubic = curve.get("bezier").isPresent();
    Json list = curve.get(cubic ? "bezier" : "points");
    double[] v = list.numbers();
    int stride = cubic ? 6 : 2;
    if (v.length < 2 + stride || (v.length - 2) % stride != 0) {
      throw list.fault(
          cubic
              ? "must hold a start and then three [x, y] points for each cubic piece"
              : "must hold two [x, y] points or more");
    }
    Path2D path = new Path2D.Double();
    path.moveTo(v[0], v[1]);
    for (int i = 2; i < v.length; i += stride) {
      if (cubic) {
        path.curveTo(v[i], v[i + 1], v[i + 2], v[i + 3], v[i + 4], v[i + 5]);
      } else {
        path.lineTo(v[i], v[i + 1]);
      }
    }
    return flatten(path, new AffineTransform()).get(0);
  }

  /**
   * Coordinates are the photograph's pixels, with SVG's origin at its corner; or else they are
   * mapped through the image in the drawing.
   */
  private static Tracing svg(Path file) {
    Element root = Xml.parse(file).getDocumentElement();
    List<List<Pixel>> lines = new ArrayList<>();
    try {
      collect(root, AffineTransform.getTranslateInstance(-0.5, -0.5), lines);
      int frame =
          root.hasAttribute("data-frame") ? Integer.parseInt(root.getAttribute("data-frame")) : 0;
      return new Tracing(
          frame,
          IntStream.range(0, lines.size())
              .mapToObj(i -> new Tracing.Line(i + 1, Curve.NONE, lines.get(i)))
              .toList());
    } catch (ParseException | NumberFormatException e) {
      throw new BadInput(
          file + " has a path, transform or data-frame that cannot be read: " + e.getMessage(), e);
    }
  }

  private static void collect(Element element, AffineTransform outer, List<List<Pixel>> lines) {
    AffineTransform transform = new AffineTransform(outer);
    if (element.hasAttribute("transform")) {
      transform.concatenate(
          AWTTransformProducer.createAffineTransform(element.getAttribute("transform")));
    }
    String tag = element.getTagName().replaceFirst(".*:", "");
    String data =
        switch (tag) {
          case "path" -> element.getAttribute("d");
          case "polyline" -> "M " + element.getAttribute("points");
          case "line" ->
              Stream.of("x1", "y1", "x2", "y2")
                  .map(name -> element.hasAttribute(name) ? element.getAttribute(name) : "0")
                  .collect(Collectors.joining(" ", "M ", ""));
          default -> "";
        };
    try {
      if (!data.isBlank()) {
        lines.addAll(
            flatten(
                AWTPathProducer.createShape(new StringReader(data), Path2D.WIND_NON_ZERO),
                transform));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!tag.equals("defs")) {
      Xml.children(element).forEach(child -> collect(child, transform, lines));
    }
  }

  private static List<List<Pixel>> flatten(Shape shape, AffineTransform transform) {
    List<List<Pixel>> lines = new ArrayList<>();
    double[] at = new double[6];
    for (PathIterator steps = shape.getPathIterator(transform, FLATNESS);
        !steps.isDone();
        steps.next()) {
      if (steps.currentSegment(at) == PathIterator.SEG_MOVETO) {
        lines.add(new ArrayList<>());
      }
      lines.get(lines.size() - 1).add(new Pixel(at[0], at[1]));
    }
    return lines.stream().filter(line -> line.size() > 1).toList();
  }
}
