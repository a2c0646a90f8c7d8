package ramify.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ramify.exporter.Csv;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.report.ResultFolder;
import ramify.result.Traits;

/**
 * One capture on disk. Every file is written whole and synced before the call returns, and a frame
 * counts once its JSON is there.
 *
 * <pre>
 * journal.json          the version, and the header as it was sent
 * frames/0007.jpg       the image as it was sent, and perhaps 0007-mask.png
 * frames/0007.json      its time and camera
 * finish                no more frames are expected
 * tree.json, traits.csv, status.json    the result; status.json is written last
 * </pre>
 */
final class Journal {
  private static final String SCHEMA = "ramify.journal/1";

  private final Path folder;

  Journal(Path folder) {
    this.folder = folder;
  }

  String id() {
    return Disk.name(folder);
  }

  ResultFolder results() {
    return new ResultFolder(folder);
  }

  boolean exists() {
    return Files.exists(folder.resolve("journal.json"));
  }

  void start(JsonNode header, String origin) {
    Disk.writeDurably(
        folder.resolve("journal.json"),
        out ->
            out.write(
                Json.compact(
                    Json.object()
                        .put("schema", SCHEMA)
                        .put("origin", origin)
                        .set("capture", header))));
  }

  Json header() {
    return opening().get("capture");
  }

  /** The way that the capture came in. */
  String origin() {
    return opening().get("origin").text();
  }

  private Json opening() {
    return Json.read(folder.resolve("journal.json")).ofSchema(SCHEMA);
  }

  private Path file(int number, String ending) {
    return folder.resolve(String.format(Locale.ROOT, "frames/%04d%s", number, ending));
  }

  boolean has(int number) {
    return Files.exists(file(number, ".json"));
  }

  List<Integer> numbers() {
    Path frames = folder.resolve("frames");
    return !Files.isDirectory(frames)
        ? List.of()
        : Disk.list(frames).stream()
            .map(Disk::name)
            .filter(name -> name.matches("\\d+\\.json"))
            .map(name -> Integer.valueOf(name.replace(".json", "")))
            .toList();
  }

  void add(int number, Json frame, byte[] image, String extension, Optional<byte[]> mask) {
    ObjectNode stored =
        frame
            .node()
            .<ObjectNode>deepCopy()
            .retain(CaptureJson.FRAME_KEYS)
            .put("image", Disk.name(file(number, "." + extension)));
    Disk.writeDurably(file(number, "." + extension), out -> out.write(image));
    mask.ifPresent(
        bytes -> {
          Disk.writeDurably(file(number, "-mask.png"), out -> out.write(bytes));
          stored.put("mask", Disk.name(file(number, "-mask.png")));
        });
    Disk.writeDurably(file(number, ".json"), out -> out.write(Json.compact(stored)));
  }

  Shot shot(int number, Capture header) {
    return CaptureJson.shot(
        Json.read(file(number, ".json")),
        number,
        header,
        Optional.empty(),
        name -> folder.resolve("frames").resolve(name.text()),
        warning -> {});
  }

  void finish() {
    Disk.writeDurably(folder.resolve("finish"), out -> {});
  }

  boolean isFinishing() {
    return Files.exists(folder.resolve("finish"));
  }

  /** The status of a capture that has ended. One that has had a frame since has not. */
  Optional<Status> outcome() {
    Path file = folder.resolve("status.json");
    return Files.exists(file)
        ? Optional.of(Status.read(Json.read(file)))
            .filter(status -> status.framesReceived() == numbers().size())
        : Optional.empty();
  }

  void end(Status status, TreeJson result) {
    Disk.writeDurably(results().tree(), out -> result.writeTo(out, true));
    Disk.writeDurably(
        results().traits(), out -> out.write(Csv.traits(Traits.of(result.estimate()))));
    Disk.writeDurably(folder.resolve("status.json"), out -> out.write(Json.compact(status)));
  }
}
