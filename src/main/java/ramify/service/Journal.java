package ramify.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ramify.exporter.Table;
import ramify.format.Capture;
import ramify.format.CaptureJson;
import ramify.format.EditsJson;
import ramify.format.Shot;
import ramify.format.TreeJson;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.report.ResultFolder;
import ramify.result.Estimate;
import ramify.result.Verdict;

/**
 * One capture on disk. Every file is written whole and synced before the call returns, and a frame
 * counts once its JSON is there.
 *
 * <pre>
 * journal.json          the version, and the header as it was sent
 * frames/0007.jpg       the image as it was sent, and perhaps 0007-mask.png
 * frames/0007.json      its time, its camera and its image's fingerprint
 * finish                no more frames are expected
 * trimmed               the images have been dropped
 * tree.json, *.csv, status.json    the result; status.json is written last
 * corrected/            tree.json and *.csv after a person's edits, and edits.json last
 * corrected.earlier-1/  the same for a tree that has been replaced, with that as automatic.json
 * </pre>
 */
final class Journal {
  private static final String SCHEMA = "ramify.journal/1";
  private static final String STATUS = "status.json";

  /** The names that its folder may hold, those of unfinished writes included. */
  private static final String OWN_NAMES =
      "frames|finish|trimmed|corrected.*|(tree|status|edits-superseded)\\.json|(traits|leaves|plant)\\.csv|\\..*\\.part";

  private final Path folder;

  Journal(Path folder) {
    this.folder = folder;
  }

  String id() {
    return Disk.name(folder);
  }

  ResultFolder automatic() {
    return new ResultFolder(folder);
  }

  private ResultFolder corrected() {
    return new ResultFolder(folder.resolve("corrected"));
  }

  Path edits() {
    return corrected().folder().resolve(EditsJson.FILE);
  }

  /** The corrected result if there is one. */
  ResultFolder results() {
    return Files.exists(edits()) ? corrected() : automatic();
  }

  boolean exists() {
    return Files.exists(folder.resolve("journal.json"));
  }

  void start(JsonNode header, String origin) {
    store(
        "journal.json",
        Json.compact(
            Json.object().put("schema", SCHEMA).put("origin", origin).set("capture", header)));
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

  private List<Path> frameFiles() {
    return Files.isDirectory(folder.resolve("frames"))
        ? Disk.list(folder.resolve("frames"))
        : List.of();
  }

  List<Integer> numbers() {
    return frameFiles().stream()
        .map(Disk::name)
        .filter(name -> name.endsWith(".json") && Character.isDigit(name.charAt(0)))
        .map(name -> Integer.valueOf(name.replace(".json", "")))
        .toList();
  }

  void add(Upload upload) {
    int number = upload.number();
    Path image = file(number, "." + upload.extension());
    ObjectNode stored =
        upload
            .frame()
            .node()
            .<ObjectNode>deepCopy()
            .retain(CaptureJson.FRAME_KEYS)
            .put("image", Disk.name(image))
            .put("fingerprint", upload.fingerprint());
    Disk.writeDurably(image, out -> out.write(upload.image()));
    upload
        .mask()
        .ifPresent(
            bytes -> {
              Disk.writeDurably(file(number, "-mask.png"), out -> out.write(bytes));
              stored.put("mask", Disk.name(file(number, "-mask.png")));
            });
    Disk.writeDurably(file(number, ".json"), out -> out.write(Json.compact(stored)));
  }

  /**
   * Of what was sent as a frame. The first release stored none, so it is then taken from the image.
   */
  String fingerprint(int number) {
    return Json.read(file(number, ".json"))
        .get("fingerprint")
        .optional(Json::text)
        .orElseGet(() -> Upload.fingerprint(Disk.bytes(image(number))));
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
    if (!isFinishing()) {
      store("finish", new byte[0]);
    }
  }

  boolean isFinishing() {
    return Files.exists(folder.resolve("finish"));
  }

  /** The status of a capture that has ended. One that has had a frame since has not. */
  Optional<Status> outcome() {
    Path file = folder.resolve(STATUS);
    return Files.exists(file)
        ? Optional.of(Status.read(Json.read(file)).named(id()))
            .filter(status -> status.framesReceived() == numbers().size())
        : Optional.empty();
  }

  /** When the capture was opened here. */
  Instant startedAt() {
    return Instant.ofEpochMilli(folder.resolve("journal.json").toFile().lastModified());
  }

  /** Whether its stored result began as this one. Later dates may have changed it since. */
  boolean hasEndedWith(Estimate estimate) {
    return Files.exists(folder.resolve(STATUS))
        && Files.exists(automatic().tree())
        && estimate.logEvidence() != 0
        && TreeJson.read(automatic().tree()).estimate().logEvidence() == estimate.logEvidence();
  }

  Instant endedAt() {
    return Instant.ofEpochMilli(folder.resolve(STATUS).toFile().lastModified());
  }

  /**
   * Stores a result, and returns the status that then holds. Edits name the ids of the tree before,
   * so unless that is the same they are set aside with it.
   */
  Status end(Status status, TreeJson result) {
    if (Files.exists(edits())
        && !Arrays.equals(
            Disk.bytes(automatic().tree()), Disk.bytes(out -> result.writeTo(out, true)))) {
      setCorrectionsAside();
    }
    store(automatic(), result);
    Status now = Files.exists(edits()) ? statusOfResults(status.state(), status.error()) : status;
    store(STATUS, Json.compact(now.toJson()));
    return now;
  }

  private void setCorrectionsAside() {
    Disk.writeDurably(
        corrected().folder().resolve("automatic.json"), out -> Files.copy(automatic().tree(), out));
    Path aside =
        IntStream.iterate(1, n -> n + 1)
            .mapToObj(n -> folder.resolve("corrected.earlier-" + n))
            .filter(Files::notExists)
            .findFirst()
            .orElseThrow();
    try {
      Files.move(corrected().folder(), aside);
    } catch (IOException e) {
      throw new UncheckedIOException(aside + " cannot be made: " + e.getMessage(), e);
    }
  }

  /** Writes the status again from the stored result. */
  Status restoreStatus() {
    Verdict verdict = TreeJson.read(automatic().tree()).estimate().verdict();
    Status status =
        verdict.grade() == Verdict.Grade.FAILED
            ? statusOfResults(Status.FAILED, verdict.explanation())
            : statusOfResults(Status.DONE, "");
    store(STATUS, Json.compact(status.toJson()));
    return status;
  }

  private Status statusOfResults(String state, String error) {
    return Status.of(
        id(),
        state,
        numbers().size(),
        TreeJson.read(results().tree()).estimate(),
        error,
        Files.exists(edits()) ? Json.read(edits()).get("edits").itemsOrNone().size() : 0);
  }

  /** Stores a corrected result; with no edits, it goes back to the automatic one. */
  void correct(Status status, TreeJson result, Json edits) {
    if (status.edits() == 0) {
      Disk.delete(edits());
      Disk.delete(corrected().folder());
      if (result.specimen().plant().isPresent()) {
        automatic().rewrite(result);
      }
    } else {
      store(corrected(), result);
      Disk.writeDurably(edits(), out -> out.write(EditsJson.joined(List.of(edits))));
    }
    store(STATUS, Json.compact(status.toJson()));
  }

  boolean isTrimmed() {
    return Files.exists(folder.resolve("trimmed"));
  }

  /** Drops the images, and keeps what tells them from others. */
  void trim() {
    for (int number : numbers()) {
      ObjectNode frame = (ObjectNode) Json.read(file(number, ".json")).node();
      if (!frame.has("fingerprint")) {
        Disk.writeDurably(
            file(number, ".json"),
            out -> out.write(Json.compact(frame.put("fingerprint", fingerprint(number)))));
      }
    }
    store("trimmed", new byte[0]);
    images().forEach(Disk::delete);
  }

  /** The frames' images and masks. */
  List<Path> images() {
    return frameFiles().stream().filter(file -> !Disk.extension(file).equals("json")).toList();
  }

  /** Whether it could be reconstructed again. */
  boolean hasImages() {
    return !isTrimmed() && numbers().stream().map(this::image).allMatch(Files::exists);
  }

  private Path image(int number) {
    return folder.resolve("frames").resolve(Json.read(file(number, ".json")).get("image").text());
  }

  /** See {@link Registry#reopen}. Says whether frames went. Its result stays until the next. */
  boolean reopen(Set<String> unwanted) {
    Disk.delete(folder.resolve("finish"));
    boolean trimmed = isTrimmed();
    if (!trimmed && unwanted.isEmpty()) {
      return false;
    }
    List<Integer> dropped =
        numbers().stream().filter(n -> trimmed || unwanted.contains(fingerprint(n))).toList();
    for (int number : dropped) {
      Disk.delete(folder.resolve(STATUS));
      List.of(file(number, ".json"), image(number), file(number, "-mask.png"))
          .forEach(Disk::delete);
    }
    Disk.delete(folder.resolve("trimmed"));
    return !dropped.isEmpty();
  }

  /** The size of its files. */
  long bytes() {
    return bytes(folder.toFile());
  }

  private static long bytes(File file) {
    File[] inside = file.listFiles();
    return inside == null ? file.length() : Stream.of(inside).mapToLong(Journal::bytes).sum();
  }

  /** The first file to go is the one that makes it a capture, and the last are its frames. */
  void delete() {
    Disk.delete(folder.resolve("journal.json"));
    if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      Disk.list(folder).stream().filter(file -> !file.endsWith("frames")).forEach(Disk::delete);
    }
    Disk.delete(folder);
  }

  /** Whether a deletion was cut short. A folder with anything else in it is somebody's own. */
  boolean isHalfDeleted() {
    return !exists()
        && Files.isDirectory(folder.resolve("frames"))
        && Disk.list(folder).stream().allMatch(file -> Disk.name(file).matches(OWN_NAMES));
  }

  private void store(String name, byte[] bytes) {
    Disk.writeDurably(folder.resolve(name), out -> out.write(bytes));
  }

  private static void store(ResultFolder into, TreeJson result) {
    Disk.writeDurably(into.tree(), out -> result.writeTo(out, true));
    Stream.of(Table.values())
        .forEach(table -> Disk.writeDurably(into.table(table), out -> out.write(table.of(result))));
  }
}
