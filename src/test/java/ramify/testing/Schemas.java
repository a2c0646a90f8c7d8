package ramify.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.nio.file.Path;
import java.util.List;
import ramify.io.Json;

/** The published JSON Schemas. */
public final class Schemas {
  private Schemas() {}

  /** What a document breaks of a schema. */
  public static List<String> violations(String schema, JsonNode document) {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(Json.read(Path.of("schemas", schema + ".schema.json")).node())
        .validate(document)
        .stream()
        .map(Object::toString)
        .toList();
  }

  public static void assertValid(String schema, Path file) {
    assertEquals(List.of(), violations(schema, Json.read(file).node()));
  }
}
