package ramify.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import ramify.exporter.Export;
import ramify.exporter.Table;
import ramify.format.TreeJson;
import ramify.format.VerdictJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.math.Numbers;
import ramify.result.Estimate;
import ramify.result.ViewEstimate;

/**
 * report.html: the viewer, its libraries, the result and small photographs, as one file that opens
 * offline.
 */
public final class Report {
  public static final String FILE = "report.html";

  /**
   * The page's ES modules, by the names that they import each other under, and where each lies in
   * the jars.
   */
  public static final Map<String, String> MODULES = modules();

  /** Keeps the file to a few megabytes. */
  private static final int MOST_VIEWS = 72;

  /** Opens the part of a report that may change after it is written. */
  private static final String FOLLOWED = "<script id=\"followed\" type=\"application/json\">";

  private Report() {}

  private static Map<String, String> modules() {
    String three = "/META-INF/resources/webjars/three/0.164.1/";
    Map<String, String> all =
        new TreeMap<>(
            Map.of(
                "three",
                three + "build/three.module.min.js",
                "orbit",
                three + "examples/jsm/controls/OrbitControls.js"));
    Stream.of(
            "dom",
            "scene",
            "marks",
            "photo",
            "plots",
            "tables",
            "editor",
            "viewer",
            "captures",
            "tracing",
            "upload",
            "live")
        .forEach(name -> all.put(name, "/ramify/web/" + name + ".js"));
    return Collections.unmodifiableMap(all);
  }

  /** The page, with its modules wherever {@code url} says, and the given JSON as its data. */
  public static String page(UnaryOperator<String> url, String data) {
    Map<String, String> imports = new TreeMap<>();
    MODULES.keySet().forEach(name -> imports.put(name, url.apply(name)));
    return fill("page.html", imports, data);
  }

  /** An experiment's page, as one file. */
  public static byte[] index(String data) {
    Map<String, String> imports = new TreeMap<>();
    Stream.of("dom", "plots", "experiment", "grid", "groups", "dates")
        .forEach(
            name ->
                imports.put(name, dataUrl("text/javascript", text(name + ".js").getBytes(UTF_8))));
    return fill("index.html", imports, data).getBytes(UTF_8);
  }

  /** A report with a result's organs and verdict in place of its own. */
  static byte[] followed(byte[] report, TreeJson result) {
    ObjectNode json = Json.object();
    json.set("organs", Json.tree(result.organs()));
    json.set("verdict", VerdictJson.write(result.estimate().verdict()));
    String page = new String(report, UTF_8);
    int from = page.indexOf(FOLLOWED);
    return from < 0
        ? report
        : (page.substring(0, from + FOLLOWED.length())
                + inScript(new String(Json.compact(json), UTF_8))
                + page.substring(page.indexOf("</script>", from)))
            .getBytes(UTF_8);
  }

  /** No name in the data can then end its script element. */
  private static String inScript(String json) {
    return json.replace("<", "\\u003c");
  }

  private static String fill(String file, Map<String, String> imports, String data) {
    return text(file)
        .replace("/*STYLE*/", text("style.css"))
        .replace("/*IMPORTS*/", new String(Json.compact(Map.of("imports", imports)), UTF_8))
        .replace("/*DATA*/", inScript(data));
  }

  /**
   * The whole file; {@code preview} gives a view's photograph as a JPEG, if it can still be read.
   */
  public static byte[] of(
      TreeJson result,
      Map<Table, byte[]> tables,
      Function<ViewEstimate, Optional<byte[]>> preview) {
    ObjectNode data = Json.object();
    Estimate all = result.estimate();
    List<ViewEstimate> views = Numbers.spread(all.views(), MOST_VIEWS);
    TreeJson shown =
        result.with(
            new Estimate(
                all.tree(),
                views,
                all.logEvidence(),
                all.advice(),
                all.skipped(),
                List.of(),
                all.verdict(),
                all.scaleKnown(),
                all.up()),
            result.origin());
    data.putRawValue(
        "tree", new RawValue(new String(Disk.bytes(out -> shown.writeTo(out, false)), UTF_8)));
    ObjectNode texts = data.put("framesUsed", all.framesUsed()).putObject("tables");
    tables.forEach((table, csv) -> texts.put(table.file(), new String(csv, UTF_8)));
    ObjectNode photos = data.putObject("photos");
    views.forEach(
        view ->
            preview
                .apply(view)
                .ifPresent(
                    jpeg ->
                        photos.put(Integer.toString(view.frame()), dataUrl("image/jpeg", jpeg))));
    ObjectNode files = data.putObject("files");
    if (!all.tree().curves().isEmpty()) {
      files.put("tree.swc", dataUrl("text/plain", Export.as("swc", result)));
    }

    return page(
            name -> dataUrl("text/javascript", module(name).orElseThrow()),
            new String(Json.compact(data), UTF_8))
        .getBytes(UTF_8);
  }

  public static Optional<byte[]> module(String name) {
    return Optional.ofNullable(MODULES.get(name)).flatMap(Disk::resource);
  }

  private static String text(String name) {
    return new String(Disk.resource("/ramify/web/" + name).orElseThrow(), UTF_8);
  }

  private static String dataUrl(String type, byte[] bytes) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(bytes);
  }
}
