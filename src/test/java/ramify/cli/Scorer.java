package ramify.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import ramify.io.Disk;
import ramify.io.Json;

/** The scorers that come with the reference captures, in ../shared/tools. */
final class Scorer {
  static final Path SHARED = Path.of("..", "shared");
  private static final Map<String, String> TOOLS =
      Map.of(
          "truth.json",
          "score.py",
          "reference.json",
          "angles.py",
          "unused.json",
          "overlap.py",
          "labels.json",
          "outline.py");

  private Scorer() {}

  static Path capture(String name) {
    return SHARED.resolve("captures").resolve(name);
  }

  /** A tool's standard output. */
  static byte[] run(String tool, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of("/usr/bin/python3", SHARED.resolve("tools").resolve(tool).toString()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return Disk.bytes(
        out ->
            new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .getInputStream()
                .transferTo(out));
  }

  static ObjectNode json(String tool, Object... arguments) {
    return (ObjectNode) Json.parse(run(tool, arguments), tool).node();
  }

  /**
   * All the figures that a capture's references give for a result. One that found its own cameras
   * is aligned first.
   */
  static ObjectNode score(Path result, Path capture, boolean align) {
    Path tree = result.resolve("tree.json");
    Json written = Json.read(tree);
    ObjectNode scores =
        Json.object().put("grade", written.get("verdict").get("grade").node().asText());
    scores.put(
        "roots",
        written.get("curves").items().stream().filter(c -> !c.get("parent").isPresent()).count());
    scores.put("leaves", written.get("leaves").itemsOrNone().size());
    String reference =
        TOOLS.keySet().stream()
            .filter(name -> Files.exists(capture.resolve(name)))
            .findFirst()
            .orElseThrow();
    Json truth = Json.read(capture.resolve(reference));
    if (written.get("curves").items().isEmpty()
        || (reference.equals("truth.json") && truth.get("curves").items().isEmpty())) {
      return scores.put("curves", written.get("curves").items().size());
    }
    if (align && reference.equals("truth.json")) {
      Disk.write(result.resolve("aligned.json"), run("align.py", tree, capture.resolve(reference)));
      tree = result.resolve("aligned.json");
      scores.put("scale", Math.round(1000 * Json.read(tree).get("scale").number()) / 1000.0);
    }
    scores.setAll(json(TOOLS.get(reference), tree, capture.resolve(reference)));
    if (!truth.get("leaves").itemsOrNone().isEmpty()) {
      scores.setAll(json("leaves.py", tree, capture.resolve(reference)));
    }
    return scores;
  }
}
