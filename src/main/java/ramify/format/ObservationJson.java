package ramify.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.growth.Observation;
import ramify.growth.Part;
import ramify.io.Json;
import ramify.result.Traits.Measure;
import ramify.tree.Vec3;

/** One date of a plant, as an experiment and a server keep it and as workers share it. */
public final class ObservationJson {

  /** Values are rounded to one part in so many. */
  private static final int PARTS = 1000;

  public static final String SCHEMA = "ramify.observation/1";

  private ObservationJson() {}

  public static ObjectNode write(Observation date) {
    ObjectNode json =
        Json.object()
            .put("schema", SCHEMA)
            .put("capture", date.capture())
            .put("day", date.day())
            .put("scaleKnown", date.scaleKnown());
    date.sought().stream().sorted().forEach(json.putArray("sought")::add);
    ArrayNode parts = json.putArray("parts");
    for (Part part : date.parts()) {
      ObjectNode each =
          parts
              .addObject()
              .put("id", part.id())
              .put("kind", part.kind())
              .put("parent", part.parent())
              .put("root", part.root())
              .put("path", rounded(part.path()));
      if (date.organOf(part.id()) > 0) {
        each.put("organ", date.organOf(part.id()));
      }
      fill(
          each.putArray("places"),
          Stream.concat(Stream.of(part.node()), part.axis().stream())
              .flatMapToDouble(place -> DoubleStream.of(place.x(), place.y(), place.z())));
      fill(
          each.putArray("sizes"),
          Stream.of(part.length(), part.area())
              .flatMapToDouble(size -> DoubleStream.of(size.value(), size.sd())));
    }
    return json;
  }

  private static void fill(ArrayNode list, DoubleStream values) {
    values.forEach(value -> list.add(rounded(value)));
  }

  private static double rounded(double value) {
    return Math.round(PARTS * value) / (double) PARTS;
  }

  public static Observation read(Json json) {
    List<Part> parts = new ArrayList<>();
    Map<Integer, Integer> organs = new HashMap<>();
    for (Json part : json.ofSchema(SCHEMA).get("parts").items()) {
      int id = part.get("id").integer();
      double[] places = part.get("places").numbers(3 * (Part.POINTS + 1));
      double[] sizes = part.get("sizes").numbers(4);
      parts.add(
          new Part(
              id,
              part.get("kind").text(),
              part.get("parent").integer(),
              part.get("root").integer(),
              Vec3.at(places, 0),
              IntStream.rangeClosed(1, Part.POINTS).mapToObj(i -> Vec3.at(places, 3 * i)).toList(),
              part.get("path").number(),
              new Measure(sizes[0], sizes[1]),
              new Measure(sizes[2], sizes[3])));
      part.get("organ").optional(Json::integer).ifPresent(organ -> organs.put(id, organ));
    }
    return new Observation(
        json.get("capture").text(),
        json.get("day").number(),
        json.get("scaleKnown").flag(),
        parts,
        organs,
        json.get("sought").itemsOrNone().stream().map(Json::integer).collect(Collectors.toSet()));
  }
}
