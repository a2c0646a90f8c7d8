package ramify.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.tree.Vec3;

/**
 * A value in a JSON document that knows its place, so that every complaint names the file and the
 * field.
 */
public record Json(JsonNode node, String source, String path) {
  /** No format here nests deeper than six. */
  public static final int MOST_DEPTH = 32;

  /** A message quotes so many characters of a wrong value. */
  private static final int QUOTED = 40;

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MOST_DEPTH)
                          .maxStringLength(Integer.MAX_VALUE)
                          .build())
                  .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  public static Json read(Path file) {
    return parse(Disk.bytes(file), file.toString());
  }

  /** Parses a document, which must be an object. */
  public static Json parse(byte[] bytes, String source) {
    try {
      JsonNode root = MAPPER.readTree(Disk.text(bytes));
      if (!root.isObject()) {
        throw new BadInput(source + " must hold a JSON object, in { }");
      }
      return new Json(root, source, "");
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : " at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      String cause =
          e.getOriginalMessage()
              .replaceAll("(\\s*\\((start marker|for \\w+ starting)|: enable `).*", "");
      throw new BadInput(
          source
              + " is not valid JSON"
              + place
              + ": "
              + cause
              + (cause.contains("escape") ? ". Write a backslash as \\\\ or /" : ""),
          e);
    }
  }

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** A map, list, array or record as JSON. */
  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  public static byte[] compact(Object value) {
    return Disk.bytes(out -> MAPPER.writeValue(out, value));
  }

  public static byte[] pretty(Object value) {
    return Disk.bytes(out -> MAPPER.writerWithDefaultPrettyPrinter().writeValue(out, value));
  }

  public static JsonGenerator generator(OutputStream out) throws IOException {
    return MAPPER.createGenerator(out);
  }

  public Json get(String key) {
    return new Json(node.path(key), source, path.isEmpty() ? key : path + "." + key);
  }

  public boolean isPresent() {
    return !node.isMissingNode() && !node.isNull();
  }

  public <T> Optional<T> optional(Function<Json, T> reader) {
    return isPresent() ? Optional.of(reader.apply(this)) : Optional.empty();
  }

  public BadInput fault(String problem) {
    return new BadInput(source + ": " + path + (path.isEmpty() ? "" : " ") + problem);
  }

  private BadInput expected(String what) {
    String found = node.toString();
    return fault(
        isPresent()
            ? "must be " + what + ", not " + found.substring(0, Math.min(QUOTED, found.length()))
            : "is missing; it must be " + what);
  }

  public String text() {
    if (!node.isTextual() && !node.isNumber()) {
      throw expected("text");
    }
    return node.asText();
  }

  /** A finite number, in quotes or not. */
  public double number() {
    boolean quoted =
        node.isTextual()
            && node.asText().strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    if (!(node.isNumber() || quoted) || !Double.isFinite(node.asDouble())) {
      throw expected("a number");
    }
    return node.asDouble();
  }

  /** True or false, in quotes or not. */
  public boolean flag() {
    if (!node.asText().strip().matches("(?i)true|false")) {
      throw expected("true or false");
    }
    return node.asText().strip().equalsIgnoreCase("true");
  }

  /** The names of an object's fields. */
  public List<String> keys() {
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  public double positive() {
    if (number() <= 0) {
      throw expected("above 0");
    }
    return number();
  }

  public int integer() {
    if (number() != (int) number()) {
      throw expected("a whole number");
    }
    return (int) number();
  }

  /** The constant of this name, whatever its case. */
  public <E extends Enum<E>> E oneOf(Class<E> type) {
    return Stream.of(type.getEnumConstants())
        .filter(each -> each.name().equalsIgnoreCase(text().strip()))
        .findFirst()
        .orElseThrow(
            () ->
                expected(
                    "one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT)));
  }

  public List<Json> items() {
    if (!node.isArray()) {
      throw expected("a list, in [ ]");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new Json(node.get(i), source, path + "[" + i + "]"))
        .toList();
  }

  /** The items of a list that may be left out. */
  public List<Json> itemsOrNone() {
    return isPresent() ? items() : List.of();
  }

  /** The numbers of a flat or nested list, row by row. */
  public double[] numbers() {
    double[] plain = new double[node.size()];
    boolean isPlain = node.isArray();
    for (int i = 0; isPlain && i < plain.length; i++) {
      plain[i] = node.get(i).doubleValue();
      isPlain = node.get(i).isNumber() && Double.isFinite(plain[i]);
    }
    return isPlain
        ? plain
        : items().stream()
            .flatMapToDouble(
                item ->
                    item.node.isArray()
                        ? Arrays.stream(item.numbers())
                        : DoubleStream.of(item.number()))
            .toArray();
  }

  /** Exactly so many numbers. */
  public double[] numbers(int count) {
    double[] values = numbers();
    if (values.length != count) {
      throw fault("must hold " + count + " numbers, not " + values.length);
    }
    return values;
  }

  public Vec3 vector() {
    return Vec3.at(numbers(3), 0);
  }

  /** Rejects another kind of file, or a later version of this kind. */
  public Json ofSchema(String schema) {
    String given = get("schema").optional(Json::text).orElse(schema).strip();
    if (!given.equalsIgnoreCase(schema)) {
      boolean later = given.startsWith(schema.substring(0, schema.indexOf('/') + 1));
      throw get("schema")
          .fault(
              "is \""
                  + given
                  + "\", but \""
                  + schema
                  + "\" is needed here. "
                  + (later ? "Upgrade Ramify to read it" : "Is this the right file?"));
    }
    return this;
  }

  /** Warns of every key but the known ones, and names the one that was probably meant. */
  public Json knowing(Consumer<String> warn, String... known) {
    if (!node.isObject()) {
      throw expected("an object, in { }");
    }
    node.fieldNames()
        .forEachRemaining(
            key -> {
              if (!List.of(known).contains(key)) {
                String nearest =
                    Collections.min(
                        List.of(known), Comparator.comparingInt(other -> edits(key, other)));
                warn.accept(
                    get(key)
                        .fault(
                            "is not a known key and is ignored"
                                + (edits(key, nearest) <= 1 + key.length() / 3
                                    ? ". Did you mean \"" + nearest + "\"?"
                                    : ""))
                        .getMessage());
              }
            });
    return this;
  }

  /** Levenshtein's distance, whatever the case. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.regionMatches(true, i, b, j, 1) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], diagonal));
      }
    }
    return row[b.length()];
  }
}
