package ramify.format;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ramify.correction.Edit;
import ramify.engine.Frame;
import ramify.io.Decimals;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.result.Advice;
import ramify.result.Estimate;
import ramify.result.Skipped;
import ramify.result.Verdict;
import ramify.result.ViewEstimate;
import ramify.tree.Curve;
import ramify.tree.CurveTree;
import ramify.tree.Kind;
import ramify.tree.Leaf;
import ramify.tree.Mat3;
import ramify.tree.Vec3;

/**
 * tree.json: results and truth alike.
 *
 * @param organs by id, if the plant is followed over days
 */
public record TreeJson(
    String capture,
    Estimate estimate,
    Origin origin,
    Specimen specimen,
    Map<Integer, Integer> organs) {

  /** A probability is rounded to one part in so many. */
  private static final int PARTS = 1000;

  /** The decimals of a covariance in mm². */
  private static final int COVARIANCE_DECIMALS = 6;

  /** About so many characters are written for a point. */
  private static final int CHARACTERS = 32;

  public static final String FILE = "tree.json";
  private static final String SCHEMA = "ramify.tree/1";

  /** An automatic result whose capture is not on disk. */
  public TreeJson(String capture, Estimate estimate) {
    this(capture, estimate, Origin.NONE);
  }

  /** A result that stands alone. */
  public TreeJson(String capture, Estimate estimate, Origin origin) {
    this(capture, estimate, origin, Specimen.NONE, Map.of());
  }

  /** This result as one date of a plant. */
  public TreeJson followed(Specimen shown, Map<Integer, Integer> numbers) {
    return new TreeJson(capture, estimate, origin, shown, numbers);
  }

  /** This result after it has been fitted or judged again. */
  public TreeJson with(Estimate other, Origin how) {
    return new TreeJson(capture, other, how, specimen, organs);
  }

  /** This result as it was fitted after some more edits. */
  public TreeJson edited(Estimate fitted, List<Edit> edits) {
    Map<Integer, Integer> numbers = new HashMap<>(organs);
    edits.forEach(edit -> edit.renumber(numbers));
    numbers
        .keySet()
        .removeIf(
            id ->
                fitted.tree().curves().stream().noneMatch(curve -> curve.id() == id)
                    && fitted.tree().leaves().stream().noneMatch(leaf -> leaf.id() == id));
    return new TreeJson(capture, fitted, origin.edited(edits.size()), specimen, numbers);
  }

  /** Reads tree.json, a folder that holds one, or SWC. */
  public static TreeJson read(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(FILE) : path;
    if (Disk.extension(file).equals("swc")) {
      return new TreeJson(Disk.name(file), Estimate.still(Swc.read(file)));
    }
    return read(Json.read(file));
  }

  /** Reads a parsed document. */
  public static TreeJson read(Json json) {
    double mm = CaptureJson.mmPerUnit(json.ofSchema(SCHEMA));
    CurveTree tree =
        tree(
            json,
            curve -> curve(curve, mm),
            leaf ->
                leaf(
                    leaf,
                    leaf.get("parent").integer(),
                    leaf.get("parentPoint").integer(),
                    leaf.get("probability").optional(Json::number).orElse(1.0),
                    mm));
    List<ViewEstimate> views = new ArrayList<>();
    for (Json view : json.get("views").itemsOrNone()) {
      CurveTree seen =
          tree(
              view,
              curve ->
                  tree.curve(curve.get("id").integer())
                      .movedTo(points(curve.get("points"), mm), covariances(curve, mm)),
              leaf -> {
                Leaf mean =
                    tree.leaves().stream()
                        .filter(each -> each.id() == leaf.get("id").integer())
                        .findFirst()
                        .orElseThrow(() -> leaf.get("id").fault("is not one of the tree's leaves"));
                return leaf(leaf, mean.parent(), mean.parentPoint(), mean.probability(), mm);
              });
      views.add(
          new ViewEstimate(
              view.get("frame").integer(),
              view.get("time").optional(Json::number).orElse(Frame.USUAL_SECONDS * views.size()),
              CameraJson.read(view.get("camera"), mm, warning -> {}),
              seen));
    }
    List<Skipped> skipped =
        json.get("skipped").itemsOrNone().stream()
            .map(
                s ->
                    new Skipped(
                        s.get("frame").integer(), s.get("image").text(), s.get("reason").text()))
            .toList();
    Advice advice =
        json.get("advice")
            .optional(
                a ->
                    new Advice(
                        a.get("sigmaMm").number(),
                        a.get("converged").node().asBoolean(),
                        a.get("nextAngleDegrees").number(),
                        a.get("history").itemsOrNone().stream().map(Json::number).toList(),
                        a.get("notes").itemsOrNone().stream().map(Json::text).toList(),
                        a.get("scaleSigma").optional(Json::number).orElse(0.0)))
            .orElse(Advice.NONE);
    return new TreeJson(
        json.get("capture").optional(Json::text).orElse("plant"),
        new Estimate(
            tree,
            views,
            json.get("logEvidence").optional(Json::number).orElse(0.0),
            advice,
            skipped,
            List.of(),
            json.get("verdict").optional(VerdictJson::read).orElse(Verdict.UNJUDGED),
            json.get("scaleKnown").node().asBoolean(true),
            json.get("up")
                .optional(Json::vector)
                .map(Vec3::unit)
                .orElseGet(() -> Estimate.axisOf(views))),
        Origin.read(json),
        Specimen.read(json, warning -> {}),
        organs(json));
  }

  private static Map<Integer, Integer> organs(Json json) {
    return Stream.of("curves", "leaves")
        .flatMap(key -> json.get(key).itemsOrNone().stream())
        .filter(part -> part.get("organ").isPresent())
        .collect(
            Collectors.toMap(
                part -> part.get("id").integer(), part -> part.get("organ").integer()));
  }

  private static CurveTree tree(Json json, Function<Json, Curve> curve, Function<Json, Leaf> leaf) {
    try {
      return new CurveTree(
          json.get("curves").items().stream().map(curve).toList(),
          json.get("leaves").itemsOrNone().stream().map(leaf).toList());
    } catch (IllegalArgumentException e) {
      throw json.get("curves").fault("do not form a tree: " + e.getMessage());
    }
  }

  private static Leaf leaf(Json json, int parent, int parentPoint, double probability, double mm) {
    return new Leaf(
        json.get("id").integer(),
        parent,
        parentPoint,
        points(json.get("midrib"), mm),
        points(json.get("left"), mm),
        points(json.get("right"), mm),
        probability);
  }

  private static Curve curve(Json json, double mm) {
    int parent = json.get("parent").optional(Json::integer).orElse(Curve.NONE);
    List<Double> diameters =
        json.get("diameters").itemsOrNone().stream().map(d -> mm * d.number()).toList();
    return new Curve(
        json.get("id").integer(),
        parent,
        parent == Curve.NONE ? Curve.NONE : json.get("parentPoint").integer(),
        points(json.get("points"), mm),
        covariances(json, mm),
        diameters.size() == json.get("points").node().size() ? diameters : List.of(),
        json.get("probability").optional(Json::number).orElse(1.0),
        json.get("kind").optional(kind -> kind.oneOf(Kind.class)).orElse(Kind.STEM));
  }

  private static List<Vec3> points(Json list, double mm) {
    List<Vec3> points = list.items().stream().map(point -> point.vector().times(mm)).toList();
    if (points.isEmpty()) {
      throw list.fault("is empty");
    }
    return points;
  }

  private static List<Mat3> covariances(Json curve, double mm) {
    List<Mat3> all =
        curve.get("covariances").itemsOrNone().stream()
            .map(c -> Mat3.of(c.numbers(9)).times(mm * mm))
            .toList();
    return all.size() == curve.get("points").node().size() ? all : List.of();
  }

  public void write(Path file) {
    Disk.write(file, out -> writeTo(out, true));
  }

  /**
   * Streams the document; the views' covariances, which are most of its size, only if {@code
   * whole}.
   */
  public void writeTo(OutputStream out, boolean whole) throws IOException {
    try (JsonGenerator json = Json.generator(out)) {
      json.writeStartObject();
      ObjectNode head =
          Json.object()
              .put("schema", SCHEMA)
              .put("capture", capture)
              .put("units", "mm")
              .put("scaleKnown", estimate.scaleKnown())
              .put("framesUsed", estimate.framesUsed())
              .put("logEvidence", estimate.logEvidence());
      origin.addTo(head);
      specimen.addTo(head);
      head.set("verdict", VerdictJson.write(estimate.verdict()));
      Advice advice = estimate.advice();
      advice
          .history()
          .forEach(
              head.putObject("advice")
                      .put("sigmaMm", advice.sigmaMm())
                      .put("converged", advice.converged())
                      .put("scaleSigma", advice.scaleSigma())
                      .put("nextAngleDegrees", advice.nextAngleDegrees())
                      .putArray("history")
                  ::add);
      advice.notes().forEach(head.withObjectProperty("advice").putArray("notes")::add);
      CameraJson.fill(head.putArray("up"), estimate.up());
      ArrayNode skipped = head.putArray("skipped");
      estimate
          .skipped()
          .forEach(
              s ->
                  skipped
                      .addObject()
                      .put("frame", s.frame())
                      .put("image", s.image())
                      .put("reason", s.reason()));
      for (Map.Entry<String, JsonNode> field : head.properties()) {
        json.writeObjectField(field.getKey(), field.getValue());
      }
      writeCurves(json, estimate.tree(), true, true);
      json.writeArrayFieldStart("views");
      for (ViewEstimate view : estimate.views()) {
        json.writeStartObject();
        json.writeNumberField("frame", view.frame());
        json.writeNumberField("time", view.time());
        json.writeObjectField("camera", CameraJson.write(view.camera()));
        writeCurves(json, view.tree(), false, whole);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  private void writeCurves(JsonGenerator json, CurveTree tree, boolean described, boolean spread)
      throws IOException {
    json.writeArrayFieldStart("curves");
    for (Curve curve : tree.curves()) {
      json.writeStartObject();
      writeId(json, curve.id());
      if (described) {
        json.writeObjectField("parent", curve.isRoot() ? null : curve.parent());
        json.writeObjectField("parentPoint", curve.isRoot() ? null : curve.parentPoint());
        json.writeStringField("kind", curve.kind().label());
        json.writeNumberField(
            "probability", Math.round(PARTS * curve.probability()) / (double) PARTS);
        writeList(
            json,
            "diameters",
            curve.diameters(),
            (text, diameter) -> Decimals.append(text, diameter, 3));
      }
      writePoints(json, "points", curve.points());
      writeList(
          json,
          "covariances",
          spread ? curve.covariances() : List.of(),
          (text, c) -> {
            for (int row = 0; row < 3; row++) {
              Decimals.append(
                  text.append(row == 0 ? '[' : ','), c.row(row), COVARIANCE_DECIMALS, ',');
            }
            text.append(']');
          });
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("leaves");
    for (Leaf leaf : tree.leaves()) {
      json.writeStartObject();
      writeId(json, leaf.id());
      if (described) {
        json.writeNumberField("parent", leaf.parent());
        json.writeNumberField("parentPoint", leaf.parentPoint());
        json.writeNumberField(
            "probability", Math.round(PARTS * leaf.probability()) / (double) PARTS);
      }
      writePoints(json, "midrib", leaf.midrib());
      writePoints(json, "left", leaf.left());
      writePoints(json, "right", leaf.right());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeId(JsonGenerator json, int id) throws IOException {
    json.writeNumberField("id", id);
    Integer organ = organs.get(id);
    if (organ != null) {
      json.writeNumberField("organ", organ);
    }
  }

  private static void writePoints(JsonGenerator json, String name, List<Vec3> points)
      throws IOException {
    writeList(
        json,
        name,
        points,
        (text, point) -> Decimals.append(text.append('['), point, Decimals.OF_MM, ',').append(']'));
  }

  private static <T> void writeList(
      JsonGenerator json, String name, List<T> items, BiConsumer<StringBuilder, T> writer)
      throws IOException {
    if (!items.isEmpty()) {
      StringBuilder text = new StringBuilder(CHARACTERS * items.size());
      items.forEach(item -> writer.accept(text.append(text.length() == 0 ? '[' : ','), item));
      json.writeFieldName(name);
      json.writeRawValue(text.append(']').toString());
    }
  }
}
