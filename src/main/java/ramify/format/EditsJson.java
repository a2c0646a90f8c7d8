package ramify.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import ramify.camera.Pixel;
import ramify.correction.Edit;
import ramify.engine.Refit;
import ramify.io.Json;
import ramify.result.Estimate;
import ramify.tree.Curve;
import ramify.tree.Kind;
import ramify.tree.Vec3;

/** A file of corrections. */
public final class EditsJson {
  public static final String FILE = "edits.json";
  private static final String SCHEMA = "ramify.edits/1";
  private static final int MOST_TRACED_POINTS = 500;

  private static final int HIGHEST_ORGAN = 1_000_000;

  private EditsJson() {}

  /** The edits of a document, each of which can be made on the result. */
  public static List<Edit> read(Json json, Estimate result, Consumer<String> warn) {
    if (result.tree().curves().isEmpty() || result.views().isEmpty()) {
      throw json.fault("cannot be applied: the result has no curves, or no views to fit them to");
    }
    List<Edit> edits =
        json
            .ofSchema(SCHEMA)
            .knowing(warn, "schema", "edits", "after")
            .get("edits")
            .items()
            .stream()
            .map(edit -> edit(edit, warn))
            .toList();
    try {
      Refit.check(result, edits);
    } catch (IllegalArgumentException e) {
      throw json.fault(String.valueOf(e.getMessage()));
    }
    return edits;
  }

  private static Edit edit(Json json, Consumer<String> warn) {
    List<String> verbs =
        Stream.of("remove", "reparent", "join", "split", "kind", "add", "organ")
            .filter(verb -> json.get(verb).isPresent())
            .toList();
    if (verbs.size() != 1) {
      throw json.fault(
          "must have exactly one of remove, reparent, join, split, kind, add and organ");
    }
    Json subject =
        json.knowing(warn, verbs.get(0), "to", "with", "at", "is", "frame").get(verbs.get(0));
    Json to = json.get("to");
    return switch (verbs.get(0)) {
      case "remove" -> new Edit.Remove(subject.integer());
      case "reparent" -> new Edit.Reparent(subject.integer(), parent(to));
      case "join" -> new Edit.Join(subject.integer(), json.get("with").integer());
      case "split" -> new Edit.Split(subject.integer(), point(json.get("at")));
      case "kind" -> new Edit.Rename(subject.integer(), json.get("is").oneOf(Kind.class));
      case "organ" -> new Edit.Organ(subject.integer(), organ(json.get("is")));
      default -> added(json);
    };
  }

  private static Edit added(Json json) {
    int frame = json.get("frame").integer();
    List<Pixel> pixels = pixels(json.get("add"));
    OptionalInt parent =
        json.get("to").node().isMissingNode()
            ? OptionalInt.empty()
            : OptionalInt.of(parent(json.get("to")));
    return json.get("is").node().asText().strip().equalsIgnoreCase("leaf")
        ? new Edit.AddLeaf(frame, pixels, parent)
        : new Edit.Add(
            frame,
            pixels,
            parent,
            json.get("is").optional(kind -> kind.oneOf(Kind.class)).orElse(Kind.STEM));
  }

  private static int organ(Json number) {
    if (number.integer() < 1 || number.integer() > HIGHEST_ORGAN) {
      throw number.fault("must be an organ's number, from 1 to " + HIGHEST_ORGAN);
    }
    return number.integer();
  }

  /** How many edits the result had that a document's were made on, if it says. */
  public static Optional<Integer> after(Json document) {
    return document.get("after").optional(Json::integer);
  }

  /** An id, or null for none. */
  private static int parent(Json to) {
    return to.node().isNull() ? Curve.NONE : to.integer();
  }

  /** A point's number, or a place that it is nearest. */
  private static ToIntFunction<Curve> point(Json at) {
    if (at.node().isArray()) {
      Vec3 place = at.vector();
      return curve -> curve.nearestPoint(place);
    }
    int number = at.integer();
    return curve -> number;
  }

  private static List<Pixel> pixels(Json list) {
    List<Pixel> pixels =
        list.items().stream()
            .map(point -> point.numbers(2))
            .map(point -> new Pixel(point[0], point[1]))
            .distinct()
            .toList();
    if (pixels.size() < 2 || pixels.size() > MOST_TRACED_POINTS) {
      throw list.fault("must hold 2 to " + MOST_TRACED_POINTS + " different [x, y] points");
    }
    return pixels;
  }

  /** One document with the edits of several, in turn. */
  public static byte[] joined(List<Json> documents) {
    ObjectNode json = Json.object().put("schema", SCHEMA);
    ArrayNode edits = json.putArray("edits");
    documents.forEach(
        document -> document.get("edits").items().forEach(edit -> edits.add(edit.node())));
    return Json.pretty(json);
  }
}
