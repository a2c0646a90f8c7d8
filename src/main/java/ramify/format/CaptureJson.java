package ramify.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import ramify.camera.Scale;
import ramify.io.Disk;
import ramify.io.Json;
import ramify.math.Units;
import ramify.tree.Vec3;

/** capture.json, and its parts as they arrive one by one from a live rig. */
public final class CaptureJson {
  public static final String FILE = "capture.json";

  /** What a frame may say besides the names of its files. */
  public static final List<String> FRAME_KEYS =
      List.of("time", "camera", "stored", "place", "turnDegrees", "name");

  private static final String SCHEMA = "ramify.capture/1";
  private static final Map<String, Double> MM_PER_UNIT = Map.of("mm", 1.0, "cm", 10.0, "m", 1000.0);

  private CaptureJson() {}

  /** Reads a file; a capture that lists no frames has no shots. */
  public static Capture read(Path file, Consumer<String> warn) {
    return read(parse(file, warn), file, warn);
  }

  /** Parses a file, with a warning if its encoding had to be guessed. */
  public static Json parse(Path file, Consumer<String> warn) {
    byte[] bytes = Disk.bytes(file);
    if (Disk.unicode(bytes).isEmpty()) {
      warn.accept(
          file
              + " is not UTF-8, and is read as Windows-1252. If names look wrong, save it as"
              + " UTF-8");
    }
    return Json.parse(bytes, file.toString());
  }

  /** Reads a file that has been parsed. */
  public static Capture read(Json json, Path file, Consumer<String> warn) {
    Path folder = Disk.folderOf(file);
    Capture header = header(json, Disk.name(folder), warn);
    List<Shot> shots = new ArrayList<>();
    List<Json> frames = json.get("frames").itemsOrNone();
    for (Json frame : frames) {
      Shot shot =
          shot(frame, shots.size(), header, Optional.empty(), name -> locate(folder, name), warn);
      if (!shots.isEmpty() && shot.camera().isPresent() != shots.get(0).camera().isPresent()) {
        throw frame.get("camera").fault("must be given for every frame or for none");
      }
      shots.add(shot);
    }
    if (shots.stream().map(shot -> shot.time().isPresent()).distinct().count() > 1) {
      warn.accept(file + ": some frames have no time, so all are taken as evenly spaced");
      shots.replaceAll(shot -> shot.at(Optional.empty()));
    }
    return header.with(shots);
  }

  /** Everything but the frames. */
  public static Capture header(Json json, String defaultId, Consumer<String> warn) {
    json.ofSchema(SCHEMA)
        .knowing(
            warn,
            "schema",
            "id",
            "units",
            "up",
            "stemDiameter",
            "turntable",
            "views",
            "frames",
            "scale",
            "scaleKnown",
            "hanging",
            "plant",
            "date",
            "labels");
    double mm = mmPerUnit(json);
    Optional<Vec3> up = json.get("up").optional(Json::vector);
    if (up.isPresent() && up.get().norm() == 0) {
      throw json.get("up").fault("must be a direction, such as [0, 0, 1]");
    }
    Rig announced =
        Rig.described(
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            json.get("views").optional(CaptureJson::count));
    Rig rig =
        json.get("turntable")
            .optional(table -> turntable(table, warn))
            .orElse(Rig.UNKNOWN)
            .or(announced);

    return new Capture(
        json.get("id").optional(Json::text).orElse(defaultId),
        json.source(),
        up.map(given -> Math.abs(given.norm() - 1) < CameraJson.EXACT ? given : given.unit()),
        json.get("stemDiameter").optional(d -> mm * d.positive()),
        json.get("hanging").optional(Json::flag),
        mm,
        json.get("scaleKnown").optional(Json::flag).orElse(true),
        scale(json, mm, warn),
        rig,
        List.of(),
        false,
        Specimen.read(json, warn));
  }

  private static Scale scale(Json document, double mm, Consumer<String> warn) {
    Json scale = document.get("scale");
    scale.optional(given -> given.knowing(warn, "mmPerPixel", "distance", "potDiameter", "height"));
    Function<Json, Optional<Double>> length = json -> json.optional(value -> mm * value.positive());
    return new Scale(
        scale.get("mmPerPixel").optional(Json::positive),
        length
            .apply(scale.get("distance"))
            .or(() -> length.apply(document.get("turntable").get("distance"))),
        length.apply(scale.get("potDiameter")),
        length.apply(scale.get("height")));
  }

  static double mmPerUnit(Json document) {
    String units = document.get("units").optional(Json::text).orElse("mm");
    Double mm =
        MM_PER_UNIT.get(
            units
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("^(m|c)(illi|enti)met(er|re)s?$", "$1m")
                .replaceAll("^met(er|re)s?$", "m"));
    if (mm == null) {
      throw document.get("units").fault("must be \"mm\", \"cm\" or \"m\", not \"" + units + "\"");
    }
    return mm;
  }

  private static int count(Json views) {
    if (views.integer() < 1) {
      throw views.fault("must be at least 1");
    }
    return views.integer();
  }

  private static Rig turntable(Json table, Consumer<String> warn) {
    table.knowing(warn, "stepDegrees", "distance", "focalPixels", "tiltDegrees", "views");
    Optional<Double> step = table.get("stepDegrees").optional(Json::number);
    if (step.orElse(1.0) % 360 == 0) {
      throw table.get("stepDegrees").fault("must turn the plant");
    }
    Optional<Double> tilt = table.get("tiltDegrees").optional(Json::number);
    if (Math.abs(tilt.orElse(0.0)) > Rig.STEEPEST) {
      throw table
          .get("tiltDegrees")
          .fault("must lie between -" + Rig.STEEPEST + " and " + Rig.STEEPEST);
    }
    return Rig.described(
        step,
        table.get("focalPixels").optional(Json::positive),
        tilt,
        table.get("views").optional(CaptureJson::count));
  }

  /** One frame. Its image is the given file, or else the one that it names. */
  public static Shot shot(
      Json frame,
      int number,
      Capture header,
      Optional<Path> image,
      Function<Json, Path> locate,
      Consumer<String> warn) {
    frame.knowing(
        warn,
        Stream.concat(Stream.of("image", "mask"), FRAME_KEYS.stream()).toArray(String[]::new));
    return new Shot(
        number,
        image.orElseGet(() -> locate.apply(frame.get("image"))),
        frame.get("time").optional(CaptureJson::seconds),
        frame.get("camera").optional(camera -> CameraJson.read(camera, header.mmPerUnit(), warn)),
        frame.get("mask").optional(locate),
        frame.get("stored").optional(Json::flag).orElse(false),
        frame.get("place").optional(Json::integer).orElse(number),
        frame
            .get("turnDegrees")
            .optional(Json::number)
            .or(() -> frame.get("name").optional(Json::text).flatMap(Shot::turnIn)),
        Optional.empty());
  }

  /** The file that a path names, however another system spells its separators, accents or case. */
  public static Path locate(Path folder, Json name) {
    try {
      Path file = folder.resolve(name.text().strip().replace('\\', '/'));
      Path parent = Disk.folderOf(file.toAbsolutePath());
      if (Files.exists(file) || !Files.isDirectory(parent)) {
        return file;
      }
      UnaryOperator<String> composed = text -> Normalizer.normalize(text, Normalizer.Form.NFC);
      return Disk.list(parent).stream()
          .filter(
              other ->
                  composed
                      .apply(Disk.name(other))
                      .equalsIgnoreCase(composed.apply(Disk.name(file))))
          .findFirst()
          .orElse(file);
    } catch (InvalidPathException e) {
      throw name.fault("is not a path: " + e.getReason() + ". Write a backslash as \\\\ or /");
    }
  }

  private static double seconds(Json time) {
    if (!time.text().contains(":")) {
      return time.number();
    }
    try {
      TemporalAccessor parsed =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              time.text()
                  .strip()
                  .replaceFirst(" ", "T")
                  .replace(',', '.')
                  .replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2"),
              OffsetDateTime::from,
              LocalDateTime::from);
      return (parsed instanceof LocalDateTime local
                  ? local.toInstant(ZoneOffset.UTC)
                  : Instant.from(parsed))
              .toEpochMilli()
          / Units.MILLIS_PER_SECOND;
    } catch (DateTimeParseException e) {
      throw time.fault(
          "must be seconds, or an ISO time such as 2026-03-01T14:05:00Z, not \""
              + time.text()
              + "\"");
    }
  }

  /** A capture without its frames, in mm. */
  public static ObjectNode headerJson(Capture capture, String id) {
    ObjectNode json = Json.object().put("schema", SCHEMA).put("id", id).put("units", "mm");
    capture.up().ifPresent(up -> CameraJson.fill(json.putArray("up"), up));
    capture.stemDiameter().ifPresent(diameter -> json.put("stemDiameter", diameter));

    capture.hanging().ifPresent(hanging -> json.put("hanging", hanging));
    if (!capture.scaleKnown()) {
      json.put("scaleKnown", false);
    }
    Function<String, Consumer<Double>> table =
        key -> value -> json.withObjectProperty("turntable").put(key, value);
    Function<String, Consumer<Double>> scale =
        key -> value -> json.withObjectProperty("scale").put(key, value);
    Rig rig = capture.lacksCameras() ? capture.rig() : Rig.UNKNOWN;
    rig.stepDegrees().ifPresent(table.apply("stepDegrees"));
    rig.focalPixels().ifPresent(table.apply("focalPixels"));
    rig.tiltDegrees().ifPresent(table.apply("tiltDegrees"));
    capture
        .scale()
        .distance()
        .ifPresent((rig.stepDegrees().isPresent() ? table : scale).apply("distance"));
    capture.scale().mmPerPixel().ifPresent(scale.apply("mmPerPixel"));
    capture.scale().potDiameter().ifPresent(scale.apply("potDiameter"));
    capture.scale().height().ifPresent(scale.apply("height"));
    return capture.specimen().addTo(json);
  }

  /** A frame's time and camera, in mm. */
  public static ObjectNode frameJson(Shot shot) {
    ObjectNode json = Json.object();
    shot.time().ifPresent(time -> json.put("time", time));
    shot.camera().ifPresent(camera -> json.set("camera", CameraJson.write(camera)));
    shot.turnDegrees().ifPresent(turn -> json.put("turnDegrees", turn));
    if (shot.place() != shot.number()) {
      json.put("place", shot.place());
    }
    return shot.stored() ? json.put("stored", true) : json;
  }

  /** Writes a capture whose images lie in or below the file's folder. */
  public static void write(Capture capture, String id, Path file) {
    ObjectNode json = headerJson(capture, id);
    ArrayNode frames = json.putArray("frames");
    Function<Path, String> relative =
        path ->
            Disk.folderOf(file.toAbsolutePath())
                .relativize(path.toAbsolutePath())
                .toString()
                .replace('\\', '/');
    for (Shot shot : capture.shots()) {
      ObjectNode frame =
          frames.addObject().put("image", relative.apply(shot.image())).setAll(frameJson(shot));
      shot.mask().ifPresent(mask -> frame.put("mask", relative.apply(mask)));
    }
    Disk.write(file, Json.pretty(json));
  }
}
